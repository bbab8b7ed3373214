"""The first lines of a text, prepared for each dialect to look for its signs in.

No regular expression is compiled here or in any `signs`, since this runs before most compiles.
"""

_MAX_SAMPLE = 6000
_REPEATS_COUNTED = 3
DIGITS = "0123456789"
CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

# How a line starts
DIRECTIVE = "#title"
ASSIGNMENT = "$0={"
DOLLAR = "$a"
EQUALS = "=1"
LETTERS = "AB c"
LETTERS_AND_NUMBERS = "A 1,2 c"
NUMBERS = "1,2 c"
JOINED_LABEL = "A1,2 c"
SLASHES = "///"
MUSIC = "c"


class Line:
    """`first` is the first word, and `directive` its `#name` or `.name`, in lower case."""

    def __init__(self, text: str) -> None:
        self.first, _, rest = text.replace("\t", " ").strip().partition(" ")
        self.rest = rest.lstrip()
        self.start = _start(text, self.first, self.rest)
        self.directive = ""
        if self.start == DIRECTIVE:
            word = self.first.lower()
            self.directive = word[: len(word) - len(word[1:].lstrip(CAPITALS.lower()))]


class Sample:
    def __init__(self, code: str, line_count: int) -> None:
        texts = _first_lines(code, line_count)
        self.lines = [Line(text) for text in texts]
        self.text = "\n".join(texts)


class Tally:
    """One dialect's points for a sample."""

    def __init__(self, sample: Sample) -> None:
        self.total = 0
        self._sample = sample
        self._seen: dict[str, int] = {}

    def add(self, points: int, sign: str) -> None:
        """A sign counts only a few times, so that variety outweighs repetition."""
        seen = self._seen[sign] = self._seen.get(sign, 0) + 1
        if seen <= _REPEATS_COUNTED:
            self.total += points

    def directives(self, points: int, names: str) -> None:
        known = names.split()
        for line in self._sample.lines:
            if line.directive in known:
                self.add(points, line.directive)

    def fragments(self, points: int, signs: str) -> None:
        """Text that may stand anywhere."""
        for sign in signs.split():
            if sign in self._sample.text:
                self.add(points, signs)


def _start(text: str, first: str, rest: str) -> str:
    if first[0] in "#.":
        return DIRECTIVE
    if first[0] in "$@" and _is_assignment(text):
        return ASSIGNMENT
    if first[0] == "$" and ":=" not in text:
        return DOLLAR
    if first[0] == "=":
        return EQUALS
    if not rest:
        return SLASHES if first.startswith("///") and not first.strip("/") else MUSIC
    if not first.strip(CAPITALS + DIGITS + "?") and not first[-1].isdigit():
        second, _, music = rest.partition(" ")
        has_numbers = music and _is_numbers(second) and music[0] not in "^."
        return LETTERS_AND_NUMBERS if has_numbers else LETTERS
    if _is_numbers(first):
        return NUMBERS
    if _is_numbers(first.lstrip("_" + CAPITALS)) and first[0] not in "OLQVT":
        return JOINED_LABEL
    return MUSIC


def _is_numbers(word: str) -> bool:
    return word[:1].isdigit() and not word.strip(DIGITS + ",.-")


def _is_assignment(text: str) -> bool:
    name, equals, rest = text.partition("=")
    return bool(equals) and rest.lstrip()[:1] in ("{", "") and not name.endswith(":")


def _first_lines(code: str, line_count: int) -> list[str]:
    """The first lines that say anything, without the comments of any dialect."""
    lines: list[str] = []
    size = 0
    at = 0
    is_continued = False
    while at < len(code) and len(lines) < line_count and size < _MAX_SAMPLE:
        line, at = _line_at(code, at)
        line = _without_comment(line)
        if line.strip():
            size += len(line)
            if is_continued and lines:
                lines[-1] += line
            else:
                lines.append(line)
            is_continued = line.endswith("\\")
    return lines


def _line_at(code: str, at: int) -> tuple[str, int]:
    """The line's text outside block comments, and where the next line starts."""
    end = code.find("\n", at)
    end = len(code) if end < 0 else end
    stop = min(end, at + _MAX_SAMPLE)
    line = ""
    while (opening := code.find("/*", at, stop)) >= 0:
        is_tuplet = code[opening + 2 : opening + 9].partition(":")[0].isdigit()  # smml's /*120:
        if is_tuplet or any(mark in code[at:opening] for mark in (";", "//", '"')):
            break
        line += code[at:opening] + " "
        closing = code.find("*/", opening + 2)
        at = len(code) if closing < 0 else closing + 2
        if at > end:
            return line, at
    return line + code[at:stop], end + 1


def _without_comment(line: str) -> str:
    """Also drops the contents of strings, and what follows the first word of a title."""
    line = '""'.join(line.split('"')[::2])
    start = line.lstrip()
    if start.startswith(";") or (start.startswith("/") and not _is_smml_slash(start)):
        return ""
    if start.lower().startswith(".title"):
        return ".title"
    return line.partition(" //")[0].partition("\t//")[0].partition(" ;")[0].partition("\t;")[0]


def _is_smml_slash(line: str) -> bool:
    """A page break or a tuplet, rather than a comment of HE386, mugene or MML2Q1."""
    return not line.strip("/ ") or (line.isascii() and line[1] not in "/ " and "/" in line[1:])
