"""Spelling everything but notes and rests. What has no command goes into `EE` as raw bytes."""

from collections.abc import Callable, Iterator, Sequence

from gosen.dialects.mml2mid.speller.strings import quoted
from gosen.notation.sheet import Sending, Voice
from gosen.notation.spelling.page import aside
from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.general_midi import GM_ON, GS_RESET, PROGRAMS, XG_ON
from gosen.source.decoding import decode_leniently, guess_encoding
from gosen.source.messages import Message

# The original writes a broken file for a longer text, and refuses a longer EX or EE.
_LONGEST_TEXT = 127
_LONGEST_LIST = 1024
_BYTES_A_WORD = 16
_FASTEST_TEMPO = 65535
_SHORTEST_BEAT = 6  # as a power of two

# These leave out a value that the track has just sent, unless `s` comes first.
_THRIFTY_CONTROLS = {midi.MODULATION: "MON", midi.VOLUME: "v", midi.PAN: "p", midi.EXPRESSION: "E"}
_PEDAL = {127: "P", 0: "X"}
_TEXTS = {
    midi.TEXT: "WT",
    midi.INSTRUMENT: "WI",
    midi.LYRIC: "WL",
    midi.MARKER: "WM",
    midi.CUE: "WC",
}
_RESETS = {GM_ON: "GM on", GS_RESET: "GS reset", XG_ON: "XG on"}
_BANK = (midi.BANK, midi.BANK_LSB)
_RPN = (midi.RPN_MSB, midi.RPN_LSB, midi.DATA_ENTRY)
_NRPN = (midi.NRPN_MSB, midi.NRPN_LSB, midi.DATA_ENTRY)


def fits_a_string(text: bytes) -> bool:
    return 0 < len(text) <= _LONGEST_TEXT and 0 not in text


def legible(text: bytes, encoding: str | None) -> str | None:
    """What a text says, if its string does not show that."""
    if encoding is None or encoding == "utf-8":
        encoding = guess_encoding(text)
    decoded = decode_leniently(text, encoding)
    return None if decoded == text.decode("utf-8", "replace") else decoded


class MessageSpeller:
    """Spells one voice's messages, in the order in which they are written."""

    def __init__(self, voice: Voice, encoding: str | None, warn: Callable[[Message], None]) -> None:
        self._voice = voice
        self._encoding = encoding
        self._warn = warn
        self._parameter: tuple[int, ...] = ()
        self._raw_tempo = self._raw_meter = False
        self.select_channel = f"C{(voice.channel or 0) + 1}"

    def select_port(self) -> list[str]:
        port = self._voice.port
        return [] if port is None else [f"EExff,x21,1,{port}", aside("port")]

    def spell(self, messages: Sequence[Sending], in_loop: bool) -> Iterator[str | Sending]:
        """The words for one tick's messages. Those that name a key are passed on as they are."""
        self._raw_tempo = self._raw_meter = False
        at = 0
        while at < len(messages):
            word, count = self._sequence(messages[at : at + 3], in_loop)
            if word:
                yield word
            else:
                yield from self._single(messages[at])
            at += count

    def _sequence(self, messages: Sequence[Sending], in_loop: bool) -> tuple[str, int]:
        """One command for several controllers, if there is one, and how many it sends."""
        numbers = tuple(each.first if each.kind == midi.CONTROL else -1 for each in messages)
        values = [each.second for each in messages]
        if numbers[:2] == _BANK:
            return f"H{values[0]},{values[1]}", 2
        is_bend_range = numbers == _RPN and values[:2] == [0, 0]
        # BR and N leave out the address if it is the one that they last sent.
        parameter = (numbers[0], *values[:2])
        if (is_bend_range or numbers == _NRPN) and not in_loop and parameter != self._parameter:
            self._parameter = parameter
            return f"BR{values[2]}" if is_bend_range else "N{},{},{}".format(*values), 3
        return "", 1

    def _single(self, message: Sending) -> Sequence[str | Sending]:
        again = ["s"] if message.restated else []
        number, value = message.first, message.second
        match message.kind:
            case midi.CONTROL if number in _THRIFTY_CONTROLS:
                return [*again, f"{_THRIFTY_CONTROLS[number]}{value}"]
            case midi.CONTROL if number == midi.DAMPER and value in _PEDAL:
                return [_PEDAL[value]]
            case midi.CONTROL:
                return [f"y{number},{value}"]
            case midi.BEND:
                return [*again, f"BW{value << 7 | number}" if number else f"BS{value}"]
            case midi.PRESSURE:
                return [f"G{number}"]
            case midi.PROGRAM if self._voice.general_midi and not self._voice.drums:
                return [f"@{number} {aside(PROGRAMS[number])}"]
            case midi.PROGRAM:
                return [f"@{number}"]
            case midi.NOTE_OFF if value:
                # Without C, the original would go on in the running status from before EE.
                status = midi.NOTE_OFF | (self._voice.channel or 0)
                return [f"EEx{status:02x},{number},{value}", self.select_channel]
            case midi.SYSEX | midi.ESCAPE:
                return self._exclusive(message)
            case midi.META:
                return self._meta(number, message.data)
        return [message]

    def _exclusive(self, message: Sending) -> list[str]:
        data = message.data
        if message.kind == midi.ESCAPE or not data:
            return self._raw(bytes([message.kind]), data)
        return self._list("EX", data) + ([aside(_RESETS[data])] if data in _RESETS else [])

    def _meta(self, meta_type: int, data: bytes) -> list[str]:
        """`t` and `BT` go to a track before this one, so none may follow a raw one in its tick."""
        head = bytes([midi.META, meta_type])
        if meta_type == midi.TEMPO:
            microseconds = int.from_bytes(data)
            tempo = divide_rounding(midi.MICROSECONDS_A_MINUTE, microseconds or 1)
            exact = divide_rounding(midi.MICROSECONDS_A_MINUTE, tempo) == microseconds
            self._raw_tempo |= not exact or tempo > _FASTEST_TEMPO
            if not self._raw_tempo:
                return [f"t{tempo}"]
            precisely = midi.MICROSECONDS_A_MINUTE / (microseconds or 1)
            return [*self._raw(head, data), aside(f"t{precisely:.5g}")]
        if meta_type == midi.METER:
            self._raw_meter |= (
                not data[0] or data[1] > _SHORTEST_BEAT or data[2:] != midi.USUAL_CLICKS
            )
            meter = f"BT{data[0]},{1 << data[1]}"
            return [*self._raw(head, data), aside(meter)] if self._raw_meter else [meter]
        if meta_type == midi.KEY_SIGNATURE:
            return [*self._raw(head, data), aside("key signature")]
        return (
            self._text(head, data) if midi.TEXT <= meta_type <= midi.CUE else self._raw(head, data)
        )

    def _text(self, head: bytes, text: bytes) -> list[str]:
        command = self.select_channel if head[1] == midi.TRACK_NAME else _TEXTS.get(head[1])
        meaning = legible(text, self._encoding)
        if command and fits_a_string(text):
            word = command + quoted(text)
        else:
            head += midi.variable_length(len(text))
            self._check_size(len(head + text))
            word = ",".join([*self._list("EE", head), *([quoted(text)] if text else [])])
        return [word, aside(meaning)] if meaning else [word]

    def _raw(self, head: bytes, data: bytes) -> list[str]:
        return self._list("EE", head + midi.variable_length(len(data)) + data)

    def _list(self, command: str, data: bytes) -> list[str]:
        """In several words, so that a long list can be wrapped."""
        self._check_size(len(data))
        rows = [data[at : at + _BYTES_A_WORD] for at in range(0, len(data), _BYTES_A_WORD)]
        return (command + ", ".join("x" + row.hex(",").replace(",", ",x") for row in rows)).split()

    def _check_size(self, size: int) -> None:
        if size > _LONGEST_LIST:
            self._warn(
                Message(
                    "a text or exclusive message is over {limit} bytes long, so Gosen can compile"
                    " this MML but the original mml2mid cannot",
                    limit=_LONGEST_LIST,
                )
            )
