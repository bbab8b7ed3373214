import pytest

from tests.support import Dialect

mml = Dialect("mml2mid")


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("x41,{x40,0,x7f,0},xf7", "41 40 00 7f 00 41 f7"),
        ('1,"a"+"b",[0,]2 xf7', "01 61 62 00 00 f7"),
        ("1,{Nx80,-1}", "01 08 00 0f 0f"),
        ("1,{NB3_7,B6_8,B7_127}", "01 0e 04 07 0f"),
        ("1,{Tx80,1,2,3,4,5,x86,xff}", "01 41 00 01 02 03 04 05 06 01 7f"),
        ("1,{2,{Nx12}}", "01 02 01 02 7b"),
    ],
)
def test_packing_and_checksums(written, sent):
    assert mml.exclusives(f"A EX{written}") == [sent]


def test_messages_run_together_are_written_apart():
    assert mml.exclusives("A EX1,xf7,xf0,2,xf7") == ["01 f7", "02 f7"]


def test_raw_events():
    assert mml.controls("A EExb0,91,40") == [(0, 91, 40)]
    assert mml.metas('A EExff,1,2,"hi"', 1) == [(0, b"hi")]


def test_strings_take_escapes_and_hide_all_other_syntax():
    assert mml.metas(r'A WL"[$a;\x41\101\"" + "/*"', 5) == [(0, b'[$a;AA"/*')]
