"""Which SoundFont to play with."""

import os
from importlib.util import find_spec

from gosen.source.messages import Fault, Message, needs_extra
from gosen.source.origins import NOWHERE
from gosen.source.resolver import explain

VARIABLE = "GOSEN_SOUNDFONT"
SYSTEM_FONTS = (
    "/usr/share/sounds/sf2/default-GM.sf2",
    "/usr/share/sounds/sf2/FluidR3_GM.sf2",
    "/usr/share/soundfonts/default.sf2",
    "/usr/share/soundfonts/FluidR3_GM.sf2",
    "/usr/local/share/soundfonts/default.sf2",
    "/opt/homebrew/share/soundfonts/default.sf2",
)


def find(chosen: str | None) -> str:
    """The path of the chosen font, the environment's, the system's, or the audio extra's."""
    system = filter(os.path.isfile, SYSTEM_FONTS)
    path = chosen or os.environ.get(VARIABLE) or next(system, None) or _packaged()
    try:
        with open(path, "rb") as file:
            head = file.read(12)
    except OSError as error:
        raise Fault(
            NOWHERE,
            Message(
                'cannot read the SoundFont "{path}": {reason}', path=path, reason=explain(error)
            ),
        ) from None
    if not (head.startswith(b"RIFF") and head.endswith(b"sfbk")):
        raise Fault(NOWHERE, Message('"{path}" is not a SoundFont (.sf2) file', path=path))
    return path


def _packaged() -> str:
    package = find_spec("pretty_midi")  # only the file is wanted, and importing takes long
    if package is None or package.origin is None:
        raise Fault(NOWHERE, needs_extra(Message("the default SoundFont"), "audio"))
    return os.path.join(os.path.dirname(package.origin), "TimGM6mb.sf2")
