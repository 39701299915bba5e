"""ElGamal. This is textbook cryptography for study: it has no padding, and is not constant-time.

The group is that of the units modulo a prime `p`, or of the units of GF(2^`binary`). With
`curve=(a, b)` it is that of the points of y² = x³ + ax + b modulo `p`.
"""

from __future__ import annotations

import json
from typing import Any, TypeAlias, Unpack

from . import _arguments, _native
from ._keys import Key, optional, seed_of
from ._options import Options, start
from .errors import InputError

__all__ = ["Element", "PrivateKey", "PublicKey"]

Element: TypeAlias = int | tuple[int, ...]
"""A unit is a number, a point is `(x, y)`, and the point at infinity is `()`."""


class _Key(Key[_native.ElGamalKey], kind="elgamal.Key"):
    @classmethod
    def _parse(cls, text: str, call: _native.Call) -> _native.ElGamalKey:
        return _native.ElGamalKey.from_json(text, cls._is_private, call)

    @property
    def group(self) -> dict[str, str]:
        """The members of the key's file that define its group."""
        members = json.loads(self._handle.public().to_json())
        return {name: value for name, value in members.items() if name not in _NOT_OF_GROUP}

    @property
    def g(self) -> Element:
        """The generator."""
        return _element(self._handle.elements()[0])

    @property
    def h(self) -> Element:
        """The generator to the secret power."""
        return _element(self._handle.elements()[1])

    def encrypt(
        self, message: int, k: int | None = None, **options: Unpack[Options]
    ) -> tuple[Element, Element]:
        """The two elements that hide a number. The sender's exponent is `k`, or a random one."""
        message = _arguments.integer("the message", message)
        call = start(options)
        ephemeral, masked = self._handle.encrypt(message, optional("k", k), seed_of(options), call)
        return _element(ephemeral), _element(masked)

    def __repr__(self) -> str:
        return f"<elgamal.{type(self).__name__} in a {self.group['group']} group>"


_NOT_OF_GROUP = ("version", "scheme", "g", "h")


class PublicKey(_Key, kind="elgamal.PublicKey"):
    """The generator `g` and its secret power `h`, in a group."""

    _is_private = False

    def __init__(
        self,
        g: Element,
        h: Element,
        *,
        p: int | None = None,
        binary: int | None = None,
        curve: tuple[int, int] | None = None,
    ) -> None:
        known = {"g": _numbers(g), "h": _numbers(h), "secret": None, "seed": None}
        self._handle = _native.ElGamalKey(_group(None, p, binary, curve) | known, start({}))

    def break_by_logarithm(self, **options: Unpack[Options]) -> PrivateKey:
        """The private key, if the group is small enough for a discrete logarithm."""
        return PrivateKey._wrap(self._handle.break_by_logarithm(start(options)))


class PrivateKey(_Key, kind="elgamal.PrivateKey"):
    """A key pair in a group, whose prime may be a random one of so many `bits`.

    The default `g` is the least primitive root, 2, or the first point. The default `secret` comes
    from the system's random source, unless a `seed` is given.
    """

    _is_private = True

    def __init__(
        self,
        *,
        bits: int | None = None,
        p: int | None = None,
        binary: int | None = None,
        curve: tuple[int, int] | None = None,
        g: Element | None = None,
        secret: int | None = None,
        **options: Unpack[Options],
    ) -> None:
        call = start(options)
        known = {
            "g": None if g is None else _numbers(g),
            "h": None,
            "secret": optional("the secret", secret),
            "seed": seed_of(options),
        }
        self._handle = _native.ElGamalKey(_group(bits, p, binary, curve) | known, call)

    @property
    def public(self) -> PublicKey:
        """The public half."""
        return PublicKey._wrap(self._handle.public())

    @property
    def secret(self) -> int:
        """The secret exponent."""
        return self._handle.secret()

    def decrypt(self, ciphertext: tuple[Element, Element]) -> int:
        """The number that `encrypt` hid."""
        elements = _arguments.several("a ciphertext", ciphertext)
        if len(elements) != 2:
            raise InputError("a ciphertext is two elements")
        return self._handle.decrypt([_numbers(element) for element in elements], start({}))

    def shared_secret(self, other: PublicKey) -> Element:
        """The Diffie–Hellman secret of this key and another's in the same group."""
        if not isinstance(other, _Key):
            raise TypeError(f"the other key must be ElGamal's, not a {type(other).__name__}")
        return _element(self._handle.shared_secret(other._handle, start({})))


def _group(
    bits: int | None, p: int | None, binary: int | None, curve: tuple[int, int] | None
) -> dict[str, Any]:
    if [bits, p, binary].count(None) != 2:
        raise InputError("the group is given by just one of p, binary and bits")
    if curve is not None and (binary is not None or len(curve) != 2):
        raise InputError("a curve is two integers (a, b), and lies over a prime")
    return {
        "bits": None if bits is None else _arguments.count("bits", bits),
        "p": optional("p", p),
        "binary": None if binary is None else _arguments.count("binary", binary, 2),
        "curve": curve
        and tuple(_arguments.integer("a curve's coefficient", c, None) for c in curve),
    }


def _element(numbers: list[int]) -> Element:
    return numbers[0] if len(numbers) == 1 else tuple(numbers)


def _numbers(element: Element) -> list[int]:
    parts = element if isinstance(element, tuple | list) else [element]
    return [_arguments.integer("an element", part) for part in parts]
