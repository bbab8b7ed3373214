import pytest

import gosen
from gosen import dialects
from tests.songs import REMARKS, TUNES

each_dialect = pytest.mark.parametrize("dialect", dialects.NAMES)


@each_dialect
def test_an_ordinary_song_leaves_no_doubt(dialect):
    score = gosen.compile(TUNES[dialect], name="song.mml")
    assert (score.dialect, score.warnings) == (dialect, [])


@each_dialect
def test_comments_do_not_mislead(dialect):
    chatter = REMARKS[dialect].format("x ||| (p:piano) CH1 :=") * 200
    assert gosen.compile(chatter + TUNES[dialect]).dialect == dialect


@each_dialect
def test_a_typo_gets_its_own_dialects_error(dialect):
    song = TUNES[dialect].replace("g", "g♯").replace("G", "G♯")
    with pytest.raises(gosen.CompileError) as named:
        gosen.compile(song, dialect)
    with pytest.raises(gosen.CompileError) as detected:
        gosen.compile(song)
    assert str(detected.value) == str(named.value)


def test_a_block_comment_does_not_split_its_line():
    assert gosen.compile("A C1 cde\n" + "A /* 1 */ o4 l8 q1 t90 @1 c\n" * 9).warnings == []


def test_two_readings_that_sound_different_are_pointed_out():
    (warning,) = gosen.compile("cde").warnings
    assert warning.message == (
        "read as smml, but this is also valid he386, which sounds different; "
        "choose with -d smml or -d he386"
    )


def test_a_reading_that_hides_an_error_is_pointed_out():
    (warning,) = gosen.compile("c d\ne [f g").warnings
    assert "read as he386, but it may be smml with an error on line 2" in warning.message


def read_as(source, name="song.mml"):
    score = gosen.compile(source, name=name)
    return score.dialect, [warning.name for warning in score.warnings]


def test_the_extension_decides():
    assert read_as("A a g f\nG g f e", "song.SMML") == ("smml", [])
    with pytest.raises(gosen.CompileError, match=r"song\.smml:1:\d+: error"):
        gosen.compile("o4 cde", name="song.smml")


def test_a_plainly_misnamed_file_still_compiles_with_a_warning():
    assert read_as(TUNES["mml2q1"], "song.smml") == ("mml2q1", ["dialect"])
    assert read_as("o4 l8 cde", "song.smml") == ("he386", ["dialect"])


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("smml", ";; gosen: smml\nA cde"),
        ("he386", "\n\n\n\n/ Gosen:HE386\ncde"),
        ("mugene", "A1 cde // gosen: mugene"),
        ("mml2mid", "/*\n gosen: mml2mid\n*/\nA cde"),
    ],
)
def test_a_comment_decides_before_the_extension(dialect, source):
    assert read_as(source, "song.mugene") == (dialect, [])


@pytest.mark.parametrize("start", ['#title "a; gosen: smml"', "\n" * 5 + "; gosen: smml"])
def test_only_a_comment_near_the_top_decides(start):
    assert read_as(f"{start}\nA cde") == ("mml2mid", [])


def test_the_option_outranks_the_comment():
    assert gosen.compile(";; gosen: smml\nA cde", "mml2mid").dialect == "mml2mid"


def test_a_misspelt_dialect_in_the_comment_is_pointed_out():
    (warning,) = gosen.compile("; gosen: mml2midi\nA cde").warnings
    assert warning.message == 'there is no dialect "mml2midi"; did you mean "mml2mid"?'


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("he386", "a t120 o4 l8 cde\nb o3 l8 ceg"),
        ("he386", "At120 o4 l8 cde"),
        ("he386", "A t120 o4 cde\nt90 o3 l8 q7 ceg"),
        ("smml", "a v100 cde\nb v90 ceg"),
        ("mugene", "A1 o4 cde\nB2 o3 ceg\nB2 ceg\nA1 fga"),
    ],
)
def test_a_slip_in_a_track_name_never_changes_the_dialect_in_silence(dialect, source):
    assert read_as(source) == (dialect, ["dialect"])


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("mml2mid", "A cdefgab"),
        ("he386", "t120 o4 l8 cde"),
        ("he386", ".partmax 1\na t120 o4 cde"),
        ("mugene", "A1 CH1 cde"),
    ],
)
def test_plain_songs_are_not_doubted(dialect, source):
    assert read_as(source) == (dialect, [])
