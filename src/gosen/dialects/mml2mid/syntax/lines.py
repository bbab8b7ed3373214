"""Sorting a song's lines: directives are obeyed, macros defined, and music dealt to its tracks.

Tracks are numbered in the order of the output, ten to a letter: A is 0, 1A is 1, B is 10.
"""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.commands.directives import Directive
from gosen.dialects.mml2mid.song import Song
from gosen.dialects.mml2mid.syntax.loops import NO_SUCH_COMMENT
from gosen.dialects.mml2mid.syntax.macros import Macros
from gosen.dialects.mml2mid.syntax.scanner import Scanner, at_first_line
from gosen.source import index
from gosen.source.characters import describe
from gosen.source.cursor import BLANKS, Cursor
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message
from gosen.source.origins import with_width
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

_LETTERS: Final = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_LINE_STEPS: Final = 4  # for each track that a line is dealt to
_SEPARATORS: Final = BLANKS + "|"


def track_name(track: int) -> str:
    return f"{track % 10 or ''}{_LETTERS[track // 10]}"


class Line:
    """The music of one line, for one track.

    A main track notes in `starts` the tick at which each pass over the line begins. The first
    subtrack line after it has it as `leader`, and jumps there.
    """

    def __init__(self, code: str, origin: int, label: int) -> None:
        self.code = code
        self.origin = origin
        self.label = label  # the origin of the track names
        self.leader: Line | None = None
        self.starts: list[int] | None = None  # None while no subtrack follows the line
        self.passes = 0


@final
class Lines:
    def __init__(self, context: Context, song: Song, scanner: Scanner, macros: Macros) -> None:
        self.tracks: dict[int, list[Line]] = {}
        self._context = context
        self._song = song
        self._scanner = scanner
        self._macros = macros
        self._skip_switches: list[Line] = []
        self._latest_main: dict[int, Line] = {}
        self._followed: dict[int, Line] = {}
        self._parsed_names: dict[str, list[int]] = {}

    def read(self, file: SourceFile) -> None:
        whole = self._scanner.code(file)
        self._macros.notice_syntax(whole)
        start = 0
        for written in whole.split("\n"):
            code = written.lstrip(_SEPARATORS)
            if code:
                try:
                    self._sort(file, code, file.base + start + len(written) - len(code))
                except Fault as fault:
                    self._context.report.error(at_first_line(fault, self._context, self._scanner))
            start += len(written) + 1

    def _sort(self, file: SourceFile, code: str, origin: int) -> None:
        if code[0] == "#":
            cursor = Cursor(TracedText(code, origin))
            Directive(cursor, self._song, self._context, self._scanner, self.read).obey(file)
        elif code[0] == "$":
            self._macros.define(code, origin)
        elif code[0] == "=":
            self._deal_skip_switch(code, origin)
        elif code.startswith("//"):
            raise Fault(with_width(origin, 2), NO_SUCH_COMMENT)
        else:
            self._deal_music(code, origin)

    def _deal_skip_switch(self, code: str, origin: int) -> None:
        # The ';' keeps digits at the start of a track's next line from joining the number.
        line = Line(code + ";", origin, with_width(origin, 1))
        self._skip_switches.append(line)
        self._context.budget.spend(len(self.tracks) * (_LINE_STEPS + len(code) // 4), origin)
        for lines in self.tracks.values():
            lines.append(line)

    def _deal_music(self, code: str, origin: int) -> None:
        width = 1
        while width < len(code) and code[width] not in _SEPARATORS:
            width += 1
        names, music, label = code[:width], code[width:], with_width(origin, width)
        if names not in self._parsed_names:
            self._parsed_names[names] = self._parse_names(names, origin)
        tracks = self._parsed_names[names]
        self._context.budget.spend(
            len(tracks) * _LINE_STEPS + (len(tracks) - 1) * len(music) // 4, label
        )
        for track in tracks:
            line = Line(music, origin + width, label)
            if track % 10 == 0:
                self._latest_main[track] = line
            elif not self._follow(track, line):
                if len(tracks) > 1 and "?" in names:
                    continue  # `1?` means the subtracks of those tracks that there are
                main = track_name(track - track % 10)
                message = Message(
                    "subtrack {track_name} needs a line of track {main} above it",
                    track_name=track_name(track),
                    main=main,
                )
                raise Fault(label, message)
            if track not in self.tracks:
                self._start_track(track, names, label)
            self.tracks[track].append(line)
        if self._context.index is not None:
            self._context.index.token(label, index.TRACK)

    def _start_track(self, track: int, names: str, label: int) -> None:
        self._context.budget.spend(
            sum([_LINE_STEPS + len(s.code) // 4 for s in self._skip_switches]), label
        )
        self.tracks[track] = list(self._skip_switches)
        if self._context.index is not None:
            # Symbols are told apart by address, so each track takes that of its own letter.
            name = track_name(track)
            at = max(names.rfind(name) if track % 10 else names.find(name), 0)
            self._context.index.define(index.TRACK, name, with_width(label + at, len(name)))

    def _follow(self, track: int, line: Line) -> bool:
        main = self._latest_main.get(track - track % 10)
        if main is None:
            return False
        if self._followed.get(track) is not main:
            line.leader = self._followed[track] = main
            main.starts = []
        return True

    def _parse_names(self, names: str, origin: int) -> list[int]:
        """The tracks that a word such as `AB1A` or `?` names, in order."""
        tracks: set[int] = set()
        subtrack = -1
        for at, character in enumerate(names):
            if "0" <= character <= "9" and subtrack < 0:
                subtrack = int(character)
            elif character in _LETTERS or character == "?":
                letters = range(26) if character == "?" else [_LETTERS.index(character)]
                tracks.update([10 * letter + max(subtrack, 0) for letter in letters])
                subtrack = -1
            elif tracks:
                found = self._written(origin + at)
                raise Fault(
                    origin + at,
                    Message(
                        "expected a blank after the track name, but found {found}", found=found
                    ),
                )
            else:
                break
        if not tracks:
            found = self._written(origin)
            message = Message(
                "a line of music starts with a track name such as A or 1A, not with {found}",
                found=found,
            )
            raise Fault(origin, message)
        if subtrack >= 0:
            message = Message(
                "a digit after a track's letter is ignored; a subtrack is written 1A,"
                " and a note comes after the track's name and a blank"
            )
            self._context.report.warn("ignored", origin + len(names) - 1, message)
        return sorted(tracks)

    def _written(self, origin: int) -> Message | str:
        return describe(self._context.sources.character_at(origin))
