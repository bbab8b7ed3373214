"""Machine integers and a byte buffer for compiled modules, with stand-ins for plain Python.

mypyc turns each use of the real ones into a few machine instructions, and never looks at the
stand-ins. So only the compiled build needs librt. An `i64` wraps round silently when compiled:
keep it for positions and characters, and use `int` for any number that a song can make grow.
"""

from gosen.system.typing import TYPE_CHECKING

__all__ = ["BytesWriter", "i64", "read_i64_le", "write_i64_le"]

if TYPE_CHECKING:
    from librt.strings import BytesWriter, read_i64_le, write_i64_le
    from mypy_extensions import i64
else:
    i64 = int

    class BytesWriter(bytearray):
        write = bytearray.extend

        def getvalue(self) -> bytes:
            return bytes(self)

    def read_i64_le(data: bytes, at: int) -> int:
        return int.from_bytes(data[at : at + 8], "little", signed=True)

    def write_i64_le(writer: BytesWriter, number: int) -> None:
        writer.write(number.to_bytes(8, "little", signed=True))
