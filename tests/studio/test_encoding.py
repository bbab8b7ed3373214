import pytest

from gosen.source.decoding import decode
from gosen.studio.encoding import DoesNotFit, encode_like

SONG = "; さくらの歌\nA c\n"


@pytest.mark.parametrize(
    "original",
    [
        SONG.encode(),
        SONG.encode("utf-8-sig"),
        SONG.encode("utf-16"),
        SONG.encode("utf-16-be"),
        SONG.encode("euc_jp"),
        SONG.encode("iso2022_jp"),
        SONG.replace("\n", "\r").encode("cp932"),
        SONG.replace("\n", "\r\n").encode("cp932") + b"\x1a\0junk",
        SONG.encode("cp932") + b"; \xee\xe0 \x81\n",  # the rarer code of 髙, and a broken character
        b"A c\r\nB e\nC g\r\n\nD b\r\n",
    ],
)
def test_only_the_edit_changes(original):
    text, encoding = decode(original)
    before, after = ("A c".encode(encoding), "A d".encode(encoding))
    assert encode_like(text.replace("A c", "A d"), original, None) == original.replace(
        before, after
    )


def test_a_new_line_ends_as_most_do():
    assert encode_like("a\nnew\nb\nc\n", b"a\r\nb\nc\r\n", None) == b"a\r\nnew\r\nb\nc\r\n"


@pytest.mark.parametrize("character", ["🎹", "é", "〜"])  # the last would come back as ～
def test_a_character_that_does_not_fit_is_named_and_fits_utf8(character):
    original, text = SONG.replace("\n", "\r\n").encode("cp932"), f"{SONG}; {character}\n"
    with pytest.raises(DoesNotFit, match=f"'{character}' .* cannot be written in Shift_JIS"):
        encode_like(text, original, None)
    assert encode_like(text, original, None, as_utf8=True) == text.replace("\n", "\r\n").encode()


def test_text_that_would_be_cut_off_is_refused():
    with pytest.raises(DoesNotFit, match="U\\+001A"):
        encode_like("A c\x1a d\n", b"", None)
