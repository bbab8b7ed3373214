"""How detection recognises mml2mid: every line starts with a track, a macro or a directive."""

from gosen.dialects.sample import (
    ASSIGNMENT,
    DIGITS,
    DIRECTIVE,
    DOLLAR,
    EQUALS,
    JOINED_LABEL,
    LETTERS,
    LETTERS_AND_NUMBERS,
    Line,
    Sample,
    Tally,
)

_LABELLED = (DIRECTIVE, ASSIGNMENT, DOLLAR, EQUALS, LETTERS, LETTERS_AND_NUMBERS, JOINED_LABEL)


def points(sample: Sample) -> int | None:
    tally = Tally(sample)
    tally.directives(8, "#title #copyright #timebase #swap #german #xtempo #bc")
    tally.fragments(3, 'EXx BT2, BT3, BT4, BT6, BS64 KJ KI WM" WL" WT" MON Z{')
    for line in sample.lines:
        _judge_line(line, tally)
    unlabelled = sum(line.start not in _LABELLED for line in sample.lines)
    return (tally.total // 3 if 3 * unlabelled > len(sample.lines) + 1 else tally.total) or None


def has_mistyped_tracks(sample: Sample) -> bool:
    """Whether the lines start as tracks do, with a letter and settings, but some letter is wrong.

    Other dialects take such a letter for a note, and say nothing.
    """
    if any(line.start == DIRECTIVE for line in sample.lines) or ":" in sample.text:
        return False
    music = [_after_track_name(line) for line in sample.lines]
    has_settings = any(text[:1] in tuple("tolvqk@C") and text[1:2].isdigit() for text in music)
    return has_settings and 2 * sum(map(bool, music)) >= len(music)


def _after_track_name(line: Line) -> str:
    """What follows `a `, `a1 ` or the `A` of `At120`; nothing if the line starts otherwise."""
    letter, tail = line.first[0], line.first[1:]
    if letter.lower() in "abcdefg" and tail in ("", "1", "2", "3"):
        return line.rest
    return tail if letter in "ABCDEFG" and tail[:1].islower() else ""


def _judge_line(line: Line, tally: Tally) -> None:
    first, rest = line.first, line.rest
    if line.start in (LETTERS, JOINED_LABEL):
        tally.add(3 if line.start == LETTERS else 2, "track")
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
