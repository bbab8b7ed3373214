"""A track as one stream of characters: its lines joined, and its macros expanded."""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.syntax.lines import Line
from gosen.dialects.mml2mid.syntax.loops import Loop, find_loops
from gosen.dialects.mml2mid.syntax.macros import Macros
from gosen.dialects.mml2mid.syntax.scanner import Scanner, at_first_line
from gosen.source.messages import Fault
from gosen.source.traced import TracedText


class Stream:
    """Each line begins with a line feed, whose position is its key in `lines`."""

    def __init__(self, text: TracedText, lines: dict[int, Line], loops: list[Loop]) -> None:
        self.text = text
        self.lines = lines
        self.loops = loops


def join_lines(
    lines: list[Line], macros: Macros, context: Context, scanner: Scanner
) -> Stream | None:
    """None, with the reasons reported, if the track cannot be played."""
    text = TracedText()
    placed: dict[int, Line] = {}
    is_whole = True
    for line in lines:
        placed[text.length] = line
        text.append_generated("\n", line.label)
        if "$" not in line.code and "!" not in line.code:
            text.append(line.code, line.origin)
            continue
        try:
            if not macros.expand(text, TracedText(line.code, line.origin), None, 0):
                break
        except Fault as fault:
            context.report.error(at_first_line(fault, context, scanner))
            is_whole = False
    try:
        return Stream(text, placed, find_loops(text, context, to_be_played=True))
    except Fault as fault:
        if is_whole:  # otherwise the bracket's partner may have been lost with the macro
            context.report.error(at_first_line(fault, context, scanner))
        return None
