"""A whole song with its syntax worked out, ready to be performed."""

from gosen.dialects.context import Context
from gosen.dialects.smml.commands import marks
from gosen.dialects.smml.options import ClassicOptions
from gosen.dialects.smml.syntax import steps, timing
from gosen.dialects.smml.syntax.lines import Layout
from gosen.dialects.smml.syntax.macros import Expander
from gosen.dialects.smml.syntax.parser import Parser
from gosen.dialects.smml.syntax.steps import BEAT, Passage
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message
from gosen.source.origins import with_width
from gosen.system.typing import Final

_FEW: Final = 50


class Arrangement:
    """A song with nothing left to work out: a flat passage for each part of the layout."""

    def __init__(self, layout: Layout, passages: list[Passage]) -> None:
        self.layout = layout
        self.passages = passages


def arrange(context: Context, file: SourceFile, options: ClassicOptions) -> Arrangement:
    report = context.report
    layout = Layout(context, file, options)
    layout.read()
    report.stop_on_errors()
    expander, parser = Expander(context, file), Parser(context)
    passages, met = [], []
    is_expanded = True
    for number, part in enumerate(layout.parts, 1):
        source = None
        try:
            source = expander.expand(part)
            passage = parser.parse(source)
            if context.index is not None and passage.find("(track:)") < 0:
                context.index.define(index.TRACK, str(number), part.origin)
            if not report.error_count:
                passages.append(passage)
                met.append(timing.settle(passage, context.budget))
        except Fault as fault:
            report.error(fault)
            is_expanded = is_expanded and source is not None
    if is_expanded:
        _warn_of_bare_names(context, file, layout)
    report.stop_on_errors()
    for origin in layout.lone_semicolons:
        message = Message("one ; only ends a line, so the rest is played; a comment starts with ;;")
        report.warn("lookalike", origin, message)
    marks.align(passages, met, report)
    return Arrangement(layout, passages)


def _warn_of_bare_names(context: Context, file: SourceFile, layout: Layout) -> None:
    """Where the music has the name of a macro that is never used, its `$` has been forgotten."""
    macros = [macro for part in layout.parts for macro in part.macros]
    idle = {macro.name for macro in macros} - {macro.name for macro in macros if macro.is_used}
    if len(idle) < _FEW:  # searching for each is then far quicker than going word by word
        idle = {name for name in idle if file.code.count(name) > 1}
    if not idle:
        return
    import re

    words = re.compile(r"\([^()]*\)|[A-Za-z][A-Za-z0-9]*")
    for stretch in [stretch for part in layout.parts for stretch in part.music]:
        for found in words.finditer(file.code, stretch.start, stretch.end):
            if found[0] in idle:
                idle.remove(found[0])
                origin = with_width(file.base + found.start(), len(found[0]))
                message = Message("this is not the macro, which is written ${name}", name=found[0])
                context.report.warn("lookalike", origin, message)


def spell_out(arrangement: Arrangement) -> str:
    """The song as smml without macros, repeats, tuplets or pages."""
    title = arrangement.layout.title
    tracks = [
        " ".join(
            step.text + (f"*{ticks}" if step.role <= steps.TIE and ticks != BEAT else "")
            for step, ticks in zip(passage.steps, passage.ticks, strict=True)
            if step.role not in (steps.SIGN, steps.STRAY)
        )
        for passage in arrangement.passages
    ]
    return (f";; title {title}\n" if title else "") + "\n|||\n".join(tracks) + "\n"
