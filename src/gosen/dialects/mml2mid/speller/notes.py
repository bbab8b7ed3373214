"""Spelling one voice: its notes and rests, with the defaults that make them shortest.

A note that crosses a bar line is tied with `^`. Where a message or a bracket comes between, it is
held with `&` and ends with a rest. So it is at the start of a line that has subtracks, because
they would not start until the tie had ended.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gosen.dialects.mml2mid.speller.drums import Drum
from gosen.dialects.mml2mid.speller.gates import Gate, gates_for
from gosen.dialects.mml2mid.speller.messages import MessageSpeller
from gosen.notation.defaults import plan_defaults
from gosen.notation.keys import Key
from gosen.notation.sheet import EndRepeat, Line, Sending, Sign, Step, Tone
from gosen.notation.spelling.lengths import Lengths
from gosen.notation.spelling.pitches import pitches_under
from gosen.notation.spelling.words import Break, Cue, Grammar, Setting, octave_of, setting_of
from gosen.score import midi

GRAMMAR = Grammar(
    initial={"l": "4", "k": "100", "q": "1", "Q": "8", "w": "0"},
    octave=lambda number: "o0<" if number < 0 else f"o{number}",  # o-1 is relative
)

_SLIGHTLY = 3  # ticks


class Style(NamedTuple):
    """What all the voices of a song share."""

    lengths: Lengths
    pitches: list[str]  # by pitch class

    @staticmethod
    def of(resolution: int, key: Key) -> "Style":
        pitches = pitches_under(key, natural="*")
        return Style(Lengths(resolution), pitches)


@dataclass
class _Written:
    """A chord, or a rest if it has no tones. `ties` is what follows its first value."""

    tones: tuple[Tone, ...]
    value: str
    length: int
    sound: int
    held: bool
    ties: list[Cue] = field(default_factory=list)

    def argument_cost(self) -> int:
        """Arguments follow the last tie, where they are hard to connect with their note."""
        return 12 if self.ties else 0

    def gate_wish(self, drums: bool) -> tuple[list[Gate], int]:
        gates = [] if self.held else gates_for(self.length, self.sound, drums)
        return gates, self.argument_cost() + len(f",,{self.length - self.sound}")


_Item = _Written | Sending | Cue


class VoiceSpeller:
    """A voice that has a drum kit strikes its notes through the kit's macros."""

    def __init__(self, style: Style, messages: MessageSpeller, kit: dict[int, Drum] | None) -> None:
        self._style = style
        self._messages = messages
        self._kit = kit

    def script(self, lines: list[Line], voice: int) -> list[Cue]:
        """`lines` are those that have the voice."""
        items = self._items(lines, voice)
        written = [item for item in items if isinstance(item, _Written)]
        defaults = _Defaults(written, drums=self._kit is not None)
        script: list[Cue] = []
        for item in items:
            if isinstance(item, _Written):
                script += self._chord_or_rest(item, defaults)
            elif isinstance(item, Sending):
                script += self._key_message(item)
            else:
                script.append(item)
        return script

    def _items(self, lines: list[Line], voice: int) -> list[_Item]:
        items: list[_Item] = []
        depth = 0
        for line in lines:
            for symbol in line.music[voice]:
                if not isinstance(symbol, Step):
                    depth += (symbol is Sign.START_REPEAT) - isinstance(symbol, EndRepeat)
                    items.append(symbol)
                elif not self._tie(items, symbol, over_lines=len(line.music) == 1):
                    if symbol.messages:
                        for word in self._messages.spell(symbol.messages, in_loop=depth > 0):
                            items += [Break.WORD, word, Break.WORD]
                    items += self._step(symbol)
            items.append(Break.LINE)
        return items

    def _tie(self, items: list[_Item], step: Step, over_lines: bool) -> bool:
        """Make the step part of the chord before the bar line, if it merely prolongs that."""
        if step.messages or step.tones or not step.sound:
            return False
        between: list[Cue] = [Sign.BAR_LINE]
        if over_lines and items[-1] is Break.LINE:
            between.append(Break.LINE)
        chord, *since = items[-len(between) - 1 :]
        if since != between or not (isinstance(chord, _Written) and chord.tones):
            return False
        del items[-len(between) :]
        chord.ties += [*between, f"^{self._style.lengths.spell(step.length)}"]
        chord.length += step.length
        chord.sound += step.sound
        chord.held = step.held
        return True

    def _step(self, step: Step) -> Iterator[_Item]:
        lengths = self._style.lengths
        if step.on_beat or self._kit is not None:
            yield Break.WORD
        if step.tones:
            yield _Written(
                step.tones, lengths.spell(step.length), step.length, step.sound, step.held
            )
            return
        # Held notes end with a rest, whatever the gate, so the silence after them is a second rest.
        for length in (step.sound, step.length - step.sound):
            if length:
                yield _Written((), _rest_value(lengths, length, step.length), length, 0, step.held)

    def _chord_or_rest(self, written: _Written, defaults: "_Defaults") -> Iterator[Cue]:
        value, cut = written.value, None
        if value == next(defaults.lengths):
            yield setting_of("l", value)
            value = ""
        if written.tones:
            gate, cut = defaults.next_gate(written)
            yield from defaults.gate_settings(gate)
            for tone in written.tones[:-1]:
                yield from self._tone(tone, ["0"], None, defaults)
            yield from self._tone(written.tones[-1], [value, *written.ties], cut, defaults)
        else:
            yield f"r{value}"
        if written.held:
            yield "&"
        if written.held or "-" in value or cut is not None:
            yield Break.WORD

    def _tone(
        self, tone: Tone, value: list[Cue], cut: int | None, defaults: "_Defaults"
    ) -> Iterator[Cue]:
        velocity, release = next(defaults.velocities), next(defaults.releases)
        yield setting_of("w", release)
        if self._kit is None:
            yield setting_of("k", velocity)
            yield octave_of(tone.key)
            yield self._style.pitches[tone.key % 12]
        else:
            velocity = self._kit[tone.key].velocity
            yield self._kit[tone.key].macro
        yield from value
        if (tone.velocity, cut, tone.release) == (velocity, None, release):
            yield ""  # a word's length is counted in cues
            return
        arguments = (
            "" if tone.velocity == velocity else tone.velocity,
            "" if cut is None else cut,
            "" if tone.release == release else tone.release,
        )
        yield ",{},{},{}".format(*arguments).rstrip(",")

    def _key_message(self, message: Sending) -> list[Cue]:
        """A loose note-on or note-off, or the pressure on a key."""
        command = "A" if message.kind == midi.KEY_PRESSURE else "K"
        if self._kit is not None:
            return [f"J{message.first} {command}c,{message.second}"]
        pitch = self._style.pitches[message.first % 12]
        return [octave_of(message.first), f"{command}{pitch},{message.second}"]


def _rest_value(lengths: Lengths, ticks: int, out_of: int) -> str:
    """A rest may be spelled as less than a value: best of all `out_of`, which it is a part of.

    A note never is, since whatever was tied to it would be subtracted too.
    """
    text = lengths.spell(ticks)
    if ticks not in lengths.values and out_of in lengths.values and out_of < 2 * ticks:
        return f"{lengths.values[out_of]}-{lengths.spell(out_of - ticks)}"
    if text.startswith("%") and ticks > 4 * _SLIGHTLY:
        for less in range(1, _SLIGHTLY + 1):
            if ticks + less in lengths.straight:
                return f"{lengths.straight[ticks + less]}-%{less}"
    return text


class _Defaults:
    """The length, gate, velocity and release to have in force, note after note."""

    def __init__(self, written: list[_Written], drums: bool) -> None:
        values = [each.value for each in written]
        wishes = [(() if "^" in text or "-" in text else (text,), len(text)) for text in values]
        self.lengths = iter(plan_defaults(wishes, lambda text: len(text) + 6, "4"))

        chords = [each for each in written if each.tones]
        tones = [(tone, chord.argument_cost()) for chord in chords for tone in chord.tones]
        self.velocities = _plan_numbers([(tone.velocity, cost + 1) for tone, cost in tones], 100)
        self.releases = _plan_numbers([(tone.release, cost + 3) for tone, cost in tones], 0)

        if all(chord.sound == chord.length for chord in chords):
            gates = [Gate(cut=0)] * len(chords)  # even a lone note says q0, for those to come
        else:
            gate_wishes = [chord.gate_wish(drums) for chord in chords]
            gates = plan_defaults(gate_wishes, Gate.price, Gate(cut=1))
        self._gates = iter(gates)
        self._states_shortest = any(gate.shortest for gate in gates)

    def next_gate(self, chord: _Written) -> tuple[Gate, int | None]:
        """The gate for a chord, and the cut that it must still state for itself."""
        gate, cut = next(self._gates), chord.length - chord.sound
        if gate.cut < 0 and (chord.held or len(chord.tones) > 1):
            return Gate(cut), None  # a negative cut would make the held notes late as well
        if chord.held or gate.sound(chord.length) == chord.sound:
            return gate, None
        return (gate, cut) if gate.sound(chord.length, cut) == chord.sound else (Gate(cut), None)

    def gate_settings(self, gate: Gate) -> list[Setting]:
        cut = f"{gate.cut},{gate.shortest}" if self._states_shortest else gate.cut
        return [setting_of("q", cut), setting_of("Q", gate.eighths)]


def _plan_numbers(numbers: list[tuple[int, int]], initial: int) -> Iterator[int]:
    """Each number comes with what it costs as a note's argument, apart from its digits."""
    wishes = [((number,), cost + len(str(number))) for number, cost in numbers]
    return iter(plan_defaults(wishes, lambda number: len(str(number)) + 3, initial))
