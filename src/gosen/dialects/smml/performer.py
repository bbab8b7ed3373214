"""Playing a passage: each command does its action, and each sound becomes notes.

A sound looks ahead for two things: its ties, which may stand beyond other commands, and whether the
next sound comes early or late, since the two must still meet.
"""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.steps import Passage, Step
from gosen.dialects.smml.voice import Voice
from gosen.source.messages import Fault, Message
from gosen.source.origins import address_of
from gosen.system.typing import Final, final

_SHIFTS: Final = {"`": -1, "'": 1}


@final
class Performer:
    def __init__(self, voice: Voice, passage: Passage) -> None:
        self._voice = voice
        self._steps = passage.steps
        self._ticks = passage.ticks
        self._origins = passage.origins
        self._has_shifts = passage.find("`") >= 0 or passage.find("'") >= 0
        self._must_look_ahead = self._has_shifts or any(
            step.role == steps.TIE for step in passage.steps
        )
        voice.lag = self._lag_after(-1)

    def play(self) -> None:
        voice = self._voice
        report, index = voice.song.context.report, voice.song.context.index
        failed: set[int] = set()  # addresses, so that a repeat's mistake is looked at once
        for at, step in enumerate(self._steps):
            voice.origin, ticks = self._origins[at], self._ticks[at]
            try:
                if not (failed and address_of(voice.origin) in failed):
                    self._play_step(step, at, ticks)
            except Fault as fault:
                report.error(fault)
                failed.add(address_of(voice.origin))
            voice.tick += ticks
            if self._has_shifts and (step.role <= steps.TIE or ticks):
                voice.lag = self._lag_after(at)
            if index is not None:
                index.reach(voice.origin, voice.track.name, voice.tick)
        voice.release_theremin()
        for name, origin in voice.waiting.items():
            message = Message("{name} acts on what follows it, and no sound does", name=name)
            report.warn("ignored", origin, message)

    def _play_step(self, step: Step, at: int, ticks: int) -> None:
        voice = self._voice
        if step.role <= steps.REST:
            voice.length, voice.vibrato = ticks, None
            if self._must_look_ahead:
                self._look_ahead(at, ticks)
            sounds.play(voice, step)
        elif step.role != steps.COMMAND:
            return
        elif step.action is not None:
            step.action(voice, *step.values)
        voice.last_row = step.name

    def _look_ahead(self, at: int, ticks: int) -> None:
        voice = self._voice
        last, passed = at, ticks
        ahead = at + 1
        while ahead < len(self._steps) and self._steps[ahead].role > steps.REST:
            step = self._steps[ahead]
            if step.role == steps.TIE:
                last, voice.length = ahead, passed + self._ticks[ahead]
                if step.action is not None:
                    voice.vibrato, voice.vibrato_tick = step, voice.tick + passed
            passed += self._ticks[ahead]
            ahead += 1
        if self._has_shifts:
            voice.lag_after = self._lag_after(last)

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
