"""What mugene's own command line can change. The defaults are those of `gosen build`."""

from gosen.source.file import SourceFile
from gosen.system.typing import Sequence


class ClassicOptions:
    def __init__(self, further_files: Sequence[SourceFile] = (), with_library: bool = True) -> None:
        self.further_files = further_files  # read after the first, as one song with it
        self.with_library = with_library
