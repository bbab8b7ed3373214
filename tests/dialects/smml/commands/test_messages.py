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


def test_a_controller_may_wait():
    assert smml.controls("(cc:11,90,120) (cc:11,60)") == [(600, 11, 90), (600, 11, 60)]
