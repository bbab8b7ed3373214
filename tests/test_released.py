"""The public surface may grow, but keeps all that released.toml lists."""

import inspect
import json
import re
import tomllib

import pytest

import gosen
from gosen.formats import format_named
from gosen.source.warning_kinds import KINDS
from tests.support import ROOT, run

RELEASED = tomllib.loads((ROOT / "tests" / "released.toml").read_text("utf-8"))


def spelt(parameter):
    star = "*" if parameter.kind == parameter.KEYWORD_ONLY else ""
    return star + str(parameter.replace(annotation=parameter.empty))


@pytest.mark.parametrize("name", RELEASED["parameters"])
def test_parameters_keep_their_names_places_and_defaults(name):
    now = [spelt(each) for each in inspect.signature(getattr(gosen, name)).parameters.values()]
    released = RELEASED["parameters"][name].split()
    by_place = [each for each in released if not each.startswith("*")]
    assert name in gosen.__all__
    assert now[: len(by_place)] == by_place
    assert set(released) <= set(now)
    assert all("=" in added for added in set(now) - set(released))


@pytest.mark.parametrize("name", RELEASED["attributes"])
def test_classes_keep_their_attributes(name):
    score = gosen.compile("A [c/d]", "mml2mid")
    things = [score, score.tracks[1], score.notes()[0], score.warnings[0], gosen.CompileError([])]
    (thing,) = [thing for thing in things if isinstance(thing, getattr(gosen, name))]
    assert set(RELEASED["attributes"][name].split()) <= set(dir(thing))


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_commands_keep_their_flags(command):
    done = run(command, "--help")
    listed = re.findall(r"^  (-\S.*?)(?:  |$)", done.stdout.decode() + done.stderr, re.MULTILINE)
    flags = {flag for line in listed for flag in re.findall(r"(?:^|, )(--[\w-]+|-\w)", line)}
    assert set(RELEASED["flags"][command].split()) <= flags


def test_formats_and_warnings_keep_their_names():
    formats = RELEASED["names"]["formats"].split()
    assert [format_named(name) for name in formats] == formats
    assert set(RELEASED["names"]["warnings"].split()) <= KINDS.keys()


def test_json_keeps_its_fields(tmp_path):
    song = tmp_path / "song.mml"
    song.write_text("A [c/d]")
    (file,) = json.loads(run("check", "--json", song).stdout)["files"]
    for name, fields in RELEASED["fields"].items():
        assert set(fields.split()) <= set(file if name == "file" else file[name][0])
