"""SymPy's `groebner`, on this engine."""

from collections.abc import Iterable
from typing import Any, cast

from sympy.polys import orderings
from sympy.polys.polyclasses import DMP
from sympy.polys.polytools import GroebnerBasis, Poly

from .._options import Options, start
from ..errors import InputError
from . import _systems
from ._domains import bridge_for

NAMED_ORDERS = [(orderings.lex, "lex"), (orderings.grlex, "grlex"), (orderings.grevlex, "grevlex")]


def groebner(F: Iterable[Any], *gens: Any, **args: Any) -> Any:
    """The reduced Gröbner basis of `F`, equal to that of `sympy.groebner` with these arguments.

    It is SymPy's own `GroebnerBasis`. The `method` makes no difference. Escalier's `Options`, such
    as `timeout`, may be given too. A domain that Escalier lacks raises `DomainError`.
    """
    options = cast(
        Options, {name: args.pop(name) for name in Options.__annotations__ & args.keys()}
    )
    polynomials, settings = _systems.read(list(F), gens, args)
    if settings.method not in (None, "buchberger", "f5b"):
        raise InputError(f"{settings.method!r} is none of SymPy's methods, buchberger and f5b")

    bridge = bridge_for(settings.domain, len(settings.gens), _order(settings.order))
    # The engine is called directly, since the public classes would weigh on a small system.
    ideal = bridge.ring._handle.ideal([bridge.polynomial(f)._handle for f in polynomials])
    call = start(options | {"conditions": False})
    basis = ideal.groebner_basis(call).polynomials(call)
    level = len(settings.gens) - 1
    elements = (DMP.from_dict(bridge.terms(g), level, settings.domain) for g in reversed(basis))
    return GroebnerBasis._new([Poly.new(element, *settings.gens) for element in elements], settings)


def _order(order: Any) -> Any:
    """Each of SymPy's orders is a function to sort by, but those with a name are far quicker."""
    return next((name for known, name in NAMED_ORDERS if order == known), order)
