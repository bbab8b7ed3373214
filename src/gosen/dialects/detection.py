"""Which dialect a text is written in, judged by its looks alone.

A comment or a file's extension may name it. Otherwise each dialect gives a sample of the text
points for its own signs, such as a directive or the shape of a line's start. Where the points leave
doubt, the pipeline settles it by compiling.
"""

import os

from gosen import dialects
from gosen.dialects.sample import Sample
from gosen.source.file import SourceFile
from gosen.source.messages import Message, suggestion
from gosen.source.origins import with_width
from gosen.source.report import Reporter

_SURE = 6  # a lead of this much needs no second opinion
_CLOSE = 2  # a dialect this near the leader is tried if the leader finds errors
_GLANCE_LINES = 16
_MAX_LINES = 150
_DECLARATION = "gosen:"
_DECLARATION_LINES = 5
_LONGEST_LINE = 1000


class Candidates:
    """`likely` is never empty. `rivals` might accept the text too, and include the likely ones.

    `near_miss` is a dialect that the text would be in but for a slip in its track names.
    """

    def __init__(self, likely: list[str], rivals: list[str], near_miss: str | None) -> None:
        self.likely = likely
        self.rivals = rivals
        self.near_miss = near_miss


def declared(file: SourceFile, report: Reporter) -> str | None:
    """The dialect that a comment near the top names, as in `; gosen: mml2mid`."""
    start = 0
    for line in file.code.split("\n", _DECLARATION_LINES)[:_DECLARATION_LINES]:
        before, marker, after = line[:_LONGEST_LINE].lower().partition(_DECLARATION)
        if marker and _is_comment(before, file.code[: start + len(before)]):
            word = "".join(c if c.isalnum() else " " for c in after).strip().partition(" ")[0]
            if word in dialects.NAMES:
                return word
            if hint := suggestion(word, dialects.NAMES):
                origin = with_width(file.base + start + len(before), len(marker))
                message = Message('there is no dialect "{word}"{hint}', word=word, hint=hint)
                report.warn("dialect", origin, message)
        start += len(line) + 1
    return None


def _is_comment(line: str, text: str) -> bool:
    """Whether the start of a line, which is the end of `text`, stops in any dialect's comment."""
    code = "".join(line.split('"')[::2]).lstrip()
    if code.startswith((".title", "#meta")):
        return False
    in_block = text.rfind("/*") > text.rfind("*/") or ";;;;" in text
    return in_block or code.startswith(("/", "#comment")) or ";" in code or "//" in code


def by_extension(name: str) -> str | None:
    extension = os.path.splitext(name)[1].lower()
    if extension == ".mml":
        return None
    return next((n for n in dialects.NAMES if dialects.named(n).extension == extension), None)


def candidates(code: str) -> Candidates:
    totals, sample = _points(code)
    ranked = sorted(totals, key=lambda dialect: -totals[dialect])
    best = totals[ranked[0]]
    likely = [dialect for dialect in ranked if best - totals[dialect] <= _CLOSE]
    # Bare notes are a song in two dialects, which is no reason to doubt a third's own signs.
    others = [each for each in ranked[len(likely) :] if totals[each] > max(0, best - _SURE)]
    passed_over = [dialects.named(each) for each in dialects.NAMES if each != ranked[0]]
    near_miss = next((d.name for d in passed_over if d.near_miss and d.near_miss(sample)), None)
    return Candidates(likely, likely + others, near_miss)


def despite_extension(dialect: str, code: str) -> list[str]:
    """The other dialects whose signs weigh about as much as the extension, likeliest first."""
    totals, _ = _points(code)
    best = max(totals.get(dialect, 0) + _SURE, *totals.values())
    ranked = sorted(totals, key=lambda each: -totals[each])
    return [each for each in ranked if each != dialect and best - totals[each] <= _CLOSE]


def _points(code: str) -> tuple[dict[str, int], Sample]:
    """Most songs give themselves away in their first few lines; the others get a longer look."""
    sample = Sample(code, _GLANCE_LINES)
    totals = _judge(sample)
    best, second, *_ = [*sorted(totals.values(), reverse=True), 0]
    if len(sample.lines) == _GLANCE_LINES and best - second < 2 * _SURE:
        sample = Sample(code, _MAX_LINES)
        totals = _judge(sample)
    return totals, sample


def _judge(sample: Sample) -> dict[str, int]:
    """The points of each dialect that is possible at all, in the order that settles a tie."""
    if not sample.lines:
        return {dialects.NAMES[0]: 0}
    totals = {}
    for dialect in sorted(map(dialects.named, dialects.NAMES), key=lambda each: each.rank):
        points = dialect.points(sample)
        if points is not None:
            totals[dialect.name] = points
    return totals
