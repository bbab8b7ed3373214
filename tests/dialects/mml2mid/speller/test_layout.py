"""Lines, loops, subtracks and comments."""

import gosen
from tests.notation.songs import bars_of, lines_of, round_trip, score_of


def test_a_whole_page():
    source = '#title "Round"\nA t96 BT3,4 C2"Tune" @73 l4 cde [g2.]3 fed c2. <b2. >c2.'
    assert round_trip(gosen.compile(source, "mml2mid")).splitlines() == [
        '#title "Round"',
        "#timebase 48",
        "",
        "; Conductor",
        " A C1 BT3,4 t96",
        "",
        "; Tune",
        ' B C2"Tune" KJc @73 /* Flute */',
        " B o4 c d e | [g2.]3 | f e d | c2. |".ljust(72) + "; bars 1-6",
        " B o3 b2. | >c2. |".ljust(72) + "; bars 7-8",
    ]


def test_repeated_bars_and_figures_are_loops():
    assert bars_of("A [cdeg]3 c1") == ["A o4 [c d e g]3 | c1 |"]
    assert bars_of("A [[cdeg]3 c1]2") == ["A o4 [[c d e g]3 | c1]2 |"]
    assert bars_of("A l32 [cdeg]8") == ["A l32 o4 [cdegcdeg]4 |"]


def test_a_loop_restates_what_it_changes():
    assert bars_of("A [k50 cccc k90 >dddd<]2") == ["A [k50 o4 c c c c | k90 >d d d d]2 |"]


def test_overlapping_voices_go_on_subtracks_only_where_they_sound():
    melody = [(48 * beat, 72 + beat % 3 * 2, 47) for beat in range(32)]
    assert bars_of(score_of([*melody, (960, 48, 191)])) == [
        "A o5 c d e c | d e c d | e c d e | c d e c |",
        "A o5 d e c d | e c d e | c d e c | d e c d |",
        "1A o3 r1 | c1 |",
    ]


def test_a_loop_over_several_lines_takes_its_subtracks_along():
    tune = [(192 * bar, 72 + 2 * (bar % 6 % 3) + 5 * (bar % 6 // 3), 191) for bar in range(12)]
    assert bars_of(score_of([*tune, (0, 48, 95), (1152, 48, 95)])) == [
        "A o5 [c1 | d1 | e1 | f1 |",
        "1A o3 [c2 r2 | [r1]3 |",
        "A o5 g1 | a1]2 |",
        "1A r1 | r1]2 |",
    ]


def test_a_note_is_tied_over_a_line_unless_a_subtrack_starts_there():
    tune = [(0, 60, 191), (192, 62, 191), (384, 64, 191), (576, 65, 383)]
    assert bars_of(score_of(tune))[1] == "A ^1 |"
    with_bass = bars_of(score_of([*tune, (768, 48, 95)]))
    assert with_bass[0].endswith("f1& |")
    assert with_bass[1:] == ["A r1-%1 r%1 |", "1A o3 c2 r2 |"]


def test_a_key_is_not_struck_in_an_earlier_track_than_the_one_that_releases_it():
    # A player would take the main track's note-on first, and the subtrack would then silence it.
    score = score_of([(0, 72, 48), (0, 60, 96), (96, 60, 96)])
    assert bars_of(score) == ["A q0 o5 c r2. |", "1A q0 o4 c2 c2 |"]


def test_one_controller_holds_the_note_and_a_glide_gets_a_subtrack():
    assert bars_of("A c2& v80 r2") == ["A q0 o4 c2& v80 r2 |"]
    glide = " ".join(f"r8& E{value}" for value in range(1, 8))
    assert bars_of(f"A c0 {glide} r8") == [
        "A q0 o4 c1 |",
        "1A l8 r E1 r E2 r E3 r E4 r E5 r E6 r E7 r |",
    ]


def test_the_pedal_follows_the_releases_of_every_voice():
    score = score_of([(0, 72, 96), (96, 74, 96), (48, 48, 48)])
    score.tracks[0].control(96, 0, 64, 127, 0)
    assert bars_of(score)[-1] == "2A r2 P r2 |"


def test_long_lines_are_wrapped():
    score = score_of([(tick, 30 + tick % 67, 1, 1 + tick % 127) for tick in range(192)])
    lines = lines_of(score)
    assert len(lines) > 5
    assert max(map(len, lines)) <= 100
