from tests.support import Dialect

smml = Dialect("smml")


def test_velocities_are_clamped_and_0_is_silent():
    assert smml.velocities("c v90 d (v:200) e v0 f") == [64, 90, 127]


def test_an_accent_is_for_one_sound():
    assert smml.velocities("^c d (accent:25) ^{c,e} v120 ^c") == [74, 64, 89, 89, 127]


def test_the_gate_rounds_down():
    assert smml.notes("(g:33) c (gate:150) d") == [(480, 60, 158), (960, 62, 480)]


def test_the_note_before_meets_a_late_or_early_one():
    assert smml.notes("c 'd `e") == [(480, 60, 520), (1000, 62, 400), (1400, 64, 520)]
    assert smml.notes("(roll:10) c 'd") == [(480, 60, 490), (970, 62, 470)]


def test_the_gap_of_a_gate_takes_up_the_shift():
    assert smml.notes("(g:50) c 'd") == [(480, 60, 240), (1000, 62, 200)]
    assert smml.notes("(g:99) c `d") == [(480, 60, 440), (920, 62, 515)]


def test_commands_move_with_the_sound_that_they_lead_up_to():
    assert smml.programs("(p:flute) `c") == [(440, 73)]


def test_tempo():
    assert smml.tempos("(tempo:90) c") == [(480, 500000), (480, 666666)]
    assert smml.tempos("c > d < e <110")[1:] == [(960, 625000), (1440, 500000), (1920, 454545)]


def test_quirks_swap_the_tempo_steps():
    assert smml.tempos("c > d < <", quirks=True)[1:] == [
        (960, 400000),
        (1440, 500000),
        (1440, 625000),
    ]


def test_a_tempo_loses_its_fraction_with_a_warning():
    assert smml.tempos("(tempo:90.5)")[1] == (480, 666666)
    assert smml.warnings("(tempo:90.5)") == [(1, 1, "smml keeps only the whole tempo, 90")]


def test_the_tempo_returns_to_the_opening_one():
    assert smml.tempos("c (tempo:60) c (tempo:reset) c >")[2:] == [(1440, 500000), (1920, 625000)]
