"""Expressions to polynomials and back, by walking their trees."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from .. import _native
from .._polynomial import Polynomial
from .._ring import PolynomialRing
from ..errors import InputError, NotInvertibleError, RingMismatchError

Symbols = Mapping[str, Any] | Iterable[Any]


def to_sympy(f: Polynomial, symbols: Symbols = ()) -> Any:
    """The polynomial as an expression, with a plain `Symbol` for each variable and parameter.

    `symbols` gives others to use: symbols of the same names, such as ones with assumptions, or a
    dictionary from names to expressions, such as `{"a": sqrt(2)}`. A residue becomes an integer.
    """
    if not isinstance(f, Polynomial):
        raise TypeError(f"to_sympy takes a polynomial, not a {type(f).__name__}")
    return _expression(f._handle, _by_name(symbols))


def _expression(f: _native.Polynomial, meanings: dict[str, Any]) -> Any:
    ratios = f.ratios()
    if ratios is None:
        pairs = f.ratios_in_symbols()
        coefficients = [_expression(a, meanings) / _expression(b, meanings) for a, b in pairs]
    else:
        coefficients = [sympy.Rational(*ratio) for ratio in ratios]
    variables = [meanings.get(name, sympy.Symbol(name)) for name in f.ring.names]
    terms = (
        sympy.Mul(c, *(x**power for x, power in zip(variables, exponents, strict=True) if power))
        for exponents, c in zip(f.exponents(), coefficients, strict=True)
    )
    return sympy.Add(*terms)


def from_sympy(
    expression: Any, ring: PolynomialRing | None = None, symbols: Mapping[str, Any] | None = None
) -> Polynomial:
    """The polynomial of an expression, a `Poly` or an equation, whose symbols are matched by name.

    The default `ring` is over Q, in the expression's symbols by the order of their names. `symbols`
    says what some of the ring's names stand for, such as `{"a": sqrt(2)}`.
    """
    if isinstance(expression, sympy.Poly):
        if expression.domain.is_FiniteField:
            p = int(expression.get_modulus())
            ring = ring or PolynomialRing(map(str, expression.gens), f"GF({p}^1)")
            if ring(p):
                raise RingMismatchError(f"the Poly lies over GF({p}), not {ring.field}")
        expression = expression.as_expr()
    if isinstance(expression, int | Fraction):
        expression = sympy.Rational(expression.numerator, expression.denominator)
    if not isinstance(expression, sympy.Basic):
        raise TypeError(f"from_sympy takes an expression, not a {type(expression).__name__}")
    if isinstance(expression, sympy.Equality):
        expression = expression.lhs - expression.rhs

    free = _by_name(expression.free_symbols)
    ring = PolynomialRing(sorted(free)) if ring is None else ring
    known = {str(f): f for f in ring.variables + ring.symbols}
    meanings = _by_name(symbols or {})
    if unknown := meanings.keys() - known.keys():
        raise InputError(f"`{min(unknown)}` is no name in {ring}")
    images = {meaning: known[name] for name, meaning in (free | meanings).items() if name in known}
    return _polynomial(expression, ring, images)


def _polynomial(expression: Any, ring: PolynomialRing, images: dict[Any, Polynomial]) -> Polynomial:
    if expression in images:
        return images[expression]
    if expression.is_Rational:
        return ring(Fraction(expression.p, expression.q))
    if expression.is_Add:
        return ring.sum(_polynomial(term, ring, images) for term in expression.args)
    if expression.is_Mul:
        return reduce(Polynomial.__mul__, (_polynomial(f, ring, images) for f in expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        base = _polynomial(expression.base, ring, images)
        if expression.exp < 0 and base.degree > 0:
            raise NotInvertibleError(f"{expression} is no polynomial of {ring}")
        return base ** int(expression.exp)
    if expression.is_Float:
        raise InputError(f"coefficients are exact, and {expression} is a Float; use nsimplify")
    raise InputError(f"{expression} is no polynomial of {ring}")


def _by_name(symbols: Symbols) -> dict[str, Any]:
    if isinstance(symbols, Mapping):
        return {str(name): sympy.sympify(value, strict=True) for name, value in symbols.items()}
    by_name: dict[str, Any] = {}
    for symbol in symbols:
        if not isinstance(symbol, sympy.Basic):
            raise TypeError(f"a symbol is needed, not a {type(symbol).__name__}")
        if not symbol.is_commutative:
            raise InputError(f"`{symbol}` does not commute")
        if by_name.setdefault(str(symbol), symbol) != symbol:
            raise InputError(f"two different symbols are called `{symbol}`")
    return by_name
