"""Vectors of polynomials, submodules, their bases and their resolutions."""

from __future__ import annotations

import html
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeAlias, Unpack

from . import _arguments, _display, _native
from ._basis import Algorithm, Format, Statistics
from ._display import Listing
from ._options import Options, start, with_defaults
from ._polynomial import Operand, Polynomial, PolynomialLike
from ._stored import State, Stored
from .errors import InputError

if TYPE_CHECKING:
    from ._ring import PolynomialRing

VectorLike: TypeAlias = "str | Iterable[PolynomialLike]"


@dataclass(frozen=True, repr=False)
class Vector(Stored, Listing[Polynomial]):
    """A sequence of polynomials, with `+`, `-`, and `*` and `/` by a polynomial or a number."""

    ring: PolynomialRing = field(compare=False)
    entries: tuple[Polynomial, ...]

    # NumPy's numbers then leave a product to the vector, and do not make an array of it.
    __array_ufunc__ = None

    @property
    def is_zero(self) -> bool:
        """Whether every entry is zero."""
        return not any(self.entries)

    def __bool__(self) -> bool:
        return not self.is_zero

    def __add__(self, other: Vector) -> Vector:
        if not isinstance(other, Vector):
            return NotImplemented
        if len(self) != len(other):
            raise InputError(f"the vectors have lengths {len(self)} and {len(other)}")
        return Vector(self.ring, tuple(f + g for f, g in zip(self, other, strict=True)))

    def __radd__(self, other: int) -> Vector:
        # Python's `sum` starts from zero.
        return self if other == 0 else NotImplemented

    def __neg__(self) -> Vector:
        return self * -1

    def __sub__(self, other: Vector) -> Vector:
        return self + -other if isinstance(other, Vector) else NotImplemented

    def __mul__(self, factor: Operand) -> Vector:
        if isinstance(factor, Vector):
            return NotImplemented
        return Vector(self.ring, tuple(f * factor for f in self))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Operand) -> Vector:
        return Vector(self.ring, tuple(f / divisor for f in self))

    def __str__(self) -> str:
        return _display.whole_list(self)

    def __repr__(self) -> str:
        return _display.abridged_list(self.entries)

    def _repr_latex_(self) -> str:
        return _display.math(_formula(self.ring, [self]))

    def _items(self) -> tuple[Polynomial, ...]:
        return self.entries

    def _handles(self) -> list[_native.Polynomial]:
        return [f._handle for f in self.entries]


@dataclass(frozen=True, repr=False)
class BettiTable(Stored):
    """The numbers of generators in a minimal free resolution.

    `table[i, d]` counts those of degree d in the i-th free module, and `entries` has the counts
    that are not zero. `ranks` has the total of each module. A zero quotient has no `regularity`
    and no `projective_dimension`. `text` lays the table out as Macaulay2 does.
    """

    entries: dict[tuple[int, int], int] = field(hash=False)
    ranks: tuple[int, ...]
    regularity: int | None
    projective_dimension: int | None
    text: str

    # Without this, Python would iterate by `table[0]`, `table[1]` and so on.
    __iter__ = None

    def __getitem__(self, place: tuple[int, int]) -> int:
        index, degree = place
        return self.entries.get((index, degree), 0)

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.text)}</pre>"

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        entries = {(index, degree): count for index, degree, count in fields.pop("entries")}
        return cls(entries, tuple(fields.pop("ranks")), **fields)


@dataclass(frozen=True)
class Resolution(Stored):
    """A minimal free resolution F0 <- F1 <- ….

    Each of its `maps` is the tuple of its columns, and that of F1 comes first. F0 keeps these
    `positions` of the module that was resolved, which count from 0.
    """

    betti_table: BettiTable
    maps: tuple[tuple[Vector, ...], ...]
    positions: tuple[int, ...]


class Submodule(Stored):
    """A submodule of a free module, which comes from `PolynomialRing.submodule`.

    `vector in submodule` tests membership, `==` and `<=` compare submodules as sets, and `+` is
    their sum.
    """

    def __init__(self, ring: PolynomialRing, handle: _native.Submodule) -> None:
        if not isinstance(handle, _native.Submodule):
            raise TypeError("a submodule is made by its ring, as in ring.submodule([[x, y]])")
        self._ring = ring
        self._handle = handle
        self._basis: ModuleBasis | None = None

    @property
    def ring(self) -> PolynomialRing:
        """The ring of the entries."""
        return self._ring

    @property
    def rank(self) -> int:
        """The number of entries in a vector."""
        return self._handle.rank

    @property
    def order(self) -> str:
        """The name of the module order."""
        return self._handle.order

    @cached_property
    def generators(self) -> tuple[Vector, ...]:
        """The generators, as they were given."""
        return _vectors(self._ring, self._handle.generators())

    def groebner_basis(
        self, *, algorithm: Algorithm = "auto", **options: Unpack[Options]
    ) -> ModuleBasis:
        """The reduced Gröbner basis under the module order."""
        call = start(options, algorithm)
        self._basis = ModuleBasis._of(self, self._handle.groebner_basis(call), call)
        return self._basis

    def contains(self, vector: VectorLike, **options: Unpack[Options]) -> bool:
        """Whether the `vector` is a member."""
        basis = self._basis
        if basis is None or with_defaults(options).get("certify"):
            basis = self.groebner_basis(**options)
        return basis.reduce(vector, **options).is_zero

    def cofactors(self, vector: VectorLike, **options: Unpack[Options]) -> list[Polynomial] | None:
        """A multiplier for each generator such that the products add up to a member `vector`."""
        handles = self._handle.cofactors(self._ring.vector(vector)._handles(), start(options))
        return None if handles is None else self._ring._wrap_all(handles)

    def syzygies(self, **options: Unpack[Options]) -> Submodule:
        """The relations among the generators."""
        return Submodule(self._ring, self._handle.syzygies(start(options)))

    def betti_table(self, **options: Unpack[Options]) -> BettiTable:
        """The Betti table of the quotient by this submodule, which must be homogeneous."""
        return BettiTable._of(self._handle.betti_table(start(options)))

    def resolution(self, **options: Unpack[Options]) -> Resolution:
        """The minimal free resolution of that quotient, which costs far more than its table."""
        table, images, positions = self._handle.resolution(start(options))
        maps = tuple(_vectors(self._ring, image.generators()) for image in images)
        return Resolution(BettiTable._of(table), maps, tuple(positions))

    def __contains__(self, vector: VectorLike) -> bool:
        return self.contains(vector)

    def __add__(self, other: Submodule) -> Submodule:
        if not isinstance(other, Submodule):
            return NotImplemented
        return self._ring.submodule(self.generators + other.generators, self.order, self.rank)

    def __lt__(self, other: Submodule) -> bool:
        return self <= other and not other <= self

    def __le__(self, other: Submodule) -> bool:
        if not isinstance(other, Submodule):
            return NotImplemented
        return all(map(other.contains, self.generators))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Submodule):
            return NotImplemented
        return self._fits(other) and other._fits(self) and self <= other <= self

    def __hash__(self) -> int:
        return hash((self._ring.field, self.rank))

    def __str__(self) -> str:
        return f"Submodule({_display.whole_list(self.generators)})"

    def __repr__(self) -> str:
        return f"Submodule({_display.abridged_list(self.generators)})"

    def _repr_latex_(self) -> str:
        return _display.generated_by(_formula(self._ring, self.generators))

    def _fits(self, other: Submodule) -> bool:
        entries = (f for vector in self.generators for f in vector)
        return self.rank == other.rank and other._ring._has_all(self._ring, entries)

    def _state(self) -> State:
        return {
            "ring": self._ring,
            "generators": self.generators,
            "order": self.order,
            "rank": self.rank,
        }

    @classmethod
    def _restore(cls, state: State) -> Self:
        ring: PolynomialRing = state.pop("ring")
        return cls(ring, ring.submodule(**state)._handle)


@dataclass(frozen=True, repr=False, eq=False)
class ModuleBasis(Stored, Listing[Vector]):
    """The reduced Gröbner basis of a `submodule`: a sequence of vectors, by increasing lead.

    Its `statistics` and `conditions` are as those of a `GroebnerBasis`.
    """

    submodule: Submodule
    vectors: tuple[Vector, ...]
    statistics: Statistics
    conditions: tuple[Polynomial, ...] | None

    def reduce(self, vector: VectorLike, **options: Unpack[Options]) -> Vector:
        """The normal form of `vector`, which is zero exactly if that lies in the submodule."""
        ring = self.submodule.ring
        call = start(options)
        entries = self._computed(call).normal_form(ring.vector(vector)._handles(), call)
        return Vector(ring, tuple(ring._wrap_all(entries)))

    def export(self, format: Format = "text", **options: Unpack[Options]) -> str:
        """The whole basis as a system file, as JSON, as input to another program, or in LaTeX."""
        call = start(options)
        return self._computed(call).export(_arguments.text("the format", format), call)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ModuleBasis):
            return NotImplemented
        return (self.vectors, self.submodule.order) == (other.vectors, other.submodule.order)

    def __hash__(self) -> int:
        return hash(self.vectors)

    def __str__(self) -> str:
        return _display.whole_list(self)

    def __repr__(self) -> str:
        return f"ModuleBasis({_display.abridged_list(self.vectors)})"

    def _repr_latex_(self) -> str:
        return _display.math(_formula(self.submodule.ring, self.vectors))

    def _items(self) -> tuple[Vector, ...]:
        return self.vectors

    def _state(self) -> State:
        return {name: value for name, value in vars(self).items() if name != "_handle"}

    @classmethod
    def _of(cls, submodule: Submodule, handle: _native.ModuleBasis, call: _native.Call) -> Self:
        ring = submodule.ring
        conditions = ring._parse_conditions(handle.conditions())
        vectors = _vectors(ring, handle.vectors(call))
        basis = cls(submodule, vectors, Statistics._of(handle.statistics()), conditions)
        vars(basis)["_handle"] = handle
        return basis

    def _computed(self, call: _native.Call) -> _native.ModuleBasis:
        """The engine's basis. One that was unpickled is computed again when it is first needed."""
        if "_handle" not in vars(self):
            vars(self)["_handle"] = self.submodule._handle.groebner_basis(call)
        handle: _native.ModuleBasis = vars(self)["_handle"]
        return handle


def _vectors(ring: PolynomialRing, rows: list[list[_native.Polynomial]]) -> tuple[Vector, ...]:
    return tuple(Vector(ring, tuple(ring._wrap_all(entries))) for entries in rows)


def _formula(ring: PolynomialRing, vectors: Iterable[Vector]) -> str:
    return ring._handle.formula([vector._handles() for vector in vectors], True)
