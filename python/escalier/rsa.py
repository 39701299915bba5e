"""RSA. This is textbook cryptography for study: it has no padding, and is not constant-time."""

from __future__ import annotations

from typing import Self, Unpack

from . import _arguments, _native
from ._keys import Key, optional, seed_of
from ._options import Options, start

__all__ = ["PrivateKey", "PublicKey", "decrypt"]


class _Key(Key[_native.RsaKey], kind="rsa.Key"):
    @classmethod
    def _parse(cls, text: str, call: _native.Call) -> _native.RsaKey:
        return _native.RsaKey.from_json(text, cls._is_private, call)

    @property
    def n(self) -> int:
        """The modulus."""
        return self._handle.public_numbers()[0]

    @property
    def e(self) -> int:
        """The public exponent."""
        return self._handle.public_numbers()[1]

    def encrypt(self, message: int) -> int:
        """The ciphertext of a number below the modulus."""
        return self._handle.encrypt(_arguments.integer("the message", message), start({}))

    def __repr__(self) -> str:
        return f"<rsa.{type(self).__name__} of {self.n.bit_length()} bits>"


class PublicKey(_Key, kind="rsa.PublicKey"):
    """The modulus `n` and the exponent `e`."""

    _is_private = False

    def __init__(self, n: int, e: int) -> None:
        numbers = _arguments.integer("n", n), _arguments.integer("e", e)
        self._handle = _native.RsaKey.of_modulus(*numbers)

    def break_by_factoring(self, **options: Unpack[Options]) -> PrivateKey:
        """The private key, if the modulus is small enough to factor."""
        return PrivateKey._wrap(self._handle.break_by_factoring(start(options)))


class PrivateKey(_Key, kind="rsa.PrivateKey"):
    """The key of two primes. The default `e` is the first of 41, 257, 65537, … that serves."""

    _is_private = True

    def __init__(self, p: int, q: int, e: int | None = None) -> None:
        primes = _arguments.integer("p", p), _arguments.integer("q", q)
        self._handle = _native.RsaKey.of_primes(*primes, optional("e", e), start({}))

    @classmethod
    def generate(cls, bits: int, e: int | None = None, **options: Unpack[Options]) -> Self:
        """A key of this size, from the system's random source unless a `seed` is given."""
        bits = _arguments.count("bits", bits)
        call = start(options)
        return cls._wrap(_native.RsaKey.generate(bits, optional("e", e), seed_of(options), call))

    @property
    def public(self) -> PublicKey:
        """The public half."""
        return PublicKey._wrap(self._handle.public())

    @property
    def p(self) -> int:
        """The first prime."""
        return self._handle.private_numbers()[0]

    @property
    def q(self) -> int:
        """The second prime."""
        return self._handle.private_numbers()[1]

    @property
    def d(self) -> int:
        """The private exponent."""
        return self._handle.private_numbers()[2]

    def decrypt(self, ciphertext: int) -> int:
        """The message of a `ciphertext`."""
        return self._handle.decrypt(_arguments.integer("the ciphertext", ciphertext), start({}))


def decrypt(n: int, d: int, ciphertext: int) -> int:
    """The message of a `ciphertext`, from the modulus and the private exponent alone."""
    key = _arguments.integer("n", n), _arguments.integer("d", d)
    return _native.rsa_decrypt(*key, _arguments.integer("the ciphertext", ciphertext), start({}))
