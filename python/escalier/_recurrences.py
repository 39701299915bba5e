"""The recurrences of a two-dimensional array, by Sakata's algorithm."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from . import _arguments, _display, _native
from ._display import Listing
from ._options import Options, start
from ._polynomial import Polynomial, PolynomialLike
from ._ring import PolynomialRing, cells
from ._stored import Stored


@dataclass(frozen=True)
class SakataState(Stored):
    """The state of Sakata's algorithm before it reads the `value` at a `point`.

    Each member of the `auxiliary_set` comes with the point at which it failed.
    """

    point: tuple[int, int]
    value: Polynomial | None
    minimal_set: tuple[Polynomial, ...]
    auxiliary_set: tuple[tuple[Polynomial, tuple[int, int]], ...]
    staircase_size: int


@dataclass(frozen=True, repr=False)
class Recurrences(Stored, Listing[Polynomial]):
    """The shortest recurrences of an array: a sequence of polynomials in `x2` and `x1`.

    Unless they are a Gröbner basis, the array is too short to determine its ideal. The
    `minimal_set` has them as the algorithm left them.
    """

    ring: PolynomialRing
    polynomials: tuple[Polynomial, ...]
    minimal_set: tuple[Polynomial, ...]
    is_groebner_basis: bool
    holds_on_all_values: bool
    trace: tuple[SakataState, ...]

    def __repr__(self) -> str:
        return f"Recurrences({_display.abridged_list(self.polynomials)})"

    def _repr_latex_(self) -> str:
        return _display.math(self.ring._formula(self))

    def _items(self) -> tuple[Polynomial, ...]:
        return self.polynomials


def recurrences(
    array: Iterable[Iterable[PolynomialLike]],
    field: str | int,
    *,
    periodic: bool = False,
    trace: bool = False,
    **options: Unpack[Options],
) -> Recurrences:
    """The shortest recurrences of an `array` whose row i is u(i,0), u(i,1) and so on.

    No row may be longer than the one above. If it is `periodic`, it is one period of an infinite
    array. With `trace`, the result has the state before each value. Over GF(p^m), an integer is
    the number of an element, as `PolynomialRing.element` takes it.
    """
    field = _arguments.field_name(field)
    values = cells("the array", array)
    found = _native.recurrences(values, field, bool(periodic), bool(trace), start(options))
    ring = PolynomialRing._wrap(found["ring"])
    return Recurrences(
        ring,
        tuple(ring._wrap_all(found["polynomials"])),
        tuple(ring._wrap_all(found["minimal_set"])),
        found["is_groebner_basis"],
        found["holds_on_all_values"],
        tuple(_state(state, ring) for state in found["trace"]),
    )


def _state(state: dict[str, Any], ring: PolynomialRing) -> SakataState:
    return SakataState(
        state["point"],
        None if state["value"] is None else ring(state["value"]),
        tuple(ring._wrap_all(state["minimal_set"])),
        tuple((Polynomial(ring, g), point) for g, point in state["auxiliary_set"]),
        state["staircase_size"],
    )
