import re

import pytest

import gosen
from gosen import dialects
from gosen.source.decoding import decode
from tests.songs import REMARKS, TUNES
from tests.support import Dialect

each_dialect = pytest.mark.parametrize("dialect", dialects.NAMES)

JAPANESE = "表とソナタの能"  # in Shift_JIS, three of these end in a backslash


def midi(content, dialect=None, **options):
    return gosen.dumps(gosen.compile(content, dialect, **options))


@each_dialect
@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *[(name, JAPANESE) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")],
        *[(name, JAPANESE) for name in ("cp932", "euc_jp", "iso2022_jp")],
        ("cp932", "ﾋﾟｱﾉ ｿﾛ"),
        ("cp1252", "Frère Jacques © Müller"),
        ("gbk", "我的第一首歌"),
        ("big5", "許多人的音樂"),  # the first of these ends in a backslash
        ("cp949", "고향의 봄"),
    ],
)
def test_every_encoding_gives_the_same_bytes(dialect, encoding, text):
    song = REMARKS[dialect].format(text) + TUNES[dialect]
    assert midi(song.encode(encoding)) == midi(song, dialect)


@each_dialect
@pytest.mark.parametrize(
    "save",
    [
        lambda song: song.replace("\n", "\r\n"),
        lambda song: song.replace("\n", "\r"),
        lambda song: song.rstrip("\n"),
        lambda song: song + "\x1ajunk\0",
        lambda song: song.replace(" ", "\u3000"),
        lambda song: song.replace(" ", "\xa0"),
        lambda song: song.translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)}),
    ],
    ids=["CRLF", "CR", "no newline", "Ctrl-Z", "wide blanks", "no-break blanks", "full width"],
)
def test_line_ends_and_stand_ins_change_nothing(dialect, save):
    assert midi(save(TUNES[dialect]).encode()) == midi(TUNES[dialect], dialect)


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *[("cp932", text) for text in ("笛", "ソ", "髙橋", "ｷﾞﾀｰ", "ﾄﾞﾗﾑ", "ﾍﾞｰｽ", "ﾒﾛﾃﾞｨ", "♪")],
        *[("euc_jp", text) for text in ("横笛", "音色", "ら", "ドラム", "前奏曲", "★")],
        *[("cp1252", text) for text in ("Café", "Don’t", "“Air”", "© 1994", "Über", "Größe")],
    ],
)
def test_a_single_word_is_enough_to_tell_the_encoding(encoding, text):
    assert decode(f'#title "{text}"'.encode(encoding)) == (f'#title "{text}"', encoding)


@pytest.mark.parametrize(("encoding", "text"), [("gbk", "蝴蝶"), ("cp1251", "Катюша")])
def test_a_doubtful_encoding_is_pointed_out_until_it_is_named(encoding, text):
    data = f'A c\n#title "{text}"'.encode(encoding)
    [warning] = gosen.compile(data).warnings
    assert (warning.name, warning.line, warning.column) == ("encoding", 2, 9)
    assert "--encoding" in warning.message
    named = gosen.compile(data, encoding=encoding)
    assert (named.title, named.warnings) == (text, [])


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp932", "笛"),
        ("euc_jp", "荒城の月"),
        ("cp1252", "Äpfel"),
        ("gbk", "茉莉花"),
        ("cp949", "아리랑"),
    ],
)
def test_a_clear_encoding_is_not(encoding, text):
    score = gosen.compile(f'#title "{text}"\nA c'.encode(encoding))
    assert (score.title, score.warnings) == (text, [])


def test_one_damaged_comment_does_not_cost_the_song():
    data = f'#title "{JAPANESE}"\nA c ; '.encode("cp932") + b"\x83\nA d"
    score = gosen.compile(data)
    assert (score.title, len(score.notes())) == (JAPANESE, 2)


def test_a_named_encoding_is_held_to():
    with pytest.raises(gosen.CompileError, match="line 2 is not valid UTF-8"):
        gosen.compile(b"A c\n; \x83\x5c", encoding="utf-8")


def test_strings_keep_what_is_folded_elsewhere():
    mml = Dialect("mml2mid")
    assert mml.metas('A WL"“Ａ”　¥n" WL“la”', 5) == [(0, "“Ａ”　¥n".encode()), (0, b"la")]
    assert mml.keys("A c ¥\n d") == [60, 62]


@each_dialect
def test_a_character_with_no_twin_is_named(dialect):
    song = TUNES[dialect].replace("de", "d♯e").replace("DE", "D♯E").replace("d0.5", "d♯0.5")
    assert re.search("♯|sharp", Dialect(dialect).errors(song)[0][2])


@pytest.mark.parametrize("sign", "♯♭")
@pytest.mark.parametrize(
    ("dialect", "song"),
    [("mml2mid", "A d%s"), ("mugene", "1 d%s"), ("he386", "d%s"), ("mml2q1", "$0={ D%s }")],
)
def test_a_printed_sharp_or_flat_is_told_its_spelling(dialect, song, sign):
    assert "a sharp is written '+' and a flat '-'" in Dialect(dialect).errors(song % sign)[0][2]


def test_text_is_written_in_the_encoding_asked_for():
    assert b"\x95\x5c" in midi('A WL"表"', "mml2mid", text_encoding="shift_jis")
    with pytest.raises(gosen.CompileError, match=r"1:5: error: '表' .* cannot be written in ASCII"):
        midi('A WL"表"', "mml2mid", text_encoding="ascii")
