"""The names of `typing` and `collections.abc` that the compile path uses, without importing them.

Importing those takes longer than compiling an ordinary song. Type checkers and mypyc see the real
names here. A running program gets stand-ins, which only let annotations and decorators pass.
"""

__all__ = [
    "TYPE_CHECKING",
    "Any",
    "Callable",
    "Collection",
    "Final",
    "Generic",
    "Iterable",
    "Iterator",
    "Mapping",
    "NoReturn",
    "Sequence",
    "TextIO",
    "TypeVar",
    "cast",
    "final",
]

TYPE_CHECKING = False  # a type checker takes any constant of this name to be true

if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
    from typing import Any, Final, Generic, NoReturn, TextIO, TypeVar, cast, final
else:
    from types import GenericAlias

    class Generic:
        __slots__ = ()
        __class_getitem__ = classmethod(GenericAlias)

    Any = NoReturn = TextIO = object
    Callable = Collection = Final = Iterable = Iterator = Mapping = Sequence = Generic

    def TypeVar(name: str, *constraints: type) -> type:  # noqa: N802
        return object

    def cast(kind: object, value: object) -> object:
        return value

    def final(definition: type) -> type:
        return definition
