r"""Reads expressions, straight into objects that can be evaluated.

expression   comparison [? expression , expression]
comparison   sum [\< \<= \> \>= comparison]
sum          product {+ ^ - product}
product      operand {* / % operand}
operand      $name | "string" | {expression} | %n | %-n | [- ^] literal
literal      n | n with dots | dots alone
"""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.machine.operators import (
    MINUS,
    MODULO,
    OVER,
    PLUS,
    TIMES,
    Choice,
    Comparison,
    Product,
    Sum,
    Term,
)
from gosen.dialects.mugene.machine.values import (
    LENGTH,
    NUMBER,
    Constant,
    Expression,
    String,
    Variable,
    steps_of,
)
from gosen.dialects.mugene.machine.variables import Undeclared
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.names import Names, name_at
from gosen.dialects.mugene.syntax.scanner import END, Scanner
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

_OPERATORS: Final = "*/%+^-\\?"
_NO_OPERATORS: Final = '0123456789#.$"{'  # so they can follow no variable
OPERAND_STARTS: Final = _NO_OPERATORS + "%-^"
_NEWER_VARIABLES: Final = (library.ADDED_VARIABLE, *library.MIDI_2_VARIABLES)
_MAX_DOTS: Final = 30  # further dots add less than a step to any length


class ExpressionReader:
    """`parameters` are those of the macro being read, which hide variables."""

    def __init__(self, song: Song, scanner: Scanner) -> None:
        self.song = song
        self.scanner = scanner
        self.parameters: dict[str, Variable] = {}
        self.parameter_names = Names([])
        self.newer_variables: tuple[str, ...] = _NEWER_VARIABLES
        self.operands = 0  # a count, by which large operations cost more
        self.variables_read = 0
        self.depth = 0

    def add_parameter(self, parameter: Variable) -> None:
        self.parameters[parameter.name] = parameter
        self.parameter_names.add(parameter.name)

    def expression(self, first: Expression | None = None) -> Expression:
        """`first` is its first operand, if that has been read already."""
        operand = first or self._operand()
        if self.scanner.next not in _OPERATORS:  # as after nearly every argument
            return operand
        value = self._comparison(operand)
        if not self.scanner.take("?"):
            return value
        self._descend()
        yes = self.expression()
        if not self.scanner.take(","):
            raise self.scanner.expected(Message("',' and the value for a false condition"))
        no = self.expression()
        self.depth -= 1
        return Choice(value, yes, no)

    def _descend(self) -> None:
        self.depth += 1
        check_nesting(
            self.depth, Message("expressions"), self.scanner.line.origin(self.scanner.at, 0)
        )

    def _comparison(self, first: Expression) -> Expression:
        left = self._sum(first)
        scanner = self.scanner
        if scanner.next != "\\":
            return left
        sign = scanner.following(1)
        if sign not in ("<", ">"):
            raise scanner.fault(
                1, Message("'\\' must end its line, or begin one of \\< \\<= \\> \\>=")
            )
        or_equal = scanner.following(2) == "="
        scanner.advance(3 if or_equal else 2)
        self._descend()
        right = self._comparison(self._operand())
        self.depth -= 1
        low, high = (left, right) if sign == "<" else (right, left)
        return Comparison(low, high, or_equal, self.song.base_count)

    def _sum(self, first: Expression) -> Expression:
        value = self._product(first)
        scanner = self.scanner
        if scanner.next not in "+^-":
            return value
        terms = []
        while scanner.next in "+^-":
            operator = MINUS if scanner.next == "-" else PLUS
            scanner.advance(1)
            terms.append(Term(operator, self._product(self._operand())))
        return Sum(value, terms, self.song.budget)

    def _product(self, first: Expression) -> Expression:
        scanner = self.scanner
        if scanner.next not in "*/%":
            return first
        terms = []
        while scanner.next in "*/%":
            operator = TIMES if scanner.next == "*" else OVER if scanner.next == "/" else MODULO
            scanner.advance(1)
            if operator == OVER and scanner.next not in OPERAND_STARTS:
                origin = scanner.passed_line.origin(scanner.passed - 1, scanner.passed)
                raise Fault(
                    origin, Message("'/' after a number divides; write ':' to break a loop here")
                )
            terms.append(Term(operator, self._operand()))
        return Product(first, terms)

    def _operand(self) -> Expression:
        scanner = self.scanner
        line, start = scanner.line, scanner.at
        self.operands += 1
        if not self.operands % 1024:
            self.song.budget.spend(2048, line.origin(start, start))
        if scanner.sees_number() or scanner.next == ".":
            return self._literal(1)
        if scanner.take("-"):
            return self._literal(-1)
        if scanner.take("^"):
            tied = Term(PLUS, self._literal(1))
            return Sum(self._default_length(line, start), [tied], self.song.budget)
        if scanner.take("%"):
            steps = -scanner.number() if scanner.take("-") else scanner.number()
            return Constant(LENGTH, steps, steps)
        if scanner.take("$"):
            return self._variable(line, start)
        if scanner.next == '"':
            return self._string()
        if not scanner.take("{"):
            raise scanner.expected(Message("a value"))
        self._descend()
        value = self.expression()
        self.depth -= 1
        self.close_brace(line, start)
        return value

    def close_brace(self, line: Line, opened: int) -> None:
        if self.scanner.next == END:
            raise Fault(line.origin(opened, opened + 1), Message("'{{' is never closed"))
        if not self.scanner.take("}"):
            raise self.scanner.expected(Message("'}}'"))

    def _literal(self, sign: int) -> Expression:
        scanner = self.scanner
        if scanner.next == ".":
            length = self._default_length(scanner.line, scanner.at)
            whole = 1 << self._dots()
            factor = [Term(OVER, Constant(NUMBER, whole, 0)), Term(TIMES, length)]
            return Product(Constant(NUMBER, sign * (2 * whole - 1), 0), factor)
        number = scanner.number()
        steps = part = steps_of(number, self.song.base_count)
        if scanner.next != ".":
            return Constant(NUMBER, sign * number, sign * steps)
        for _ in range(self._dots()):
            part //= 2
            steps += part
        return Constant(LENGTH, sign * steps, sign * steps)

    def _dots(self) -> int:
        dots = 0
        while self.scanner.take("."):
            dots += 1
        return min(dots, _MAX_DOTS)

    def _string(self) -> Expression:
        scanner = self.scanner
        line, start = scanner.line, scanner.at
        text = scanner.string()
        if self.song.indexer is not None and not line.is_library:
            self.song.indexer.string(line.origin(start, scanner.passed), scanner.passed - start)
        return String(text)

    def _variable(self, line: Line, dollar: int) -> Expression:
        scanner = self.scanner
        code, at = scanner.line.code, scanner.at
        if scanner.next == END:
            raise scanner.expected(Message("the name of a variable"))
        variable = self.song.variables.names.longest(code, at)
        parameter = self.parameter_names.longest(code, at)
        name = variable if len(variable) > len(parameter) else parameter
        name = self._newer_variable(name, code, at) or name or name_at(code, at)
        if not name:
            raise scanner.expected(Message("the name of a variable"))
        scanner.advance(len(name))
        self.variables_read += 1
        origin = NOWHERE if line.is_library else scanner.origin_from(line, dollar)
        value = self._named(name, origin)
        if self.song.indexer is not None and not line.is_library:
            self.song.indexer.variable(origin, value)
        return value

    def _newer_variable(self, known: str, code: str, at: int) -> str:
        """A variable of mugene-ng, where the text cannot be read without it."""
        for name in self.newer_variables:
            if len(name) > len(known) and code.startswith(name, at):
                after = self.scanner.line.skip_blanks(at + len(known or name_at(code, at)))
                if known:
                    is_older = self.song.macros.names.longest(code, after) != ""
                else:
                    is_older = after == len(code) or code[after] not in _NO_OPERATORS
                return "" if is_older else name
        return ""

    def _default_length(self, line: Line, start: int) -> Expression:
        return self._named("__length", NOWHERE if line.is_library else line.origin(start, start))

    def _named(self, name: str, origin: int) -> Expression:
        variables = self.song.variables
        found = self.parameters.get(name) or variables.declared.get(name)
        return found or Undeclared(name, origin, variables)
