"""The comparison of orders, and the search for the best."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _arguments, _native, _order
from ._display import Listing, Picture, Table
from ._order import KeyFunction, Order
from ._stored import Stored
from .errors import InputError

if TYPE_CHECKING:
    from ._ideal import Ideal

Measure: TypeAlias = Literal["size", "terms", "degree"]

DEFAULT_BUDGET: float = _native.DEFAULT_BUDGET
MOST_RANDOM_WEIGHTS = 2**16 - 1

FIGURES = ("basis", "size", "terms", "degree", "bits", "pairs", "zero_reductions", "seconds")


@dataclass(frozen=True)
class Step(Stored):
    """One matrix of F4, with its rows and columns, or one pair of Buchberger's algorithm.

    `size` is that of the basis after it, and `seconds` count from the start.
    """

    degree: int
    pairs: int
    matrix: tuple[int, int] | None
    zero_reductions: int
    size: int
    seconds: float


@dataclass(frozen=True)
class OrderCost(Stored):
    """What the basis cost under one `order`, which a ring takes as it is.

    The figures are `None` unless the `status` is `ok`. Rows with the same `basis` number have the
    same reduced basis. `bits` is the size of its largest coefficient.
    """

    name: str
    order: str | KeyFunction
    status: Literal["ok", "timeout", "too large"]
    basis: int | None = None
    size: int | None = None
    terms: int | None = None
    degree: int | None = None
    bits: int | None = None
    pairs: int | None = None
    zero_reductions: int | None = None
    seconds: float | None = None
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, repr=False)
class OrderTable(Stored, Listing[OrderCost]):
    """A sequence of `OrderCost`. It has a `picture` if it has the steps of up to 30 orders."""

    rows: tuple[OrderCost, ...]
    picture: Picture | None = None

    def _items(self) -> tuple[OrderCost, ...]:
        return self.rows

    def _table(self) -> Table:
        lines = [[row.name, row.status, *(getattr(row, name) for name in FIGURES)] for row in self]
        return Table(("order", "status", *FIGURES), lines)

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


@dataclass(frozen=True)
class BestOrder(Stored):
    """The best `order` that a search has found, with the figures of its basis.

    It `is_minimum` if no order can do better. `cone_count` is known if the whole fan was listed.
    """

    order: str
    size: int
    terms: int
    degree: int
    is_minimum: bool
    cone_count: int | None
    bases_computed: int


def compare(
    ideal: Ideal,
    orders: Iterable[Order],
    permutations: bool,
    random_weights: int,
    order_timeout: float,
    steps: bool,
    algorithm: str,
    call: _native.Call,
) -> OrderTable:
    if steps and algorithm not in ("f4", "buchberger"):
        raise InputError("steps need the algorithm f4 or buchberger")
    given = [_order.normalized(order) for order in _arguments.several("the orders", orders)]
    handles = [_order.native(order) for order in given]
    comparison = {
        "orders": list(zip(map(_order.label, given), handles, strict=True)),
        "permutations": bool(permutations),
        "random_weights": _arguments.integer(
            "random_weights", random_weights, 0, MOST_RANDOM_WEIGHTS
        ),
        "order_timeout": _arguments.real("order_timeout", order_timeout, 0),
        "steps": bool(steps),
    }
    by_spelling = {
        h.name: order for h, order in zip(handles, given, strict=True) if callable(order)
    }
    rows, svg = _native.compare_orders(ideal._handle, comparison, call)
    costs = tuple(_cost(row, by_spelling.get(row["spelling"], row["spelling"])) for row in rows)
    return OrderTable(costs, None if svg is None else Picture(svg))


def _cost(row: dict[str, Any], order: str | KeyFunction) -> OrderCost:
    steps = tuple(Step(**step) for step in row["steps"])
    return OrderCost(row["name"], order, row["status"], **row["cost"] or {}, steps=steps)


def search(
    ideal: Ideal,
    minimize: str,
    budget: float,
    local: bool,
    start_from: Iterable[Order],
    on_improvement: Callable[[BestOrder], object] | None,
    call: _native.Call,
) -> BestOrder:
    starts = _arguments.several("start_from", start_from)
    if any(map(callable, starts)):
        raise InputError("a search starts from orders that have a name, not from functions")

    def report(fields: dict[str, Any]) -> None:
        if on_improvement is not None:
            on_improvement(BestOrder(**fields))

    request = {
        "minimize": _arguments.text("minimize", minimize),
        "budget": checked_budget(budget),
        "local": bool(local),
        "start": [_order.native(order) for order in starts],
        "on_improvement": report,
    }
    return BestOrder(**_native.search_order(ideal._handle, request, call))


def checked_budget(budget: float) -> float:
    units = _arguments.real("the budget", budget, 0)
    if units == 0:
        raise InputError("the budget must be above zero")
    return units
