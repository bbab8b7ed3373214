from tests.support import Dialect

smml = Dialect("smml")


def test_each_reset_takes_120_ticks():
    source = "(gm:on) (gs:reset) (xg:on) (syswait:) c"
    assert smml.exclusives(source) == [
        "7e 7f 09 01 f7",
        "41 10 42 12 40 00 7f 00 41 f7",
        "43 10 4c 00 00 7e 00 f7",
    ]
    assert smml.notes(source) == [(960, 60, 480)]


def test_master_settings():
    assert smml.exclusives("(gm2:on) (volume:90) (xgMasterTune:25) (xgMasterTune:100)") == [
        "7e 7f 09 03 f7",
        "7f 7f 04 01 00 5a f7",
        "43 10 27 30 00 00 0a 00 00 f7",
        "43 10 27 30 00 00 0f 0f 00 f7",
    ]


def test_banks_may_pause_before_each_message():
    source = "(bs:8,1) (bspc:16,2,24,10) c"
    assert smml.controls(source) == [(480, 0, 8), (480, 32, 1), (490, 0, 16), (500, 32, 2)]
    assert smml.programs(source) == [(510, 24)]


def test_text_loses_its_blanks():
    assert smml.metas("(text:二番, slowly)", 1) == [(480, "二番,slowly".encode())]
