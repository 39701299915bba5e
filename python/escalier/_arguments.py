"""Checks of arguments, whose errors name the argument."""

import math
import numbers
import operator
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex, TypeVar

from .errors import InputError

T = TypeVar("T")

LARGEST_WORD = 2**64 - 1
LARGEST_SIGNED_WORD = 2**63 - 1
LARGEST_COUNT = 2**32 - 1


def integer(name: str, value: SupportsIndex, least: int | None = 0, most: int | None = None) -> int:
    """The `value` as an `int`, which must lie within the bounds that are given."""
    try:
        number = value if type(value) is int else operator.index(listed(value))
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}")
    if most is not None and number > most:
        raise InputError(f"{name} must be at most {most}")
    return number


def count(name: str, value: SupportsIndex, least: int = 0) -> int:
    """The same for a number that fits in 32 bits."""
    return integer(name, value, least, LARGEST_COUNT)


def real(name: str, value: object, least: float = -math.inf) -> float:
    """The `value` as a `float`, which may be infinite but must be a number."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    if math.isnan(value):
        raise InputError(f"{name} must be a number, not NaN")
    if float(value) < least:
        raise InputError(f"{name} must be at least {least:g}, and it is {value}")
    return float(value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    return value


def several(name: str, values: Iterable[T]) -> list[T]:
    """The `values` as a list. Strings, sets and dictionaries are refused, lest they be misread."""
    if isinstance(values, str | bytes | set | frozenset | Mapping) or not hasattr(
        values, "__iter__"
    ):
        raise TypeError(f"{name} must be a sequence, not {type(values).__name__}")
    return list(values)


def in_any_order(name: str, values: Iterable[T]) -> list[T]:
    """The same where the order makes no difference, so that a set serves too."""
    return list(values) if isinstance(values, set | frozenset) else several(name, values)


def listed(values: Any) -> Any:
    """A value of NumPy or a matrix of SymPy in Python's own types, and anything else as it is."""
    return values.tolist() if hasattr(values, "tolist") else values


def integers(
    name: str,
    values: Iterable[SupportsIndex],
    least: int = -LARGEST_SIGNED_WORD,
    most: int = LARGEST_SIGNED_WORD,
) -> list[int]:
    entry = f"an entry of {name}"
    return [integer(entry, value, least, most) for value in several(name, values)]


def integer_rows(
    name: str,
    rows: Iterable[Iterable[SupportsIndex]],
    least: int = -LARGEST_SIGNED_WORD,
    most: int = LARGEST_SIGNED_WORD,
) -> list[list[int]]:
    return [integers(f"a row of {name}", row, least, most) for row in several(name, listed(rows))]


def field_name(field: str | int) -> str:
    """The name of a field, which may be given as a prime or a size."""
    return field if isinstance(field, str) else str(integer("a field that is no string", field))


def optional_field_name(field: str | int | None) -> str | None:
    return None if field is None else field_name(field)
