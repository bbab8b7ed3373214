"""Lines that start with `#`. Wherever they stand, they hold for the whole song."""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.song import Song
from gosen.dialects.mml2mid.syntax.scanner import Scanner
from gosen.dialects.mml2mid.table import TABLE, Action, Text
from gosen.dialects.table import Argument, Command, Number
from gosen.score.score import MAX_RESOLUTION
from gosen.source import index
from gosen.source.cursor import BLANKS, Cursor
from gosen.source.file import SourceFile
from gosen.source.messages import Message, suggestion
from gosen.source.origins import address_of, with_width
from gosen.system.typing import Callable

directive = TABLE.topic("directives")

_NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
_TIMEBASE = Number("timebase", 1, MAX_RESOLUTION)
_PERCENT = Number("percentage", 1, 65535)
_HINTS = {
    "#tempo": Message("; the tempo is set in a track, as in A t120"),
    "#meta": Message('; a song is named with #title "text"'),
    **dict.fromkeys(("#define", "#macro"), Message("; a macro is defined like this: $a cde")),
}


class Directive:
    """One line being obeyed. `include` reads another file in its place."""

    def __init__(
        self,
        cursor: Cursor,
        song: Song,
        context: Context,
        scanner: Scanner,
        include: Callable[[SourceFile], None],
    ) -> None:
        self.cursor = cursor
        self.song = song
        self.context = context
        self.scanner = scanner
        self.include = include

    def obey(self, file: SourceFile) -> None:
        cursor = self.cursor
        cursor.take("#")
        cursor.skip()
        if cursor.sees_digit():
            self._line_marker(file)
        else:
            row = self._row()
            assert row.action is not None
            if self.context.index is not None:
                self.context.index.token(cursor.origin(0), index.DIRECTIVE, row.name)
            row.action(self)
            self.song.given.add(row.name)
        cursor.skip()
        if not cursor.at_end():
            raise cursor.expected(Message("the end of the line"))

    def replace(self, name: str, differs: bool) -> None:
        """Warn if this line overrules an earlier directive of that name."""
        if differs and name in self.song.given:
            message = Message(
                "{name} holds for the whole song, so this replaces the one above; keep only one",
                name=name,
            )
            self.context.report.warn("redefined", self.cursor.origin(0), message)

    def quote(self) -> int:
        """The origin of the string that comes next."""
        self.cursor.skip()
        if not self.cursor.take('"'):
            raise self.cursor.expected(Message("a text in double quotes"))
        origin = self.cursor.origin(self.cursor.at - 1)
        return with_width(origin, len(self.scanner.written(origin)) + 2)

    def text(self) -> tuple[bytes, int]:
        quote = self.quote()
        return self.scanner.string(quote), quote

    def number(self, wanted: Number) -> int:
        self.cursor.skip()
        start = self.cursor.at
        return wanted.check(self.cursor.integer(), self.cursor.origin(start))

    def _row(self) -> Command[Action]:
        """The first directive whose name starts with what is written."""
        name = "#" + self.cursor.take_while(_NAME_CHARACTERS)
        if name == "#bc":
            name += self.cursor.take_while("0123456789")
        known = [other for other in TABLE.rows if other.startswith("#")]
        for other in known:
            if other.startswith(name) and name != "#":
                return TABLE.rows[other]
        hint = _HINTS.get(name.lower()) or suggestion(name, known)
        if not hint and self.cursor.code[1:2] == " ":
            hint = Message("; a comment starts with ';'")
        raise self.cursor.fault(
            0, Message('there is no directive "{name}"{hint}', name=name, hint=hint)
        )

    def _line_marker(self, file: SourceFile) -> None:
        """`# 19 "name"`, from a preprocessor: the next line is line 19 of that file."""
        line = self.cursor.integer()
        start = address_of(self.cursor.origin(0)) - file.base
        self.cursor.skip()
        named = self.cursor.sees('"')
        name = self.scanner.file_name(self.quote()) if named else file.reported_line(start)[0]
        self.cursor.skip(BLANKS + "0123456789")  # the C preprocessor adds flags
        file.renumber(min(start + self.cursor.end + 1, len(file.text)), name, max(line, 1))


@directive("#title", Text("text"), help="Name the song.", example='#title "Evening Walk"')
def set_title(line: Directive) -> None:
    earlier, line.song.title = line.song.title, line.text()
    line.replace("#title", earlier is not None and earlier[0] != line.song.title[0])


@directive("#copyright", Text("text"), help="Give a copyright notice.", example='#copyright "Me"')
def set_copyright(line: Directive) -> None:
    earlier, line.song.copyright = line.song.copyright, line.text()
    line.replace("#copyright", earlier is not None and earlier[0] != line.song.copyright[0])


@directive("#timebase", _TIMEBASE, help="Ticks to a quarter note (48).", example="#timebase 96")
def set_timebase(line: Directive) -> None:
    earlier, line.song.timebase = line.song.timebase, line.number(_TIMEBASE)
    line.replace("#timebase", earlier != line.song.timebase)


@directive("#xtempo", _PERCENT, help="Scale every tempo.", example="#xtempo 90")
def scale_tempo(line: Directive) -> None:
    earlier, line.song.tempo_percent = line.song.tempo_percent, line.number(_PERCENT)
    line.replace("#xtempo", earlier != line.song.tempo_percent)


@directive(
    "#include", Text("file"), help="Read another file here.", example='#include "drum-kit.mml"'
)
def include(line: Directive) -> None:
    quote = line.quote()
    sources = line.context.sources
    name, written = line.scanner.file_name(quote), line.scanner.written(quote)
    if name != written and sources.find(name, quote, working_folder_first=True) is None:
        name = written.replace("\\\\", "\\")  # a DOS path, whose backslashes were no escapes
    file = sources.enter_include(name, quote, working_folder_first=True)
    if line.context.index is not None and file.path:
        line.context.index.include(quote, file.path)
    line.include(file)
    sources.leave_include()


@directive(
    "#swap",
    Argument("<> or ()"),
    help="Exchange the meanings of `<` and `>`, or of `(` and `)`. A second one changes them back.",
    example="#swap<>",
)
def swap(line: Directive) -> None:
    line.cursor.skip()
    if line.cursor.at_end():
        message = Message("this swaps nothing; write #swap<> or #swap()")
        line.context.report.warn("ignored", line.cursor.origin(0), message)
    while True:
        line.cursor.skip()
        if line.cursor.take("<>"):
            line.song.swap_octaves = not line.song.swap_octaves
        elif line.cursor.take("()"):
            line.song.swap_velocities = not line.song.swap_velocities
        else:
            return


@directive("#german", help="German note names: `h` is B and `b` is B flat.", example="#german")
def use_german_names(line: Directive) -> None:
    line.song.german = not line.song.german


@directive(
    "#bc525",
    help="As before version 5.26: `*n` transposes, and `c--8` is C flat, an eighth short.",
    example="#bc525",
)
def use_old_syntax(line: Directive) -> None:
    line.song.version_525 = True
