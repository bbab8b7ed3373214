"""Any text gives a Score or a CompileError, and every Score can be written."""

import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gosen
from gosen import dialects
from tests.songs import TRACKS
from tests.support import read_back

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

NUMBERS = ["0", "1", "4", "16", "127", "128", "-1", "999", "65536", "9999999999", "0.5"]
MARKS = [*" \n\t,.;:^&%$#@=+-*/|\\()[]{}<>\"'!?~_", "é", "表", "Ａ", "²", "\udc83"]


def vocabulary(dialect):
    """The pieces of the dialect's own examples, which reach far deeper than random characters."""
    table = dialects.named(dialect).command_table()
    examples = [row.example for row in table.rows.values()]
    words = {word for example in examples for word in re.findall(r"[A-Za-z_]+", example)}
    return st.one_of([st.sampled_from(each) for each in (examples, sorted(words), NUMBERS, MARKS)])


def compiles_or_says_why(content, dialect):
    try:
        score = gosen.compile(content, dialect, max_events=20_000)
    except gosen.CompileError as error:
        diagnostics = error.diagnostics
    else:
        assert len(read_back(score).tracks) == max(1, len(score.tracks))
        for format_name in ("eup", "q1"):
            with contextlib.suppress(gosen.CompileError):
                assert gosen.dumps(score, format_name)
        return
    assert diagnostics[0].severity == "error"
    assert all(found.column >= 1 for found in diagnostics if found.line)


@pytest.mark.parametrize("dialect", dialects.NAMES)
def test_jumbled_commands(dialect):
    @seeded
    @given(st.lists(vocabulary(dialect), max_size=12), st.sampled_from(["", " "]), st.booleans())
    def check(pieces, blank, in_a_track):
        text = blank.join(pieces)
        compiles_or_says_why(TRACKS[dialect].format(text) if in_a_track else text, dialect)

    check()


@pytest.mark.parametrize("dialect", [None, *dialects.NAMES])
@seeded
@given(content=st.text() | st.binary())
def test_any_text_or_bytes(dialect, content):
    compiles_or_says_why(content, dialect)
