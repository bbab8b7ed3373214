"""Which SoundFont to play with."""

import os

from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.source.resolver import explain

VARIABLE = "GOSEN_SOUNDFONT"
_BUNDLE = os.path.join(os.path.dirname(os.path.dirname(__file__)), "bundle")
_KINDS = (b"sfbk", b"DLS ")


def find(chosen: str | None) -> str:
    """The path of the chosen font, the environment's, or Gosen's own. Raises Fault."""
    path = chosen or os.environ.get(VARIABLE) or bundled("FluidR3Mono_GM.sf3")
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
    if not (head.startswith(b"RIFF") and head.endswith(_KINDS)):
        message = Message('"{path}" is not a SoundFont (.sf2, .sf3) or a .dls file', path=path)
        raise Fault(NOWHERE, message)
    return path


def bundled(name: str) -> str:
    """The path of a file that the build made from npm's packages. Raises Fault if it could not."""
    path = os.path.join(_BUNDLE, name)
    if not os.path.isfile(path):
        message = Message(
            "the synthesizer and its instruments are missing, since npm's packages could not be"
            " fetched when Gosen was installed; install it again while online"
        )
        raise Fault(NOWHERE, message)
    return path
