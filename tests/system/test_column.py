from array import array

import pytest

from gosen.system.column import Column, Snapshot, as_array, new_column

NUMBERS = [0, 255, 256, 0x0102_0304_0506_0708, 2**62 - 1]


@pytest.fixture(params=[Column, new_column])
def column(request):
    column = request.param()
    for number in NUMBERS:
        column.append(number)
    return column


def test_a_column_gives_back_what_went_in(column):
    assert [column[index] for index in range(len(column))] == NUMBERS
    assert column[-1] == 2**62 - 1
    with pytest.raises(IndexError):
        column[5]


def test_a_number_is_replaced_whole(column):
    column[3] = 0x1100_0000_0000_00FF
    assert [column[2], column[3], column[4]] == [256, 0x1100_0000_0000_00FF, 2**62 - 1]


def test_columns_are_joined_as_bytes(column):
    column.frombytes(column.tobytes())
    assert [column[index] for index in range(len(column))] == NUMBERS * 2


def test_a_snapshot_reads_as_its_column_did():
    column = Column()
    for number in NUMBERS:
        column.append(number)
    frozen = Snapshot(column)
    assert [frozen[index] for index in range(len(frozen))] == NUMBERS


def test_the_array_follows_the_column():
    column = new_column()
    column.append(1)
    assert isinstance(as_array(column), array)
    column.append(2)
    assert as_array(column).tolist() == [1, 2]
    column[0] = 3
    assert as_array(column).tolist() == [3, 2]
