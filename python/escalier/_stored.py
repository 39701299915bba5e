"""The versioned format in which objects are pickled.

A pickle calls `restore` with the version, the kind of the object and its state, which is a
dictionary of plain values and other such objects. So it names no class and no other module, and
those may move. This module's name, the kinds and the keys of each state are the format.
"""

from collections.abc import Callable
from typing import Any, ClassVar, Self

from .errors import UnsupportedError

# The version that this release writes, and the newest that it reads.
VERSION = 1

State = dict[str, Any]

_classes: dict[str, type["Stored"]] = {}


class Stored:
    """An object that pickles. By default its state is its attributes, as in a dataclass."""

    __slots__ = ()
    _kind: ClassVar[str]

    def __init_subclass__(cls, kind: str | None = None) -> None:
        super().__init_subclass__()
        if cls.__module__.startswith("escalier."):
            cls._kind = kind or cls.__name__
            _classes[cls._kind] = cls

    def _state(self) -> State:
        return dict(vars(self))

    @classmethod
    def _restore(cls, state: State) -> Self:
        return cls(**state)

    def __reduce__(self) -> tuple[Callable[[int, str, State], "Stored"], tuple[int, str, State]]:
        return restore, (VERSION, self._kind, self._state())


def restore(version: int, kind: str, state: State) -> Stored:
    if version > VERSION:
        raise UnsupportedError(
            f"this pickle has version {version}, and this release reads up to {VERSION}"
        )
    if kind not in _classes:
        raise UnsupportedError(f"this pickle holds a {kind}, which this release does not have")
    return _classes[kind]._restore(state)
