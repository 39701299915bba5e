"""The ways to give a monomial order."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex, TypeAlias

from . import _arguments, _native

KeyFunction: TypeAlias = Callable[[tuple[int, ...]], object]

Order: TypeAlias = str | Iterable[SupportsIndex] | Iterable[Iterable[SupportsIndex]] | KeyFunction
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
    # A bound method is a new object each time that it is named, but its two parts are not.
    parts = (plain.__self__, plain.__func__) if inspect.ismethod(plain) else (plain,)
    addresses = "/".join(f"{id(part):#x}" for part in parts)
    return _native.Order.by_key(plain, f"{label(plain)} at {addresses}")
