"""What mml2q1's own command line can change. The defaults are those of `gosen build`."""

from gosen.dialects.mml2q1.output.list_file import Listing
from gosen.source.file import SourceFile
from gosen.system.typing import Sequence


class ClassicOptions:
    def __init__(
        self,
        further_files: Sequence[SourceFile] = (),
        bank_spacing: int = 0,
        listing: Listing | None = None,
    ) -> None:
        self.further_files = further_files  # read after the first, as one text with it
        self.bank_spacing = bank_spacing  # the ticks between the messages of `S`
        self.listing = listing or Listing(wanted=False)
