"""A whole song with its syntax worked out, ready to be performed."""

from gosen.dialects.context import Context
from gosen.dialects.smml.commands import marks
from gosen.dialects.smml.options import ClassicOptions
from gosen.dialects.smml.syntax import repeats, steps, timing
from gosen.dialects.smml.syntax.lines import Layout
from gosen.dialects.smml.syntax.macros import Expander
from gosen.dialects.smml.syntax.parser import Parser
from gosen.dialects.smml.syntax.steps import BEAT, Passage
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Fault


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
    for number, part in enumerate(layout.parts, 1):
        try:
            passage = parser.parse(expander.expand(part))
            if context.index is not None and passage.find("(track:)") < 0:
                context.index.define(index.TRACK, str(number), part.origin)
            if not report.error_count:
                passages.append(repeats.follow_jumps(passage, context.budget))
                met.append(timing.settle(passages[-1], context.budget))
        except Fault as fault:
            report.error(fault)
    report.stop_on_errors()
    marks.align(passages, met)
    return Arrangement(layout, passages)


def spell_out(arrangement: Arrangement) -> str:
    """The song as smml without macros, repeats, tuplets or pages."""
    title = arrangement.layout.title
    tracks = [
        " ".join(
            step.text + (f"*{ticks}" if step.role <= steps.TIE and ticks != BEAT else "")
            for step, ticks in zip(passage.steps, passage.ticks, strict=True)
            if step.role != steps.SIGN
        )
        for passage in arrangement.passages
    ]
    return (f";; title {title}\n" if title else "") + "\n|||\n".join(tracks) + "\n"
