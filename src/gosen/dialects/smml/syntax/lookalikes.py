"""Habits from other dialects that are valid smml, but mean something else.

Blanks mean nothing to smml, but much to its writer: they show which note a sign was meant for. So
each token is judged by the one before it, and by the text on both sides.
"""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import scanner, steps
from gosen.dialects.smml.syntax.arguments import letter_tone
from gosen.dialects.smml.syntax.scanner import BLANKS, LETTERS, Scanner
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE, call_of
from gosen.system.typing import Final, cast, final

_NOTHING: Final = Step(steps.SIGN, "", "")
_GIVE_PITCHES: Final = ("(N:)", "(scale:)", "(s:)", "?", "(?:)", "m", "M", "o", "O")
_NO_LENGTH: Final = 20  # from here up, a number is more likely a tempo or a key
_HIGHEST_OCTAVE: Final = 8
_SHORTEST_WORD: Final = 4
_LONGEST_WORD: Final = 20
_SCALE: Final = 7
_DRUMS_FROM_ONE: Final = 10


@final
class Lookalikes:
    """Watches one track's tokens go by."""

    def __init__(self, context: Context, cursor: Scanner) -> None:
        self._context = context
        self._code = cursor.code
        self._last = _NOTHING
        self._last_start = self._last_end = -1
        self._last_origin = NOWHERE
        self._has_pitches = False  # for `o` to take
        self._has_small = False
        self._capitals: list[int] = []  # their origins, until a small letter comes
        self._are_names = False  # whether those capitals look like plain names of notes
        self._new_key = NOWHERE  # of a (key:), until a sound comes
        self._channel_ten = NOWHERE  # likewise of (ch:10)

    def see(self, step: Step, start: int, end: int, origin: int, in_tuplet: bool) -> None:
        if step.role == steps.LETTER:
            if not self._has_small:
                self._count_case(step.text, origin, "EB")
            if start == self._last_end and step.text == "b":
                self._flat_as_b(end)
        elif step.role == steps.SOUND:
            self._sound(step, start, end, origin, in_tuplet)
        elif step.role == steps.TIE:
            if end == start + 1 and not in_tuplet and step.name == "~":
                self._tie(start, end, origin)
        elif step.role == steps.COMMAND:
            self._command(step, start, end, origin)
        if step.role <= steps.SOUND:
            self._new_key = self._channel_ten = NOWHERE
        self._last, self._last_start, self._last_end = step, start, end
        self._last_origin = origin

    def finish(self) -> None:
        if not self._has_small and self._are_names and len(self._capitals) > 2:
            message = Message("a capital is a sharp, and this track has no small letter at all")
            self._warn(self._capitals[0], message)

    def _count_case(self, letter: str, origin: int, telling: str) -> None:
        """The `telling` capitals are those that nobody is likely to mean as sharps."""
        self._has_small = letter.islower()
        self._capitals.append(origin)
        self._are_names = self._are_names or letter in telling

    def _flat_as_b(self, end: int) -> None:
        code, last = self._code, self._last
        is_pair = self._last_end == self._last_start + 1 and last.text in "ABDEG"
        if is_pair and code[self._last_start - 1] in BLANKS and code[end] in BLANKS:
            message = Message(
                "{capital}b is two notes, the first a sharp; the flat is written (-){letter}",
                capital=last.text,
                letter=last.text.lower(),
            )
            self._warn(self._last_origin, message)

    def _sound(self, step: Step, start: int, end: int, origin: int, in_tuplet: bool) -> None:
        name = step.name
        if name == ":" and not self._has_small and isinstance(step.values[0], steps.Chord):
            self._count_case(step.values[0].root.word, origin, LETTERS)
        if self._channel_ten != NOWHERE and _is_by_number(step):
            message = Message("channels count from 0, so the drums are on (ch:9), or (ch:drum)")
            self._context.report.warn("wrong-channel", self._channel_ten, message)
        if name in ("t", "s", "u"):
            self._word(start, origin)
        digits = self._code[start + 1 : end]
        if name in ("o", "O", "t", "n", "N") and digits.isdigit() and not in_tuplet:
            self._numbered(name, step.ticks // steps.BEAT, end, origin)
        self._has_pitches = self._has_pitches or name in _GIVE_PITCHES

    def _numbered(self, name: str, number: int, end: int, origin: int) -> None:
        """`t120` and `o4` are nearly never meant, and change the music too much for a warning."""
        if name in "nN":
            if number >= _NO_LENGTH:
                message = Message(
                    "this is the next letter, for {number} beats; a key is written (x:{number})",
                    number=number,
                )
                self._warn(origin, message)
            return
        if name == "t" and number >= _NO_LENGTH:
            message = Message(
                "this is a drum of {number} beats; the tempo is written (tempo:{number})",
                number=number,
            )
        elif name != "t" and not self._has_pitches and self._is_octave(number, end):
            message = Message(
                "this is a random note of {number} beats; the octave is written (oct:{number}), "
                "and middle C is in octave 3",
                number=number,
            )
        else:
            return
        if not self._context.options.quirks:
            raise Fault(origin, message)
        self._warn(origin, message)

    def _is_octave(self, number: int, end: int) -> bool:
        return number <= _HIGHEST_OCTAVE and self._next(end) not in "?oOmM"

    def _word(self, at: int, origin: int) -> None:
        """Words such as `bass` and `drums` happen to be music."""
        code = self._code
        start = end = at
        while at - start < _LONGEST_WORD and code[start - 1].isalpha():
            start -= 1
        while end - at < _LONGEST_WORD and code[end].isalpha():
            end += 1
        word = code[start:end]
        is_first = not any(drum in code[start:at] for drum in "tsu")
        if is_first and len(word) >= _SHORTEST_WORD and any(c in word for c in "abcdefg"):
            from gosen.dialects.smml.syntax.strays import follows_semicolon

            if follows_semicolon(self._context, origin):
                return  # which has a warning of its own
            message = Message(
                '"{word}" is played as notes and drums; a comment starts with ;;', word=word
            )
            self._warn(origin, message)

    def _tie(self, start: int, end: int, origin: int) -> None:
        code = self._code
        after = scanner.skip_blanks(code, end)
        belongs_to_first = start == self._last_end and after > end
        if belongs_to_first or not (self._follows_letter(start) and self._last_has_length()):
            return
        if (
            self._next(end) == self._last.text
            and scanner.end_of_length(code, after + 1) > after + 1
        ):
            message = Message("this tie adds a beat, and the note is then struck again; write c2~2")
            self._warn(origin, message)

    def _command(self, step: Step, start: int, end: int, origin: int) -> None:
        name = step.name
        if name in ("+", "-"):
            if start == self._last_end and self._last.role == steps.LETTER:
                self._octave_sign(step, end, origin)
        elif name in ("(+)", "^", "'", "`"):
            if start == self._last_end and self._last.role <= steps.SOUND:
                self._prefix(name, end, origin)
        elif name in ("<", ">"):
            if end == start + 1 and self._code[end] in LETTERS and self._follows_letter(start):
                self._tempo_sign(end, origin)
        elif name == "(key:)":
            self._new_key = origin if step.values[0] else NOWHERE
        elif name == "(ch:)":
            self._channel_ten = origin if step.values[0] == _DRUMS_FROM_ONE else NOWHERE
        elif name in ("(oct:)", "(octave:)") and self._new_key != NOWHERE:
            message = Message("the (oct:) after this undoes it; set the octave first")
            self._context.report.warn("ignored", self._new_key, message)
        elif name in _GIVE_PITCHES:
            self._has_pitches = True

    def _octave_sign(self, step: Step, end: int, origin: int) -> None:
        """`b+c` and `cdefgab-` are idioms. So are `b+ c` and `c- b`: no one writes b sharp."""
        letter, following = self._last.text, self._code[end]
        octaves = cast(int, step.values[0]) if step.values else 0
        is_loose = following == "~" or (following in BLANKS and self._next(end) != "]")
        is_usual = letter in ("cdfga" if step.name == "+" else "degab")
        is_length = octaves > 2 and not self._last_has_length()
        # Taken as smml, `f+g` leaps a ninth.
        resolves = letter + following in ("abcdefga" if step.name == "+" else "agfedcba")
        if not (is_length or (is_loose and octaves) or (is_usual and (is_loose or resolves))):
            return
        run = self._code[max(self._last_end - _SCALE, 0) : self._last_end]
        follows_scale = not octaves and run.isalpha() and len(set(run)) == _SCALE
        if follows_scale or call_of(origin) != call_of(self._last_origin):
            return
        if step.name == "+":
            message = Message(
                "'+' moves what follows up by octaves; a sharp is written {capital} or (+){letter}",
                capital=letter.upper(),
                letter=letter,
            )
        else:
            message = Message(
                "'-' moves what follows down by octaves; a flat is written (-){letter}",
                letter=letter,
            )
        self._warn(origin, message)

    def _prefix(self, name: str, end: int, origin: int) -> None:
        following = self._code[end]
        is_tie = following == self._last.text and self._last_has_length()
        is_loose = following in BLANKS and self._next(end) not in "\nr"
        if name == "^" and (is_tie or is_loose):
            self._warn(origin, Message("'^' accents the sound after it; a tie is written ~"))
        elif is_loose:
            message = Message("this acts on the sound after it; write it straight before its note")
            self._warn(origin, message)

    def _tempo_sign(self, end: int, origin: int) -> None:
        """Where the melody crosses from one octave to the next, as in `b>c`."""
        before = self._last.tone.number
        if abs(letter_tone(self._code[end]).number - before) > 6:
            message = Message(
                "'>' and '<' change the tempo; a letter finds its nearest octave by itself"
            )
            self._warn(origin, message)

    def _follows_letter(self, at: int) -> bool:
        return self._last.role == steps.LETTER and not self._code[self._last_end : at].strip()

    def _last_has_length(self) -> bool:
        return self._last_end > self._last_start + 1

    def _next(self, at: int) -> str:
        """The next character that is no blank; at the end of the track, a line end."""
        at = scanner.skip_blanks(self._code, at)
        return self._code[at] if at < len(self._code) else "\n"

    def _warn(self, origin: int, message: Message) -> None:
        self._context.report.warn("lookalike", origin, message)


def _is_by_number(step: Step) -> bool:
    if step.name == "{":
        return all(tone.kind == steps.KEY for tone in cast(list[Tone], step.values[0]))
    return step.name == "(x:)"
