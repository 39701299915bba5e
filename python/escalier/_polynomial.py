"""Polynomials and their factors."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias, Unpack

from . import _arguments, _display, _native
from ._options import Options, start
from ._stored import State, Stored
from .errors import InputError, RingMismatchError, SizeLimitError

if TYPE_CHECKING:
    from ._ring import PolynomialRing

LARGEST_EXPONENT = 2**31 - 1

# The parser takes any number that fits in a text of this length.
LONGEST_SURE_TEXT = 100_000

Operand: TypeAlias = "Polynomial | SupportsIndex | Fraction"
PolynomialLike: TypeAlias = "Operand | str | Mapping[Any, Any]"

Coefficient: TypeAlias = Any
"""A `Fraction` over Q, an `int` over GF(p), Z and Z/N, and otherwise a constant polynomial."""


class Polynomial(Stored):
    """A polynomial, which never changes. It comes from a `PolynomialRing`.

    The operators are `+`, `-`, `*`, `**`, and `/` where that leaves no remainder. `//`, `%` and
    `divmod` are the division algorithm over a field. The other operand may be an `int` or a
    `Fraction`. Polynomials over one field are equal if they have the same terms in the same names.
    """

    __slots__ = ("_handle", "_ring")

    def __init__(self, ring: PolynomialRing, handle: _native.Polynomial) -> None:
        if not isinstance(handle, _native.Polynomial):
            raise TypeError("a polynomial is made by its ring, as in ring('x^2 + 1')")
        self._ring = ring
        self._handle = handle

    @property
    def ring(self) -> PolynomialRing:
        """The ring that it belongs to."""
        return self._ring

    @property
    def degree(self) -> int:
        """The largest total degree of a term, or -1 for zero."""
        degree = self._handle.degree
        return -1 if degree is None else degree

    @property
    def term_count(self) -> int:
        """The number of terms."""
        return self._handle.term_count

    @property
    def leading_exponents(self) -> tuple[int, ...]:
        """The exponents of the largest monomial."""
        self._expect_term()
        return self._handle.exponents(1)[0]

    @property
    def leading_monomial(self) -> Polynomial:
        """The largest monomial."""
        return self._ring.monomial(self.leading_exponents)

    @property
    def leading_coefficient(self) -> Coefficient:
        """The coefficient of the largest monomial."""
        self._expect_term()
        return self._wrap(self._handle.coefficients(1)[0])._as_coefficient()

    def terms(self) -> dict[tuple[int, ...], Coefficient]:
        """The coefficient of each tuple of exponents, from the largest monomial down."""
        return dict(zip(self._handle.exponents(), self._coefficients(), strict=True))

    def derivative(self, variable: Polynomial | str) -> Polynomial:
        """The derivative by a variable."""
        return self._wrap(self._handle.derivative(self._ring._name_of(variable)))

    def substitute(
        self,
        images: Mapping[Any, PolynomialLike],
        **options: Unpack[Options],
    ) -> Polynomial:
        """The result of replacing some variables, all at once, by their `images` in the ring."""
        if not isinstance(images, Mapping):
            raise TypeError("substitute takes a dictionary from variables to their images")
        ring = self._ring
        all_images = dict(zip(ring.names, ring.variables, strict=True))
        for variable, image in images.items():
            all_images[ring._name_of(variable)] = ring._member(image)
        handles = [image._handle for image in all_images.values()]
        return self._wrap(self._handle.substitute(handles, start(options)))

    def specialize(self, values: Mapping[Any, PolynomialLike]) -> Polynomial:
        """The result of giving `values` to some of the field's parameters, in the same ring."""
        ring = self._ring
        if not ring._handle.has_parameters:
            raise InputError(f"{ring.field} has no parameters")
        parameters = type(ring)(ring._handle.symbols, order="lex")
        images = {str(name): parameters(value) for name, value in values.items()}

        def value_of(part: _native.Polynomial) -> Polynomial:
            return ring(Polynomial(parameters, part).substitute(images))

        terms = zip(self._handle.exponents(), self._handle.ratios_in_symbols(), strict=True)
        return ring({m: value_of(above) / value_of(below) for m, (above, below) in terms})

    def __call__(self, *point: PolynomialLike) -> Coefficient:
        """The value at a point. It is a polynomial if the point's coordinates leave one.

        Over GF(p^m), an integer is the number of an `element`, as in `ideal_of_points`.
        """
        names = self._ring.names
        if len(point) != len(names):
            raise InputError(f"the point has length {len(point)}, not {len(names)}")
        value = self.substitute(dict(zip(names, map(self._ring._coordinate, point), strict=True)))
        return value if value.degree > 0 else value._as_coefficient()

    def divide(
        self, divisors: Iterable[PolynomialLike], **options: Unpack[Options]
    ) -> tuple[list[Polynomial], Polynomial]:
        """A quotient for each of the `divisors`, and the remainder, by the division algorithm."""
        handles = [g._handle for g in self._ring._members("the divisors", divisors)]
        quotients, remainder = self._handle.divide(handles, start(options))
        return self._ring._wrap_all(quotients), self._wrap(remainder)

    def gcd(self, other: PolynomialLike, **options: Unpack[Options]) -> Polynomial:
        """The monic greatest common divisor, over Q or a finite field."""
        return self._wrap(self._handle.gcd(self._ring._member(other)._handle, start(options)))

    def factor(self, **options: Unpack[Options]) -> Factorization:
        """The irreducible factors, over Z, Q or a finite field."""
        unit, factors = self._handle.factor(start(options))
        pairs = tuple((self._wrap(g), multiplicity) for g, multiplicity in factors)
        return Factorization(self._wrap(unit), pairs)

    def __add__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        return NotImplemented if handle is None else self._wrap(self._handle.sum(handle))

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        return NotImplemented if handle is None else self._wrap(self._handle.difference(handle))

    def __rsub__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        return NotImplemented if handle is None else self._wrap(handle.difference(self._handle))

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pos__(self) -> Polynomial:
        return self

    def __mul__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        if handle is None:
            return NotImplemented
        product = self._handle.quick_product(handle)
        return self._wrap(product or self._handle.product(handle, start({})))

    __rmul__ = __mul__

    def __pow__(self, exponent: SupportsIndex) -> Polynomial:
        exponent = _arguments.integer("the exponent", exponent, None)
        if exponent < 0:
            return 1 / self**-exponent
        if exponent > LARGEST_EXPONENT:
            raise SizeLimitError("an exponent exceeds the limit of 2^31 - 1")
        power = self._handle.quick_power(exponent)
        return self._wrap(power or self._handle.power(exponent, start({})))

    def __xor__(self, exponent: object) -> Polynomial:
        raise TypeError("in Python a power is written with **, not ^")

    def __truediv__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        if handle is None:
            return NotImplemented
        return self._wrap(self._handle.exact_quotient(handle, start({})))

    def __rtruediv__(self, other: Operand) -> Polynomial:
        handle = self._operand(other)
        return NotImplemented if handle is None else self._wrap(handle) / self

    def __divmod__(self, other: Operand) -> tuple[Polynomial, Polynomial]:
        handle = self._operand(other)
        if handle is None:
            return NotImplemented
        if handle.term_count == 0:
            # Only this division refuses zero. The algorithm would pass it over.
            self._handle.exact_quotient(handle, start({}))
        (quotient,), remainder = self.divide([self._wrap(handle)])
        return quotient, remainder

    def __floordiv__(self, other: Operand) -> Polynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: Operand) -> Polynomial:
        return divmod(self, other)[1]

    def __bool__(self) -> bool:
        return self._handle.term_count > 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            if other._ring is self._ring or other._ring == self._ring:
                return self._handle == other._handle
            return self._ring.field == other._ring.field and self._named() == other._named()
        if not isinstance(other, numbers.Rational):
            return NotImplemented
        try:
            return self._handle == self._ring._constant(other)
        except ZeroDivisionError:
            return False

    def __hash__(self) -> int:
        if self.degree > 0:
            return hash(self._named())
        if not self._ring.symbols:
            return hash(self._as_coefficient())
        # A constant that is a number must hash as that number does.
        text = str(self)
        is_number = re.fullmatch(r"-?\d{1,4000}(/\d{1,4000})?", text)
        return hash(Fraction(text) if is_number else text)

    def __str__(self) -> str:
        return self._handle.text()

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)

    def __repr__(self) -> str:
        whole = str(self)
        if len(whole) <= _display.LONGEST_REPR:
            return whole
        return f"{whole[: _display.LONGEST_REPR]}… ({self.term_count} terms in all)"

    def _repr_latex_(self) -> str:
        return _display.math(self._handle.formula())

    def _state(self) -> State:
        # Numbers are stored as they are, since the parser limits their digits.
        ratios = self._handle.ratios()
        if ratios is None:
            text = str(self)
            if len(text) > LONGEST_SURE_TEXT:
                # What the parser would refuse must fail now, while the value still exists.
                self._ring(text)
            return {"ring": self._ring, "text": text}
        return {"ring": self._ring, "exponents": self._handle.exponents(), "ratios": ratios}

    @classmethod
    def _restore(cls, state: State) -> Self:
        ring: PolynomialRing = state["ring"]
        if "text" in state:
            return cls(ring, ring(state["text"])._handle)
        pairs = zip(state["exponents"], state["ratios"], strict=True)
        return cls(ring, ring._handle.polynomial([(m, *ratio) for m, ratio in pairs]))

    def _wrap(self, handle: _native.Polynomial) -> Polynomial:
        return Polynomial(self._ring, handle)

    def _operand(self, other: object) -> _native.Polynomial | None:
        """The handle of the `other` operand, unless that is of a type that may know better."""
        if isinstance(other, Polynomial):
            if other._ring is not self._ring and other._ring != self._ring:
                raise RingMismatchError(
                    f"the operands belong to different rings: {self._ring} and {other._ring}; "
                    "ring(f) takes a polynomial into another"
                )
            return other._handle
        if isinstance(other, int | numbers.Rational):
            return self._ring._constant(other)
        if isinstance(other, numbers.Number):
            raise inexact(other)
        return None

    def _named(self) -> frozenset[object]:
        """The terms, in a form that does not depend on the ring's other variables or its order."""
        names = self._ring.names
        monomials = (
            frozenset(pair for pair in zip(names, exponents, strict=True) if pair[1])
            for exponents in self._handle.exponents()
        )
        texts = (c.text() for c in self._handle.coefficients())
        coefficients: Iterable[object] = self._handle.ratios() or texts
        return frozenset(zip(monomials, coefficients, strict=True))

    def _coefficients(self) -> list[Coefficient]:
        ratios = self._handle.ratios()
        if ratios is None:
            return list(self._ring._wrap_all(self._handle.coefficients()))
        if self._ring._handle.is_over_rationals:
            return [Fraction(numerator, denominator) for numerator, denominator in ratios]
        return [numerator for numerator, _ in ratios]

    def _as_coefficient(self) -> Coefficient:
        """The value of a constant."""
        if self._ring.symbols:
            return self
        if self:
            return self._coefficients()[0]
        return Fraction(0) if self._ring._handle.is_over_rationals else 0

    def _expect_term(self) -> None:
        if not self:
            raise InputError("zero has no leading term")


def inexact(number: object) -> TypeError:
    return TypeError(
        f"coefficients are exact, and {number!r} is a {type(number).__name__}; "
        "write a Fraction, or a string such as '0.1'"
    )


@dataclass(frozen=True, repr=False)
class Factorization(Stored, _display.Listing[tuple[Polynomial, int]]):
    """A constant `unit`, and a sequence of irreducible factors, each with its multiplicity."""

    unit: Polynomial
    factors: tuple[tuple[Polynomial, int], ...]

    def _items(self) -> tuple[tuple[Polynomial, int], ...]:
        return self.factors

    def expand(self) -> Polynomial:
        """The product, which is the polynomial that was factored."""
        return reduce(Polynomial.__mul__, (g**count for g, count in self.factors), self.unit)

    def __repr__(self) -> str:
        unit = str(self.unit)
        is_sum = any(sign in unit[1:] for sign in "+-") and not unit.startswith("(")
        powers = (f"*({g!r})" + (f"^{count}" if count > 1 else "") for g, count in self.factors)
        return (f"({unit})" if is_sum else unit) + "".join(powers)

    def _repr_latex_(self) -> str | None:
        if len(repr(self)) > _display.LONGEST_REPR:
            return None
        parts = [] if self.unit == 1 and self.factors else [self.unit._handle.formula()]
        for g, count in self.factors:
            base = f"\\left({g._handle.formula()}\\right)"
            parts.append(f"{base}^{{{count}}}" if count > 1 else base)
        return _display.math(" ".join(parts))
