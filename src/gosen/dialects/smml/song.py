"""The little that all tracks share."""

from typing import final

from gosen.dialects.context import Context
from gosen.dialects.smml.instruments.search import Catalogue
from gosen.dialects.smml.options import ClassicOptions


@final
class Song:
    """What one track hands on to the next."""

    def __init__(self, context: Context, options: ClassicOptions) -> None:
        self.context = context
        self.options = options
        self.catalogue = Catalogue(context)
        self.bpm = self.opening_bpm = options.bpm or 120.0
        self.is_xg = False
        self.named_channels: dict[str, int] = {}
        self.moved_tracks: dict[
            str, int
        ] = {}  # the channels that named tracks chose for themselves
