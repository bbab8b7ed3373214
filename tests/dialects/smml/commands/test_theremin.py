from tests.support import Dialect

smml = Dialect("smml")


def test_one_key_is_held_and_bent():
    source = "(theremin:on) e g2 (theremin:off) a"
    assert smml.notes(source) == [(480, 60, 1440), (1920, 69, 480)]
    assert smml.bends(source) == [(480, 1364), (960, 1364), (960, 2387), (1920, 2387), (1920, 0)]


def test_the_end_of_the_music_releases_the_key_but_drums_sound_as_usual():
    assert smml.notes("a (theremin:on) b _k!") == [(480, 69, 480), (960, 69, 960), (1440, 35, 480)]


def test_xg_widens_the_range_of_later_tracks():
    assert smml.controls("(xg:on) ||| (theremin:on) c")[2] == (480, 6, 127)


def test_a_rest_lowers_the_expression_for_its_own_length():
    controls = smml.controls("(theremin:on) (expressionRest:20) r~ c")[3:]
    assert controls == [(480, 11, 20), (1440, 11, 20), (1440, 11, 127)]


def test_a_glide_has_ten_steps():
    bends = smml.bends("(theremin:on) (bendRange:8) (tne:0,c,127) (tne:0.5,d,127)")
    assert bends[6::2] == [
        (960 + 24 * step, bend)
        for step, bend in enumerate([204, 409, 614, 819, 1024, 1228, 1433, 1638, 1843, 2048])
    ]


def test_without_the_theremin_a_wide_rise_strikes_three_notes_a_semitone():
    assert smml.keys("(tne:1,c,99) (tne:1,e,99)")[3:] == [
        60,
        60,
        61,
        61,
        61,
        62,
        62,
        62,
        63,
        63,
        63,
        64,
    ]
