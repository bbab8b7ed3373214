"""Runs of familiar letters are taken at once, except for an editor, which is told of each token."""

import pytest

from tests.support import Dialect

smml = Dialect("smml")


def outcome(score):
    events = [(e.tick, e.first, e.length, e.origin) for e in score.tracks[0].events()]
    return events, [str(warning) for warning in score.warnings]


@pytest.mark.parametrize(
    "music",
    [
        "cdec2d0.5 c2 d0.5e*120 cdecd",
        "X:=dc\nN:=2\nc2 d cc$X c$N dc${X}2 c",
        "c12 cc1 2 dc1\n2 c",
        "f g gff+ g ab Eb bb ccc^ d",
        "cd /2:cdc2/ [cdcd]2 cdcd=~",
        "cd ｃｄcdｃ２c2",
    ],
)
def test_a_run_of_letters_is_read_as_each_letter_is(music):
    assert outcome(smml.score(music, name="song")) == outcome(smml.index(music).score)
