import pytest

import gosen
from gosen.source.warning_kinds import KINDS
from tests.support import run
from tools import reference


@pytest.mark.parametrize("name", KINDS)
def test_each_example_draws_its_warning_and_no_other(tmp_path, name):
    folder, kind = tmp_path / "song", KINDS[name]
    folder.mkdir()
    (tmp_path / "private.mml").write_text("A c\n")
    (folder / "coarse.mid").write_bytes(gosen.dumps(gosen.compile("A c", "mml2mid"), smf_format=0))
    played = gosen.compile("#timebase 480\nA c%487 d%470 e%491 f%466 g%480", "mml2mid")
    (folder / "song.mid").write_bytes(gosen.dumps(played))
    (folder / "song.q1").write_bytes(gosen.dumps(gosen.compile("$0={ C }"), "q1") + b"junk")
    (folder / "song.mml").write_bytes(kind.example.encode("gbk" if name == "encoding" else "utf-8"))
    before = set(folder.iterdir())

    done = run(*reference.command_line(kind).split()[1:], "--strict", cwd=folder)
    warnings = [line for line in done.stderr.splitlines() if ": warning: " in line]
    assert [line.rpartition(" ")[2] for line in warnings] == [f"[{name}]"]
    assert (done.returncode, done.stdout, set(folder.iterdir())) == (1, b"", before)


def test_the_page_is_up_to_date():
    page = reference.WARNINGS.read_text("utf-8")
    assert reference.with_warnings(page) == page, "run tools/reference.py"
