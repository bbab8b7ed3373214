"""The definitions that ship with Gosen, for any song to `#include`."""

import os

from gosen.system.typing import Final

FOLDER: Final = os.path.dirname(__file__)  # which a compiled module cannot rely on
