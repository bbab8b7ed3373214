"""Which language the user reads. A compile that has nothing to say never loads this."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

ENGLISH = "en"
LANGUAGES = (ENGLISH, "ja")

_OVERRIDE = "GOSEN_LANG"
_requested = ContextVar("language", default="")


def current() -> str:
    """One of `LANGUAGES`: that of the request in hand, or GOSEN_LANG's, or the system's."""
    return _requested.get() or override() or _first_known(_of_system())


def override() -> str:
    """The language that GOSEN_LANG asks for, if it is set."""
    named = os.environ.get(_OVERRIDE)
    return _first_known([named]) if named else ""


def follow(locale: str | None) -> None:
    """Prefer an editor's locale to the system's, here and in the processes started from now on."""
    if locale and not override():
        os.environ[_OVERRIDE] = _first_known([locale])


@contextmanager
def speaking(locales: str) -> Iterator[None]:
    """Answer one request, in this thread only, in a language of its Accept-Language list."""
    token = _requested.set(_first_known(locales.split(",")))
    try:
        yield
    finally:
        _requested.reset(token)


def _first_known(locales: list[str]) -> str:
    """They may be spelt as in `ja`, `ja-JP`, `ja_JP.UTF-8` or `ja;q=0.8`."""
    codes = (locale.strip().lower()[:3].rstrip("-_.@;") for locale in locales)
    return next((code for code in codes if code in LANGUAGES), ENGLISH)


def _of_system() -> list[str]:
    """The variables count as they do for gettext: LANGUAGE refines any locale but C."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not locale:
        return _of_desktop()
    if locale.partition(".")[0] in ("C", "POSIX"):
        return []
    return (os.environ.get("LANGUAGE") or locale).split(":")


@cache
def _of_desktop() -> list[str]:
    if sys.platform == "win32":
        from gosen.system import windows

        return [windows.display_language()]
    return _of_macos() if sys.platform == "darwin" else []


def _of_macos() -> list[str]:
    """A program that was not started from a terminal has no LANG there."""
    import plistlib

    try:
        with open(
            os.path.expanduser("~/Library/Preferences/.GlobalPreferences.plist"), "rb"
        ) as file:
            return list(plistlib.load(file).get("AppleLanguages", []))
    except (OSError, ValueError):
        return []
