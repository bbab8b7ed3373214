"""The little that all tracks share."""

from gosen.dialects.context import Context
from gosen.dialects.smml.options import ClassicOptions
from gosen.system.typing import TYPE_CHECKING, final

if TYPE_CHECKING:
    from gosen.dialects.smml.instruments.search import Catalogue


@final
class Song:
    """What one track hands on to the next."""

    def __init__(self, context: Context, options: ClassicOptions) -> None:
        self.context = context
        self.options = options
        self.bpm = self.opening_bpm = options.bpm or 120.0
        self.is_xg = False
        self.named_channels: dict[str, int] = {}
        self.moved_tracks: dict[str, int] = {}  # the channels that named tracks chose
        self._catalogue: Catalogue | None = None

    @property
    def catalogue(self) -> "Catalogue":
        """Loaded only for a song that names an instrument or a drum."""
        if self._catalogue is None:
            from gosen.dialects.smml.instruments.search import Catalogue

            self._catalogue = Catalogue(self.context)
        return self._catalogue
