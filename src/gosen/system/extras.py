"""Whether the packages of an extra are installed."""

from importlib.util import find_spec


def installed(*modules: str) -> bool:
    return all(find_spec(module) for module in modules)
