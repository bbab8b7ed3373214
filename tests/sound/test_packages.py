import platform
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from gosen.sound import packages
from gosen.source.messages import Fault
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


@pytest.mark.parametrize("machine", ["AMD64", "ARM64", "x86_64", "aarch64", "x86", "armv7l"])
@pytest.mark.parametrize("minor", [11, 14, 15])
def test_what_is_said_to_be_left_out_is_what_the_markers_leave_out(machine, minor):
    system = {"platform_machine": machine, "python_version": f"3.{minor}"}
    for wanted in map(Requirement, PROJECT["optional-dependencies"]["audio"]):
        installed = wanted.marker is None or wanted.marker.evaluate(system)
        assert packages.is_left_out(wanted.name, machine, (3, minor)) != installed


def test_a_package_without_a_wheel_is_not_blamed_on_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "py_mini_racer", None)
    monkeypatch.setattr(platform, "machine", lambda: "armv7l")
    with pytest.raises(Fault, match="sound needs mini-racer, which is not made for this processor"):
        packages.check("py_mini_racer")


def test_a_package_that_cannot_load_says_why(tmp_path, monkeypatch):
    (tmp_path / "soundfile.py").write_text("raise OSError('no libsndfile')")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.delitem(sys.modules, "soundfile", raising=False)
    with pytest.raises(Fault, match="needs soundfile, which cannot be loaded: no libsndfile"):
        packages.load("soundfile")
