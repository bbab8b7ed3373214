from gosen.score import midi
from tests.notation.tidy.takes import tidy_bars, tidy_metas, written


def with_words(meta_type, syllables):
    song = written("A C1 o3 [c2]4", "B C2 [c4 d8 e8]4")
    words = song.add_track("words")
    ticks = [96 * half + within for half in range(4) for within in (0, 48, 72)]
    for tick, syllable in zip(ticks, syllables, strict=False):
        words.meta(max(0, tick - 3), meta_type, syllable, 0)
    song.text_encoding = None
    return song


def test_lyrics_stand_beside_the_notes_that_they_are_sung_on():
    song = with_words(midi.LYRIC, [each.encode("cp932") for each in "さくらさくら"])
    assert tidy_bars(song)[1].startswith('C q0 o4 [WL"さ" c WL"く" d8 WL"ら" e8]2 | c d8e8')


def test_karaoke_texts_become_lyrics():
    song = with_words(midi.TEXT, [b"\\la ", b"la ", b"la ", b"/la "] * 2)
    song.tracks[-1].meta(0, midi.TEXT, b"@KMIDI KARAOKE FILE", 0)
    song.tracks[-1].meta(0, midi.TEXT, b"@TLa", 0)
    assert tidy_metas(song, midi.LYRIC)[:3] == [(0, b"/la "), (48, b"la "), (72, b"la ")]
    assert tidy_metas(song, midi.TEXT) == [(0, b"La")]


def test_the_end_of_a_line_marks_the_next_syllable():
    song = with_words(midi.LYRIC, [b"one\r", b"two", b"\r\n", b"three"])
    assert tidy_metas(song, midi.LYRIC) == [(0, b"one "), (48, b"/two"), (96, b"/three")]


def test_a_long_text_is_cut_between_words():
    song = with_words(midi.TEXT, [b"word " * 30])
    assert [len(data.split()) for _, data in tidy_metas(song, midi.TEXT)] == [25, 5]
