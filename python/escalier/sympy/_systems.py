"""The terms of a system, with the generators and the domain that SymPy would choose for it.

SymPy's own reader takes most of the time on a small system. So the commonest kind, whose
polynomials are written out, is read here directly. Their coefficients may hold rational numbers and
the generator of an algebraic field that is given as the domain.
"""

from typing import Any

from sympy import Add, Expr, Mul, S
from sympy.polys import polyoptions
from sympy.polys.domains import QQ, ZZ
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.polytools import parallel_poly_from_expr
from sympy.polys.polyutils import _sort_gens

from ._domains import Terms

# With any other of SymPy's options, its own reader is used.
PLAIN_OPTIONS = {"order", "domain", "modulus", "method", "polys"}


def read(system: list[Any], gens: tuple[Any, ...], args: dict[str, Any]) -> tuple[list[Terms], Any]:
    """The terms of each polynomial, and SymPy's settings for the basis."""
    polyoptions.allowed_flags(args, ["polys", "method"])
    is_plain = args.keys() <= PLAIN_OPTIONS and all(isinstance(f, Expr) for f in system)
    if is_plain and (found := _read_directly(system, polyoptions.build_options(gens, args))):
        return found
    try:
        polys, settings = parallel_poly_from_expr(system, *gens, **args)
    except PolificationFailed as error:
        raise ComputationFailed("groebner", len(system), error) from None
    return [poly.rep.to_dict() for poly in polys], settings


def _read_directly(system: list[Any], settings: Any) -> tuple[list[Terms], Any] | None:
    gens = settings.gens or _sort_gens(set().union(*(f.free_symbols for f in system)), opt=settings)
    if not system or not gens or not all(x.is_Symbol and x.is_commutative for x in gens):
        return None
    places = {x: place for place, x in enumerate(gens)}
    domain = settings.domain
    if domain is not None and domain.is_AlgebraicField:
        places.setdefault(domain.to_sympy(domain.unit), len(gens))
    polynomials = []
    for f in system:
        terms = _written_terms(f, places)
        if terms is None:
            return None
        polynomials.append(terms)

    if domain is None:
        are_integers = all(c.is_Integer for terms in polynomials for c in terms.values())
        domain = ZZ if are_integers else QQ
    settings = settings.clone({"gens": gens, "domain": domain, "polys": bool(settings.polys)})
    if len(places) > len(gens):
        return [_with_generator_in_coefficients(f, domain) for f in polynomials], settings
    return [{m: domain.from_sympy(c) for m, c in f.items()} for f in polynomials], settings


def _with_generator_in_coefficients(f: Terms, field: Any) -> Terms:
    """The last exponent of each term of `f` is that of the algebraic `field`'s generator."""
    terms: Terms = {}
    for (*exponents, power), number in f.items():
        monomial = tuple(exponents)
        coefficient = field([QQ.from_sympy(number)]) * field.unit**power
        terms[monomial] = terms.get(monomial, field.zero) + coefficient
    return terms


def _written_terms(f: Any, places: dict[Any, int]) -> Terms | None:
    """The terms of `f`, unless it must first be expanded or has other coefficients."""
    terms = {}
    for term in Add.make_args(f):
        coefficient, product = term.as_coeff_Mul(rational=True)
        exponents = [0] * len(places)
        for factor in () if product is S.One else Mul.make_args(product):
            is_power = factor.is_Pow and factor not in places
            base, power = factor.args if is_power else (factor, None)
            if base not in places or power is not None and not (power.is_Integer and power.p > 0):
                return None
            exponents[places[base]] += 1 if power is None else power.p
        # An unevaluated sum may repeat a monomial.
        if tuple(exponents) in terms:
            return None
        terms[tuple(exponents)] = coefficient
    return terms
