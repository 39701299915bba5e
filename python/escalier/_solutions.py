"""The solutions of a system, and the numbers that their coordinates are."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from . import _arguments, _display, _native
from ._display import Listing, Table
from ._polynomial import Polynomial
from ._stored import State, Stored

if TYPE_CHECKING:
    from ._ring import PolynomialRing

Interval: TypeAlias = tuple[Fraction, Fraction]


class _Algebraic(Stored):
    """What is known of a coordinate beyond a machine number."""

    text: str
    """All the digits that were asked for, which is also what `str` gives."""
    closed_form: str | None
    """Under `exact`, a quadratic number written with `sqrt`."""
    minimal_polynomial: Polynomial | None
    """Under `exact`, its minimal polynomial in the coordinate's own variable."""

    def __repr__(self) -> str:
        return self.text

    __str__ = __repr__

    @classmethod
    def _restore(cls, state: State) -> Self:
        # Each subclass is also a `float` or a `complex`, whose constructor takes the value.
        number = cls(state.pop("value"))  # type: ignore[call-arg]
        vars(number).update(state)
        return number


class RealNumber(_Algebraic, float):
    """An irrational coordinate, as a `float`, which arithmetic and formats use.

    Only the digits that were asked for are sure to be right. `str` gives all of those, and the true
    value lies within the `bounds`.
    """

    bounds: Interval

    def _state(self) -> State:
        return vars(self) | {"value": float(self)}


class ComplexNumber(_Algebraic, complex):
    """A coordinate that is not real. It is a `complex` in arithmetic, and each part has bounds."""

    real_bounds: Interval
    imag_bounds: Interval

    def _state(self) -> State:
        return vars(self) | {"value": complex(self)}


Coordinate: TypeAlias = Any
"""Over Q a `Fraction`, `RealNumber` or `ComplexNumber`, and otherwise like a coefficient."""


@dataclass(frozen=True)
class Parametrization(Stored):
    """All the complex solutions at once, as polynomials in the `linear_form` t of the variables.

    There is a solution for each root of the `eliminant`. Its coordinates are the values there of
    the `numerators` over the `denominator`.
    """

    linear_form: tuple[int, ...]
    eliminant: Polynomial
    denominator: Polynomial
    numerators: tuple[Polynomial, ...]


@dataclass(frozen=True, repr=False)
class Solutions(Stored, Listing[tuple[Coordinate, ...]]):
    """A sequence of points, each a tuple with a coordinate for each of the `names`.

    Over Q, `complex_count` counts all the distinct solutions, and `degree` counts them with
    multiplicity. `multiplicities` has an entry for each point if it was asked for.
    """

    names: tuple[str, ...]
    points: tuple[tuple[Coordinate, ...], ...]
    multiplicities: tuple[int, ...] | None = None
    complex_count: int | None = None
    degree: int | None = None
    parametrization: Parametrization | None = None

    def _items(self) -> tuple[tuple[Coordinate, ...], ...]:
        return self.points

    def as_dicts(self) -> list[dict[str, Coordinate]]:
        """Each point as a dictionary from the names of the variables."""
        return [dict(zip(self.names, point, strict=True)) for point in self.points]

    def __repr__(self) -> str:
        return f"Solutions({_display.abridged_list(self.points)})"

    def _repr_html_(self) -> str:
        return Table(self.names, self.points).html()


def solve(
    ring: PolynomialRing,
    equations: _native.Equations,
    digits: int,
    lists_complex: bool,
    is_exact: bool,
    multiplicities: bool,
    call: _native.Call,
) -> Solutions:
    digits = _arguments.count("digits", digits, 1)
    found = equations.solve(digits, bool(lists_complex), bool(is_exact), bool(multiplicities), call)
    if isinstance(found, list):
        return Solutions(ring.names, tuple(_in_field(point, ring) for point in found))
    points = (
        tuple(_coordinate(number, ring, index) for index, number in enumerate(point))
        for point in found["points"]
    )
    return Solutions(
        ring.names,
        tuple(points),
        tuple(found["multiplicities"]) if multiplicities else None,
        found["complex_count"],
        found["degree"],
        found["parametrization"] and _parametrization(found["parametrization"], ring),
    )


def _in_field(point: list[str], ring: PolynomialRing) -> tuple[Coordinate, ...]:
    return tuple(ring._parse_all(point)) if ring.symbols else tuple(map(int, point))


def _coordinate(number: dict[str, Any], ring: PolynomialRing, index: int) -> Coordinate:
    def bounds(part: dict[str, Any]) -> Interval:
        return part["lower"], part["upper"]

    real = number["real"]
    imaginary = number["imaginary"]
    lower, upper = bounds(real)
    if imaginary is None and lower == upper:
        return lower
    state = {"text": number["text"], "closed_form": number["closed_form"]}
    coefficients = number["minimal_polynomial"]
    state["minimal_polynomial"] = coefficients and _in_variable(
        [(c, 1) for c in coefficients], ring, index
    )
    if imaginary is None:
        return RealNumber._restore(state | {"value": real["value"], "bounds": (lower, upper)})
    state["value"] = complex(real["value"], imaginary["value"])
    state |= {"real_bounds": (lower, upper), "imag_bounds": bounds(imaginary)}
    return ComplexNumber._restore(state)


def _in_variable(ratios: list[tuple[int, int]], ring: PolynomialRing, index: int) -> Polynomial:
    """The polynomial with these coefficients, lowest first, in the variable of this `index`."""
    before = [0] * index
    after = [0] * (len(ring.names) - index - 1)
    terms = [([*before, power, *after], *ratio) for power, ratio in enumerate(ratios)]
    return Polynomial(ring, ring._handle.polynomial(terms))


def _parametrization(found: dict[str, Any], ring: PolynomialRing) -> Parametrization:
    line = type(ring)("t")
    eliminant, denominator, *numerators = (_in_variable(f, line, 0) for f in found["polynomials"])
    return Parametrization(tuple(found["linear_form"]), eliminant, denominator, tuple(numerators))
