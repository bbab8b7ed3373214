"""Macros and repeats, both of which are expanded as text before any MML is read.

A line's cost is worked out first, from the counts and the macros' sizes, so that a runaway line is
refused before any of it is written out. What sweeps and `$func` make is paid for as it is made.
"""

from gosen.dialects.context import Context
from gosen.dialects.he386.syntax import scanner, sweeps
from gosen.dialects.he386.syntax.arguments import Reader
from gosen.dialects.he386.syntax.scanner import Call, Piece, Plain, Repeat
from gosen.source import index
from gosen.source.characters import fold
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.origins import call_of, within
from gosen.source.traced import TracedText
from gosen.system.typing import Callable, Final, Mapping

_CALL_STEPS: Final = 4
_FUNCTION: Final = "func"
_NESTED: Final = Message("macros and repeats")


def is_hexadecimal(name: str) -> bool:
    return len(name) == 2 and not name.strip("0123456789abcdef")


def is_built_in(name: str) -> bool:
    return is_hexadecimal(name) or name in sweeps.NAMES or name == _FUNCTION


class Macro:
    def __init__(self, spelling: str, body: TracedText, origin: int) -> None:
        self.spelling = spelling
        self.body = body
        self.origin = origin  # NOWHERE for the macro that is named after the file
        self.symbol: index.Symbol | None = None
        self.parsed: dict[bool, list[Piece]] = {}


class Macros:
    """Names are in lower case, without the `$`."""

    def __init__(self, context: Context) -> None:
        self.defined: dict[str, Macro] = {}
        self.ever_defined: dict[str, Macro] = {}
        self._context = context
        self._as_written = False
        self._costs: dict[str, int] = {}
        self._expanding: set[str] = set()

    def define(self, name: str, macro: Macro) -> None:
        self.defined[name] = self.ever_defined[name] = macro

    def mention(self, name: str, origin: int) -> None:
        """Tell the index that the text at `origin` names a macro."""
        noted = self._context.index
        if noted is not None:
            macro = self.defined.get(name)
            if macro is not None and macro.symbol is not None:
                noted.refer(origin, macro.symbol)
            else:
                noted.token(origin, index.MACRO, f"${name}" if name in sweeps.NAMES else "$")

    def expand(self, source: TracedText, as_written: bool = False) -> TracedText:
        """With `as_written`, full-width brackets are ordinary text."""
        if scanner.is_plain(fold(source.text())):
            return source
        self._as_written = as_written
        self._costs.clear()
        self._expanding.clear()
        expanded = TracedText()
        self._pay_and_write(source, expanded, call_of(source.origin(0, 1)), 0)
        return expanded

    def _pay_and_write(self, source: TracedText, out: TracedText, call: int, depth: int) -> None:
        pieces = scanner.parse(source, self._as_written, self._context.index)
        for piece in pieces:
            if not isinstance(piece, Plain):
                cost = self._cost([piece], call, depth)
                self._context.budget.spend(cost, within(piece.origin, call))
        self._write(pieces, out, call, depth)

    def _cost(self, pieces: list[Piece], call: int, depth: int) -> int:
        """In steps, of which one pays for two characters: the size of a short command."""
        cost = 0
        for piece in pieces:
            if isinstance(piece, Plain):
                cost += (piece.end - piece.start + 1) // 2
                continue
            check_nesting(depth + 1, _NESTED, within(piece.origin, call))
            inner = self._cost(piece.inner, call, depth + 1)
            if isinstance(piece, Repeat):
                cost += (inner + 1) * (self._macro_count(piece, call, depth) or piece.count)
            elif isinstance(piece, Call):
                cost += _CALL_STEPS + inner + self._body_cost(piece, call, depth)
        return cost

    def _body_cost(self, piece: Call, call: int, depth: int) -> int:
        name, origin = piece.name, within(piece.origin, call)
        self.mention(name, origin)
        if is_built_in(name):
            return 0
        if name not in self._costs:
            if name in self._expanding:
                raise Fault(
                    origin,
                    Message(
                        "macro {spelling} uses itself, so it would never end",
                        spelling=piece.spelling,
                    ),
                )
            self._expanding.add(name)
            body = self._body(piece, origin)
            inside = self._context.sources.call(piece.spelling, origin)
            self._costs[name] = self._cost(body, inside, depth + 1)
            self._expanding.remove(name)
        return self._costs[name]

    def _body(self, piece: Call, origin: int) -> list[Piece]:
        macro = self.defined.get(piece.name)
        if macro is None:
            raise Fault(
                origin,
                Message(
                    "macro {spelling} is not defined{hint}",
                    spelling=piece.spelling,
                    hint=self._hint(piece),
                ),
            )
        if self._as_written not in macro.parsed:
            parsed = scanner.parse(macro.body, self._as_written, self._context.index)
            macro.parsed[self._as_written] = parsed
        return macro.parsed[self._as_written]

    def _hint(self, piece: Call) -> Message | str:
        known = [macro.spelling for macro in self.defined.values()]
        if any(piece.name.startswith(name) for name in self.defined):
            return Message(
                "{hint} (a blank must end a macro's name)", hint=suggestion(piece.spelling, known)
            )
        return suggestion(piece.spelling, [*known, *[f"${name}" for name in sweeps.NAMES]])

    def _macro_count(self, repeat: Repeat, call: int, depth: int) -> int:
        """The count that a macro after the bracket gives, or 0 if it gives something else."""
        counter = repeat.counter
        if counter is None:
            return 0
        if is_hexadecimal(counter.name):
            count = int(counter.name, 16)
            return scanner.REPEAT_COUNT.check(count, within(counter.origin, call))
        macro = self.defined.get(counter.name)
        if macro is None or not fold(macro.body.text()).isdecimal():
            return 0
        number = TracedText()
        self._write_call(counter, number, call, depth)
        return Reader(number).number(scanner.REPEAT_COUNT)

    def _write(self, pieces: list[Piece], out: TracedText, call: int, depth: int) -> None:
        counted = False
        for piece in pieces:
            if isinstance(piece, Plain):
                out.extend(piece.source, piece.start, piece.end, call)
            elif isinstance(piece, Call) and not counted:
                self._write_call(piece, out, call, depth + 1)
            counted = isinstance(piece, Repeat) and self._write_repeat(piece, out, call, depth + 1)

    def _write_repeat(self, repeat: Repeat, out: TracedText, call: int, depth: int) -> bool:
        """Returns whether the next piece has served as the count."""
        budget = self._context.budget
        macro_count = self._macro_count(repeat, call, depth)
        count = macro_count or repeat.count
        paid = budget.steps
        once = TracedText()
        self._write(repeat.inner, once, call, depth)
        budget.spend((budget.steps - paid) * (count - 1), within(repeat.origin, call))
        for _ in range(count if once.length else 0):
            out.extend(once, 0, once.length)
        return macro_count > 0

    def _write_call(self, piece: Call, out: TracedText, call: int, depth: int) -> None:
        name, origin = piece.name, within(piece.origin, call)
        check_nesting(depth, _NESTED, origin)
        if name in sweeps.NAMES or name == _FUNCTION:
            whole = within(piece.whole, call)
            parameter = TracedText()
            self._write(piece.inner, parameter, call, depth)
            if name == _FUNCTION:
                self._write_function(parameter.text(), whole, out, depth)
            else:
                text = sweeps.write(name, parameter, whole, self._context.budget)
                out.append_generated(text, whole)
            return
        if is_hexadecimal(name):
            out.append_generated(str(int(name, 16)), origin)
        else:
            inside = self._context.sources.call(piece.spelling, origin)
            self._write(self._body(piece, origin), out, inside, depth)
        self._write(piece.inner, out, call, depth)

    def _write_function(self, parameter: str, origin: int, out: TracedText, depth: int) -> None:
        name, _, text = [field.strip() for field in parameter.partition(",")]
        # What they return is checked below, not trusted.
        functions: Mapping[str, Callable[[str], object]] = self._context.options.functions or {}
        if name not in functions:
            hint = suggestion(name, functions) or (
                Message(
                    "; $func called the HEat editor, and now calls what Python gives as `functions`"
                )
            )
            raise Fault(
                origin, Message('there is no function "{name}"{hint}', name=name, hint=hint)
            )
        try:
            mml = functions[name](text)
        except Exception as error:
            raise Fault(
                origin, Message('function "{name}" failed: {error}', name=name, error=repr(error))
            ) from error
        if not isinstance(mml, str):
            raise Fault(origin, Message('function "{name}" must return MML as a string', name=name))
        self._context.budget.spend(len(mml) // 2, origin)
        returned = TracedText()
        returned.append_generated(" ".join(mml.splitlines()), origin)
        self._pay_and_write(returned, out, call_of(origin), depth)
