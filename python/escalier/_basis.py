"""Reduced Gröbner bases."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias, Unpack

from . import _arguments, _display, _native, _order
from ._display import Listing, Picture
from ._options import Options, start
from ._order import Order
from ._polynomial import Polynomial, PolynomialLike
from ._stored import State, Stored

if TYPE_CHECKING:
    from ._ideal import Ideal
    from ._ring import PolynomialRing

Algorithm: TypeAlias = Literal["auto", "f4", "buchberger", "fglm", "walk"]
Format: TypeAlias = Literal["text", "json", "singular", "macaulay2", "latex"]


@dataclass(frozen=True)
class Statistics(Stored):
    """The work that a basis took: its `route`, and the counts along it."""

    route: tuple[str, ...]
    pairs: int
    zero_reductions: int
    matrices: int
    largest_matrix: tuple[int, int]
    primes: int

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        return cls(tuple(fields.pop("route")), **fields)


class GroebnerBasis(Stored, Listing[Polynomial]):
    """A reduced Gröbner basis: a sequence of polynomials, by increasing leading monomial.

    As for any sequence, `f in basis` asks whether `f` is an element. `f in basis.ideal` asks
    whether it is a member of the ideal.
    """

    def __init__(self, ring: PolynomialRing, handle: _native.Basis) -> None:
        if not isinstance(handle, _native.Basis):
            raise TypeError("a basis comes from ring.ideal(generators).groebner_basis()")
        self._ring = ring
        self._handle = handle

    @property
    def ring(self) -> PolynomialRing:
        """The ring, whose order is the one that this is a basis for."""
        return self._ring

    @property
    def ideal(self) -> Ideal:
        """The ideal that it generates."""
        ideal = self._ring.ideal(self)
        ideal._bases[self._ring] = self
        return ideal

    @property
    def term_count(self) -> int:
        """The number of terms in all the elements together."""
        return self._handle.term_count

    @property
    def leading_monomials(self) -> tuple[Polynomial, ...]:
        """The leading monomials, in increasing order."""
        return tuple(map(self._ring.monomial, self._handle.leading_exponents()))

    @cached_property
    def statistics(self) -> Statistics:
        """The work that it took to compute."""
        return Statistics._of(self._handle.statistics())

    @cached_property
    def conditions(self) -> tuple[Polynomial, ...] | None:
        """Over parameters, constants such that the basis holds wherever none of them vanishes.

        They are `None` if they are not known. A field without parameters has none.
        """
        return self._ring._parse_conditions(self._handle.conditions())

    def reduce(self, f: PolynomialLike, **options: Unpack[Options]) -> Polynomial:
        """The normal form of `f`, which is zero exactly if `f` lies in the ideal."""
        return self._reduce(f, start(options))

    def convert(
        self, order: Order, *, algorithm: Algorithm = "auto", **options: Unpack[Options]
    ) -> GroebnerBasis:
        """The reduced basis of the same ideal under another `order`."""
        handle = self._handle.convert(_order.native(order), start(options, algorithm))
        return GroebnerBasis(self._ring._wrap(handle.ring, order), handle)

    def staircase(self, **options: Unpack[Options]) -> Picture:
        """A picture of the leading ideal, in two or three variables."""
        return Picture(self._handle.staircase(start(options)))

    def export(self, format: Format = "text", **options: Unpack[Options]) -> str:
        """The whole basis as a system file, as JSON, as input to another program, or in LaTeX."""
        return self._handle.export(_arguments.text("the format", format), start(options))

    def __len__(self) -> int:
        return self._handle.size

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GroebnerBasis):
            return NotImplemented
        return self._ring == other._ring and self._polynomials == other._polynomials

    def __hash__(self) -> int:
        return hash(self._polynomials)

    def __str__(self) -> str:
        return _display.whole_list(self)

    def __repr__(self) -> str:
        return f"GroebnerBasis({_display.abridged_list(self)})"

    def _repr_latex_(self) -> str:
        return _display.math(self._ring._formula(self))

    @cached_property
    def _polynomials(self) -> tuple[Polynomial, ...]:
        return tuple(self._ring._wrap_all(self._handle.polynomials(start({}))))

    def _items(self) -> tuple[Polynomial, ...]:
        return self._polynomials

    def _reduce(self, f: PolynomialLike, call: _native.Call) -> Polynomial:
        return Polynomial(self._ring, self._handle.normal_form(self._ring._member(f)._handle, call))

    def _state(self) -> State:
        return {
            "ring": self._ring,
            "polynomials": self._polynomials,
            "conditions": self.conditions,
            "statistics": self.statistics,
        }

    @classmethod
    def _restore(cls, state: State) -> Self:
        ring: PolynomialRing = state["ring"]
        conditions = state["conditions"]
        handles = None if conditions is None else [c._handle for c in conditions]
        basis = cls(
            ring, ring.ideal(state["polynomials"])._handle.restore_basis(handles, start({}))
        )
        basis.statistics = state["statistics"]
        return basis
