import pytest

from tests.support import Dialect

smml = Dialect("smml")


def doubling(leaf, levels=60):
    macros = [f"M{level + 1}:=$M{level} $M{level}" for level in range(levels)]
    return "\n".join([f"M0:={leaf}", *macros, f"$M{levels}"])


RUNAWAYS = {
    "nested repeats": ("[" * 9 + "c*1" + "]99" * 9, "10,000,000 events"),
    "empty repeats": ("[" * 9 + "]99" * 9, "expansion steps"),
    "long lists in a repeat": ("[(V:" + "1," * 5000 + ")]9999", "expansion steps"),
    "doubling macros": (doubling("c" * 999), "expansion steps"),
    "doubling arguments": ("f(x):=$x$x\n" + "$f(" * 60 + "c" * 999 + ")" * 60, "expansion steps"),
    "a chain of macros": (doubling("c", 300), "nested deeper"),
    "open repeats": ("[" * 50_000, "nested deeper"),
    "open parentheses": ("(" * 50_000, "never closed"),
    "open braces": ("{" * 50_000, "never closed"),
    "a huge number": ("c" + "9" * 50_000, "larger than the limit"),
    "a huge chord": ("{" + "c," * 3_000_000 + "}", "expansion steps"),
    "a long note": ("c999999999", "longer than the limit"),
    "a racing tempo": ("[<]9999", "beyond what MIDI can hold"),
    "numbered passes": ("[[c*_REPEAT_]9999]99999", "expansion steps"),
    "deep numbered passes": ("[" * 500 + "c_REPEAT_" + "]1" * 500, "nested deeper"),
    "a slow series of bends": ("(bend:999999999,1,2)", "longer than the limit"),
    "a wide scale that keeps moving": ("(s:" + "c," * 9999 + ")[(s:+0)]9999", "expansion steps"),
    "an endless glide": ("(tne:1,c,9)[(key:127)]9999(tne:1,c,9)", "expansion steps"),
    "blank pages": ("c|||" * 999 + "/// " * 999, "expansion steps"),
}


@pytest.mark.parametrize(("source", "limit"), RUNAWAYS.values(), ids=RUNAWAYS)
def test_a_runaway_song_is_stopped(source, limit):
    assert limit in smml.errors(source)[0][2]


def test_a_repeat_is_refused_before_it_is_played():
    assert smml.errors("c [d]100", max_events=50)[0][:2] == (1, 5)


def test_endless_decimals_are_harmless():
    assert smml.notes("c0." + "3" * 50_000) == [(480, 60, 160)]
