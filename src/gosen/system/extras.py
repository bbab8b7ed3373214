"""Whether the packages of an extra are installed, and what to tell the user if not. Private."""

from importlib.util import find_spec


def lacking(purpose: str, extra: str, *modules: str) -> str:
    """One line on how to install `extra`, or "" if all these modules of it are there."""
    if all(find_spec(module) for module in modules):
        return ""
    return f'{purpose} needs the {extra} extra; in Gosen\'s folder, run: pip install ".[{extra}]"'
