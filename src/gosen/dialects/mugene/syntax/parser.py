"""Reads operations, and the declarations of macros and variables.

operation     name [arguments] | name {arguments}
arguments     [expression] {, [expression]}, not ending in a comma
macro         [declaration {, declaration}] { {operation} }
declaration   name [: type] [= expression]
"""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.machine.values import NOTHING, TYPES, UNTYPED, Expression, Variable
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.additions import NEWER_NAMES
from gosen.dialects.mugene.syntax.expressions import OPERAND_STARTS, ExpressionReader
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.macros import KEYWORDS, Macro, Operation, Parameter
from gosen.dialects.mugene.syntax.names import EVERY_NAME, Names, is_escape, name_at
from gosen.dialects.mugene.syntax.scanner import END, Scanner
from gosen.dialects.mugene.syntax.slips import SUSPECTS, after_name
from gosen.dialects.mugene.table import TABLE
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final, final

_FOREIGN: Final = ";/=~'♯♭"
_OPERANDS_A_STEP: Final = 8
_STEPS_TO_KEEP: Final = 4  # an operation of a macro's body, which bounds the memory for them

# Kinds of ASCII character, as they matter after a name
_OTHER: Final = 0
_BLANK: Final = 1
_IN_NUMBERS: Final = 2
_BEGINS_NAME: Final = 3


def _kind(character: str) -> int:
    if character.isalpha() or character in "[]:<>()|@&_":
        return _BEGINS_NAME
    if character in "0123456789.,%^*+-":
        return _IN_NUMBERS
    return _BLANK if character == " " else _OTHER


_KINDS: Final = bytes([_kind(chr(code)) for code in range(128)])
_INITIALS: Final = {name[0] for name in (*SUSPECTS, *library.ADDED, *library.MIDI_2)}
_NEEDS_A_LOOK: Final = bytes([chr(code) in _INITIALS for code in range(128)])


@final
class Parser(ExpressionReader):
    """`track` settles which of a name's definitions the editors are shown."""

    def __init__(self, song: Song, lines: list[Line], track: str = "") -> None:
        super().__init__(song, Scanner(lines, lines[0].start))
        self._track = track
        self._names = song.macros.names
        self._rank = EVERY_NAME
        self._newer_names = NEWER_NAMES

    def operation(self) -> Operation:
        line, start = self.scanner.line, self.scanner.at
        try:
            operation = self._operation(line, start)
        except Fault as fault:
            from gosen.dialects.mugene.syntax.advice import for_operation

            raise for_operation(fault, line, start) from None
        if self.song.indexer is not None and not line.is_library:
            self.song.indexer.operation(operation, self._track)
        return operation

    def plain_spelling(self) -> str:
        """The text of the next operation, if its end is plain to see without reading it; or "".

        That is so for a known name with bare numbers, if what follows can only begin another.
        """
        line, start = self.scanner.line, self.scanner.at
        code = line.code
        end = following = start + 1
        first = ord(code[start])
        # Most names are one character and perhaps signs, which need not be told from the numbers.
        if self._names.may_start_word(first) or _NEEDS_A_LOOK[first]:
            name = self._names.longest(code, start)
            if not name or name in SUSPECTS or self._newer_names.longest(code, start):
                return ""
            end = following = start + len(name)
        while following < len(code):
            character = ord(code[following])
            kind = _KINDS[character] if character < len(_KINDS) else _OTHER
            if kind == _BEGINS_NAME:
                return code[start:end]
            if kind == _IN_NUMBERS:
                end = following + 1
            elif kind != _BLANK:
                break
            following += 1
        return ""

    def _operation(self, line: Line, start: int) -> Operation:
        scanner = self.scanner
        operands, variables_read = self.operands, self.variables_read
        self.depth = 0
        name = self._name_at(line.code, start)
        slip: Message | None = None
        newer = self._newer_names.longest(line.code, start)
        if newer:
            name, slip = self._older_or_newer(name, newer)
        if not name or (name[0] in _FOREIGN and self._is_foreign(name)):
            raise self._no_command()
        if self._rank != EVERY_NAME and not line.is_library:
            self._check_for_later_macro(name)
        scanner.advance(len(name))
        if scanner.next == "#" or name in SUSPECTS or scanner.line is not line:
            slip = slip or after_name(name, scanner)
        arguments = self._arguments() if name != "[" else []
        operation = Operation(name, arguments, scanner.origin_from(line, start))
        operation.steps += (self.operands - operands) // _OPERANDS_A_STEP
        runs_on = scanner.next in "+=" or len(newer) > len(name)
        if slip is not None or runs_on:
            operation.slip, operation.runs_on = slip, runs_on
        elif not arguments:
            operation.spelling = name
        elif scanner.passed_line is line and self.variables_read == variables_read:
            operation.spelling = line.text[start : scanner.passed]
        return operation

    def _name_at(self, code: str, at: int) -> str:
        name = self._names.longest(code, at, self._rank)
        if self.parameters:
            parameter = self.parameter_names.longest(code, at)
            name = parameter if len(parameter) > len(name) else name
        if not name or is_escape(code, at + len(name)):
            return name_at(code, at)
        return name

    def _older_or_newer(self, name: str, newer: str) -> tuple[str, Message | None]:
        """Choose between `name` and one of mugene-ng's. What reads as older names stays so."""
        macros = self.song.macros
        if len(name) >= len(newer) and name in macros.names:
            return name, None
        code, at = self.scanner.line.code, self.scanner.at
        end = at + len(newer)
        is_standard = True
        while at < end and code[at] not in OPERAND_STARTS:
            older = self._name_at(code, at)
            on_track = self._rank == EVERY_NAME
            macro = macros.find(older, self._track) if on_track else macros.latest.get(older)
            if macro is None and older not in TABLE.rows and older not in KEYWORDS:
                return newer, None
            is_standard = is_standard and macro is not None and macro.line.is_library
            at += len(older)
        if not is_standard or newer not in library.MIDI_2:
            return name, None
        return name, Message(
            "mugene-ng's {newer} needs MIDI 2.0, so this is read as {name} and a note; "
            "if that is meant, put a space after {name}",
            newer=newer,
            name=name,
        )

    def _is_foreign(self, name: str) -> bool:
        """Whether this is a sign of another language, whose line had better not be read."""
        if name == "/":
            return self.scanner.following(1) == "*"
        return self._rank == EVERY_NAME and name not in self._names

    def _check_for_later_macro(self, name: str) -> None:
        line, at = self.scanner.line, self.scanner.at
        later = self._names.longest(line.code, at)
        if len(later) > len(name) and later == name_at(line.code, at):
            message = Message(
                'macro "{later}" is defined further down, so this begins with {name} instead; '
                "define it first",
                later=later,
                name=name,
            )
            self.song.warn("lookalike", line.origin(at, at + len(later)), message)

    def _no_command(self) -> Fault:
        scanner = self.scanner
        line, start = scanner.line, scanner.at
        if scanner.sees_number():
            scanner.number()
            return Fault(
                scanner.origin_from(line, start), Message("this number belongs to no command")
            )
        if scanner.next == "+" and scanner.following(1).isdigit():
            return scanner.fault(1, Message("a number takes no '+' in front of it"))
        return scanner.expected(Message("a command"))

    def _arguments(self) -> list[Expression]:
        scanner = self.scanner
        line, start = scanner.line, scanner.at
        if not scanner.take("{"):
            return self._list()
        arguments = self._list()
        self.close_brace(line, start)
        # Braces round a single value merely group it: n{30+2}*2,8
        return self._list(arguments[0]) if len(arguments) == 1 else arguments

    def _list(self, first_operand: Expression | None = None) -> list[Expression]:
        scanner = self.scanner
        if first_operand is not None or scanner.next in OPERAND_STARTS:
            arguments = [self.expression(first_operand)]
        elif scanner.next == ",":
            arguments = [NOTHING]
        else:
            return []
        while scanner.take(","):
            arguments.append(NOTHING if scanner.next == "," else self.expression())
        return arguments

    def macro(self, macro: Macro) -> None:
        """Fill in the macro's parameters and operations. After a fault, it has no operations.

        A body may hold unknown names as long as nothing calls it. So one that mugene-ng's names
        cut into nonsense is read again without them.
        """
        try:
            self._macro(macro)
        except Fault as fault:
            older = Parser(self.song, [macro.line], self._track)
            older._newer_names, older.newer_variables = Names([]), ()
            try:
                older._macro(macro)
            except Fault:
                raise fault from None

    def _macro(self, macro: Macro) -> None:
        scanner = self.scanner
        macro.is_read = True
        macro.parameters = []
        self._rank = macro.rank
        if scanner.next != "{":
            macro.parameters.append(self._parameter())
            while scanner.take(","):
                macro.parameters.append(self._parameter())
        for parameter in macro.parameters:
            self.add_parameter(parameter.variable)
        macro.header_steps = (len(macro.parameters) + self.operands) // _OPERANDS_A_STEP
        opened = scanner.at
        if not scanner.take("{"):
            raise scanner.expected(Message("'{{' and the macro's body"))
        operations = []
        while scanner.next not in ("}", END):
            operation = self.operation()
            self.song.budget.spend(_STEPS_TO_KEEP, operation.origin)
            operations.append(operation)
        self.close_brace(macro.line, opened)
        if scanner.next != END:
            raise scanner.expected(Message("the end of the line after the macro's body"))
        macro.operations = operations

    def _parameter(self) -> Parameter:
        start = self.scanner.at
        if self.scanner.sees_number() and self.scanner.line.code[start - 1] not in " \t,":
            message = Message("a digit in a name needs a backslash before it, as in RIFF\\1")
            raise self.scanner.fault(1, message)
        name = self.scanner.new_name(Message("a parameter, or '{{' and the macro's body"))
        variable = Variable(name, self._type(), self.song.base_count)
        has_default = self.scanner.take("=")
        default_at = self.scanner.at
        parameter = Parameter(variable, self.expression() if has_default else NOTHING, default_at)
        self._declared(variable, start)
        return parameter

    def variables(self) -> None:
        """Declare those of a #variable line."""
        scanner = self.scanner
        while True:
            start = scanner.at
            name = scanner.new_name(Message("the name of a variable"))
            declared_type = self._type()
            first_value = self.expression() if scanner.take("=") else NOTHING
            self._declared(self.song.variables.declare(name, declared_type, first_value), start)
            if not scanner.take(","):
                break
        if scanner.next != END:
            raise scanner.expected(Message("',' or the end of the line"))

    def _type(self) -> int:
        scanner = self.scanner
        if not scanner.take(":"):
            return UNTYPED
        word = name_at(scanner.line.code, scanner.at).partition("=")[0]
        if word not in TYPES:
            raise scanner.fault(
                len(word), Message("expected a type: number, length, string or buffer")
            )
        scanner.advance(len(word))
        return TYPES[word]

    def _declared(self, variable: Variable, start: int) -> None:
        line = self.scanner.line
        origin = line.origin(start, start + len(variable.name))
        self.song.budget.spend(_STEPS_TO_KEEP, origin)
        if self.song.indexer is not None and not line.is_library:
            self.song.indexer.declare(variable, origin, line.text[start : self.scanner.passed])


def default_for_caller(
    song: Song, macro: Macro, parameter: Parameter, callers: dict[str, Variable]
) -> Expression:
    """A parameter's default, in which the parameters of the calling macro hide variables."""
    if parameter.default is NOTHING or not any(parameter.default.reads(name) for name in callers):
        return parameter.default
    reader = ExpressionReader(song, Scanner([macro.line], parameter.default_at))
    for variable in callers.values():
        reader.add_parameter(variable)
    return reader.expression()
