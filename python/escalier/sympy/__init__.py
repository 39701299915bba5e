"""Escalier for SymPy's users: a faster `groebner`, and the conversion of expressions.

This module needs SymPy, which `pip install escalier[sympy]` brings. The conversions
evaluate no text. But `groebner` leaves a string to SymPy, which does evaluate it.
"""

try:
    import sympy as _sympy  # noqa: F401
except ImportError as error:
    raise ImportError("escalier.sympy needs SymPy: pip install 'escalier[sympy]'") from error

from ._domains import DomainError
from ._expressions import from_sympy, to_sympy
from ._groebner import groebner

__all__ = ["DomainError", "from_sympy", "groebner", "to_sympy"]
