"""The document as a whole, and as an independent reader sees it."""

from fractions import Fraction
from xml.etree import ElementTree

import music21
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gosen
from tests.sheets import line, sheet, texts
from tests.support import EXAMPLES, empty_score, run

PIECES = (
    "evening-bell.smml", "harbour-lights.mml", "lantern-waltz.mugene", "lanterns.mml", "sakura.mml",
)  # fmt: skip


def read_back(score):
    """The onset in quarter notes and the key of each pitched note, in order."""
    parsed = music21.converter.parseData(gosen.dumps(score, "musicxml"), format="musicxml")
    return sorted(
        (Fraction(chord.offset), note.pitch.midi)
        for chord in parsed.flatten().notes
        for note in getattr(chord, "notes", [chord])
        if isinstance(note, music21.note.Note) and (not note.tie or note.tie.type == "start")
    )


@pytest.mark.parametrize("name", PIECES)
def test_music21_reads_the_examples_back(name, tmp_path):
    score = gosen.load(EXAMPLES / name)
    sheet(score)
    # A strum is written as one chord, and smml's silent first beat is not written.
    strums = {"evening-bell.smml": {1}, "sakura.mml": {1}}.get(name, set())
    lead_in = score.dialect == "smml"
    expected = []
    for note in score.notes():
        onset = Fraction(note.tick, score.resolution) - lead_in
        if note.channel in strums and (2 * onset).denominator > 1:
            onset = Fraction(int(onset))
        if note.channel != 9:
            expected.append((onset, note.key))
    assert read_back(score) == sorted(expected)


METERS = st.sampled_from([(4, 4), (3, 4), (6, 8), (2, 2), (7, 8), (5, 4), (3, 8), (12, 8)])


@settings(max_examples=40, deadline=None, derandomize=True)
@given(METERS, st.lists(st.tuples(st.integers(0, 30), st.integers(1, 12)), min_size=1, max_size=12))
def test_music21_reads_any_overlapping_notes_back(meter, spans):
    score = empty_score(4)
    track = score.add_track("A")
    track.meter(0, *meter, 0)
    for number, (tick, length) in enumerate(spans):
        track.note(tick, 0, 40 + 4 * number, 90, length, 0)
    assert read_back(score) == sorted((Fraction(n.tick, 4), n.key) for n in score.notes())


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    st.sampled_from([1, 7, 48, 480]),
    st.lists(st.tuples(st.integers(0, 300), st.integers(1, 17), st.integers(0, 7)), max_size=3),
    st.lists(
        st.tuples(
            st.integers(0, 300), st.sampled_from([0, 9]), st.integers(0, 127), st.integers(0, 99)
        ),
        max_size=25,
    ),
)
def test_any_notes_make_bars_that_add_up_and_none_is_lost(resolution, meters, notes):
    score = empty_score(resolution)
    score.dialect = "mml2mid"  # so that it is not tidied
    track = score.add_track("A")
    for tick, beats, power in meters:
        track.meter(tick, beats, 2**power, 0)
    for tick, channel, key, length in notes:
        track.note(tick, channel, key, 90, length, 0)
    root = sheet(score)
    keys = {int(note.get("id").split("-")[3]) for note in root.iterfind(".//note[@id]")}
    assert keys == {key + 12 * (key < 12 and not channel) for _, channel, key, _ in notes}
    assert len(root.findall(".//tie[@type='start']")) == len(root.findall(".//tie[@type='stop']"))
    assert len(root.findall(".//tuplet[@type='start']")) == len(root.findall(".//tuplet")) / 2


def test_words_stay_text():
    words = "<a b='c'>&amp;]]>"
    root = sheet(f'#title "{words}\x01"\nA C1"{words}" WM"{words}" WL"{words}" c')
    for name in ("work-title", "part-name", "rehearsal", "lyric/text"):
        assert texts(root, name) == [words]


def test_a_song_with_no_notes_is_an_empty_staff():
    assert line(sheet("A t90")) == "R"


def test_the_command_takes_the_excerpt_options(tmp_path):
    (tmp_path / "song.mml").write_text("A Q2 c1 d2 e2 f1\nB g1 g1 g1\n")
    options = ["--from", 2, "--to", 2, "--solo", "A", "--transpose", 12]
    assert run("build", "song.mml", "-o", "song.musicxml", *options, cwd=tmp_path).returncode == 0
    root = ElementTree.parse(tmp_path / "song.musicxml").getroot()
    assert (root.get("version"), len(root.findall("part"))) == ("4.0", 1)
    assert (line(root), texts(root, "work-title")) == ("D5:2' E5:2'", ["song"])
