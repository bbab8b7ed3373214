"""The command table that each dialect fills.

One row gives a command's name, arguments, help and example. The front end dispatches on the rows
and checks ranges by them; editors draw hover and completion from them; and the tables in docs/ are
generated from them, with every example compiled by a test.
"""

from gosen.score.arithmetic import clamp
from gosen.source.messages import Fault, Message, Phrase, listed
from gosen.system.typing import Callable, Generic, TypeVar

Action = TypeVar("Action")


class Argument:
    """`names` says where editors find names for its values: "program" or "drum"."""

    __slots__ = ("name", "names", "optional")  # compiled code reads slots more quickly

    def __init__(self, name: str, optional: bool = False, names: str = "") -> None:
        self.name: str = Phrase(name)
        self.optional = optional
        self.names = names

    def describe(self) -> Message | str:
        return self.name


class Number(Argument):
    """A number from `low` to `high`. If `relative`, a sign in front makes it a change."""

    __slots__ = ("high", "low", "relative")

    def __init__(
        self,
        name: str,
        low: int,
        high: int,
        optional: bool = False,
        names: str = "",
        relative: bool = False,
    ) -> None:
        super().__init__(name, optional, names)
        self.low = low
        self.high = high
        self.relative = relative

    def describe(self) -> Message | str:
        name, low, high = self.name, self.low, self.high
        if self.relative:
            return Message("{name} ({low} to {high}, or ±n)", name=name, low=low, high=high)
        return Message("{name} ({low} to {high})", name=name, low=low, high=high)

    def check(self, value: int, origin: int) -> int:
        if not self.low <= value <= self.high:
            raise Fault(
                origin,
                Message(
                    "{name} {value} is out of range ({low} to {high})",
                    name=self.name,
                    value=value,
                    low=self.low,
                    high=self.high,
                ),
            )
        return value


class Clamped(Number):
    """A number that is brought into its range, rather than refused."""

    def check(self, value: int, origin: int) -> int:
        return clamp(value, self.low, self.high)


class Command(Generic[Action]):
    """`action` is None for syntax that the parser handles itself, such as a loop bracket."""

    __slots__ = ("action", "arguments", "example", "help", "name", "topic")

    def __init__(
        self,
        name: str,
        arguments: tuple[Argument, ...],
        topic: str,
        help: str,
        example: str,
        action: "Action | None",
    ) -> None:
        self.name = name
        self.arguments = arguments
        self.topic = Phrase(topic)
        self.help = Phrase(help)
        self.example = example
        self.action = action

    def describe_arguments(self) -> Message | str:
        described = [
            Message("[{argument}]", argument=each.describe()) if each.optional else each.describe()
            for each in self.arguments
        ]
        return listed(described) if described else ""


class CommandTable(Generic[Action]):
    """`song_for` makes a whole song of a row's example."""

    def __init__(self, song_for: "Callable[[Command[Action]], str]") -> None:
        self.rows: dict[str, Command[Action]] = {}
        self.song_for = song_for

    def topic(self, name: str) -> "Topic[Action]":
        return Topic(self, name)


class Topic(Generic[Action]):
    """Adds rows under one heading of the reference page. Call it to decorate an action."""

    def __init__(self, table: "CommandTable[Action]", name: str) -> None:
        self._table = table
        self._name = name

    def __call__(
        self, name: str, *arguments: Argument, help: str, example: str
    ) -> "Callable[[Action], Action]":
        def register(action: Action) -> Action:
            self.add(name, *arguments, help=help, example=example, action=action)
            return action

        return register

    def add(
        self,
        name: str,
        *arguments: Argument,
        help: str,
        example: str,
        action: "Action | None" = None,
    ) -> None:
        self._table.rows[name] = Command(name, arguments, self._name, help, example, action)
