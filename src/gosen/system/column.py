"""A growing column of 64-bit numbers, none of them negative.

Plain Python has nothing quicker for this than an `array`. Compiled code would have to make an
integer object of each number that goes into one or comes out, so it gets a class with the same
methods, which keeps the numbers as bytes.
"""

import sys

from gosen.system.native import BytesWriter, i64, read_i64_le, write_i64_le
from gosen.system.typing import TYPE_CHECKING, Final, cast, final

if TYPE_CHECKING:
    from array import array

_IS_NATIVE: Final = __file__.endswith((".so", ".pyd")) and sys.byteorder == "little"


@final
class Column:
    def __init__(self) -> None:
        self._bytes = BytesWriter()
        self._copy: array[int] | None = None

    def __len__(self) -> int:
        return len(self._bytes) >> 3

    def __getitem__(self, index: i64) -> i64:
        data, at = self._bytes, index << 3
        low = i64(data[at]) | i64(data[at + 1]) << 8 | i64(data[at + 2]) << 16
        middle = i64(data[at + 3]) | i64(data[at + 4]) << 8 | i64(data[at + 5]) << 16
        return low | middle << 24 | i64(data[at + 6]) << 48 | i64(data[at + 7]) << 56

    def __setitem__(self, index: i64, number: i64) -> None:
        self._copy = None
        for byte in range(i64(8)):
            self._bytes[(index << 3) + byte] = int(number >> 8 * byte & 0xFF)

    def append(self, number: i64) -> None:
        write_i64_le(self._bytes, number)

    def frombytes(self, data: bytes) -> None:
        self._bytes.write(data)

    def tobytes(self) -> bytes:
        return self._bytes.getvalue()

    def toarray(self) -> "array[int]":
        if self._copy is None or len(self._copy) != len(self):
            self._copy = _array(self.tobytes())
        return self._copy


@final
class Snapshot:
    """A finished column, which is quicker to read."""

    def __init__(self, column: Column) -> None:
        self._bytes = column.tobytes()

    def __len__(self) -> int:
        return len(self._bytes) >> 3

    def __getitem__(self, index: i64) -> i64:
        return read_i64_le(self._bytes, index << 3)


def new_column() -> Column:
    return Column() if _IS_NATIVE else cast(Column, _array(b""))


def snapshot(column: Column) -> Snapshot:
    return Snapshot(column) if _IS_NATIVE else cast(Snapshot, column)


def in_order(column: Column) -> Snapshot:
    """The column's numbers, sorted."""
    if not _IS_NATIVE:
        return cast(Snapshot, _array(sorted(as_array(column))))
    unsorted, ordered = Snapshot(column), Column()
    numbers: list[int] = [unsorted[index] for index in range(i64(len(unsorted)))]
    numbers.sort()
    for number in numbers:
        ordered.append(number)
    del numbers  # five times the column's size
    return Snapshot(ordered)


def as_array(column: Column) -> "array[int]":
    """The column's numbers, to be read and not changed."""
    return column.toarray() if _IS_NATIVE else cast("array[int]", column)


def _array(numbers: bytes | list[int]) -> "array[int]":
    from array import array  # which a compiled build seldom needs

    return array("L" if array("L").itemsize == 8 else "Q", numbers)  # "L" is the quicker to fill
