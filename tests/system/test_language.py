import plistlib
import sys

import pytest

from gosen.system import language


@pytest.fixture(autouse=True)
def _bare_environment(monkeypatch):
    monkeypatch.setattr("os.environ", {})
    language._of_desktop.cache_clear()
    yield
    language._of_desktop.cache_clear()


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"LANG": "ja_JP.UTF-8"}, "ja"),
        ({"LANG": "ja_JP.eucJP", "LC_MESSAGES": "en_GB"}, "en"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "fr:ja:en"}, "ja"),
        ({"LC_ALL": "C.UTF-8", "LANG": "ja_JP.UTF-8", "LANGUAGE": "ja"}, "en"),
        ({"LANG": "jam_JM"}, "en"),
        ({"LC_ALL": "C", "GOSEN_LANG": "JA-jp"}, "ja"),
        ({"LANG": "ja_JP.UTF-8", "GOSEN_LANG": "de"}, "en"),
        ({"LANG": "ja_JP.UTF-8", "GOSEN_LANG": ""}, "ja"),
    ],
)
def test_the_environment_chooses(monkeypatch, variables, expected):
    monkeypatch.setattr("os.environ", variables)
    assert language.current() == expected


def test_a_mac_without_variables_follows_its_preferences(monkeypatch, tmp_path):
    preferences = tmp_path / "Library/Preferences/.GlobalPreferences.plist"
    preferences.parent.mkdir(parents=True)
    preferences.write_bytes(
        plistlib.dumps({"AppleLanguages": ["ja-JP", "en-JP"]}, fmt=plistlib.FMT_BINARY)
    )
    monkeypatch.setattr("os.environ", dict.fromkeys(["HOME", "USERPROFILE"], str(tmp_path)))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert language.current() == "ja"


def test_an_editor_outranks_the_system_but_not_gosen_lang(monkeypatch):
    monkeypatch.setattr("os.environ", {"LANG": "en_US"})
    language.follow("ja")
    assert language.current() == "ja"
    monkeypatch.setattr("os.environ", {"GOSEN_LANG": "en"})
    language.follow("ja")
    assert language.current() == "en"


def test_a_request_has_its_own_language_while_it_lasts(monkeypatch):
    monkeypatch.setattr("os.environ", {"GOSEN_LANG": "en"})
    with language.speaking("fr, ja;q=0.8, en;q=0.5"):
        assert language.current() == "ja"
    assert language.current() == "en"
