"""The way in: reads an expression, evaluates it, and places its mistakes in the song."""

from gosen.dialects.mml2q1.syntax.scanner import Scanner
from gosen.dialects.mml2q1.tsexpr.machine import Machine
from gosen.dialects.mml2q1.tsexpr.parser import Parser
from gosen.dialects.mml2q1.tsexpr.values import TYPE_NAMES, Mistake, type_name
from gosen.source.index import Symbol
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.system.typing import TypeVar

Result = TypeVar("Result", int, str, bytes)


class Calculator:
    """Reads and evaluates a song's expressions, whose variables last from one to the next.

    Each method starts after the bracket that stands at `opening`, and passes the closing one.
    `host_values` are `&1` onward.
    """

    def __init__(self, budget: Budget) -> None:
        self._machine = Machine(budget)
        self._symbols: dict[str, Symbol] = {}

    def integer(self, scanner: Scanner, opening: int, host_values: list[int]) -> int:
        return self._run(scanner, opening, ";", host_values, int)

    def string(self, scanner: Scanner, opening: int, closer: str, host_values: list[int]) -> str:
        return self._run(scanner, opening, closer, host_values, str)

    def binary(self, scanner: Scanner, opening: int, host_values: list[int]) -> bytes:
        _pass_word_bin(scanner)
        return self._run(scanner, opening, ")", host_values, bytes)

    def _run(
        self,
        scanner: Scanner,
        opening: int,
        closer: str,
        host_values: list[int],
        wanted: type[Result],
    ) -> Result:
        try:
            tree = Parser(scanner, scanner.origin(opening), self._symbols).read(closer)
            self._machine.begin(host_values, scanner.origin(opening))
            value = self._machine.evaluate(tree)
        except Mistake as mistake:
            raise _placed(mistake, scanner, opening) from None
        if type(value) is not wanted:
            message = Message(
                "this expression yields {found}, not {wanted}",
                found=type_name(value),
                wanted=TYPE_NAMES[wanted],
            )
            raise _placed(Mistake(message), scanner, opening)
        return value


def _pass_word_bin(scanner: Scanner) -> None:
    """The manual writes `( bin expression )`. Before a bracket, the word is the function."""
    start = scanner.skip_blanks()
    word, after = scanner.code[start : start + 3], scanner.code[start + 3 : start + 4]
    if word.lower() == "bin" and not (after.isalnum() or after == "_"):
        scanner.at = start + 3
        if scanner.following() in ("(", ")"):
            scanner.at = start


def _placed(mistake: Mistake, scanner: Scanner, opening: int) -> Fault:
    """The error stands where the expression opens, and a note points into it."""
    if scanner.generation:
        return scanner.fault(opening, mistake.message)
    inside = scanner.source.origin(mistake.start, mistake.end)
    notes = [(inside, Message("the mistake is found here"))] if mistake.end else []
    return Fault(scanner.origin(opening), mistake.message, notes)
