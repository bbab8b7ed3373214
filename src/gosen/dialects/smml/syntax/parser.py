"""From a track's expanded text to a flat passage.

A token's meaning depends on nothing but its text, so each distinct token is read only once. The
parser itself handles what comes in pairs: it writes a repeat out when its bracket closes, and
shares a tuplet's length when its slash does.
"""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import arguments, repeats, scanner, steps, timing
from gosen.dialects.smml.syntax.lookalikes import Lookalikes
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import Passage, Step
from gosen.dialects.smml.syntax.token_parser import read_step
from gosen.source import index
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE, address_of, with_width
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

_READING_COST: Final = 10  # in steps, beside those for a new token's length
_NAMING: Final = {"(mark:)": index.MARKER, "(track:)": index.TRACK}
_TUPLET_END: Final = Step(steps.SIGN, "/", "/")
_PASS_NUMBER: Final = "_REPEAT_"
_REPEATS: Final = Message("repeats")
_USUAL_COMMAND: Final = 80  # characters, at most
_SMALL_A: Final = 97  # character codes
_SMALL_G: Final = 103


class _Tuplet:
    def __init__(self, origin: int, first: int, ticks: int, depth: int) -> None:
        self.origin = origin
        self.first = first
        self.ticks = ticks
        self.depth = depth  # of the repeats round it


@final
class Parser:
    """One parser reads all the tracks of a song."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._budget = context.budget
        self._index = context.index
        self._known: dict[str, Step] = {}
        self._symbols: dict[tuple[str, str], index.Symbol] = {}
        self._failed: set[int] = set()  # addresses, so that a macro's mistake is looked at once
        self._cursor = Scanner(TracedText(), context.report)
        self._lookalikes = Lookalikes(context, self._cursor)
        self._passage = Passage()
        self._repeats: list[repeats.Repeat] = []
        self._tuplet: _Tuplet | None = None
        self._is_whole = True  # false once text, and any brackets in it, has been skipped
        self._has_shorthand = False
        self._has_swing = False

    def parse(self, source: TracedText) -> Passage:
        """A track's steps in the order of playing; or if the song has errors, as far as read."""
        context = self._context
        self._cursor = Scanner(source, context.report)
        if _PASS_NUMBER in self._cursor.code:
            from gosen.dialects.smml.syntax.passes import write_out

            self._cursor = Scanner(write_out(self._cursor, context), context.report)
        self._read()
        if context.report.error_count:
            return self._passage
        self._lookalikes.finish()
        passage = repeats.follow_jumps(self._passage, context)
        if self._has_shorthand:
            self._name_shorthands(passage)
        if self._has_swing:
            from gosen.dialects.smml.commands.swing import swing

            swing(passage, context)
        return passage

    def _read(self) -> None:
        self._lookalikes = Lookalikes(self._context, self._cursor)
        self._has_shorthand = self._has_swing = False
        self._passage = Passage()
        self._repeats = []
        self._tuplet = None
        self._is_whole = True
        code = self._cursor.code
        at = scanner.skip_blanks(code, 0)
        while at < len(code):
            is_letter = _SMALL_A <= ord(code[at]) <= _SMALL_G
            try:
                at = self._token(at)
            except Fault as fault:
                self._context.report.error(fault)
                if isinstance(fault, scanner.Unclosed):
                    return
                at = self._give_up_line(at)
            at = scanner.skip_blanks(code, at)
            is_run = is_letter and at < len(code) and _SMALL_A <= ord(code[at]) <= _SMALL_G
            if is_run and self._index is None and not self._failed:
                at = self._familiar_letters(at)
        self._check_closed()

    def _token(self, start: int) -> int:
        """Take the token at `start`, and return its end."""
        cursor = self._cursor
        if self._failed and address_of(cursor.source.origin(start, start)) in self._failed:
            return self._give_up_line(start)
        first = cursor.code[start]
        if first == "/":
            return self._slash(start)
        end = self._end_of_command(start) if first == "(" else scanner.end_of_token(cursor, start)
        origin = cursor.source.origin(start, end)
        self._budget.spend(1, origin)
        if first == "[":
            self._open_repeat(origin)
        elif first == "]":
            self._close_repeat(start, end, origin)
        else:
            step = self._known.get(cursor.text[start:end])
            self._add(
                self._new_step(start, end, origin) if step is None else step, start, end, origin
            )
        return end

    def _end_of_command(self, start: int) -> int:
        """One that has been read before, and takes no length, need not be scanned again."""
        cursor = self._cursor
        end = cursor.code.find(")", start, start + _USUAL_COMMAND) + 1
        step = self._known.get(cursor.text[start:end])
        if step is not None and step.role == steps.COMMAND:
            return end
        return scanner.end_of_token(cursor, start)

    def _familiar_letters(self, start: int) -> int:
        """Take a run of small letters spelt like earlier ones, and return where it stops.

        That is most of a song. None can be a mistake, and only the last bears on what follows.
        """
        code, source = self._cursor.code, self._cursor.source
        stop, place = source.copied_until(start), with_width(source.origin(start, start), 0) - start
        last: Step | None = None
        at = last_start = last_end = start
        origin = NOWHERE
        while at < stop and _SMALL_A <= ord(code[at]) <= _SMALL_G:
            end = scanner.end_of_length(code, at + 1)
            step = self._known.get(code[at:end])
            if step is None or end > stop:
                break
            origin = with_width(place + at, end - at)
            self._budget.spend(1, origin)
            self._passage.add(step, origin)
            last, last_start, last_end = step, at, end
            at = end if ord(code[end]) >= _SMALL_A else scanner.skip_blanks(code, end)
        if last is not None:
            self._lookalikes.see(last, last_start, last_end, origin, self._tuplet is not None)
        return at

    def _new_step(self, start: int, end: int, origin: int) -> Step:
        cursor = self._cursor
        self._budget.spend(_READING_COST + 2 * (end - start), origin)
        warnings = cursor.warning_count
        step = read_step(cursor, start, end)
        if step.shorthand_at >= 0:
            self._has_shorthand = True
        elif cursor.warning_count == warnings:  # or else each place is to have its warning
            self._known[cursor.text[start:end]] = step
        return step

    def _add(self, step: Step, start: int, end: int, origin: int) -> None:
        if step.role == steps.STRAY:
            self._stray(step, start, end, origin)
            return
        if self._index is not None:
            self._record(self._index, step, start, end)
        self._lookalikes.see(step, start, end, origin, self._tuplet is not None)
        if step.lends_name:
            self._cursor.last_command = step.name
        if step.role == steps.SIGN:
            self._sign(step, origin)
        else:
            self._passage.add(step, origin)

    def _stray(self, step: Step, start: int, end: int, origin: int) -> None:
        """A comma is no stray after a weight of one digit, which it swings."""
        weight = self._digit_before(start)
        if step.text == "," and end == start + 1 and weight and self._tuplet is not None:
            self._has_swing = True
            self._note(origin, ",")
            step = Step(steps.SIGN, ",", ",")
            step.values = [weight]
        else:
            from gosen.dialects.smml.syntax import strays

            strays.report(self._context, self._cursor, start)
        self._passage.add(step, origin)

    def _digit_before(self, at: int) -> int:
        """The length of the token before `at`, if it is written as one digit; else 0."""
        written, code = self._passage.steps, self._cursor.code
        if not written or written[-1].role > steps.TIE:
            return 0
        digit, rest = divmod(written[-1].weight, steps.BEAT * steps.UNIT)
        is_written = code[max(at - 80, 0) : at].rstrip().endswith(str(digit))
        return digit if is_written and digit < 10 and not rest else 0

    def _name_shorthands(self, passage: Passage) -> None:
        """After a repeat or a jump, the last command played may not be the last one written."""
        cursor = self._cursor
        cursor.last_command = ""
        for at in range(len(passage.steps)):
            step, origin = passage.steps[at], passage.origins[at]
            start = step.shorthand_at
            if start >= 0 and step.name != cursor.last_command:
                was_sound = step.role == steps.SOUND
                step = self._new_step(start, scanner.end_of_token(cursor, start), origin)
                if was_sound != (step.role == steps.SOUND):
                    message = Message("this is a sound on one pass and not on another; name it")
                    raise Fault(origin, message)
                passage.steps[at] = step
                passage.names.add(step.name)
                passage.ticks[at] = passage.ticks[at] if was_sound else step.ticks
            if step.lends_name:
                cursor.last_command = step.name

    def _open_repeat(self, origin: int) -> None:
        check_nesting(len(self._repeats) + 1, _REPEATS, origin)
        self._note(origin, "[")
        self._repeats.append(repeats.Repeat(self._passage, origin))

    def _close_repeat(self, start: int, end: int, origin: int) -> None:
        self._note(origin, "]")
        if not self._is_whole:
            return
        if not self._repeats:
            raise Fault(origin, Message("']' closes nothing"))
        if self._tuplet is not None and self._tuplet.depth == len(self._repeats):
            raise _unclosed_tuplet(self._tuplet)
        cursor = self._cursor
        cursor.at = start + 1
        count = arguments.whole(cursor) if end > cursor.at else steps.UNSTATED
        if cursor.at < end:
            raise Fault(origin, Message("a repeat's count must be a whole number"))
        if count == steps.UNSTATED and self._tuplet is not None:
            count = 2  # a tuplet must stay whole, even after D.C.
        self._repeats.pop().close(count, origin, self._context)

    def _sign(self, step: Step, origin: int) -> None:
        if step.name != ".SKIP":
            self._passage.add(step, origin)
        elif self._repeats:
            if self._tuplet is not None and self._tuplet.depth == len(self._repeats):
                raise Fault(origin, Message(".SKIP cannot jump out of a tuplet"))
            self._repeats[-1].skip_from_here(origin, self._context)
        elif self._is_whole:
            raise Fault(origin, Message(".SKIP belongs inside a repeat, as in [c .SKIP d]"))

    def _slash(self, start: int) -> int:
        cursor, tuplet = self._cursor, self._tuplet
        length_end = scanner.end_of_length(cursor.code, start + 1)
        has_length = length_end > start + 1
        colon = scanner.skip_blanks(cursor.code, length_end)
        has_colon = scanner.stands_at(cursor.code, colon, ":")
        if tuplet is None and self._is_whole:
            following = cursor.code[start + 1]
            if following == "/" or (following == "*" and length_end == start + 2):
                raise Fault(
                    self._cursor.source.origin(start, start + 2),
                    Message("a comment starts with ;;"),
                )
            cursor.at = start + 1
            ticks = arguments.ticks(cursor) if has_length else steps.BEAT
            if has_length and not has_colon:
                raise cursor.expected(Message("':' after a tuplet's length"))
            end = colon + 1 if has_colon else start + 1
            origin = cursor.source.origin(start, end)
            self._note(origin, "/")
            self._tuplet = _Tuplet(origin, len(self._passage.steps), ticks, len(self._repeats))
            return end
        # After a closing slash, only a chord can begin with a colon.
        opens = has_colon and (has_length or not self._is_chord(colon))
        if tuplet is not None:
            if opens:
                raise _unclosed_tuplet(tuplet)
            self._close_tuplet(tuplet, self._cursor.source.origin(start, start + 1))
        return colon + 1 if opens else start + 1

    def _close_tuplet(self, tuplet: _Tuplet, origin: int) -> None:
        self._note(origin, "/")
        if len(self._repeats) > tuplet.depth:
            raise Fault(self._repeats[-1].origin, Message("'[' is not closed within its tuplet"))
        self._tuplet = None
        timing.share(self._passage, tuplet.first, tuplet.ticks, tuplet.origin)
        self._passage.add(_TUPLET_END, origin)

    def _is_chord(self, colon: int) -> bool:
        try:
            return not scanner.is_stray(self._cursor, colon)
        except Fault:
            return False

    def _check_closed(self) -> None:
        if self._tuplet is not None:
            self._context.report.error(_unclosed_tuplet(self._tuplet))
        elif self._repeats and self._is_whole:
            self._context.report.error(
                Fault(self._repeats[-1].origin, Message("'[' is never closed"))
            )

    def _give_up_line(self, at: int) -> int:
        """Go on with the next line, where only mistakes within single tokens are still sought."""
        self._failed.add(address_of(self._cursor.source.origin(at, at)))
        self._is_whole = False
        self._tuplet = None
        self._repeats = []
        code = self._cursor.code
        if code[at] in "({&":
            at = scanner.end_of_token(self._cursor, at)
        return code.index("\n", at)

    def _note(self, origin: int, row: str) -> None:
        if self._index is not None:
            self._index.token(origin, index.LOOP, row)

    def _record(self, found: index.Index, step: Step, start: int, end: int) -> None:
        found.token(self._cursor.source.origin(start, end), _token_kind(step), step.name)
        if step.name not in _NAMING and step.name != "(loadf:)":
            return
        start = scanner.skip_blanks(self._cursor.code, self._cursor.code.index(":", start) + 1)
        name = str(step.values[0])
        origin = self._cursor.source.origin(start, min(start + len(name), end - 1))
        key = (_NAMING.get(step.name, index.STRING), name)
        if key[0] == index.STRING:
            found.token(origin, index.STRING)
        elif key not in self._symbols:
            self._symbols[key] = found.define(key[0], name, origin)
        elif address_of(self._symbols[key].origin) != address_of(origin):
            found.refer(origin, self._symbols[key])


def _token_kind(step: Step) -> str:
    if step.role == steps.REST:
        return index.REST
    if step.role <= steps.TIE:
        return index.NOTE
    return index.LOOP if step.role == steps.SIGN else index.COMMAND


def _unclosed_tuplet(tuplet: _Tuplet) -> Fault:
    return Fault(tuplet.origin, Message("this tuplet is never closed with '/'"))
