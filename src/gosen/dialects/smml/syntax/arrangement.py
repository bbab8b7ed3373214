"""A whole song: arranging its tracks, and then performing them one after another."""

from typing import cast

from gosen.dialects.context import Context
from gosen.dialects.smml import expression, marks, repeats, steps, timing
from gosen.dialects.smml.layout import Layout
from gosen.dialects.smml.macros import Expander
from gosen.dialects.smml.parser import Parser
from gosen.dialects.smml.performer import Performer
from gosen.dialects.smml.raw import MidiFiles
from gosen.dialects.smml.settings import Settings
from gosen.dialects.smml.steps import BEAT, Passage
from gosen.dialects.smml.voice import NO_LETTER, Band, Voice
from gosen.score import midi
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source import index
from gosen.source.faults import Fault
from gosen.source.file import SourceFile
from gosen.source.origins import NOWHERE


class Arrangement:
    """A song with nothing left to work out: a flat passage for each part of the layout."""

    def __init__(self, layout: Layout, passages: list[Passage]) -> None:
        self.layout = layout
        self.passages = passages


def arrange(context: Context, file: SourceFile, settings: Settings) -> Arrangement:
    report = context.report
    layout = Layout(context, file, settings)
    layout.read()
    report.stop_on_errors()
    expander, parser = Expander(context, file), Parser(context)
    passages, met = [], []
    for number, part in enumerate(layout.parts, 1):
        try:
            passage = parser.parse(expander.expand(part))
            if context.index is not None and passage.find("(track:)") < 0:
                context.index.define(index.TRACK, str(number), part.origin)
            if not report.error_count:
                passages.append(repeats.follow_jumps(passage, context.budget))
                met.append(timing.settle(passages[-1], context.budget))
        except Fault as fault:
            report.error(fault)
    report.stop_on_errors()
    marks.align(passages, met)
    return Arrangement(layout, passages)


def perform(context: Context, arrangement: Arrangement, settings: Settings) -> Score:
    score = context.new_score(BEAT)
    band, files = Band(context, settings), MidiFiles(context)
    layout, passages = arrangement.layout, arrangement.passages
    letter = NO_LETTER
    for number, passage in enumerate(passages):
        named, loaded = passage.find("(track:)"), passage.find("(loadf:)")
        track = score.add_track(str(passage.steps[named].values[0] if named >= 0 else number + 1))
        if number == 0:
            _open_song(band, layout, track, is_loaded=loaded >= 0)
        if loaded >= 0:
            _load(context, files, passage, loaded, track)
            continue
        voice = Voice(band, track, _automatic_channel(number))
        if context.options.quirks:
            voice.letter = letter
        performer = Performer(voice, passage)
        if settings.loosens:
            voice.send(midi.CONTROL, midi.PAN, _automatic_pan(voice.channel, len(passages)))
        performer.play()
        track.extend_to(voice.tick + BEAT, voice.origin)
        letter = voice.letter
    return score


def _open_song(band: Band, layout: Layout, track: Track, is_loaded: bool) -> None:
    """A loaded track may bring a tempo of its own, which the default must not override."""
    if layout.title:
        title = band.context.encode_text(layout.title, layout.title_origin)
        track.meta(0, midi.TRACK_NAME, title, layout.title_origin)
    if not is_loaded or band.settings.bpm is not None:
        track.tempo(0 if is_loaded else BEAT, expression.microseconds(band.bpm), NOWHERE)


def _load(context: Context, files: MidiFiles, passage: Passage, at: int, track: Track) -> None:
    try:
        for other, step in enumerate(passage.steps):
            if other != at and step.name not in ("(mark:)", "(track:)"):
                message = "a track with (loadf:) can hold nothing else; part them with |||"
                raise Fault(passage.origins[other], message)
        name, number = passage.steps[at].values
        files.copy_track(str(name), cast(int, number), track, passage.origins[at])
    except Fault as fault:
        context.report.error(fault)


def _automatic_channel(number: int) -> int:
    return number if number < midi.DRUM_CHANNEL else min(number + 1, 15)


def _automatic_pan(channel: int, tracks: int) -> int:
    return (channel + 1) * (127 // (tracks + 2))


def spell_out(arrangement: Arrangement) -> str:
    """The song as smml without macros, repeats, tuplets or pages."""
    title = arrangement.layout.title
    tracks = [
        " ".join(
            step.text + (f"*{ticks}" if step.role <= steps.TIE and ticks != BEAT else "")
            for step, ticks in zip(passage.steps, passage.ticks, strict=True)
            if step.role != steps.SIGN
        )
        for passage in arrangement.passages
    ]
    return (f";; title {title}\n" if title else "") + "\n|||\n".join(tracks) + "\n"
