"""How detection recognises mml2mid: every line starts with a track, a macro or a directive."""

from gosen.dialects.sample import (
    ASSIGNMENT,
    DIGITS,
    DIRECTIVE,
    DOLLAR,
    EQUALS,
    LETTERS,
    LETTERS_AND_NUMBERS,
    Line,
    Sample,
    Tally,
)

_LABELLED = (DIRECTIVE, ASSIGNMENT, DOLLAR, EQUALS, LETTERS, LETTERS_AND_NUMBERS)


def points(sample: Sample) -> int | None:
    tally = Tally(sample)
    tally.directives(8, "#title #copyright #timebase #swap #german #xtempo #bc")
    tally.fragments(3, 'EXx BT2, BT3, BT4, BT6, BS64 KJ KI WM" WL" WT" MON Z{')
    for line in sample.lines:
        _judge_line(line, tally)
    unlabelled = sum(line.start not in _LABELLED for line in sample.lines)
    return (tally.total // 3 if 3 * unlabelled > len(sample.lines) + 1 else tally.total) or None


def _judge_line(line: Line, tally: Tally) -> None:
    first, rest = line.first, line.rest
    if line.start == LETTERS:
        tally.add(3, "track")
        if any(word[:1] == "C" and word[1:2].isdigit() for word in rest[:40].split()):
            tally.add(3, "channel")
    elif line.start == DOLLAR:
        is_macro_name = len(first.lstrip("$" + DIGITS)) == 1 or first.endswith("}")
        tally.add(2 if is_macro_name and rest else 0, "macro")
    elif line.start == EQUALS:
        tally.add(2 if first in ("=0", "=1") else 0, "switch")
    elif line.directive == "#include" and '"' in first + rest:
        tally.add(3, "include")
    elif line.directive == "#" and rest[:1].isdigit():
        tally.add(4, "line marker")
