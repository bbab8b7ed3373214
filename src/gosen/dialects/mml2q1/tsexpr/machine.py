"""What expressions are evaluated on: their variables, and the count of their work."""

from gosen.dialects.mml2q1.tsexpr.values import Mistake, Value
from gosen.source.limits import Budget
from gosen.source.messages import Message
from gosen.system.typing import Final

SLOTS: Final = 256
_MAX_ROUNDS: Final = 1_000_000
_BYTES_A_STEP: Final = 100


class Node:
    """A part of an expression, and where its text starts and ends."""

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end

    def value(self, machine: "Machine") -> Value:
        raise NotImplementedError


class Machine:
    def __init__(self, budget: Budget) -> None:
        self.variables: dict[str, Value] = {}
        self.integers = [0] * SLOTS
        self.reals = [0.0] * SLOTS
        self.host_values: list[int] = []
        self._budget = budget
        self._origin = 0
        self._rounds = 0

    def begin(self, host_values: list[int], origin: int) -> None:
        """Get ready for the expression at `origin`."""
        self.host_values = host_values
        self._origin = origin
        self._rounds = 0

    def evaluate(self, node: Node) -> Value:
        self._budget.spend(1, self._origin)
        try:
            return node.value(self)
        except Mistake as mistake:
            if not mistake.end:
                mistake.start, mistake.end = node.start, node.end
            raise

    def count_rounds(self, rounds: int) -> None:
        self._rounds += rounds
        if self._rounds > _MAX_ROUNDS:
            raise Mistake(
                Message(
                    "the expression's loops pass the limit of {limit:,} rounds", limit=_MAX_ROUNDS
                )
            )

    def pay_for(self, value: Value) -> Value:
        """Spend steps on a value that was made or searched, by the memory that it can take."""
        if isinstance(value, bytes):
            self._budget.spend(len(value) // _BYTES_A_STEP, self._origin)
        elif isinstance(value, str):
            width = 1 if value.isascii() else 4
            self._budget.spend(width * len(value) // _BYTES_A_STEP, self._origin)
        return value
