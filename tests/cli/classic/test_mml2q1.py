import pytest

from tests.support import run

NOTE = bytes.fromhex("00903C40 60803C00 18FF0000")


def mml2q1(*words, **options):
    return run("mml2q1", *words, **options)


def listing(folder, *words):
    done = mml2q1("-N", "-Lsong.lst", *words, cwd=folder)
    assert done.stdout == b""
    return (folder / "song.lst").read_text("utf-8")


def test_it_is_a_quiet_filter():
    done = mml2q1(stdin=b"$0={ C16 }")
    assert (done.returncode, done.stdout, done.stderr) == (0, NOTE, "")


def test_no_tracks_is_no_error():
    assert mml2q1().stdout == bytes.fromhex("00FF0000")


def test_inputs_are_joined_even_within_a_track(tmp_path):
    (tmp_path / "a.mml").write_bytes("@表={ C16 } // 能".encode("cp932"))
    done = mml2q1("a.mml", "-oout", ":$0={ @表;", "*", cwd=tmp_path, stdin=b"}")
    assert (done.stdout, (tmp_path / "out").read_bytes()) == (b"", NOTE)


def test_each_input_counts_its_own_lines_and_a_failure_keeps_the_output(tmp_path):
    (tmp_path / "a.mml").write_text("$0={\n\nO9 }")
    (tmp_path / "out").write_text("old")
    done = mml2q1(":\n\n\n", "a.mml", "-Oout", cwd=tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith("a.mml:3:2: error: octave 9")
    assert (tmp_path / "out").read_text() == "old"


def test_bank_spacing():
    assert mml2q1("-d10", ":$0={ S1,2,3 }").stdout == bytes.fromhex(
        "00B00001 0AB02002 0AC00300 00FF0000"
    )


def test_the_last_format_counts():
    assert mml2q1("-Q", "-P", "-T2.5", ":$0={ R }").stdout == bytes.fromhex("C8FF0000")
    assert mml2q1("-P", "-T2.5", "-q", ":$0={ C16 }").stdout == NOTE


def test_the_list_file_shows_bars_and_generated_text(tmp_path):
    song = """:$0={ C2 ? @["D ? @('E')"] ? } // 終\n"""
    assert listing(tmp_path, song) == (
        """$0={ C2 ?<960> @["D ? @('E')"]{D ?<960> @('E'){E}} ?<480> } // 終\n"""
    )
    assert listing(tmp_path, song, "-X") == """$0={ C2 ?<960> @["D ? @('E')"] ?<480> } // 終\n"""


def test_the_list_file_stops_at_the_first_error(tmp_path):
    assert listing(tmp_path, ":$0={ C1 ?\nO9 C1 ? V200 }") == (
        "$0={ C1 ?<1920>\nO9\n<script>:2:2: error: octave 9 is out of range (-2 to 8)\n"
    )


def test_the_list_file_stops_within_generated_text(tmp_path):
    assert listing(tmp_path, ":$0={ @['C U D'] }").splitlines() == [
        "$0={ @['C U D']{C U",
        "<script>:1:6: error: 'U' is not an event",
    ]


@pytest.mark.parametrize("option", ["-Oa.mml", "-La.mml"])
def test_an_input_is_never_overwritten(tmp_path, option):
    (tmp_path / "a.mml").write_text("$0={}")
    assert mml2q1("a.mml", option, cwd=tmp_path).returncode == 1
    assert (tmp_path / "a.mml").read_text() == "$0={}"


@pytest.mark.parametrize("words", ["-Z", "-O", "-D-1", "-T0", "-T1e3", "-Px", "-Lx -Ox"])
def test_a_wrong_call(tmp_path, words):
    done = mml2q1(*words.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, b"")
    assert done.stderr.startswith("mml2q1: error: ")


def test_help():
    assert mml2q1("--help").stdout.startswith(b"usage: mml2q1 ")


def test_gosen_check_warns_of_a_short_bar():
    done = run("check", "-d", "mml2q1", "-", stdin=b"$0={ C ? }")
    assert done.returncode == 0
    assert "1:8: warning: this bar has 480 ticks, but the bar length is 1920" in done.stderr


def test_a_format_option_outranks_the_extension_with_a_warning(tmp_path):
    done = mml2q1(":$0={ C16 }", "-Q", "-Oa.mid", cwd=tmp_path)
    assert '"a.mid" will hold Q1, whatever its name says; leave out -Q' in done.stderr
    assert (tmp_path / "a.mid").read_bytes() == NOTE
