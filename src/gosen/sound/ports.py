"""Playing a score through MIDI ports, on real sound modules."""

import re
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

from gosen.score import midi, wire
from gosen.score.cues import is_reset
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.sound.devices import GLANCE, Listener, hushed
from gosen.source.messages import Fault, Message, needs_extra
from gosen.source.origins import NOWHERE
from gosen.system import extras

if TYPE_CHECKING:
    from supriya_midi import MidiOut

_RESET_SECONDS = 0.1  # a module drops what it is sent while it resets
_SOSTENUTO, _ALL_SOUND_OFF, _ALL_NOTES_OFF = 66, 120, 123
_WHOLE_MESSAGE = re.compile(rb"\xf0[\0-\x7f]*\xf7|[\x80-\xef\xf1-\xf6\xf8-\xff][\0-\x7f]{0,2}")
_OPEN_EXCLUSIVE = re.compile(rb"\xf0[\0-\x7f]*\Z")


def play(score: Score, names: Sequence[str], listener: Listener) -> None:
    """`names` are for the song's ports in turn. Raises Fault if one cannot be used."""
    if not extras.installed("supriya_midi"):
        raise Fault(NOWHERE, needs_extra(Message("a MIDI port"), "audio"))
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
    return sorted({track.port or 0 for track in score.tracks if track.note_count})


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


def _route(score: Score, modules: list["_Module"]) -> list[tuple[Event, "_Module"]]:
    """The song's messages in the order of playing, each with where it goes."""
    chosen = dict(zip(used_by(score), modules, strict=False))
    routed = []
    for module in modules:
        tracks = [t for t in score.tracks if chosen.get(t.port or 0, modules[-1]) is module]
        routed += [(event, module) for event in wire.messages(tracks) if event.status != midi.META]
    return sorted(routed, key=lambda pair: pair[0].tick)


def _perform(score: Score, messages: list[tuple[Event, "_Module"]], listener: Listener) -> None:
    timeline = score.timeline()
    clock = _Clock(listener)
    for event, module in messages:
        if not clock.wait_until(timeline.seconds(event.tick)):
            return
        module.send(event)
        if is_reset(event):
            clock.hold(_RESET_SECONDS)
    clock.wait_until(timeline.seconds(score.end))


class _Clock:
    """The song's time, measured from one start so that delays never add up."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._start = time.monotonic()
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
            now = time.monotonic() - self._start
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
        self._open_exclusive = b""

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

    def send(self, event: Event) -> None:
        strikes = event.kind == midi.NOTE_ON and event.second > 0
        if strikes:  # noted before sending and forgotten after, since Ctrl-C may come between
            self._sounding.add((event.channel, event.first))
        for message in self._messages(event):
            self._output.send_message(list(message))
        if event.kind in (midi.NOTE_ON, midi.NOTE_OFF) and not strikes:
            self._sounding.discard((event.channel, event.first))

    def _messages(self, event: Event) -> Iterator[bytes]:
        """A port takes whole messages, whereas a file may hold an exclusive in several packets."""
        if event.status < midi.SYSEX:
            yield bytes(
                [event.status, event.first, event.second][: 1 + midi.data_size(event.status)]
            )
            return
        data = (b"\xf0" if event.status == midi.SYSEX else self._open_exclusive) + event.data
        unfinished = _OPEN_EXCLUSIVE.search(data)
        self._open_exclusive = unfinished[0] if unfinished else b""
        yield from _WHOLE_MESSAGE.findall(data)
