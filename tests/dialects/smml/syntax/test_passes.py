from tests.support import Dialect

smml = Dialect("smml")


def beats(source):
    return [length // 480 for _, _, length in smml.notes(source)]


def test_the_pass_number_is_that_of_the_innermost_repeat():
    assert beats("[c_REPEAT_ [d_REPEAT_+4]_REPEAT_ ]2") == [1, 5, 2, 5, 6]


def test_multiplication_comes_first():
    assert smml.velocities("[(v:_REPEAT_*20+30-2*3) c]2") == [44, 64]


def test_it_reaches_macros_and_their_arguments():
    assert beats("X:=c_REPEAT_; f(n):=d$n; [$X $f(_REPEAT_)]2") == [1, 1, 2, 2]


def test_skips_and_jumps_work_as_in_any_repeat():
    assert beats("[c_REPEAT_ .SKIP d9]3") == [1, 9, 2, 3]
    assert beats("[c_REPEAT_ .SKIP d9] .DC") == [1, 9, 2, 2]
