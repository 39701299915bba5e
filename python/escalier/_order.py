"""The ways to give a monomial order."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from . import _arguments, _native

KeyFunction: TypeAlias = Callable[[tuple[int, ...]], object]

Order: TypeAlias = str | Sequence[int] | Sequence[Sequence[int]] | KeyFunction
"""A name such as `lex`, a list of weights, a matrix, or a function of the exponents to sort by."""


def normalized(order: Order) -> str | KeyFunction:
    """The `order` as a name, unless it is a function."""
    if isinstance(order, str) or callable(order):
        return order
    entries: list[Any] = _arguments.several("an order that is no name or function", order)
    if entries and isinstance(entries[0], Iterable):
        rows = _arguments.integer_rows("the order", entries)
        return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)
    return "weight:" + ",".join(map(str, _arguments.integers("the weights", entries)))


def label(order: str | KeyFunction) -> str:
    return order if isinstance(order, str) else getattr(order, "__name__", None) or repr(order)


def native(order: Order) -> _native.Order:
    plain = normalized(order)
    if isinstance(plain, str):
        return _native.Order.named(plain)
    return _native.Order.by_key(plain, label(plain))
