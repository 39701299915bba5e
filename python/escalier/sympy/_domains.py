"""SymPy's domains as Escalier's fields, with their elements in both directions.

Over a ring such as ZZ, SymPy computes over its fractions and then clears the denominators. So does
each bridge here.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import Any

from sympy.polys import domains, polyerrors
from sympy.polys.domains import QQ

from .. import _native
from .._polynomial import Polynomial
from .._ring import PolynomialRing
from ..errors import FieldError, ParseError, SizeLimitError, UnsupportedError

# The coefficient of each tuple of exponents, as an element of one of SymPy's domains.
Terms = dict[tuple[int, ...], Any]

# The name of an order, or the function by which SymPy sorts the exponents.
Order = str | Callable[[tuple[int, ...]], object]

# A bridge takes longer to build than a small basis does, so this many are kept.
MOST_BRIDGES = 32


class DomainError(UnsupportedError, polyerrors.DomainError):  # type: ignore[misc]
    """Escalier has no field for this domain. It is SymPy's `DomainError` too."""


class Bridge(ABC):
    """A `ring` for polynomials over a `domain`. Its names are made up, so any generator serves."""

    def __init__(self, domain: Any, field: str, variables: int, order: Order) -> None:
        self.domain = domain
        self.ring = _kept_ring(field, variables, order)

    @abstractmethod
    def polynomial(self, terms: Terms) -> Polynomial: ...

    @abstractmethod
    def coefficients(self, f: _native.Polynomial) -> list[Any]: ...

    def terms(self, f: _native.Polynomial) -> Terms:
        return dict(zip(f.exponents(), self.coefficients(f), strict=True))

    @cached_property
    def _flat(self) -> PolynomialRing:
        """Here the field's symbols are variables too, so that every coefficient is a number."""
        return PolynomialRing([*self.ring.names, *self.ring._handle.symbols])

    def _of_flat(self, terms: list[tuple[tuple[int, ...], int, int]]) -> Polynomial:
        try:
            handle = self._flat._handle.polynomial(terms).to_ring(self.ring._handle)
        except ParseError as error:
            # The text was ours, so its position and its made-up names would say nothing.
            cause = str(error).splitlines()[0].partition(": ")[2]
            raise SizeLimitError(cause) from None
        return Polynomial(self.ring, handle)


class NumberBridge(Bridge):
    """ZZ, QQ and GF(p)."""

    def polynomial(self, terms: Terms) -> Polynomial:
        ratios = [(m, *_ratio(c, self.domain)) for m, c in terms.items()]
        return Polynomial(self.ring, self.ring._handle.polynomial(ratios))

    def coefficients(self, f: _native.Polynomial) -> list[Any]:
        ratios = f.ratios() or []
        if self.domain.is_QQ:
            return [self.domain(*ratio) for ratio in ratios]
        common = math.lcm(*(below for _, below in ratios))
        return [self.domain(above * (common // below)) for above, below in ratios]


class AlgebraicBridge(Bridge):
    """The Gaussian integers and rationals, and algebraic fields. Their generator is called a."""

    def __init__(self, domain: Any, variables: int, order: Order) -> None:
        coefficients = domain.mod.to_list()[::-1] if domain.is_AlgebraicField else [1, 0, 1]
        terms: Terms = {(power,): Fraction(*_ratio(c, QQ)) for power, c in enumerate(coefficients)}
        super().__init__(domain, f"QQ[a]/({PolynomialRing('a')(terms)})", variables, order)

    def polynomial(self, terms: Terms) -> Polynomial:
        def lowest_first(c: Any) -> Any:
            return c.to_list()[::-1] if self.domain.is_AlgebraicField else [c.x, c.y]

        return self._of_flat(
            [
                ((*m, power), *_ratio(number, QQ))
                for m, c in terms.items()
                for power, number in enumerate(lowest_first(c))
            ]
        )

    def coefficients(self, f: _native.Polynomial) -> list[Any]:
        elements = [
            {power: QQ(*ratio) for (power,), ratio in _terms(above)}
            for above, _ in f.ratios_in_symbols()
        ]
        if self.domain.is_AlgebraicField:
            highest_first = ([c.get(i, QQ.zero) for i in range(max(c), -1, -1)] for c in elements)
            return list(map(self.domain, highest_first))
        denominators = (int(number.denominator) for c in elements for number in c.values())
        common = 1 if self.domain.is_Field else math.lcm(*denominators)
        return [self.domain(c.get(0, 0) * common, c.get(1, 0) * common) for c in elements]


class ParameterBridge(Bridge):
    """Polynomials and fractions in parameters, over ZZ, QQ or GF(p)."""

    def __init__(self, domain: Any, constants: str, variables: int, order: Order) -> None:
        parameters = ",".join(_numbered("t", len(domain.gens)))
        super().__init__(domain, f"{constants}({parameters})", variables, order)
        self._polynomials = domain.field.ring if domain.is_FractionField else domain.ring

    def polynomial(self, terms: Terms) -> Polynomial:
        if not self.domain.is_FractionField:
            return self._without_fractions(terms)
        numerators: dict[Any, Terms] = {}
        for m, c in terms.items():
            numerators.setdefault(c.denom, {})[m] = c.numer
        constant = (0,) * len(self.ring.names)
        return self.ring.sum(
            self._without_fractions(above)
            if below.is_one
            else self._without_fractions(above) / self._without_fractions({constant: below})
            for below, above in numerators.items()
        )

    def _without_fractions(self, terms: Terms) -> Polynomial:
        return self._of_flat(
            [
                (m + powers, *_ratio(number, self.domain.domain))
                for m, c in terms.items()
                for powers, number in c.items()
            ]
        )

    def coefficients(self, f: _native.Polynomial) -> list[Any]:
        fractions = [self._fraction(*pair) for pair in f.ratios_in_symbols()]
        if self.domain.is_FractionField:
            return [self.domain.field.raw_new(above, below) for above, below in fractions]
        denominators = {below for _, below in fractions if not below.is_one}
        if not denominators:
            return [above for above, _ in fractions]
        common = reduce(self.domain.lcm, denominators)
        if self.domain.domain.is_Field:
            common = common.monic()
        return [above * common.exquo(below) for above, below in fractions]

    def _fraction(self, *parts: _native.Polynomial) -> tuple[Any, Any]:
        """A fraction in lowest terms, with the unit that SymPy gives its denominator."""
        above, below = (
            self._polynomials.from_dict({m: number for m, (number, _) in _terms(part)})
            for part in parts
        )
        if self.domain.domain.is_FiniteField:
            return above.quo_ground(below.LC), below.monic()
        return (-above, -below) if below.LC < 0 else (above, below)


@lru_cache(maxsize=MOST_BRIDGES)
def _kept_ring(field: str, variables: int, order: Order) -> PolynomialRing:
    """With FLINT, two copies of SymPy's GF(p) hash differently, so their bridges are never found."""
    return PolynomialRing(_numbered("x", variables), field, order)


@lru_cache(maxsize=MOST_BRIDGES)
def bridge_for(domain: Any, variables: int, order: Order) -> Bridge:
    """The bridge to SymPy's `domain`, for so many `variables`."""
    try:
        if field := _prime_field(domain):
            return NumberBridge(domain, field, variables, order)
        if domain.is_AlgebraicField or domain.is_GaussianRing or domain.is_GaussianField:
            return AlgebraicBridge(domain, variables, order)
        has_parameters = isinstance(domain, domains.PolynomialRing | domains.FractionField)
        if has_parameters and (constants := _prime_field(domain.domain)):
            return ParameterBridge(domain, constants, variables, order)
    except FieldError as error:
        raise DomainError(f"Escalier cannot compute over the domain {domain}: {error}") from None
    if domain.is_EX:
        advice = "; for algebraic numbers, pass extension=True"
    elif not domain.is_Exact:
        advice = "; make the numbers exact, with Rational or with domain='QQ'"
    else:
        advice = ""
    raise DomainError(f"Escalier has no field for the domain {domain}{advice}")


def _prime_field(domain: Any) -> str | None:
    if domain.is_ZZ or domain.is_QQ:
        return "QQ"
    # With the exponent written, SymPy's GF(4), which is Z/4, is not taken for a field.
    return f"GF({domain.characteristic()}^1)" if domain.is_FiniteField else None


def _ratio(number: Any, domain: Any) -> tuple[int, int]:
    if domain.is_FiniteField:
        return int(domain.to_int(number)), 1
    return int(number.numerator), int(number.denominator)


def _terms(f: _native.Polynomial) -> Iterator[tuple[tuple[int, ...], tuple[int, int]]]:
    """The exponents, numerator and denominator of each term of a polynomial over Q."""
    return zip(f.exponents(), f.ratios() or [], strict=True)


def _numbered(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(count)]
