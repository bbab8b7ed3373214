"""Decompiling a score, and proving the text by compiling it again. Private.

The decompiler knows no front end, so this is where the two meet.
"""

from functools import partial

from gosen import pipeline
from gosen.decompile import mml2mid
from gosen.decompile.arrangement import arrange
from gosen.decompile.comparison import differences
from gosen.dialects.context import Options
from gosen.score.score import Score
from gosen.source.origins import NOWHERE


def decompile(score: Score) -> str:
    """The score as mml2mid text. Whatever the text does not keep joins the score's warnings."""
    warn = partial(score.report.warn, NOWHERE)
    text = mml2mid.spell(arrange(score, mml2mid.CAPACITY), warn)
    for format_name in score.headers:
        warn(
            f"MML cannot hold the {format_name.upper()} header's own settings, such as sound banks"
        )
    check(score, text)
    return text


def check(score: Score, text: str) -> None:
    """Warn of each way in which the text compiles to other music than the score."""
    options = Options("mml2mid", max_events=score.budget.max_events)
    outcome = pipeline.compile_content(text, "<decompiled>", None, options)
    if outcome.score is None:
        reason = outcome.diagnostics[0].message
        score.report.warn(NOWHERE, f"the MML does not compile, so it is unchecked: {reason}")
        return
    timeline = score.timeline()
    for subject, tick, origin in differences(score, outcome.score):
        bar, beat, _ = timeline.position(tick)
        place = f"first at bar {bar}, beat {beat}"
        score.report.warn(origin, f"the MML does not keep all the {subject} exactly, {place}")
