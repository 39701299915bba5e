"""What the keys of RSA and ElGamal share: their files, their equality and their pickles."""

import os
from typing import ClassVar, Generic, Self, TypeVar, Unpack

from . import _arguments, _native
from ._display import FilePath
from ._options import Options, start
from ._stored import State, Stored

Handle = TypeVar("Handle", _native.RsaKey, _native.ElGamalKey)

OWNER_ONLY = 0o600
ANYONE = 0o666


class Key(Stored, Generic[Handle]):
    _is_private: ClassVar[bool]
    _handle: Handle

    @classmethod
    def _parse(cls, text: str, call: _native.Call) -> Handle:
        raise NotImplementedError

    @classmethod
    def _wrap(cls, handle: Handle) -> Self:
        key = cls.__new__(cls)
        key._handle = handle
        return key

    @classmethod
    def read(cls, path: FilePath, **options: Unpack[Options]) -> Self:
        """The key in a file that `save` or the program wrote."""
        call = start(options)
        return cls._wrap(cls._parse(_native.read_text(path, call), call))

    def export(self) -> str:
        """The text of the key's file."""
        return self._handle.to_json() + "\n"

    def save(self, path: FilePath) -> None:
        """Writes the key to a new file. Only its owner can read that of a private key."""
        mode = OWNER_ONLY if self._is_private else ANYONE
        with open(
            path, "x", encoding="utf-8", opener=lambda at, how: os.open(at, how, mode)
        ) as file:
            file.write(self.export())

    def __eq__(self, other: object) -> bool:
        return self.export() == other.export() if isinstance(other, Key) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.export())

    def _state(self) -> State:
        return {"json": self.export()}

    @classmethod
    def _restore(cls, state: State) -> Self:
        return cls._wrap(cls._parse(state["json"], start({})))


def optional(name: str, value: int | None) -> int | None:
    return None if value is None else _arguments.integer(name, value)


def seed_of(options: Options) -> int | None:
    """A key's seed. That of a `with` block is not taken, lest keys repeat by accident."""
    return options.get("seed")
