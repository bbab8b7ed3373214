from tests.support import Dialect

smml = Dialect("smml")


def test_a_series_takes_time_unless_it_begins_with_a_sign():
    source = "(bend:80,10,20,+5) (bend:80,7) (bend:-80,9) c"
    assert smml.bends(source) == [(480, 10), (560, 20), (640, 25), (640, 7), (640, -80), (640, 9)]
    assert smml.notes(source) == [(640, 60, 480)]


def test_the_range_may_be_changed_by_steps():
    assert [c[2] for c in smml.controls("(bendRange:+5) (bendRange:-3)")[2::3]] == [7, 4]


def test_bends_are_absolute_or_relative():
    bends = smml.bends("(bend:100) (bend:+300) (bend:+-500) (bend:8192)")
    assert [value for _, value in bends] == [100, 400, -100, 8191]


def test_cents_follow_the_bend_range():
    source = "(bendCent:on) (bend:100) (bendRange:4) (bend:-50) (bendCent:off) (bend:100)"
    assert [value for _, value in smml.bends(source)] == [4096, -1024, 100]
    assert smml.controls(source) == [(480, 101, 0), (480, 100, 0), (480, 6, 4)]
