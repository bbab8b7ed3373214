"""Macros. A body may be any text, even half a command, so they are expanded before parsing.

An argument is not copied but pointed at, and expanded in its caller's scope wherever the body uses
it. Every character of the result knows where it was written, and through which calls it came.
"""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax.lines import Macro, Part, Stretch
from gosen.dialects.smml.syntax.scanner import stands_at
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.origins import with_width, within
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

_CALL_COST: Final = 16  # in steps, beside one for each character
_HEX_FUNCTIONS: Final = ("delta", "se")  # these look like macros, but belong to &( )
_MACROS: Final = Message("macros")
_WAIT_CHARACTERS: Final = " \t*.0123456789"


class _Scope:
    """One call of a macro. The music outside all macros has a scope with no macro."""

    def __init__(
        self, macro: Macro | None, call: int, argument: Stretch | None, caller: "_Scope | None"
    ) -> None:
        self.macro = macro
        self.call = call
        self.argument = argument
        self.caller = caller

    def is_within(self, macro: Macro) -> bool:
        return self.macro is macro or (self.caller is not None and self.caller.is_within(macro))


@final
class Expander:
    """Takes the tracks in order, since a definition also holds in those that follow."""

    def __init__(self, context: Context, file: SourceFile) -> None:
        self._context = context
        self._budget = context.budget
        self._sources = context.sources
        self._index = context.index
        self._file = file
        self._code = file.code
        self._macros: dict[str, Macro] = {}
        self._result = TracedText()
        self._depth = 0

    def expand(self, part: Part) -> TracedText:
        own: dict[str, Macro] = {}
        for macro in part.macros:
            if macro.name in own and self._body(own[macro.name]) != self._body(macro):
                message = Message(
                    "${name} is defined twice in this track, and this one holds in all of it",
                    name=macro.name,
                )
                self._context.report.warn("redefined", macro.origin, message)
                macro.is_used = own[macro.name].is_used = True  # one warning is enough
            self._macros[macro.name] = own[macro.name] = macro
        self._result = TracedText()
        self._depth = 0
        scope = _Scope(None, 0, None, None)
        for stretch in part.music:
            origin = self._origin(stretch.start, stretch.end, scope)
            if stretch.stand_in:
                self._result.append_generated(stretch.stand_in, origin)
            else:
                self._copy(stretch, scope)
            self._result.append_generated("\n", self._origin(stretch.end, stretch.end + 1, scope))
        return self._result

    def _body(self, macro: Macro) -> str:
        return self._code[macro.body.start : macro.body.end]

    def _copy(self, stretch: Stretch, scope: _Scope) -> None:
        code, start, end = self._code, stretch.start, stretch.end
        at = code.find("$", start, end)
        while at >= 0:
            name, after = self._name_at(at, end, scope)
            is_segno = at > start and code[at - 1] == "."
            is_hex = name in _HEX_FUNCTIONS and name not in self._macros
            is_stray = not name and self._context.options.quirks and after == at + 1
            if is_segno or is_stray or (is_hex and code.startswith("(", after)):
                after = at + 1
            else:
                self._append(start, at, scope)
                start = after = self._use(name, at, after, end, scope)
            at = code.find("$", after, end)
        self._append(start, end, scope)

    def _name_at(self, dollar: int, end: int, scope: _Scope) -> tuple[str, int]:
        """The name that follows a `$`, and where it ends."""
        code = self._code
        braced = stands_at(code, dollar + 1, "{")
        start = at = dollar + (2 if braced else 1)
        while at < end and ord(code[at]) < 128 and code[at].isalnum():
            at += 1
        name = code[start:at]
        if braced:
            if code.startswith("[", at, end) and name in self._macros:
                return name, at  # the brace is closed after the line's number
            return (name, at + 1) if at < end and code[at] == "}" else ("", at)
        parameter = scope.macro.parameter if scope.macro is not None else ""
        if parameter and name.startswith(parameter) and name not in self._macros:
            return parameter, start + len(parameter)  # a parameter needs no braces
        return name, at

    def _use(self, name: str, dollar: int, after: int, end: int, scope: _Scope) -> int:
        """Expand the macro or parameter named at `dollar`, and return where the use ends."""
        origin = self._origin(dollar, after, scope)
        if not name:
            raise Fault(origin, Message("expected the name of a macro, as in $X or ${{X}}"))
        found = self._index
        if scope.macro and scope.caller and scope.argument and name == scope.macro.parameter:
            if found is not None:
                found.token(origin, index.VARIABLE)
            self._nest(scope.argument, scope.caller, origin)
            return after
        macro = self._macros.get(name)
        if macro is None:
            hint = suggestion(f"${name}", [f"${known}" for known in self._macros])
            raise Fault(origin, Message("there is no macro ${name}{hint}", name=name, hint=hint))
        if found is not None and macro.symbol is not None:
            found.token(origin, index.MACRO, "$")
            found.refer(origin, macro.symbol)
        if scope.is_within(macro):
            raise Fault(origin, Message("macro ${name} uses itself", name=name))
        macro.is_used = True
        body = macro.body
        if macro.lines is not None:
            body, after = self._line(macro.name, macro.lines, after, end, origin)
        if stands_at(self._code, dollar + 1, "{") and self._code[after - 1] != "}":
            if not self._code.startswith("}", after, end):
                raise Fault(
                    origin,
                    Message("expected a macro as in ${{X}}, or a line of one as in ${{X[1]}}"),
                )
            after += 1
        call = self._sources.call(f"${name}", origin)
        if macro.parameter:
            return self._call_with_arguments(macro, body, call, after, end, scope, origin)
        self._nest(body, _Scope(macro, call, None, scope), origin)
        return after

    def _line(
        self, name: str, lines: list[Stretch], bracket: int, end: int, origin: int
    ) -> tuple[Stretch, int]:
        """The line that `[N]` chooses, and where that ends."""
        written, closed, _ = self._code[bracket : min(end, bracket + 12)].partition("]")
        number = written[1:].strip()
        if not (closed and written.startswith("[") and number.isascii() and number.isdigit()):
            message = Message(
                "macro ${name} has several lines; choose one, as in ${name}[1]", name=name
            )
            raise Fault(origin, message)
        if not 1 <= int(number) <= len(lines):
            message = Message(
                "macro ${name} has no line {number} (1 to {count})",
                name=name,
                number=int(number),
                count=len(lines),
            )
            raise Fault(origin, message)
        return lines[int(number) - 1], bracket + len(written) + 1

    def _call_with_arguments(
        self,
        macro: Macro,
        body: Stretch,
        call: int,
        bracket: int,
        end: int,
        scope: _Scope,
        origin: int,
    ) -> int:
        """`$fn(4:a,b)` is `$fn(a)(wait:4)$fn(b)`."""
        code = self._code
        if not code.startswith("(", bracket, end):
            raise Fault(
                origin,
                Message("macro ${name} needs an argument, as in ${name}(2)", name=macro.name),
            )
        arguments = self._arguments(bracket, end, scope)
        first = arguments[0]
        wait, colon, _ = code[first.start : first.end].partition(":")
        if colon and not wait.strip(_WAIT_CHARACTERS):
            first.start += len(wait) + 1
        else:
            wait = ""
        for argument in arguments:
            if argument is not first and wait.strip():
                self._budget.spend(len(wait), origin)
                place = self._origin(bracket + 1, first.start, scope)
                self._result.append_generated(f"(wait:{wait})", place)
            self._nest(body, _Scope(macro, call, argument, scope), origin)
        return arguments[-1].end + 1

    def _arguments(self, bracket: int, end: int, scope: _Scope) -> list[Stretch]:
        arguments = []
        start, depth = bracket + 1, 0
        for at in range(bracket + 1, end):
            character = self._code[at]
            if depth == 0 and character in ",)":
                arguments.append(Stretch(start, at))
                start = at + 1
                if character == ")":
                    return arguments
            elif character in "({":
                depth += 1
            elif character in ")}" and depth:
                depth -= 1
        raise Fault(self._origin(bracket, bracket + 1, scope), Message("'(' is never closed"))

    def _nest(self, stretch: Stretch, scope: _Scope, origin: int) -> None:
        self._depth += 1
        check_nesting(self._depth, _MACROS, origin)
        self._budget.spend(_CALL_COST + stretch.end - stretch.start, origin)
        self._copy(stretch, scope)
        self._depth -= 1

    def _append(self, start: int, end: int, scope: _Scope) -> None:
        self._result.append(self._file.text[start:end], within(self._file.base + start, scope.call))

    def _origin(self, start: int, end: int, scope: _Scope) -> int:
        return within(with_width(self._file.base + start, end - start), scope.call)
