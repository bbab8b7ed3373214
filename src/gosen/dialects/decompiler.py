"""Writing a score in a dialect, and proving the text by compiling it again."""

from collections.abc import Callable
from functools import partial

from gosen.notation.arrangement import arrange
from gosen.notation.comparison import differences
from gosen.notation.sheet import Speller
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

Compile = Callable[[str], Score]
"""Compiles text in the speller's dialect. Raises CompileError."""


def decompile(score: Score, speller: Speller, compile_text: Compile) -> str:
    """Whatever the text does not keep joins the score's warnings."""
    warn = partial(score.report.warn, "not-kept", NOWHERE)
    score = speller.fit(score)
    text = speller.spell(arrange(score, speller.capacity), warn)
    for format_name in score.headers.keys() - {speller.header}:
        warn(
            Message(
                "MML cannot hold the {format_name} header's own settings, such as sound banks",
                format_name=format_name.upper(),
            )
        )
    check(score, text, speller, compile_text)
    return text


def check(score: Score, text: str, speller: Speller, compile_text: Compile) -> None:
    """Warn of each way in which the text compiles to other music than the score."""
    try:
        again = compile_text(text)
    except CompileError as error:
        reason = error.diagnostics[0].wording
        score.report.warn(
            "not-kept",
            NOWHERE,
            Message("the MML does not compile, so it is unchecked: {reason}", reason=reason),
        )
        return
    timeline = score.timeline()
    for subject, tick, origin in differences(score, again, speller.capacity, speller.lead_in):
        bar, beat, _ = timeline.position(tick)
        score.report.warn(
            "not-kept",
            origin,
            Message(
                "the MML does not keep all the {subject} exactly, first at bar {bar}, beat {beat}",
                subject=subject,
                bar=bar,
                beat=beat,
            ),
        )
