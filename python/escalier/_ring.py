"""Polynomial rings."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any, Unpack

from . import _arguments, _native, _order
from ._basis import GroebnerBasis
from ._ideal import Ideal
from ._modules import Submodule, Vector, VectorLike
from ._options import Options, start
from ._order import KeyFunction, Order
from ._polynomial import LARGEST_EXPONENT, Polynomial, PolynomialLike, inexact
from ._solutions import Solutions, solve
from ._stored import State, Stored
from .errors import InputError, RingMismatchError, _warn


class PolynomialRing(Stored):
    """The polynomials in some `variables`, the largest first, such as `"x,y,z"`.

    The `field` is spelled as on the command line: `QQ`, a prime, `GF(2^8)`, `QQ(a,b)`,
    `QQ[a]/(a^2-2)`, `ZZ` or `ZZ/12`. So is the `order`, such as `lex` or `block:grevlex/2,lex/3`.
    It may also be a list of weights, a matrix, or a function that gives each tuple of exponents a
    key of its own to sort by, which is a number or a tuple. The keys are remembered.

    Calling the ring makes a polynomial, as in `ring("x^2 - 1/2")`.
    """

    def __init__(
        self, variables: str | Iterable[str], field: str | int = "QQ", order: Order = "grevlex"
    ) -> None:
        field = _arguments.field_name(field)
        handle = _native.Ring(names_in(variables), field, _order.native(order), start({}))
        self._adopt(handle, order)
        if self.field in ("QQ(i)", "QQ(I)"):
            _warn(f"{self.field} has a free parameter; the Gaussian rationals are QQ[i]/(i^2+1)")

    def _adopt(self, handle: _native.Ring, order: Order | None) -> None:
        self._handle = handle
        self._order = order if callable(order) else handle.order

    @classmethod
    def _wrap(cls, handle: _native.Ring, order: Order | None = None) -> PolynomialRing:
        """The ring of a `handle`. Its `order` is needed if that may be a function."""
        ring = PolynomialRing.__new__(PolynomialRing)
        ring._adopt(handle, order)
        return ring

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of the variables."""
        return tuple(self._handle.names)

    @cached_property
    def variables(self) -> tuple[Polynomial, ...]:
        """The variables, as polynomials."""
        return tuple(self._parse_all(list(self.names)))

    @cached_property
    def symbols(self) -> tuple[Polynomial, ...]:
        """The generator or the parameters of the field, as constants."""
        return tuple(self._parse_all(self._handle.symbols))

    @cached_property
    def field(self) -> str:
        """The name of the field."""
        return self._handle.field

    @property
    def order(self) -> str | KeyFunction:
        """The name of the order, or its function."""
        return self._order

    def with_order(self, order: Order) -> PolynomialRing:
        """The same field and variables under another order."""
        return self._wrap(self._handle.with_order(_order.native(order)), order)

    def __call__(self, value: PolynomialLike) -> Polynomial:
        """The polynomial of a text, a number, a SymPy expression or a dictionary of terms.

        A polynomial of another ring is read as it is printed, so its names must be known here.
        """
        if isinstance(value, Polynomial):
            is_ours = value._ring is self or value._ring == self
            return value if is_ours else Polynomial(self, value._handle.to_ring(self._handle))
        if isinstance(value, str):
            return self._parse_all([value])[0]
        if isinstance(value, numbers.Rational):
            return Polynomial(self, self._constant(value))
        if isinstance(value, Mapping):
            return self._of_terms(value)
        if _is_of_sympy(value):
            from .sympy import from_sympy

            return from_sympy(value, self)
        if isinstance(value, numbers.Number):
            raise inexact(value)
        raise TypeError(f"a polynomial cannot be made of {type(value)}")

    def element(self, number: int) -> Polynomial:
        """Over a finite field, the constant that a symbol of a code stands for.

        Over GF(2^8), `element(3)` is a + 1, whereas the integer 3 in a polynomial is 1 + 1 + 1.
        """
        return Polynomial(self, self._handle.element(_arguments.integer("the number", number)))

    def number_of(self, element: PolynomialLike) -> int:
        """The number of a constant of a finite field, which undoes `element`."""
        number = self._member(element)._handle.element_number()
        if number is None:
            raise InputError(f"{element} is no constant of a finite field")
        return number

    def monomial(self, exponents: Iterable[int]) -> Polynomial:
        """The product of the variables to these `exponents`."""
        return Polynomial(self, self._handle.polynomial([(_exponents(exponents), 1, 1)]))

    def sum(self, polynomials: Iterable[PolynomialLike]) -> Polynomial:
        """The sum. For many summands this is far quicker than Python's `sum`."""
        sums = [self._member(f) for f in _arguments.in_any_order("the summands", polynomials)]
        while len(sums) > 1:
            odd_one = sums[-1:] if len(sums) % 2 else []
            sums = [f + g for f, g in zip(sums[::2], sums[1::2], strict=False)] + odd_one
        return sums[0] if sums else self(0)

    def ideal(self, generators: str | Iterable[PolynomialLike]) -> Ideal:
        """The ideal of these `generators`. In one string, commas or line ends part them."""
        if isinstance(generators, str):
            return Ideal(self, self._handle.parse_ideal(generators, start({})))
        members = map(self._member, _equations_in("the generators", generators))
        return Ideal(self, self._handle.ideal([f._handle for f in members]))

    def ideal_of_points(
        self, points: Iterable[Iterable[PolynomialLike]], **options: Unpack[Options]
    ) -> Ideal:
        """The ideal of the polynomials that vanish at the `points`.

        Over GF(p^m), an integer is the number of an `element`, as in a file of points.
        """
        rows = cells("the points", _arguments.in_any_order("the points", _arguments.listed(points)))
        basis = self._handle.ideal_of_points(rows, start(options))
        return GroebnerBasis(self, basis).ideal

    def ideal_of_equations(
        self, equations: str | Iterable[PolynomialLike], **options: Unpack[Options]
    ) -> Ideal:
        """The ideal of `equations` that may have denominators and square roots.

        It is saturated by the denominators. Each independent root is one more variable of its
        ring, whose order is then grevlex.
        """
        call = start(options)
        handle = self._equations(equations, call).ideal(call)
        return Ideal(self if handle.ring == self._handle else self._wrap(handle.ring), handle)

    def solve(
        self,
        equations: str | Iterable[PolynomialLike],
        *,
        digits: int = 15,
        complex: bool = False,
        exact: bool = False,
        multiplicities: bool = False,
        **options: Unpack[Options],
    ) -> Solutions:
        """What `Ideal.solve` gives, for `equations` that may have denominators and square roots."""
        call = start(options)
        handle = self._equations(equations, call)
        return solve(self, handle, digits, complex, exact, multiplicities, call)

    def vector(self, entries: VectorLike) -> Vector:
        """The vector with these `entries`, which may be written as in `"[x, y]"`."""
        if isinstance(entries, str):
            vectors = self.submodule(entries).generators
            if len(vectors) != 1:
                raise InputError(f"one vector is needed, and the text has {len(vectors)}")
            return vectors[0]
        return Vector(self, tuple(self._members("a vector", entries)))

    def submodule(
        self, generators: str | Iterable[VectorLike], order: str = "top", rank: int | None = None
    ) -> Submodule:
        """The submodule of these `generators`, which are vectors of `rank` entries.

        The `order` is `top` (term over position) or `pot`. Without a vector, give the rank.
        """
        order = _arguments.text("the module order", order)
        if isinstance(generators, str):
            parsed = Submodule(self, self._handle.parse_submodule(generators, order, start({})))
            return parsed if rank is None else self.submodule(parsed.generators, order, rank)
        vectors = [self.vector(v) for v in _arguments.several("the generators", generators)]
        if rank is None and not vectors:
            raise InputError("a submodule without generators needs its rank")
        rank = len(vectors[0]) if rank is None else _arguments.count("the rank", rank)
        return Submodule(self, self._handle.submodule(rank, [v._handles() for v in vectors], order))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PolynomialRing):
            return NotImplemented
        return self._handle == other._handle

    def __hash__(self) -> int:
        return hash((self.names, self.field))

    def __str__(self) -> str:
        return f"{self.field}[{','.join(self.names)}] under {_order.label(self._order)}"

    def __repr__(self) -> str:
        names = ",".join(self.names)
        return f"PolynomialRing({names!r}, field={self.field!r}, order={self._order!r})"

    def _state(self) -> State:
        return {"variables": self.names, "field": self.field, "order": self._order}

    def _wrap_all(self, handles: Iterable[_native.Polynomial]) -> list[Polynomial]:
        return [Polynomial(self, handle) for handle in handles]

    def _parse_all(self, texts: list[str]) -> list[Polynomial]:
        return self._wrap_all(self._handle.parse(texts, start({}))) if texts else []

    def _parse_conditions(self, texts: list[str] | None) -> tuple[Polynomial, ...] | None:
        return None if texts is None else tuple(self._parse_all(texts))

    def _formula(self, polynomials: Iterable[Polynomial]) -> str:
        return self._handle.formula([[f._handle] for f in polynomials], False)

    def _constant(self, number: Any) -> _native.Polynomial:
        ratio = int(number.numerator), int(number.denominator)
        return self._handle.polynomial([([0] * len(self.names), *ratio)])

    def _of_terms(self, terms: Mapping[tuple[int, ...], Any]) -> Polynomial:
        if all(isinstance(c, numbers.Rational) for c in terms.values()):
            ratios = [
                (_exponents(m), int(c.numerator), int(c.denominator)) for m, c in terms.items()
            ]
            return Polynomial(self, self._handle.polynomial(ratios))
        return self.sum(self._member(c) * self.monomial(m) for m, c in terms.items())

    def _member(self, value: PolynomialLike) -> Polynomial:
        """The polynomial of an argument. It may come from another ring over this field."""
        if isinstance(value, Polynomial) and value._ring.field != self.field:
            raise RingMismatchError(
                f"the polynomial lies over {value._ring.field}, not {self.field}; "
                "ring(f) takes it into another field"
            )
        return self(value)

    def _coordinate(self, value: PolynomialLike) -> PolynomialLike:
        """A coordinate of a point. Over GF(p^m), a natural number is a symbol."""
        has_symbols = (
            self.symbols and self.field.startswith("GF") and not self._handle.has_parameters
        )
        if has_symbols and isinstance(value, numbers.Integral) and int(value) >= 0:
            return self.element(int(value))
        return value

    def _members(self, name: str, values: Iterable[PolynomialLike]) -> list[Polynomial]:
        return [self._member(value) for value in _arguments.several(name, values)]

    def _has_all(self, ring: PolynomialRing, polynomials: Iterable[Polynomial]) -> bool:
        """Whether the `polynomials` of another `ring` need only this one's field and variables."""
        missing = [place for place, name in enumerate(ring.names) if name not in self.names]
        monomials = (m for f in polynomials for m in f._handle.exponents()) if missing else ()
        return ring.field == self.field and not any(m[i] for m in monomials for i in missing)

    def _name_of(self, variable: Polynomial | str) -> str:
        name = str(variable)
        if name not in self.names:
            raise InputError(f"`{name}` is no variable of {self}")
        return name

    def _equations(
        self, equations: str | Iterable[PolynomialLike], call: _native.Call
    ) -> _native.Equations:
        if not isinstance(equations, str):
            texts = map(self._equation_text, _equations_in("the equations", equations))
            equations = " ,\n".join(texts) or "0"
        return self._handle.parse_equations(equations, call)

    def _equation_text(self, equation: PolynomialLike) -> str:
        if isinstance(equation, str):
            return equation
        try:
            return str(self._member(equation))
        except InputError:
            # SymPy writes roots and denominators as our reader takes them.
            if _is_of_sympy(equation) and _is_exact_expression(equation):
                return str(equation)
            raise


def _is_of_sympy(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def _is_exact_expression(expression: Any) -> bool:
    """Whether a value of SymPy is an expression or an equation without a `Float`."""
    import sympy

    return isinstance(expression, sympy.Expr | sympy.Eq) and not expression.has(sympy.Float)


def _equations_in(name: str, equations: Iterable[PolynomialLike]) -> list[PolynomialLike]:
    """The `equations` as a list. `f == g` is a `bool`, which would pass for the number 0 or 1."""
    given = _arguments.in_any_order(name, equations)
    if any(isinstance(equation, bool) for equation in given):
        raise TypeError(f"one of {name} is a bool; write the equation f == g as f - g")
    return given


def names_in(variables: str | Iterable[object]) -> list[str]:
    """The names in a text such as `x,y,z`, or those of some variables or symbols."""
    if isinstance(variables, str):
        return _native.variable_names(variables)
    return [str(name) for name in _arguments.several("the variables", variables)]


def cells(name: str, rows: Iterable[Iterable[object]]) -> list[list[str]]:
    """The values of a table, as they would be written in a file."""

    def cell(value: object) -> str:
        if isinstance(value, numbers.Rational):
            # Unlike an int, a Decimal prints at any length.
            above, below = (Decimal(int(part)) for part in (value.numerator, value.denominator))
            return f"{above}/{below}".removesuffix("/1")
        if isinstance(value, numbers.Number):
            raise inexact(value)
        return str(value)

    listed = _arguments.several(name, _arguments.listed(rows))
    return [list(map(cell, _arguments.several(f"a row of {name}", row))) for row in listed]


def _exponents(exponents: Iterable[int]) -> list[int]:
    return _arguments.integers("the exponents", exponents, 0, LARGEST_EXPONENT)
