"""The whole text: directives, macros, and then each staff as a track.

A track takes its channel's number where that is free, and the further voices of track 1 are 1.1,
1.2 and so on. Those have lines only where they have something to say, and catch up with rests.
"""

from collections.abc import Callable, Iterator
from itertools import count

from gosen.dialects.mugene.speller.drums import Kit
from gosen.dialects.mugene.speller.messages import KEY_SIGNATURE_MACRO, PORT_MACRO, quoted
from gosen.dialects.mugene.speller.notes import spell_voice
from gosen.notation.sheet import Line, Sheet, Staff, Step, Voice
from gosen.notation.spelling.lengths import Lengths
from gosen.notation.spelling.page import bar_numbers, commented, joined, with_comment, wrapped
from gosen.notation.spelling.phrasing import Mark
from gosen.notation.spelling.pitches import ACCIDENTALS, pitches_under
from gosen.notation.spelling.staves import drum_tones, lines_played, rests_after, start_of, steps_of
from gosen.notation.spelling.words import Break
from gosen.score import midi
from gosen.score.general_midi import PROGRAMS
from gosen.source.messages import Message

_USUAL_RESOLUTION = 48
_FIRST_SPARE_TRACK = 17
_LABEL_WIDTH = 4
_VOICE_SUFFIXES = ["", *[f".{digits}" for digits in (*range(1, 10), *range(91, 100))]]


def spell(sheet: Sheet, warn: Callable[[Message], None]) -> str:
    return joined(_Page(sheet).blocks())


class _Page:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._lengths = Lengths(sheet.resolution)
        self._pitches = pitches_under(sheet.key, natural="=")
        self._kit = Kit(drum_tones(sheet))
        self._tracks = list(_track_numbers(sheet.staves))

    def blocks(self) -> Iterator[list[str]]:
        yield ["// gosen: mugene", *self._directives()]
        yield list(self._macros())
        for staff, tracks in zip(self._sheet.staves, self._tracks, strict=True):
            yield [f"// {commented(staff.title)}", *self._staff(staff, tracks)]

    def _directives(self) -> Iterator[str]:
        sheet = self._sheet
        for name, text in (("title", sheet.title), ("copyright", sheet.copyright)):
            if text is not None:
                yield f"#meta {name} {quoted(text)}"
        if sheet.resolution != _USUAL_RESOLUTION:
            yield f"#basecount {4 * sheet.resolution}"

    def _macros(self) -> Iterator[str]:
        staves = self._sheet.staves
        voices = [
            (voice, track)
            for staff, tracks in zip(staves, self._tracks, strict=True)
            for voice, track in zip(staff.voices, tracks, strict=True)
        ]
        if any(voice.port for voice, _ in voices):
            yield PORT_MACRO
        if any(
            (message.kind, message.first) == (midi.META, midi.KEY_SIGNATURE)
            for staff in staves
            for step in steps_of(staff, 0)
            for message in step.messages
        ):
            yield KEY_SIGNATURE_MACRO
        yield from self._kit.definitions([track for voice, track in voices if voice.drums])

    def _staff(self, staff: Staff, tracks: list[str]) -> Iterator[str]:
        voices = [self._voice(staff, number) for number in range(len(tracks))]
        after_several = False
        for place, line in enumerate(staff.lines):
            present = [number for number, voice in enumerate(voices) if voice.get(place)]
            if after_several and present:
                yield ""
            for number in present:
                label = f"{tracks[number]:<{_LABEL_WIDTH}}"
                *rows, last = wrapped(label, voices[number][place], " " * len(label))
                comment = _comment(line, staff, number, is_first=number == present[0])
                yield from rows
                yield with_comment(last, f"// {comment}") if comment else last
            after_several = len(present) > 1

    def _voice(self, staff: Staff, number: int) -> dict[int, list[str]]:
        """The words of the voice's lines, by their places in the staff."""
        voice, timeline = staff.voices[number], self._sheet.timeline
        lines = staff.lines[: lines_played(staff, number)]
        music = [line.music.get(number, []) for line in lines]
        symbols: list[Step | Mark] = [*self._opening(voice, staff, number)]
        behind = 0
        for line, own, rest in zip(lines, music, rests_after(music, staff, timeline), strict=True):
            if own:
                if behind:
                    bar = timeline.bar_length(start_of(line, timeline) - 1)
                    symbols.append(self._rests(behind, bar))
                symbols += [*own, Break.LINE]
                behind = 0
            behind += rest
        kit = self._kit if voice.drums else None
        words = spell_voice(symbols, self._lengths, self._pitches, kit)
        return dict(zip([place for place, own in enumerate(music) if own], words, strict=True))

    def _opening(self, voice: Voice, staff: Staff, number: int) -> Iterator[str]:
        if voice.channel is not None:
            yield f"CH{voice.channel + 1}"
        if voice.port:
            yield f"MIDI_PORT{voice.port}"
        if not voice.drums and any(step.tones for step in steps_of(staff, number)):
            altered = [name for name in self._sheet.key.scale() if name.sharps]
            yield from (f"K{letter}{ACCIDENTALS[sharps]}" for letter, sharps in altered)

    def _rests(self, ticks: int, bar: int) -> str:
        bars, odd = divmod(ticks, bar)
        whole_bars = f"r{self._lengths.spell(bar)}"
        words = [f"r{self._lengths.spell(odd)}"] if odd else []
        words += [f"[{whole_bars}]{bars}"] if bars > 1 else [whole_bars] * bars
        return " ".join([*words, "|"])


def _track_numbers(staves: list[Staff]) -> Iterator[list[str]]:
    """Those of each staff's voices. Only drums may have track 10, where `b` and `c` are drums."""
    spare = count(_FIRST_SPARE_TRACK)
    taken = set()
    for staff in staves:
        channel, drums = staff.voices[0].channel, staff.voices[0].drums
        track = 0 if channel is None else channel + 1
        if track in taken or (channel == midi.DRUM_CHANNEL and not drums):
            track = next(spare)
        taken.add(track)
        yield [f"{track}{suffix}" for suffix in _VOICE_SUFFIXES[: len(staff.voices)]]


def _comment(line: Line, staff: Staff, number: int, is_first: bool) -> str:
    """The bars, and the names of the instruments that the voice chooses in them."""
    voice = staff.voices[number]
    names = [
        PROGRAMS[message.first]
        for symbol in line.music[number]
        if isinstance(symbol, Step) and voice.general_midi and not voice.drums
        for message in symbol.messages
        if message.kind == midi.PROGRAM
    ]
    bars = [bar_numbers(line)] if is_first and line.first_bar else []
    return commented(", ".join(bars + names))
