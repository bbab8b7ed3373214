"""Macros, which are textual.

The original and its preprocessor mmlpp disagree on two points. The original fixes a macro inside a
macro as it is defined at that line, and wants loops closed within a body. mmlpp takes every
macro's last definition and leaves loops for later. A song that uses mmlpp's `${...}` anywhere can
only ever have gone through mmlpp, so that decides which rules apply.
"""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.syntax import macro_names
from gosen.dialects.mml2mid.syntax.loops import find_loops
from gosen.source import index
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.origins import with_width, within
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

_PARAMETER: Final = r"#(?:([1-9])|\{([0-9]{1,6})\})"
_BAD_NAME: Final = Message(
    "a macro's name is $a to $z, $1a to $9z, or a word in braces such as ${{verse}}"
)
_MACROS: Final = Message("macros")
_BEND_RANGE: Final = "_bend_range_"
# Calls from a track line are bounded by the size of the source; those within macros multiply.
_CALL_STEPS: Final = 4
_NESTED_CALL_STEPS: Final = 20


@final
class Macro:
    def __init__(self, name: str, body: str, origin: int) -> None:
        self.shown = macro_names.spelling(name)
        self.body = body
        self.origin = origin
        self.inner: dict[str, Macro] = {}  # the macros that it calls, as they were when defined
        self.symbol: index.Symbol | None = None
        self.is_plain = not (body[:1].isdigit() or any(mark in body for mark in "$#!]"))
        self.places = _places(body) if "#" in body else []
        self.parameters = {number for _, _, number in self.places}
        self.word = ""  # what touches a short name, and may have been meant as the rest of it
        self.is_captured = False  # by a macro that keeps this definition
        self.is_broken = False
        self.is_open = False


@final
class Macros:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._latest: dict[str, Macro] = {}
        self._all: list[Macro] = []
        self._preprocessed = False

    def notice_syntax(self, code: str) -> None:
        self._preprocessed = self._preprocessed or "${" in code

    def define(self, code: str, origin: int) -> None:
        end = macro_names.end_of(code, 0)
        if end < 0 or code[end - 1] == ":":
            raise Fault(origin, _BAD_NAME)
        name = macro_names.name_in(code, 0, end)
        body = code[end:].lstrip()
        macro = Macro(name, body.rstrip(), origin + len(code) - len(body))
        called = [
            macro_names.name_in(body, start, stop) for start, stop in macro_names.calls_in(body)
        ]
        macro.inner = {each: self._latest[each] for each in called if each in self._latest}
        for inner in macro.inner.values():
            inner.is_captured = not self._preprocessed
        if code[1] != "{":
            macro.word = macro_names.word_before_music(code, end)
        if name in self._latest:
            self._check_replacement(self._latest[name], macro, with_width(origin, end))
        self._latest[name] = macro
        self._all.append(macro)
        file = self._context.sources.file_at(origin)
        if self._context.index is not None and file is not None:
            written = file.text[origin - file.base : origin - file.base + len(code)].rstrip()
            label = with_width(origin, end)
            macro.symbol = self._context.index.define(index.MACRO, macro.shown, label, written)

    def _check_replacement(self, earlier: Macro, macro: Macro, origin: int) -> None:
        """Overriding what an included file defines is no mistake."""
        sources = self._context.sources
        is_lost = not earlier.is_captured and earlier.body != macro.body
        if is_lost and sources.file_at(earlier.origin) is sources.file_at(origin):
            message = Message(
                "this replaces {shown} in the whole song, even in the lines above;"
                " give it another name",
                shown=macro.shown,
            )
            self._context.report.warn("redefined", origin, message)

    def check_definitions(self) -> None:
        """Report what the original refuses as soon as a macro is defined."""
        for macro in [] if self._preprocessed else self._all:
            try:
                for start, end in macro_names.calls_in(macro.body):
                    if macro_names.name_in(macro.body, start, end) not in macro.inner:
                        origin = with_width(macro.origin + start, end - start)
                        raise Fault(
                            origin,
                            Message(
                                "{call} must be defined above a macro that uses it",
                                call=macro.body[start:end],
                            ),
                        )
                find_loops(TracedText(macro.body, macro.origin), self._context)
            except Fault as fault:
                macro.is_broken = True
                self._context.report.error(fault)

    def bend_range(self) -> int:
        """The semitones of a full bend, for `i` and `j`; 0 if the song gives nonsense."""
        body = self._latest[_BEND_RANGE].body if _BEND_RANGE in self._latest else "2"
        return int(body) if body.isascii() and body.isdigit() and len(body) < 10 else 0

    def expand(self, into: TracedText, text: TracedText, caller: Macro | None, depth: int) -> bool:
        """Append `text` with its calls expanded. Returns False if a `!` ended the track."""
        code = text.text()
        stop = code.find("!")
        at = 0
        while (dollar := code.find("$", at)) >= 0 and not 0 <= stop < dollar:
            into.extend(text, at, dollar)
            at = self._call(into, text, dollar, caller, depth + 1)
            if at < 0:
                return False
            if 0 <= stop < at:
                stop = code.find("!", at)
        into.extend(text, at, len(code) if stop < 0 else stop + 1)
        return stop < 0

    def _call(
        self, into: TracedText, text: TracedText, start: int, caller: Macro | None, depth: int
    ) -> int:
        """Expand the call at `start`. Returns where it ends, or -1 if it ended the track."""
        code = text.text()
        end = name_end = macro_names.end_of(code, start)
        if end < 0:
            raise Fault(text.origin(start, start + 2), _BAD_NAME)
        arguments: list[TracedText] = []
        if code[end - 1] == ":":
            end = _read_arguments(text, start, end, arguments)
        origin = text.origin(start, end)
        macro = self._find(macro_names.name_in(code, start, name_end), caller, origin)
        if self._context.index is not None and macro.symbol is not None:
            self._context.index.refer(text.origin(start, name_end), macro.symbol)
        if macro.is_broken:
            return end
        if macro.word and code.startswith(macro.word, end):
            self._warn_of_word(macro)
        if arguments and arguments[-1].length:
            self._check_surplus(macro, len(arguments), origin)
        check_nesting(depth, _MACROS, origin)
        if macro.is_open and not arguments and "#" not in macro.body:
            raise Fault(
                origin,
                Message("macro {shown} uses itself, so it would never end", shown=macro.shown),
            )
        steps = _CALL_STEPS if depth == 1 else _NESTED_CALL_STEPS
        self._context.budget.spend(steps + (len(macro.body) + end - start) // 4, origin)
        base = within(macro.origin, self._context.sources.call(macro.shown, origin))
        if macro.is_plain:
            into.append(macro.body, base)
            return end
        body = self._instance(macro, base, arguments, origin)
        was_open = macro.is_open
        macro.is_open = not arguments
        try:
            self._keep_count_apart(into, origin, body.text()[:1].isdigit())
            going_on = self.expand(into, body, macro, depth)
            self._keep_count_apart(into, origin, "]" in macro.body or bool(macro.inner))
        finally:
            macro.is_open = was_open
        return end if going_on else -1

    def _warn_of_word(self, macro: Macro) -> None:
        message = Message(
            'this macro is {shown}, and "{rest}" is played as music;'
            " write a longer name in braces: ${{{name}}}",
            shown=macro.shown,
            rest=macro.word,
            name=macro.shown[1:] + macro.word,
        )
        self._context.report.warn("lookalike", with_width(macro.origin, len(macro.word)), message)

    def _check_surplus(self, macro: Macro, count: int, origin: int) -> None:
        if count not in macro.parameters:
            message = Message(
                "{shown} has no #{count}, so its last argument is dropped;"
                " write '\\,' for a comma within an argument",
                shown=macro.shown,
                count=count,
            )
            self._context.report.warn("ignored", origin, message)

    def _keep_count_apart(self, into: TracedText, origin: int, needed: bool) -> None:
        """In the original, digits never become a loop's count across the edge of a macro."""
        if needed and not self._preprocessed:
            into.append_generated(" ", origin)

    def _find(self, name: str, caller: Macro | None, origin: int) -> Macro:
        known = self._latest if caller is None or self._preprocessed else caller.inner
        if name not in known:
            spelt = macro_names.spelling(name)
            long_names = [macro.shown for macro in self._latest.values() if "{" in macro.shown]
            hint = suggestion(spelt, long_names[:1000]) if "{" in spelt else ""
            raise Fault(
                origin, Message("macro {spelt} is not defined{hint}", spelt=spelt, hint=hint)
            )
        return known[name]

    def _instance(
        self, macro: Macro, base: int, arguments: list[TracedText], origin: int
    ) -> TracedText:
        """The body for one call, with the arguments in place of `#1`, `#2`..."""
        if not (self._preprocessed and "#" in macro.body):
            return TracedText(macro.body, base)
        body = TracedText()
        at = 0
        for start, end, number in macro.places:
            body.append(macro.body[at:start], base + at)
            if 0 < number <= len(arguments):
                argument = arguments[number - 1]
                self._context.budget.spend(1 + argument.pieces() + argument.length // 4, origin)
                body.extend(argument, 0, argument.length)
            elif number > len(macro.parameters) and "a" <= macro.body[start - 1] <= "h":
                message = Message(
                    "'#' in a macro stands for an argument, and this one is not given;"
                    " a sharp is written '+'"
                )
                self._context.report.warn("lookalike", base + start, message)
            at = end
        body.append(macro.body[at:], base + at)
        return body


def _places(body: str) -> list[tuple[int, int, int]]:
    """Where each parameter starts and ends, and its number."""
    import re

    return [(m.start(), m.end(), int(m[1] or m[2])) for m in re.finditer(_PARAMETER, body)]


def _read_arguments(text: TracedText, call: int, at: int, arguments: list[TracedText]) -> int:
    """Read `x,y}` from `at`, and return where it ends."""
    code = text.text()
    argument = TracedText()
    start = at
    depth = 0
    while at < len(code):
        character = code[at]
        if character == "\\":
            argument.extend(text, start, at)
            start = at + 1
            at += 1
        elif depth == 0 and character in ",}":
            argument.extend(text, start, at)
            arguments.append(argument)
            if character == "}":
                return at + 1
            argument = TracedText()
            start = at + 1
        elif character in "{}":
            depth += 1 if character == "{" else -1
        at += 1
    raise Fault(text.origin(call, call + 2), Message("this macro call is never closed with '}}'"))
