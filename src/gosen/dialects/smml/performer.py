"""Playing a passage: each command does its action, and each sound becomes notes.

A sound looks ahead for two things: its ties, which may stand beyond other commands, and whether the
next sound comes early or late, since the two must still meet.
"""

from typing import Final

from gosen.dialects.smml.commands import chords
from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.arguments import unsupported
from gosen.dialects.smml.syntax.steps import Passage, Step, Tone
from gosen.dialects.smml.voice import FULL_GATE, NO_LETTER, Bend, Glide, Voice
from gosen.score import midi
from gosen.score.arithmetic import clamp
from gosen.source.messages import Fault
from gosen.source.origins import address_of

_SHIFTS: Final = {"`": -1, "'": 1}
_NO_BEND: Final = Bend(0, False)


class Performer:
    def __init__(self, voice: Voice, passage: Passage) -> None:
        self._voice = voice
        self._steps = passage.steps
        self._ticks = passage.ticks
        self._origins = passage.origins
        voice.lag = self._lag_after(-1)

    def play(self) -> None:
        voice = self._voice
        context = voice.song.context
        failed: set[int] = set()  # addresses, so that a repeat's mistake is looked at once
        for at in range(len(self._steps)):
            step = self._steps[at]
            voice.origin = self._origins[at]
            try:
                if not (failed and address_of(voice.origin) in failed):
                    self._play_step(step, at)
            except Fault as fault:
                context.report.error(fault)
                failed.add(address_of(voice.origin))
            if step.role <= steps.TIE or self._ticks[at]:
                voice.tick += self._ticks[at]
                voice.lag = self._lag_after(at)
            if context.index is not None:
                context.index.reach(voice.origin, voice.track.name, voice.tick)

    def _play_step(self, step: Step, at: int) -> None:
        voice = self._voice
        if step.role > steps.REST:
            if step.action is not None:
                step.action(voice, *step.values)
            return
        if step.role != steps.REST:
            last, length, passed = at, self._ticks[at], 0
            for ahead in range(at + 1, len(self._steps)):
                if self._steps[ahead].role <= steps.REST:
                    break
                passed += self._ticks[ahead]
                if self._steps[ahead].role == steps.TIE:
                    last, length = ahead, self._ticks[at] + passed
            _sound(voice, step, length, self._lag_after(last))
        voice.accidental = voice.shift = 0
        voice.is_accented = False

    def _lag_after(self, at: int) -> int:
        """How late the next sound starts, if no time passes between the step at `at` and it."""
        shift = 0
        for ahead in range(at + 1, len(self._steps)):
            step = self._steps[ahead]
            if step.role <= steps.REST:
                return shift * self._voice.roll
            if self._ticks[ahead]:
                break
            shift = _SHIFTS.get(step.name, shift)
        return 0


def _sound(voice: Voice, step: Step, length: int, lag_after: int) -> None:
    velocity = voice.velocity
    if voice.is_accented:
        velocity = clamp(velocity + voice.accent, 0, 127)
    gate = voice.gates.pop() if voice.gates else voice.gate
    name = voice.names.pop() if voice.names else None
    if name is None and step.role in (steps.BRACES, steps.CHORD):
        tones = step.tones if step.role == steps.BRACES else chords.voice_chord(voice, step)
        _strum(voice, tones, velocity, length, gate, lag_after)
        return
    if name is None and step.role == steps.LETTER:
        key, channel = _melody_key(voice, step.tones[0].number), voice.channel
    elif name is None and step.role == steps.PLACEHOLDER:
        raise unsupported(voice.origin, "random notes; give this 'o' its pitch with (N:)")
    else:
        tone = name or step.tones[0]
        key, channel = voice.key_of(tone), voice.channel_of(tone)
    start = voice.tick + voice.shift * voice.roll
    end = max(start, _end(voice.tick, length, gate, lag_after))
    glide = voice.glides.pop() if voice.glides else None
    if glide is not None:
        voice.send_bend(start, glide.bends[0])
    velocity = voice.velocities.pop() if voice.velocities else velocity
    _strike(voice, channel, key, velocity, start, end)
    if glide is not None:
        _finish_glide(voice, glide, start, end)


def _melody_key(voice: Voice, letter: int) -> int:
    if voice.nearest:
        if voice.letter != NO_LETTER and abs(letter - voice.letter) > 6:
            voice.base += 12 if letter < voice.letter else -12
        voice.letter = letter
    return voice.base + letter


def _end(start: int, length: int, gate: int, lag_after: int) -> int:
    """When a note stops. One that would touch the next sound does so, early or late."""
    until_next = length + lag_after
    return start + (
        until_next if gate == FULL_GATE else min(length * gate // FULL_GATE, until_next)
    )


def _strike(voice: Voice, channel: int, key: int, velocity: int, start: int, end: int) -> None:
    key = voice.playable(key + voice.accidental)
    if velocity:
        voice.track.note(start, channel, key, voice.loosen(velocity), end - start, voice.origin)
    voice.running_status = midi.NOTE_OFF | channel


def _strum(
    voice: Voice, tones: list[Tone], velocity: int, length: int, gate: int, lag_after: int
) -> None:
    voice.spend(0 if velocity else len(tones))  # a silent chord makes no events to count
    room = length // 3 if voice.song.options.loosens else length
    interval = min(voice.stroke, room // len(tones))
    spread = interval * (len(tones) - 1)
    start = voice.tick + voice.shift * voice.roll
    end = _end(voice.tick + spread, length - spread, gate, lag_after)
    for tone in tones[::-1] if voice.strokes_back else tones:
        _strike(voice, voice.channel_of(tone), voice.key_of(tone), velocity, start, max(start, end))
        start += interval
    voice.strokes_back = False


def _finish_glide(voice: Voice, glide: Glide, start: int, end: int) -> None:
    """Send the bends after the first, closer together if the note is too short for them."""
    for number in range(1, len(glide.bends)):
        interval = min(glide.interval, (end - start) // (len(glide.bends) - 1))
        voice.send_bend(start + number * interval, glide.bends[number])
    voice.send_bend(end, _NO_BEND)
