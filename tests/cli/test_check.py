import json

from tests.support import printed, run


def test_the_summary_names_dialect_encoding_and_tracks(tmp_path):
    (tmp_path / "a.mml").write_bytes('A C2"フルート" t60 c1 d\n'.encode("cp932"))
    done = run("check", "a.mml", cwd=tmp_path)
    assert printed(done.stdout).splitlines() == [
        "a.mml: mml2mid, Shift_JIS, 0:05, 48 ticks a quarter note",
        "  track  channel  notes  ticks  ends at",
        "  tempo        -      0      0    1:1:0",
        "  A            2      2    240    2:2:0  フルート",
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["a.mml"]


def test_json_covers_good_and_bad_files(tmp_path):
    (tmp_path / "good.mml").write_text("A C1 c")
    (tmp_path / "bad.mml").write_text("$a C99\nA C1 $a")
    done = run("check", "--json", "good.mml", "bad.mml", "absent.mml", cwd=tmp_path)
    good, bad, absent = json.loads(done.stdout)["files"]
    assert (done.returncode, done.stderr) == (1, "")
    assert (good["ok"], good["seconds"], good["tracks"][1]["notes"]) == (True, 0.5, 1)
    (error,) = bad["diagnostics"]
    assert (bad["ok"], error["line"], error["column"], error["notes"][0]["line"]) == (
        False,
        2,
        6,
        1,
    )
    assert absent["diagnostics"][0]["message"].startswith("cannot read")


def test_a_format_that_is_only_written_is_called_so(tmp_path):
    assert run("mml2q1", ":$0={ C }", "-P", "-Ox.p1", cwd=tmp_path).returncode == 0
    done = run("check", "x.p1", cwd=tmp_path)
    assert done.stderr.startswith("x.p1: error: Gosen writes this kind of file, but cannot read it")
