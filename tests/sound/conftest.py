import pytest


@pytest.fixture(autouse=True)
def _gosens_own_font(monkeypatch):
    monkeypatch.delenv("GOSEN_SOUNDFONT", raising=False)
