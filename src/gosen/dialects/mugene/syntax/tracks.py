"""Track lines: `[block] [tracks] operations`, and the lists of tracks that directives share.

A track is known by its name, such as "2" or "2.1". The number says nothing about the channel.
"""

from gosen.dialects.context import Context
from gosen.dialects.mugene.syntax.lines import Line
from gosen.source.characters import describe
from gosen.source.cursor import BLANKS
from gosen.source.index import MARKER, TRACK, Symbol
from gosen.source.messages import Fault, LimitReached, Message
from gosen.system.typing import Final

MAX_TRACKS: Final = 32_766  # a MIDI file's, less the one that #meta makes
_DIGITS: Final = "0123456789"
_MAX_DIGITS: Final = 9
_INDENTED_DIRECTIVES: Final = ("#macro", "#define", "#variable", "#meta", "#include", "#basecount")


def starts_track_list(line: Line, at: int) -> bool:
    return at < len(line.code) and line.code[at] in _DIGITS


class TrackLists:
    """Reads lists such as `1,2.1,3-5`.

    In the original, a range with a comma after it runs one track too far, and songs were tuned by
    ear to that. `overshot` has each such track and its range, so that the user can be told.
    """

    def __init__(self, context: Context) -> None:
        self.overshot: dict[str, int] = {}
        self._budget = context.budget
        self._index = context.index
        self._symbols: dict[str, Symbol] = {}

    def read(self, line: Line, at: int, defining: bool = False) -> tuple[list[str], int]:
        """The tracks in the list at `at`, and the start of what follows it."""
        names: list[str] = []
        while True:
            start = at
            first, fraction, at = _track_number(line, at)
            last = first
            is_range = line.code[at : at + 1] == "-"
            if is_range:
                last, last_fraction, at = _track_number(line, at + 1)
                last -= int(last_fraction < fraction)
            origin = line.origin(start, at)
            if last < first:
                raise Fault(origin, Message("this range of tracks runs backward"))
            _check_count(len(names) + last - first + 1, origin)
            self._budget.spend(last - first + 1, origin)
            for number in range(first, last + 1):
                names.append(f"{number}{fraction}")
            if not line.is_library:
                self._mark(f"{first}{fraction}", origin, defining)
            if line.code[at : at + 1] != ",":
                break
            if is_range:
                names.append(f"{last + 1}{fraction}")
                self.overshot.setdefault(names[-1], origin)
            at += 1
        if at < len(line.code) and line.code[at] not in BLANKS:
            message = Message(
                "expected a space after the tracks, but found {character}",
                character=describe(line.text[at]),
            )
            raise Fault(line.origin(at, at + 1), message)
        return names, line.skip_blanks(at)

    def _mark(self, name: str, origin: int, defining: bool) -> None:
        if self._index is None:
            return
        if name in self._symbols:
            self._index.refer(origin, self._symbols[name])
        elif defining:
            self._symbols[name] = self._index.define(TRACK, name, origin)
        else:
            self._index.token(origin, TRACK)


def _check_count(tracks: int, origin: int) -> None:
    if tracks > MAX_TRACKS:
        raise LimitReached(
            origin, Message("the song passes the limit of {limit:,} tracks here", limit=MAX_TRACKS)
        )


def _track_number(line: Line, start: int) -> tuple[int, str, int]:
    """The whole part, the fraction with its point, and the end. 2.1 and 2.10 are two tracks."""
    point = _digits_end(line, start)
    end = _digits_end(line, point + 1) if line.code[point : point + 1] == "." else point
    fraction = line.code[point:end]
    return int(line.code[start:point]), fraction if fraction.strip(".0") else "", end


def _digits_end(line: Line, start: int) -> int:
    end = start
    while starts_track_list(line, end):
        end += 1
    if end == start:
        found = describe(line.text[start : start + 1] or "\n")
        raise Fault(
            line.origin(start, end),
            Message("expected a track number, but found {found}", found=found),
        )
    if end - start > _MAX_DIGITS:
        message = Message(
            "this track number is longer than the limit of {limit} digits", limit=_MAX_DIGITS
        )
        raise Fault(line.origin(start, end), message)
    return end


class Label:
    """The name of a block, where it starts a line."""

    def __init__(self, name: str, line: Line) -> None:
        self.name = name
        self.line = line

    def has_tracks_apart(self) -> bool:
        """Whether a space and then tracks follow, which music seldom looks like."""
        tracks_at = self.line.skip_blanks(len(self.name))
        return tracks_at > len(self.name) and starts_track_list(self.line, tracks_at)


class TrackLines:
    """Deals lines out to their tracks. A line that names no block or tracks inherits them."""

    def __init__(self, context: Context, lists: TrackLists) -> None:
        self.tracks: dict[str, list[Line]] = {}  # in order of first mention
        self.left_out: list[Line] = []
        self.labels: list[Label] = []
        self.only_blocks: set[str] = set()
        self.only_tracks: set[str] = set()
        self._context = context
        self._lists = lists
        self._block = ""
        self._names: list[str] | None = None
        self.mentioned: set[str] = set()  # all tracks, left out or not
        self._block_symbols: dict[str, Symbol] = {}

    def read(self, line: Line) -> None:
        if line.code[0] not in BLANKS:
            self._read_head(line)
        origin = line.origin(line.skip_blanks(line.start), len(line.code))
        if self._names is None:
            self._names = []
            raise Fault(
                origin, Message("this music belongs to no track; start the line with its number")
            )
        names = self._names
        self._context.budget.spend(len(names) * line.cost, origin)
        if self.only_tracks:
            names = [name for name in names if name in self.only_tracks]
        if not names or (self.only_blocks and self._block and self._block not in self.only_blocks):
            self.left_out.append(line)
            return
        if line.code.startswith(_INDENTED_DIRECTIVES, line.start):
            raise Fault(origin, Message("a directive must start in column one"))
        for name in names:
            self.tracks.setdefault(name, []).append(line)
        _check_count(len(self.tracks), origin)

    def _read_head(self, line: Line) -> None:
        at = 0
        while at < len(line.code) and line.code[at] not in BLANKS + _DIGITS:
            at += 1
        if at:
            self._enter_block(line, at)
            at = line.skip_blanks(at)
        if starts_track_list(line, at):
            self._names = []  # so that the lines below a faulty list add no faults of their own
            self._names, at = self._lists.read(line, at, defining=True)
            self.mentioned.update(self._names)
        line.start = at

    def _enter_block(self, line: Line, end: int) -> None:
        name, origin = line.code[:end], line.origin(0, end)
        self.labels.append(Label(name, line))
        self._block = name
        index = self._context.index
        if index is not None and name in self._block_symbols:
            index.refer(origin, self._block_symbols[name])
        elif index is not None:
            self._block_symbols[name] = index.define(MARKER, name, origin)
