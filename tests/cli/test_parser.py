"""The short cut must never read a call differently from argparse."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gosen.cli import build
from gosen.cli.classic import he386, smml
from gosen.cli.console import UsageError

PIECES = [
    "a.mml", "b.mml", "-", "-o out.mid", "--output -", "-d SMML", "-d abc", "-I lib", "-I", "-V",
    "--seed 3", "--seed -3", "--seed x", "--quirks", "--solo A", "--smf-format 0", "--smf-format 2",
    "--max-events 0", "--no-optimize", "--optimise", "-l 2", "-t 90", "-i a.mml", "-oout.mid",
]  # fmt: skip


@pytest.mark.parametrize("command", [build, he386, smml], ids=lambda module: module.__name__)
@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(pieces=st.lists(st.sampled_from(PIECES), max_size=4))
def test_both_ways_agree(command, pieces):
    def outcome(parse):
        try:
            return parse(" ".join(pieces).split())
        except UsageError as error:
            return str(error)

    parser = command._parser()
    assert outcome(parser.parse) == outcome(parser.parse_with_argparse)


def test_an_ordinary_call_takes_the_short_cut():
    parsed = build._parser().parse_plain(["a.mml", "-I", "x", "b.mml", "-I", "y", "--seed", "2"])
    assert (parsed.files, parsed.include_dirs, parsed.seed) == (["a.mml", "b.mml"], ["x", "y"], 2)


def test_a_file_may_start_with_a_dash():
    assert build._parser().parse(["--", "-a.mml"]).files == ["-a.mml"]


def test_a_bad_value_is_explained():
    with pytest.raises(UsageError, match='--max-events: "0" is not a number from 1'):
        build._parser().parse(["a.mml", "--max-events", "0"])
