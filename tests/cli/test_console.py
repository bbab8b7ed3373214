import pytest

from gosen.cli import console
from gosen.source.diagnostics import Diagnostic
from gosen.source.messages import Message
from gosen.system import terminal


@pytest.fixture(autouse=True)
def _narrow_terminal(monkeypatch):
    monkeypatch.setattr(console, "on_terminal", lambda: True)
    monkeypatch.setattr(terminal, "columns", lambda _: 6)


def test_progress_never_wraps_and_is_wiped_with_blanks(capsys):
    console.progress("春の小川")
    console.progress("")
    assert capsys.readouterr().err == "\r     \r春の\r     \r"


@pytest.mark.parametrize(("name", "value"), [("NO_COLOR", "1"), ("TERM", "dumb")])
def test_escape_codes_can_be_refused(monkeypatch, capsys, name, value):
    monkeypatch.setenv(name, value)
    console.progress("a")
    console.show([Diagnostic("error", Message("the song is empty"), "a.mml")])
    assert capsys.readouterr().err == "\r     \raa.mml: error: the song is empty\n"
