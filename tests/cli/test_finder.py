import sys
from importlib import import_module
from importlib.machinery import PathFinder

import pytest

from gosen.cli.finder import Finder


def described(spec):
    return spec.origin, spec.loader.get_code(spec.name), spec.submodule_search_locations


@pytest.mark.parametrize("name", ["gosen.score", "gosen.score.track", "gosen.cli.build"])
def test_it_finds_what_python_would(name):
    folders = import_module(name.rpartition(".")[0]).__path__
    ours, usual = (finder.find_spec(name, folders) for finder in (Finder(), PathFinder))
    assert described(ours) == described(usual)
    assert isinstance(ours.loader, type(usual.loader))


def test_all_else_is_left_to_python():
    assert Finder().find_spec("json", None) is None
    assert Finder().find_spec("gosen.nothing", sys.modules["gosen"].__path__) is None
