"""From an expression's text to its tree, by precedence climbing."""

import math

from gosen.dialects.mml2q1.syntax.scanner import Scanner
from gosen.dialects.mml2q1.tsexpr.functions import FUNCTIONS
from gosen.dialects.mml2q1.tsexpr.machine import Node
from gosen.dialects.mml2q1.tsexpr.nodes import (
    Assignment,
    Call,
    Chain,
    Constant,
    HostValue,
    Prefixed,
    Variable,
)
from gosen.dialects.mml2q1.tsexpr.operators import COMPARISONS
from gosen.dialects.mml2q1.tsexpr.values import MAX_LENGTH, Mistake, Value
from gosen.source.characters import describe
from gosen.source.index import DIRECTIVE, STRING, VARIABLE, Symbol
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message, suggestion
from gosen.system.typing import Final

_LOOSEST: Final = 0
_NOT: Final = 3
_SIGN: Final = 7
_PRECEDENCE: Final = {
    "OR": 1,
    "AND": 2,
    **dict.fromkeys(COMPARISONS, 4),
    **dict.fromkeys("+-", 5),
    **dict.fromkeys("*/%", 6),
}
_CONSTANTS: Final[dict[str, Value]] = {
    "TRUE": True,
    "FALSE": False,
    "PI": math.pi,
    "CONST_E": math.e,
}
_HOST_NAMES: Final = ["??channel", "??tick", "??offset", "??mark", "??mtop", "??mlen"]
_NESTED: Final = Message("expressions")
_DIGITS: Final = "0123456789"
_NUMBER_STARTS: Final = _DIGITS + "$"
_WORD: Final = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789"


class Parser:
    """Reads the one expression at `origin`. `symbols` are the song's variables, for the index."""

    def __init__(self, scanner: Scanner, origin: int, symbols: dict[str, Symbol]) -> None:
        self._scanner = scanner
        self._origin = origin
        self._symbols = symbols
        self._depth = 0

    def read(self, closer: str) -> Node:
        tree = self._expression(_LOOSEST)
        self._close(closer)
        return tree

    def _expression(self, floor: int) -> Node:
        """Read operands for as long as the operators between them bind tighter than `floor`."""
        first = self._operand(floor)
        links: list[tuple[str, Node]] = []
        while operator := self._operator(floor):
            links.append((operator, self._expression(_PRECEDENCE[operator])))
        node = Chain(first, links) if links else first
        if floor == _LOOSEST and self._scanner.following() == ":":
            return self._assignment(node)
        return node

    def _assignment(self, target: Node) -> Node:
        self._scanner.skip_blanks()
        if not self._scanner.take(":="):
            raise self._expected(Message("':='"))
        if not isinstance(target, Variable):
            raise Mistake(
                Message("only a variable, such as ?n, can be assigned"), target.start, target.end
            )
        return Assignment(target, self._nested(_LOOSEST))

    def _nested(self, floor: int) -> Node:
        self._depth += 1
        check_nesting(self._depth, _NESTED, self._origin)
        node = self._expression(floor)
        self._depth -= 1
        return node

    def _operator(self, floor: int) -> str:
        """Pass and return the next operator if it binds tighter than `floor`; else ""."""
        scanner = self._scanner
        start = scanner.skip_blanks()
        if scanner.sees(_WORD):
            operator = scanner.take_while(_WORD).upper()
        else:
            pair = scanner.code[start : start + 2]
            operator = pair if pair in _PRECEDENCE else pair[:1]
        if _PRECEDENCE.get(operator, _LOOSEST) <= floor:
            operator = ""
        scanner.at = start + len(operator)
        return operator

    def _operand(self, floor: int) -> Node:
        scanner = self._scanner
        start = scanner.skip_blanks()
        if scanner.sees(_NUMBER_STARTS):
            return self._number(start)
        if scanner.sees("+-"):
            scanner.at += 1
            return Prefixed(start, scanner.code[start], self._nested(_SIGN))
        if scanner.sees("\"'"):
            return self._string(start)
        if scanner.sees("("):
            return self._group()
        if scanner.take("&"):
            grouped = scanner.following() == "("
            return HostValue(
                start, self._group() if grouped else self._number(scanner.skip_blanks())
            )
        if scanner.take("??"):
            return self._host_name(start)
        if scanner.take("?"):
            return self._variable(start)
        if scanner.sees(_WORD):
            return self._word(start, floor)
        raise self._expected(Message("a value"))

    def _group(self) -> Node:
        start = self._scanner.skip_blanks()
        self._scanner.at += 1
        node = self._nested(_LOOSEST)
        self._close(")")
        node.start, node.end = start, self._scanner.at
        return node

    def _number(self, start: int) -> Node:
        scanner = self._scanner
        whole = scanner.decimal(start)
        if whole >= 0 and not scanner.sees(".Ee"):
            return Constant(start, scanner.at, whole)
        scanner.at = start
        base = 16 if scanner.take("$") else 10
        if not scanner.sees_digit(base):
            raise self._expected(Message("a digit"))
        if base == 10 and self._pass_real():
            number = float(scanner.code[start : scanner.at])
            if math.isinf(number):
                raise Mistake(Message("this number is too large for a real"), start, scanner.at)
            return Constant(start, scanner.at, number)
        try:
            whole = scanner.integer(base)
        except Fault as fault:
            raise Mistake(fault.message, start, scanner.at) from None
        return Constant(start, scanner.at, whole)

    def _pass_real(self) -> bool:
        """Pass digits if they have a fraction or an exponent."""
        scanner = self._scanner
        start = scanner.at
        scanner.skip(_DIGITS)
        whole_end = end = scanner.at
        if scanner.take(".") and scanner.take_while(_DIGITS):
            end = scanner.at
        scanner.at = end
        if scanner.take("E") or scanner.take("e"):
            scanner.at += scanner.sees("+-")
            if scanner.take_while(_DIGITS):
                end = scanner.at
        scanner.at = start if end == whole_end else end
        return end > whole_end

    def _string(self, start: int) -> Node:
        scanner = self._scanner
        quote = scanner.code[start]
        # Within plain quotes, curly and full-width ones are ordinary text.
        searched = scanner.text if scanner.text[start] == quote else scanner.code
        pieces = []
        while searched[scanner.at : scanner.at + 1] == quote:
            close = searched.find(quote, scanner.at + 1)
            if close < 0:
                raise Mistake(Message("this string is never closed"), start, start + 1)
            pieces.append(scanner.text[scanner.at + 1 : close])
            scanner.at = close + 1
        text = quote.join(pieces)
        if len(text) > MAX_LENGTH:
            message = Message("this string is longer than the limit of {limit:,}", limit=MAX_LENGTH)
            raise Mistake(message, start, scanner.at)
        self._index(start, STRING)
        return Constant(start, scanner.at, text)

    def _host_name(self, start: int) -> Node:
        name = "??" + self._scanner.take_while(_WORD).lower()
        end = self._scanner.at
        if name not in _HOST_NAMES:
            raise Mistake(
                Message(
                    "there is no value {name}{hint}", name=name, hint=suggestion(name, _HOST_NAMES)
                ),
                start,
                end,
            )
        self._index(start, VARIABLE)
        return HostValue(start, Constant(start, end, _HOST_NAMES.index(name) + 1))

    def _variable(self, start: int) -> Node:
        scanner = self._scanner
        if not scanner.sees(_WORD):
            raise self._expected(Message("a variable's name"))
        name = "?" + scanner.take_while(_WORD).lower()
        if scanner.index is not None:
            if name in self._symbols:
                scanner.index.refer(scanner.origin(start), self._symbols[name])
            else:
                self._symbols[name] = scanner.index.define(VARIABLE, name, scanner.origin(start))
        return Variable(start, scanner.at, name)

    def _word(self, start: int, floor: int) -> Node:
        word = self._scanner.take_while(_WORD).upper()
        end = self._scanner.at
        self._index(start, DIRECTIVE)
        if word in _CONSTANTS:
            return Constant(start, end, _CONSTANTS[word])
        if word in FUNCTIONS:
            return self._call(start, word)
        if word != "NOT":
            hint = suggestion(word, [*FUNCTIONS, *_CONSTANTS])
            raise Mistake(
                Message("there is no function or constant {word}{hint}", word=word, hint=hint),
                start,
                end,
            )
        if floor > _NOT:
            raise Mistake(Message("NOT needs brackets around it here"), start, end)
        return Prefixed(start, word, self._nested(_NOT))

    def _call(self, start: int, name: str) -> Node:
        scanner = self._scanner
        if not scanner.accept("("):
            raise self._expected(Message("'(' after {name}", name=name))
        arguments = [] if scanner.following() == ")" else [self._nested(_LOOSEST)]
        while scanner.accept(","):
            arguments.append(self._nested(_LOOSEST))
        self._close(")")
        function = FUNCTIONS[name]
        if not function.fewest <= len(arguments) <= function.most:
            message = Message(
                "{name} takes {describe_arguments}, not {count}",
                name=name,
                describe_arguments=function.describe_arguments(),
                count=len(arguments),
            )
            raise Mistake(message, start, scanner.at)
        return Call(start, scanner.at, function.form, arguments)

    def _close(self, closer: str) -> None:
        if not self._scanner.accept(closer):
            raise self._expected(Message("an operator or '{closer}'", closer=closer))

    def _expected(self, what: Message) -> Mistake:
        at = self._scanner.skip_blanks()
        found = describe(self._scanner.text[at : at + 1])
        return Mistake(
            Message("expected {what}, but found {found}", what=what, found=found), at, at + 1
        )

    def _index(self, start: int, kind: str) -> None:
        scanner = self._scanner
        if scanner.index is not None:
            scanner.index.token(scanner.origin(start), kind, length=scanner.at - start)
