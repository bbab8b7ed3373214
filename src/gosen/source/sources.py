"""All the text of one compilation: its files, their includes, and the macro calls within them."""

import os

from gosen.source.decoding import NotText, decode, encoding_doubt, normalize
from gosen.source.diagnostics import file_error
from gosen.source.file import SourceFile
from gosen.source.limits import MAX_INCLUDE_DEPTH, MAX_SOURCE_BYTES
from gosen.source.messages import Fault, LimitReached, Message
from gosen.source.origins import NOWHERE, address_of, call_of
from gosen.source.resolver import Resolver, explain, with_slashes
from gosen.system.typing import TYPE_CHECKING, Callable, Final, Sequence, final

if TYPE_CHECKING:
    from gosen.source.written import Written

TOO_LARGE: Final = Message(
    "the source is larger than the limit of {limit} MB", limit=MAX_SOURCE_BYTES >> 20
)
# Even an empty file costs this much each time it is included, which bounds a tree of includes.
_INCLUDE_COST: Final = 512
_ASCII: Final = bytes(range(128)).decode()


@final
class Sources:
    """With `confine`, reading outside the song's folders is an error instead of a warning."""

    def __init__(
        self, resolver: Resolver, encoding: str | None = None, confine: bool = False
    ) -> None:
        self.resolver = resolver
        self.warn: Callable[[str, int, Message], None] | None = None  # the reporter's
        self.files: list[SourceFile] = []
        self.legacy_encoding: str | None = None  # settles files that do not identify themselves
        self.written: Written | None = None  # kept only if sheet music may be wanted
        self._encoding = encoding
        self._confine = confine
        self._own_folders = ["", *resolver.include_dirs]
        self._bases: list[int] = []
        self._next_base = NOWHERE + 1
        self._size = 0
        self._included: dict[tuple[str, int], SourceFile] = {}
        self._by_real_path: dict[str, SourceFile] = {}
        self._includers: list[SourceFile | None] = []
        self._calls: list[tuple[str, int]] = []
        self._call_numbers: dict[str, dict[int, int]] = {}  # by macro and origin

    def __reduce__(self) -> tuple[object, ...]:
        """Compiled, a class cannot be pickled or copied without this."""
        return Sources, (self.resolver,), self.__getstate__()

    def add(self, name: str, content: bytes | str, path: str | None = None) -> SourceFile:
        """Add a song's main text. Raises CompileError if it is no text or too large."""
        if path:
            self._own_folders.append(os.path.dirname(path))
        try:
            return self._add(name, content, path)
        except NotText as error:
            raise file_error(name, error.message) from None

    def add_library(self, name: str, text: str, path: str | None = None) -> SourceFile:
        """Add text that ships with Gosen."""
        file = self._place(SourceFile(name, text, self._next_base))
        file.path = path
        file.is_library = True
        return file

    def find(self, name: str, origin: int, working_folder_first: bool = False) -> str | None:
        """Look beside the file that names it, beside the song, and in the working folder."""
        naming = self.file_at(origin)
        songs = [file for file in self.files if not file.is_library][:1]
        beside = [os.path.dirname(f.path) for f in [naming, *songs] if f is not None and f.path]
        folders = ["", *beside] if working_folder_first else [*beside, ""]
        return self._find(name, origin, list(dict.fromkeys(folders)), self._own_folders)

    def find_beside(self, name: str, song: str) -> str | None:
        """Look for a file that a song needs once it is a score, such as a bank of voices."""
        folder = os.path.dirname(song)
        return self._find(name, NOWHERE, [folder], [*self._own_folders, folder])

    def read(self, path: str, origin: int) -> bytes:
        """The bytes of a file that `find` gave for the name at `origin`."""
        try:
            return self.resolver.read(path)
        except OSError as error:
            raise Fault(
                origin, Message('cannot read "{path}": {reason}', path=path, reason=explain(error))
            ) from None

    def enter_include(
        self,
        name: str,
        origin: int,
        working_folder_first: bool = False,
        library_folders: Sequence[str] = (),
    ) -> SourceFile:
        """Open the file included at `origin`. Call `leave_include` once it has been read.

        `library_folders` hold files that ship with Gosen, and are searched last.
        """
        if len(self._includers) >= MAX_INCLUDE_DEPTH:
            message = Message(
                "includes are nested deeper than the limit of {limit}", limit=MAX_INCLUDE_DEPTH
            )
            raise LimitReached(origin, message)
        key = (name, address_of(origin))
        if key not in self._included:
            self._included[key] = self._load(name, origin, working_folder_first, library_folders)
        file = self._included[key]
        includer = self.file_at(origin)
        if file is includer or file in self._includers:
            raise Fault(
                origin, Message('"{name}" includes itself: the includes form a cycle', name=name)
            )
        self._size += max(len(file.data), _INCLUDE_COST)
        if self._size > MAX_SOURCE_BYTES:
            raise LimitReached(
                origin, Message("with its includes, {too_large}", too_large=TOO_LARGE)
            )
        self._includers.append(includer)
        return file

    def leave_include(self) -> None:
        self._includers.pop()

    def call(self, macro: str, origin: int) -> int:
        """Number the use of `macro` at `origin`, for `origins.within` to mark its body with."""
        numbers = self._call_numbers.get(macro)
        if numbers is None:
            numbers = self._call_numbers[macro] = {}
        number = numbers.setdefault(origin, len(self._calls) + 1)
        if number > len(self._calls):
            self._calls.append((macro, origin))
        return number

    def calls(self, origin: int) -> list[tuple[str, int]]:
        """The name and place of each macro call that led to `origin`, innermost first."""
        chain = []
        while call_of(origin):
            macro, origin = self._calls[call_of(origin) - 1]
            chain.append((macro, origin))
        return chain

    def outermost(self, origin: int) -> int:
        """The text outside any macro that led to `origin`."""
        while call_of(origin):
            origin = self._calls[call_of(origin) - 1][1]
        return origin

    def file_at(self, origin: int) -> SourceFile | None:
        """None for `NOWHERE`."""
        address, files = address_of(origin), self.files
        if files and files[0].base <= address <= files[0].base + len(files[0].text):
            return files[0]  # the song itself
        import bisect

        index = bisect.bisect_right(self._bases, address)
        return files[index - 1] if index else None

    def character_at(self, origin: int) -> str:
        """The character as it was written, before any folding; "" at the end of a file."""
        file = self.file_at(origin)
        offset = address_of(origin) - file.base if file is not None else 0
        return file.text[offset : offset + 1] if file is not None else ""

    def _find(
        self, name: str, origin: int, folders: Sequence[str], allowed: Sequence[str]
    ) -> str | None:
        """Every file that a song names is found here, and checked against the `allowed` folders."""
        from gosen.source.confinement import is_foreign_share, is_within

        portable = with_slashes(name)
        if is_foreign_share(portable, allowed):
            message = Message(
                '"{name}" is a network path, so it is not read; '
                "to allow it, name its folder with -I",
                name=name,
            )
            raise Fault(origin, message)
        path = self.resolver.find(name, folders)
        if self._confine:
            # A missing file is refused in the same words, or a song could tell which files exist.
            if not is_within(path or os.path.join(folders[0], portable), allowed):
                message = Message(
                    '"{name}" is hidden or outside the song\'s folders, which --confine forbids',
                    name=name,
                )
                raise Fault(origin, message)
        elif path is not None and self.warn is not None and not is_within(path, allowed):
            message = Message(
                'this reads "{path}", which is hidden or outside the song\'s folders, and may copy '
                "it into the output; if you trust the song, name that folder with -I",
                path=os.path.realpath(path),
            )
            self.warn("outside-file", origin, message)
        return path

    def _load(
        self, name: str, origin: int, working_folder_first: bool, library_folders: Sequence[str]
    ) -> SourceFile:
        path = self.find(name, origin, working_folder_first)
        is_library = path is None
        if path is None and library_folders:
            allowed = [*self._own_folders, *library_folders]
            path = self._find(name, origin, library_folders, allowed)
        if path is None:
            raise Fault(origin, Message('cannot find the included file "{name}"', name=name))
        real = os.path.realpath(path)
        if real in self._by_real_path:
            return self._by_real_path[real]
        data = self.read(path, origin)
        try:
            file = self._add(path, data, path)
        except NotText as error:
            raise Fault(
                origin, Message('cannot include "{name}": {error}', name=name, error=error.message)
            ) from None
        self._size -= len(data)  # counted at each inclusion instead
        file.is_library = is_library
        return file

    def _add(self, name: str, content: bytes | str, path: str | None) -> SourceFile:
        self._size += len(content)
        if self._size > MAX_SOURCE_BYTES:
            raise NotText(TOO_LARGE)
        real = os.path.realpath(path) if path else ""
        if isinstance(content, str):
            file = SourceFile(name, normalize(content), self._next_base)
        else:
            unsaved = real in self.resolver.buffers
            named = "utf-8" if unsaved else self._encoding
            text, encoding = decode(content, named, self.legacy_encoding)
            file = SourceFile(name, text, self._next_base)
            file.data = content
            file.encoding = encoding
            if named is None and self.legacy_encoding is None and self.warn is not None:
                doubt = encoding_doubt(content, encoding)
                if doubt is not None:
                    offset = len(text) - len(text.lstrip(_ASCII))
                    self.warn("encoding", file.base + offset, doubt)
        file.path = path
        if real:
            self._by_real_path[real] = file
        return self._place(file)

    def _place(self, file: SourceFile) -> SourceFile:
        self.files.append(file)
        self._bases.append(file.base)
        self._next_base += len(file.text) + 1  # the end of a file is a place too
        return file
