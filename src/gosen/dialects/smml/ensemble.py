"""Performing the tracks one after another, each on its own channel."""

from gosen.dialects.context import Context
from gosen.dialects.smml.commands import expression
from gosen.dialects.smml.options import ClassicOptions
from gosen.dialects.smml.performer import Performer
from gosen.dialects.smml.song import Song
from gosen.dialects.smml.syntax.arrangement import Arrangement
from gosen.dialects.smml.syntax.lines import Layout
from gosen.dialects.smml.syntax.steps import BEAT, Passage
from gosen.dialects.smml.voice import NO_LETTER, Voice
from gosen.score import midi
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from gosen.dialects.smml.commands.raw import MidiFiles


def perform(context: Context, arrangement: Arrangement, options: ClassicOptions) -> Score:
    score = context.new_score(BEAT)
    if context.sources.written is not None:
        context.sources.written.lead_in = BEAT
    song = Song(context, options)
    files: MidiFiles | None = None
    layout, passages = arrangement.layout, arrangement.passages
    letter = NO_LETTER
    for number, passage in enumerate(passages):
        named, loaded = passage.find("(track:)"), passage.find("(loadf:)")
        track = score.add_track(str(passage.steps[named].values[0] if named >= 0 else number + 1))
        if number == 0:
            _open_song(song, layout, track, is_loaded=loaded >= 0)
        if loaded >= 0:
            from gosen.dialects.smml.commands import raw

            files = files or raw.MidiFiles(context)
            _load(context, files, passage, loaded, track)
            continue
        voice = Voice(song, track, _automatic_channel(number))
        if context.options.quirks:
            voice.letter = letter
        performer = Performer(voice, passage)
        if options.loosens:
            voice.send(midi.CONTROL, midi.PAN, _automatic_pan(voice.channel, len(passages)))
        performer.play()
        track.extend_to(voice.tick + BEAT, voice.origin)
        letter = voice.letter
    return score


def _open_song(song: Song, layout: Layout, track: Track, is_loaded: bool) -> None:
    """A loaded track may bring a tempo of its own, which the default must not override."""
    if layout.title:
        title = song.context.encode_text(layout.title, layout.title_origin)
        track.meta(0, midi.TRACK_NAME, title, layout.title_origin)
    if not is_loaded or song.options.bpm is not None:
        track.tempo(0 if is_loaded else BEAT, expression.microseconds(song.bpm), NOWHERE)


def _load(context: Context, files: "MidiFiles", passage: Passage, at: int, track: Track) -> None:
    try:
        for other, step in enumerate(passage.steps):
            if other != at and step.name not in ("(mark:)", "(track:)"):
                message = Message("a track with (loadf:) can hold nothing else; part them with |||")
                raise Fault(passage.origins[other], message)
        name, number = passage.steps[at].values
        files.copy_track(str(name), cast(int, number), track, passage.origins[at])
    except Fault as fault:
        context.report.error(fault)


def _automatic_channel(number: int) -> int:
    return number if number < midi.DRUM_CHANNEL else min(number + 1, 15)


def _automatic_pan(channel: int, tracks: int) -> int:
    return (channel + 1) * (127 // (tracks + 2))
