from tests.support import Dialect

smml = Dialect("smml")


def test_held_keys_sound_under_the_melody():
    assert smml.notes("(on:a) b (wait:*30) (off:a)") == [(480, 69, 510), (480, 71, 480)]


def test_all_held_keys_are_released_on_their_own_channels():
    source = "(on:c) (on:c) (on:_s!) r (ch:3) (on:67) (wait:1) (off:all) r"
    assert smml.notes(source) == [(480, 60, 960), (480, 60, 960), (480, 38, 960), (960, 67, 480)]


def test_controllers_and_pan_are_clamped():
    controls = smml.controls("(cc:1,300) (pan:>40) (pan:<70) (pan:30)")
    assert [control[1:] for control in controls] == [(1, 127), (10, 104), (10, 0), (10, 30)]


def test_bends_are_absolute_or_relative():
    bends = smml.bends("(bend:100) (bend:+300) (bend:+-500) (bend:8192)")
    assert [value for _, value in bends] == [100, 400, -100, 8191]


def test_cents_follow_the_bend_range():
    source = "(bendCent:on) (bend:100) (bendRange:4) (bend:-50) (bendCent:off) (bend:100)"
    assert [value for _, value in smml.bends(source)] == [4096, -1024, 100]
    assert smml.controls(source) == [(480, 101, 0), (480, 100, 0), (480, 6, 4)]


def test_each_reset_takes_120_ticks():
    source = "(gm:on) (gs:reset) (xg:on) (syswait:) c"
    assert smml.exclusives(source) == [
        "7e 7f 09 01 f7",
        "41 10 42 12 40 00 7f 00 41 f7",
        "43 10 4c 00 00 7e 00 f7",
    ]
    assert smml.notes(source) == [(960, 60, 480)]
