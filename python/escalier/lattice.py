"""Lattices, their Markov, Graver and Hilbert bases, and integer programs.

A matrix is any sequence of rows of integers, such as a NumPy array. Vectors come back as tuples.
`signs` is one `Sign` for all the coordinates, or a sequence with one for each.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self, SupportsIndex, TypeAlias, Unpack

from . import _arguments, _native
from ._display import FilePath, Listing
from ._ideal import Ideal
from ._options import Options, start
from ._ring import PolynomialRing
from ._stored import State, Stored
from .errors import InputError

__all__ = ["HilbertBasis", "Lattice", "Project", "Sign", "hilbert_basis", "integer_program"]

Sign: TypeAlias = Literal["nonnegative", "nonpositive", "free", "either"]
"""What a coordinate may be. Under `either` it has any sign, but summands must agree in it."""

_Signs: TypeAlias = Sign | Sequence[Sign]
_Row: TypeAlias = Iterable[SupportsIndex]
_Vector: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class HilbertBasis(Stored, Listing[_Vector]):
    """The `generators` of a monoid, as a sequence. If it holds a line, the integer combinations of
    the `free` vectors are needed too.
    """

    generators: tuple[_Vector, ...]
    free: tuple[_Vector, ...]

    def _items(self) -> tuple[_Vector, ...]:
        return self.generators

    @classmethod
    def _of(cls, generators: list[list[int]], free: list[list[int]]) -> Self:
        return cls(tuple(_vectors(generators)), tuple(_vectors(free)))


class Lattice(Stored):
    """The integer combinations of some `generators`. Without any, give `ambient_dimension`."""

    def __init__(
        self,
        generators: Iterable[_Row],
        ambient_dimension: int | None = None,
        **options: Unpack[Options],
    ) -> None:
        rows = _arguments.in_any_order("the generators", _arguments.listed(generators))
        self._build(rows, ambient_dimension, False, None, options)

    @classmethod
    def kernel(
        cls,
        matrix: Iterable[_Row],
        modulus: int | None = None,
        ambient_dimension: int | None = None,
        **options: Unpack[Options],
    ) -> Self:
        """The integer vectors u with `matrix` · u = 0, or ≡ 0 if there is a `modulus`."""
        lattice = cls.__new__(cls)
        lattice._build(matrix, ambient_dimension, True, _modulus(modulus), options)
        return lattice

    def _build(
        self,
        matrix: Iterable[_Row],
        ambient_dimension: int | None,
        is_kernel: bool,
        modulus: int | None,
        options: Options,
    ) -> None:
        rows = _arguments.integer_rows("the matrix", matrix)
        if ambient_dimension is None and not rows:
            raise InputError("a matrix without rows needs its ambient_dimension")
        if ambient_dimension is None:
            ambient_dimension = len(rows[0])
        ambient_dimension = _arguments.count("ambient_dimension", ambient_dimension)
        self._handle = _native.Lattice(ambient_dimension, rows, is_kernel, modulus, start(options))
        self._ambient_dimension = ambient_dimension
        self._definition = {"rows": rows, "is_kernel": is_kernel, "modulus": modulus}

    @property
    def ambient_dimension(self) -> int:
        """The number of coordinates of a vector."""
        return self._ambient_dimension

    @property
    def basis(self) -> list[_Vector]:
        """Independent vectors that generate it."""
        return _vectors(self._handle.basis())

    @property
    def rank(self) -> int:
        """The number of those."""
        return len(self._handle.basis())

    @property
    def index(self) -> int | None:
        """The number of its classes among all the integer vectors, if that is finite."""
        return self._handle.index()

    def markov_basis(
        self,
        *,
        signs: _Signs = "nonnegative",
        up_to: _Row | None = None,
        weight_limits: Iterable[tuple[_Row, int]] = (),
        **options: Unpack[Options],
    ) -> list[_Vector]:
        """A smallest set of moves that connects each fibre.

        `up_to` keeps only the fibre of that point and the smaller ones. Each of the `weight_limits`
        is a vector of weights and the most that a fibre's points may weigh.
        """
        truncation = self._truncation(signs, up_to, weight_limits)
        return _vectors(self._handle.markov_basis(truncation, start(options)))

    def groebner_basis(
        self,
        costs: Iterable[_Row] = (),
        *,
        signs: _Signs = "nonnegative",
        up_to: _Row | None = None,
        weight_limits: Iterable[tuple[_Row, int]] = (),
        **options: Unpack[Options],
    ) -> list[_Vector]:
        """The reduced Gröbner basis under rows of `costs`, with 4ti2's tie-break.

        It is truncated as `markov_basis` is.
        """
        truncation = self._truncation(signs, up_to, weight_limits)
        rows = _arguments.integer_rows("the costs", costs)
        return _vectors(self._handle.groebner_basis(rows, truncation, start(options)))

    def graver_basis(
        self, *, signs: _Signs = "either", **options: Unpack[Options]
    ) -> list[_Vector]:
        """The vectors that are no sum of two others in their orthant, one of each opposite pair."""
        return _vectors(
            self._handle.graver_basis(_each(signs, self._ambient_dimension), start(options))
        )

    def hilbert_basis(
        self, *, signs: _Signs = "nonnegative", **options: Unpack[Options]
    ) -> HilbertBasis:
        """The generators of the vectors that have these `signs`."""
        names = _each(signs, self._ambient_dimension)
        return HilbertBasis._of(*self._handle.hilbert_basis(names, start(options)))

    def minimize(
        self, cost: _Row, point: _Row, *, signs: _Signs = "nonnegative", **options: Unpack[Options]
    ) -> _Vector:
        """The point of least `cost` among those that differ from `point` by a lattice vector."""
        cost = _arguments.integers("the cost", cost)
        point = _arguments.integers("the point", point)
        names = _each(signs, self._ambient_dimension)
        return tuple(self._handle.minimize(cost, point, names, start(options)))

    def ideal(self, ring: PolynomialRing, **options: Unpack[Options]) -> Ideal:
        """The lattice ideal in a `ring` with a variable for each coordinate.

        Its generators are the binomials of a Markov basis.
        """
        if len(ring.names) != self._ambient_dimension:
            raise InputError(
                f"the ring has {len(ring.names)} variables, not {self._ambient_dimension}"
            )
        return ring.ideal(
            ring.monomial(max(u, 0) for u in move) - ring.monomial(max(-u, 0) for u in move)
            for move in self.markov_basis(**options)
        )

    def __contains__(self, vector: _Row) -> bool:
        return self._handle.contains(_arguments.integers("the vector", vector))

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Lattice) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._ambient_dimension, self.rank))

    def __repr__(self) -> str:
        return f"<Lattice of rank {self.rank} in Z^{self._ambient_dimension}>"

    def _state(self) -> State:
        return self._definition | {"dimension": self._ambient_dimension}

    @classmethod
    def _restore(cls, state: State) -> Self:
        lattice = cls.__new__(cls)
        lattice._build(state["rows"], state["dimension"], state["is_kernel"], state["modulus"], {})
        return lattice

    def _truncation(
        self, signs: _Signs, up_to: _Row | None, weight_limits: Iterable[tuple[_Row, int]]
    ) -> dict[str, Any]:
        return {
            "signs": _each(signs, self._ambient_dimension),
            "up_to": None if up_to is None else _arguments.integers("up_to", up_to),
            "weight_limits": [
                (
                    _arguments.integers("the weights", weights),
                    *_arguments.integers("a limit", [most]),
                )
                for weights, most in weight_limits
            ],
        }


def hilbert_basis(
    matrix: Iterable[_Row],
    relations: str | Sequence[str] = "==",
    *,
    signs: _Signs = "nonnegative",
    **options: Unpack[Options],
) -> HilbertBasis:
    """The generators of the vectors whose product with each row is `<=`, `==` or `>=` zero."""
    rows = _arguments.integer_rows("the matrix", matrix)
    if not rows:
        raise InputError("the matrix has no rows")
    names = _each(signs, len(rows[0]))
    found = _native.hilbert_basis(rows, _each(relations, len(rows)), names, start(options))
    return HilbertBasis._of(*found)


def integer_program(
    matrix: Iterable[_Row],
    target: _Row,
    cost: _Row,
    *,
    signs: _Signs = "nonnegative",
    modulus: int | None = None,
    **options: Unpack[Options],
) -> _Vector:
    """The integer point u of least `cost` with `matrix` · u = `target`.

    With a `modulus`, the equations are congruences and the entries lie below it. Without a least
    point, this raises `InfeasibleError` or `UnboundedError`.
    """
    rows = _arguments.integer_rows("the matrix", matrix)
    target = _arguments.integers("the target", target)
    cost = _arguments.integers("the cost", cost)
    names = _each(signs, len(cost))
    if modulus is not None and set(names) - {"nonnegative"}:
        raise InputError("a program with a modulus takes no signs")
    call = start(options)
    return tuple(_native.integer_program(rows, target, cost, names, _modulus(modulus), call))


@dataclass(frozen=True)
class Project(Stored):
    """A project of 4ti2: the files that share this `path`, such as PATH.mat and PATH.sign.

    Each method reads them anew, and answers as the command `escalier lattice` does.
    """

    path: FilePath

    def groebner_basis(self, **options: Unpack[Options]) -> list[_Vector]:
        """The reduced Gröbner basis under PATH.cost."""
        return _vectors(self._ask("groebner", options)[0])

    def markov_basis(self, **options: Unpack[Options]) -> list[_Vector]:
        """A smallest Markov basis."""
        return _vectors(self._ask("markov", options)[0])

    def graver_basis(self, **options: Unpack[Options]) -> list[_Vector]:
        """The Graver basis within PATH.sign."""
        return _vectors(self._ask("graver", options)[0])

    def hilbert_basis(self, **options: Unpack[Options]) -> HilbertBasis:
        """The Hilbert basis of the vectors within PATH.sign and PATH.rel."""
        return HilbertBasis._of(*self._ask("hilbert", options))

    def minimize(self, **options: Unpack[Options]) -> _Vector:
        """The point of least PATH.cost in the class of PATH.zsol, or with the target PATH.rhs."""
        return _vectors(self._ask("minimize", options)[0])[0]

    def _ask(self, command: str, options: Options) -> tuple[list[list[int]], list[list[int]]]:
        return _native.ask_project(self.path, command, start(options))


def _vectors(rows: list[list[int]]) -> list[_Vector]:
    return [tuple(row) for row in rows]


def _each(names: str | Sequence[str], count: int) -> list[str]:
    if isinstance(names, str):
        return [names] * count
    return [_arguments.text("a sign or relation", name) for name in names]


def _modulus(modulus: int | None) -> int | None:
    if modulus is None:
        return None
    return _arguments.integer("the modulus", modulus, 1, _arguments.LARGEST_SIGNED_WORD)
