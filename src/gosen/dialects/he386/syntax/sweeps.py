"""The built-in macros that change a value while a note plays: $slide $cho $wave $vib $swave.

Each writes MML text: for every piece the command, its value and the note.
"""

from gosen.dialects.he386.syntax.arguments import LENGTH, Reader
from gosen.dialects.table import Argument, Number
from gosen.score.arithmetic import ramp
from gosen.source.characters import fold
from gosen.source.limits import MAX_NUMBER, Budget
from gosen.source.messages import Fault, Message, listed
from gosen.source.traced import TracedText
from gosen.system.typing import Final

NAMES: Final = ("slide", "cho", "wave", "vib", "swave")

_CURVES: Final = ("x", "x^2", "e^x", "sqr")
_SHAPES: Final = ("sin", "tri", "saw")
_PI: Final = 3.14159  # the original's, which shows in real songs: sin 90 is just below 1
_BEND: Final = "u"
_NUMERALS: Final = "0123456789+- \t"

_COMMAND: Final = Argument("command")
_NOTE: Final = Argument("note")
_PIECES: Final = Number("piece count", 1, MAX_NUMBER)
_WAVES: Final = Number("wave count", 1, MAX_NUMBER)
_TIE: Final = Argument("tie")
_SLIDE: Final = (Argument("curve"), Argument("start"), Argument("end"))
_SHAPE: Final = Argument("shape")
_DEPTH: Final = Argument("depth")
_WAVE: Final = (_SHAPE, Argument("centre"), _DEPTH, Argument("speed"))

ARGUMENTS: Final[dict[str, tuple[Argument, ...]]] = {
    "slide": (_COMMAND, _NOTE, LENGTH, _PIECES, _TIE, *_SLIDE),
    "cho": (_NOTE, LENGTH, _PIECES, *_SLIDE),
    "wave": (_COMMAND, _NOTE, LENGTH, _PIECES, _TIE, *_WAVE),
    "vib": (_NOTE, LENGTH, _PIECES, *_WAVE),
    "swave": (
        *(_COMMAND, _NOTE, LENGTH, _PIECES, _WAVES, _TIE, *_SLIDE, _SHAPE, _DEPTH),
        *(Argument("angle"), Argument("speed change"), Argument("depth change")),
        Argument("MML", optional=True),
    ),
}


def slide(curve: str, start: int, end: int, piece: int, pieces: int) -> int:
    """The first piece has `start`, and the last has `end`."""
    last = max(1, pieces - 1)
    if curve == "x":
        return ramp(start, end, piece, last)
    if curve == "x^2":
        return ramp(start, end, piece * piece, last * last)
    import math

    if curve == "sqr":
        distance = math.isqrt((end - start) * (end - start) * piece // last)
        return start + distance if end > start else start - distance
    return start + int((end - start) * (math.expm1(piece / last) / math.expm1(1)))


def wave(shape: str, depth: float, degrees: float) -> int:
    """Every shape starts at 0 and rises."""
    if shape == "sin":
        import math

        return int(depth * math.sin(degrees * _PI / 180))
    degrees = round(degrees, 9)  # here and below, so that what is whole on paper stays whole
    if shape == "tri":
        height = 1 - abs((degrees + 90) % 360 - 180) / 90
    else:
        height = (degrees + 180) % 360 / 180 - 1
    return int(round(depth * height, 6))


def write(name: str, parameter: TracedText, origin: int, budget: Budget) -> str:
    """The MML for a call of the sweep `name`."""
    sweep = _Sweep(name, parameter, origin, budget)
    if name == "swave":
        return sweep.sliding_wave()
    return sweep.slide() if name in ("slide", "cho") else sweep.wave()


class _Sweep:
    """Reads a call's parameters from left to right, each up to its comma."""

    def __init__(self, name: str, parameter: TracedText, origin: int, budget: Budget) -> None:
        self._origin = origin
        self._budget = budget
        self._reader = Reader(parameter)
        self._bends = name in ("cho", "vib")
        wanted = ARGUMENTS[name]
        given = fold(parameter.text()).split(",")
        # The command may have commas of its own, as `v,` and `%e1,2,` have.
        extra = 0
        while not self._bends and extra + 1 < len(given) and not given[extra + 1].strip(_NUMERALS):
            extra += 1
        surplus = len(given) - extra - len(wanted)
        # The last of $swave's may be left out, or have commas too.
        if surplus and not (name == "swave" and surplus >= -1):
            raise Fault(
                origin,
                Message(
                    "${name} takes ({choices})",
                    name=name,
                    choices=listed([each.name for each in wanted]),
                ),
            )
        self._command = _BEND if self._bends else ",".join([self._text() for _ in range(extra + 1)])
        self._note = self._text()
        if not self._note:
            raise Fault(
                origin, Message("${name} needs a note to play, such as c, n60 or r", name=name)
            )

    def slide(self) -> str:
        note, pieces, tie = self._timing()
        curve, start, end = self._curve(), self._integer("start"), self._integer("end")
        values = [slide(curve, start, end, piece, pieces) for piece in range(pieces)]
        return tie.join([f"{self._command}{value} {note}" for value in values])

    def wave(self) -> str:
        note, pieces, tie = self._timing()
        shape, sign = self._shape()
        centre, depth = self._integer("centre"), sign * self._integer("depth")
        speed = self._integer("speed")
        values = [centre + wave(shape, depth, piece * speed) for piece in range(pieces)]
        return tie.join([f"{self._command}{value} {note}" for value in values])

    def sliding_wave(self) -> str:
        length = self._length()
        pieces_a_wave, waves, tie = self._count(_PIECES), self._count(_WAVES), self._tie()
        curve, start, end = self._curve(), self._integer("start"), self._integer("end")
        shape, sign = self._shape()
        depth, angle = float(self._integer("depth")), float(self._optional_integer("angle"))
        speed_factor, speed_offset = self._change("speed change")
        depth_factor, depth_offset = self._change("depth change")
        before_each_wave = self._reader.rest_as_written()
        pieces = pieces_a_wave * waves
        self._pay(pieces, len(before_each_wave))

        speed = 360 / pieces_a_wave
        written = []
        for piece in range(pieces):
            if max(abs(depth), abs(speed)) > MAX_NUMBER:
                raise Fault(
                    self._origin,
                    Message("this wave grows past the limit of {limit:,}", limit=MAX_NUMBER),
                )
            value = slide(curve, start, end, piece, pieces) + sign * wave(shape, depth, angle)
            steps = length * (piece + 1) // pieces - length * piece // pieces
            note = f"{self._note}%{steps}" if steps else ""
            lead = "" if piece % pieces_a_wave else before_each_wave
            written.append(f"{lead} {self._command}{value} {note}")
            angle += speed
            if (piece + 1) % pieces_a_wave == 0:
                speed = speed * speed_factor / 100 + speed_offset
                depth = depth * depth_factor / 100 + depth_offset
        # Pieces of no length must not tie the first note to whatever came before it.
        first_note = (pieces - 1) // length
        return " ".join(written[:first_note]) + " " + tie.join(written[first_note:])

    def _timing(self) -> tuple[str, int, str]:
        """One piece's note, the number of pieces, and what joins them."""
        note = self._note if self._empty() else f"{self._note}%{self._length()}"
        pieces = self._count(_PIECES)
        self._pay(pieces, 0)
        return note, pieces, "&" if self._bends else self._tie()

    def _pay(self, pieces: int, more_text: int) -> None:
        size = len(self._command) + len(self._note) + more_text + len("-8192 %96&")
        self._budget.spend(pieces * (size // 2), self._origin)

    def _text(self) -> str:
        cursor = self._reader.cursor
        self._reader.begin()
        cursor.at = cursor.code.index(",", cursor.at) + 1
        return cursor.text[self._reader.start : cursor.at - 1].strip()

    def _empty(self) -> bool:
        """Pass this parameter if nothing is written for it."""
        return not self._reader.begin() or self._reader.take(",")

    def _next(self) -> None:
        if self._reader.begin():
            self._reader.expect(",")

    def _length(self) -> int:
        self._reader.begin()
        length = self._reader.required_length(0)
        if not length:
            raise self._reader.fault(Message("this length needs a number before its dot"))
        self._next()
        return length

    def _count(self, argument: Number) -> int:
        count = self._reader.argument(argument)
        self._next()
        return count

    def _integer(self, what: str) -> int:
        value = self._reader.integer(what)
        self._next()
        return value

    def _optional_integer(self, what: str) -> int:
        return 0 if self._empty() else self._integer(what)

    def _change(self, what: str) -> tuple[int, int]:
        """A percentage to scale by, and an amount to add."""
        if self._reader.take("%"):
            return self._integer(what), 0
        return 100, self._optional_integer(what)

    def _tie(self) -> str:
        tied = self._reader.take("&")
        if not self._empty():
            raise self._reader.cursor.expected(Message("'&' or nothing for the tie"))
        return "&" if tied else " "

    def _curve(self) -> str:
        curve = self._reader.choice(_CURVES)
        self._next()
        return curve

    def _shape(self) -> tuple[str, int]:
        """The shape, and -1 if `!` turns it upside down."""
        sign = -1 if self._reader.take("!") else 1
        shape = self._reader.choice(_SHAPES)
        self._next()
        return shape, sign
