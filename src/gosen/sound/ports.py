"""Playing a score through MIDI ports, on real sound modules."""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

from gosen.score import midi
from gosen.score.cues import is_reset
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.sound import cables, packages
from gosen.sound.devices import GLANCE, Listener, hushed
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

if TYPE_CHECKING:
    from supriya_midi import MidiOut

_RESET_SECONDS = 0.1  # a module drops what it is sent while it resets
_SOSTENUTO, _ALL_SOUND_OFF, _ALL_NOTES_OFF = 66, 120, 123


def play(score: Score, names: Sequence[str], listener: Listener) -> None:
    """`names` are for the song's ports in turn. Raises Fault if one cannot be used."""
    packages.check("supriya_midi")
    try:
        from supriya_midi import RtMidiError
    except ImportError as error:  # Linux without ALSA
        raise Fault(
            NOWHERE, Message("there are no MIDI ports here ({error})", error=str(error))
        ) from None
    try:
        with ExitStack() as stack:
            modules = [stack.enter_context(_Module(_open(name))) for name in names]
            _perform(score, _route(score, modules), listener)
    except RtMidiError as error:
        raise Fault(NOWHERE, Message("the MIDI port failed: {error}", error=str(error))) from None


def used_by(score: Score) -> list[int]:
    """The ports on which the song has notes."""
    ports = cables.tracks_by_port(score)
    return sorted(port for port, tracks in ports.items() if cables.have_notes(tracks))


def _open(name: str) -> "MidiOut":
    from supriya_midi import MidiOut, RtMidiError

    try:
        with hushed():
            output = MidiOut(client_name="Gosen")
            ports = output.get_ports()
    except (RtMidiError, RuntimeError):
        ports = []
    if not ports:
        raise Fault(
            NOWHERE, Message("there are no MIDI ports here; leave out --port for the synthesizer")
        )
    found = [name] if name in ports else [p for p in ports if name.casefold() in p.casefold()]
    if len(found) != 1:
        problem = Message("several MIDI ports match") if found else Message("no MIDI port matches")
        choices = ", ".join(f'"{port}"' for port in found or ports)
        raise Fault(
            NOWHERE,
            Message(
                '{problem} "{name}"; choose from {choices}',
                problem=problem,
                name=name,
                choices=choices,
            ),
        )
    return output.open_port(ports.index(found[0]), "Gosen")


def _route(score: Score, modules: list["_Module"]) -> list[tuple[int, bytes, "_Module"]]:
    """The song's messages in the order of playing, each with its tick and where it goes."""
    chosen = dict(zip(used_by(score), modules, strict=False))
    played: dict[_Module, list[Track]] = {module: [] for module in modules}
    for port, tracks in cables.tracks_by_port(score).items():
        played[chosen.get(port, modules[-1])] += tracks
    routed = [(*timed, module) for module in played for timed in cables.messages(played[module])]
    return sorted(routed, key=lambda entry: entry[0])


def _perform(
    score: Score, messages: list[tuple[int, bytes, "_Module"]], listener: Listener
) -> None:
    timeline = score.timeline()
    clock = _Clock(listener)
    for tick, message, module in messages:
        if not clock.wait_until(timeline.seconds(tick)):
            return
        module.send(message)
        if _resets(message):
            clock.hold(_RESET_SECONDS)
    clock.wait_until(timeline.seconds(score.end))


def _resets(message: bytes) -> bool:
    event = Event(0, message[0], 0, 0)
    event.data = message[1:]
    return is_reset(event)


class _Clock:
    """The song's time, measured from one start so that delays never add up."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._start = time.perf_counter()  # on Windows, `monotonic` ticks every 15.6 ms
        self._next_glance = 0.0
        self._due = 0.0
        self._ready = 0.0

    def hold(self, seconds: float) -> None:
        """Let nothing follow for this long, delaying the song if it leaves no such gap itself."""
        self._ready = self._due + seconds

    def wait_until(self, due: float) -> bool:
        """False if the listener has had enough."""
        self._start += max(0.0, self._ready - due)
        self._due, self._ready = due, 0.0
        while True:
            now = time.perf_counter() - self._start
            if now >= self._next_glance:
                self._next_glance = now + GLANCE
                if not self._listener(now):
                    return False
            if now >= due:
                return True
            time.sleep(min(due - now, GLANCE))


class _Module:
    """An open port. As a context manager, it leaves the module silent however playing ends."""

    def __init__(self, output: "MidiOut") -> None:
        self._output = output
        self._sounding: set[tuple[int, int]] = set()

    def __enter__(self) -> "_Module":
        return self

    def __exit__(self, interruption: type[BaseException] | None, *_: object) -> None:
        # Old modules know neither of the "all off" messages, so each note is released too.
        for channel, key in sorted(self._sounding):
            self._output.send_message([midi.NOTE_OFF | channel, key, 0])
        controllers = [midi.DAMPER, _SOSTENUTO, _ALL_NOTES_OFF]
        if interruption:
            controllers.append(_ALL_SOUND_OFF)  # a song that ends by itself may ring out
        for channel in range(16):
            for controller in controllers:
                self._output.send_message([midi.CONTROL | channel, controller, 0])
        self._output.close_port()

    def send(self, message: bytes) -> None:
        # A key is noted before sending and forgotten after, since Ctrl-C may come between.
        if key := cables.struck(message):
            self._sounding.add(key)
        self._output.send_message(list(message))
        if key := cables.released(message):
            self._sounding.discard(key)
