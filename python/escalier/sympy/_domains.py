"""SymPy's domains as Escalier's fields, with their elements in both directions.

Over a ring such as ZZ, SymPy computes over its fractions and then clears the denominators. So does
each bridge here.
"""

import math
from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

from sympy.polys import polyerrors
from sympy.polys.domains import QQ
from sympy.polys.rings import PolyRing

from .._order import Order
from .._polynomial import Polynomial
from .._ring import PolynomialRing
from ..errors import FieldError, UnsupportedError

# The coefficient of each tuple of exponents, as an element of one of SymPy's domains.
Terms = dict[tuple[int, ...], Any]


class DomainError(UnsupportedError, polyerrors.DomainError):  # type: ignore[misc]
    """Escalier has no field for this domain. It is SymPy's `DomainError` too."""


class Bridge(ABC):
    """A `ring` for the polynomials over a `domain`. Its names are made up, so any generator serves."""

    def __init__(self, domain: Any, field: str, variables: int, order: Order) -> None:
        self.domain = domain
        self.ring = PolynomialRing(_numbered("x", variables), field, order)

    @abstractmethod
    def polynomial(self, terms: Terms) -> Polynomial: ...

    @abstractmethod
    def terms(self, f: Polynomial) -> Terms: ...

    def _in_domain(self, terms: Terms) -> Terms:
        """The `terms`, whose coefficients are fractions of the domain, without denominators."""
        if self.domain.is_Field:
            return terms
        names = self.ring.names
        over_fractions = PolyRing(names, self.domain.get_field()).from_dict(terms)
        return dict(over_fractions.clear_denoms()[1].set_ring(PolyRing(names, self.domain)))


class NumberBridge(Bridge):
    """ZZ, QQ and GF(p)."""

    def polynomial(self, terms: Terms) -> Polynomial:
        ratios = [(m, *_ratio(c, self.domain)) for m, c in terms.items()]
        return Polynomial(self.ring, self.ring._handle.polynomial(ratios))

    def terms(self, f: Polynomial) -> Terms:
        ratios = f._handle.ratios() or []
        if self.domain.is_QQ:
            coefficients = [self.domain(*ratio) for ratio in ratios]
        else:
            common = math.lcm(*(denominator for _, denominator in ratios))
            coefficients = [self.domain(above * (common // below)) for above, below in ratios]
        return dict(zip(f._handle.exponents(), coefficients, strict=True))


class AlgebraicBridge(Bridge):
    """The Gaussian integers and rationals, and algebraic fields. Their generator is called a."""

    def __init__(self, domain: Any, variables: int, order: Order) -> None:
        self._line = PolynomialRing("a")
        modulus = domain.mod.to_list() if domain.is_AlgebraicField else [1, 0, 1]
        super().__init__(domain, f"QQ[a]/({self._in_generator(modulus)})", variables, order)

    def _in_generator(self, coefficients: list[Any]) -> Polynomial:
        """The polynomial with these `coefficients`, the highest first."""
        powers = enumerate(reversed(coefficients))
        return self._line({(power,): Fraction(*_ratio(c, QQ)) for power, c in powers})

    def polynomial(self, terms: Terms) -> Polynomial:
        def constant(c: Any) -> Polynomial:
            parts = c.to_list() if self.domain.is_AlgebraicField else [c.y, c.x]
            return self.ring(self._in_generator(parts))

        return self.ring({m: constant(c) for m, c in terms.items()})

    def terms(self, f: Polynomial) -> Terms:
        field = self.domain.get_field()

        def element(handle: Any) -> Any:
            parts = {m: QQ(*ratio) for (m,), ratio in zip(handle.exponents(), handle.ratios())}
            if self.domain.is_AlgebraicField:
                return field([parts.get(m, QQ.zero) for m in range(max(parts), -1, -1)])
            return field(parts.get(0, QQ.zero), parts.get(1, QQ.zero))

        elements = (element(above) for above, _ in f._handle.ratios_in_symbols())
        return self._in_domain(dict(zip(f._handle.exponents(), elements, strict=True)))


class ParameterBridge(Bridge):
    """Polynomials and fractions in parameters, over ZZ, QQ or GF(p)."""

    def __init__(self, domain: Any, constants: str, variables: int, order: Order) -> None:
        parameters = _numbered("t", len(domain.gens))
        self._parameters = PolynomialRing(parameters)
        super().__init__(domain, f"{constants}({','.join(parameters)})", variables, order)

    def polynomial(self, terms: Terms) -> Polynomial:
        def constant(c: Any) -> Polynomial:
            if self.domain.is_FractionField:
                return in_parameters(c.numer) / in_parameters(c.denom)
            return in_parameters(c)

        def in_parameters(c: Any) -> Polynomial:
            ratios = {m: Fraction(*_ratio(number, self.domain.domain)) for m, number in c.items()}
            return self.ring(self._parameters(ratios))

        return self.ring({m: constant(c) for m, c in terms.items()})

    def terms(self, f: Polynomial) -> Terms:
        fractions = self.domain.get_field().field

        def part(handle: Any) -> Any:
            integers = (numerator for numerator, _ in handle.ratios())
            return fractions.ring.from_dict(dict(zip(handle.exponents(), integers, strict=True)))

        pairs = f._handle.ratios_in_symbols()
        elements = (fractions.new(part(above), part(below)) for above, below in pairs)
        return self._in_domain(dict(zip(f._handle.exponents(), elements, strict=True)))


def bridge_for(domain: Any, variables: int, order: Order) -> Bridge:
    """The bridge to SymPy's `domain`, for so many `variables`."""
    try:
        if field := _prime_field(domain):
            return NumberBridge(domain, field, variables, order)
        if domain.is_AlgebraicField or domain.is_GaussianRing or domain.is_GaussianField:
            return AlgebraicBridge(domain, variables, order)
        has_parameters = domain.is_PolynomialRing or domain.is_FractionField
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
    # With the exponent written, SymPy's GF(4), which is Z/4, is not taken for the field of 4 elements.
    return f"GF({domain.characteristic()}^1)" if domain.is_FiniteField else None


def _ratio(number: Any, domain: Any) -> tuple[int, int]:
    if domain.is_FiniteField:
        return int(domain.to_int(number)), 1
    return int(number.numerator), int(number.denominator)


def _numbered(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(count)]
