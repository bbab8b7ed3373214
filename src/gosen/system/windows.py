"""What has to be asked of Windows itself. Loaded only there, and not by an ordinary compile."""

import ctypes
import errno
import locale
import msvcrt
import os
import stat
import sys
from ctypes import wintypes

assert sys.platform == "win32"

_GENERIC_READ = 0x8000_0000
_OPEN_EXISTING = 3
_NO_HANDLE = wintypes.HANDLE(-1).value
_SHARING_VIOLATION = 32
_VIRTUAL_TERMINAL = 0x1 | 0x4  # processed output, and its escape codes

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateFileW.restype = wintypes.HANDLE


def is_in_use(path: str) -> bool:
    """Whether some program has the file open. Python reports that as a lack of permission."""
    access, sharing = wintypes.DWORD(_GENERIC_READ), 0
    handle = _kernel.CreateFileW(path, access, sharing, None, _OPEN_EXISTING, 0, None)
    if handle == _NO_HANDLE:
        return ctypes.get_last_error() == _SHARING_VIOLATION
    _kernel.CloseHandle(wintypes.HANDLE(handle))
    return False


def is_closed_pipe(error: OSError) -> bool:
    """Writing to a standard output that nobody reads any more is an "invalid argument"."""
    if error.errno != errno.EINVAL or error.filename is not None or sys.stdout is None:
        return False
    return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)


def enable_escape_codes(descriptor: int) -> bool:
    """False for a console that would print them as they are, such as one in legacy mode."""
    console, mode = wintypes.HANDLE(msvcrt.get_osfhandle(descriptor)), wintypes.DWORD()
    return bool(
        _kernel.GetConsoleMode(console, ctypes.byref(mode))
        and _kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL)
    )


def display_language() -> str:
    """That of the user's menus, such as `ja_JP`."""
    return locale.windows_locale.get(_kernel.GetUserDefaultUILanguage() & 0xFFFF, "")
