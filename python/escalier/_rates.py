"""The error rates that a simulation measures."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Literal, Self, Unpack

from . import _arguments, _native
from ._display import FilePath, Listing, Picture, Table
from ._options import Options, start
from ._stored import State, Stored
from .errors import InputError

SHOWN = ("channel", "parameter", "words", "word_errors", "wer", "ber")


@dataclass(frozen=True)
class ErrorRate(Stored):
    """The counts at one value of the channel's `parameter`, named as the columns of the CSV.

    `wer` and `ber` are the rates of word errors and of bit errors. Each has a 95% confidence
    interval. `failures` are the words that the decoder gave up on.
    """

    code: str
    method: str
    channel: str
    parameter: float
    words: int
    word_errors: int
    wer: float
    wer_low: float
    wer_high: float
    bits: int
    bit_errors: int
    ber: float
    ber_low: float
    ber_high: float
    failures: int
    bit_error_squares: int
    seed: int
    trials: int
    shard: int
    shards: int


@dataclass(frozen=True, repr=False)
class ErrorRates(Stored, Listing[ErrorRate]):
    """A sequence of `ErrorRate`, which comes from `Code.simulate`. A notebook shows its picture."""

    _json: str

    @classmethod
    def read(cls, path: FilePath, **options: Unpack[Options]) -> Self:
        """The rates that `export` or the program stored."""
        return cls(_native.read_rates(path, start(options)))

    @classmethod
    def merge(cls, shards: Iterable[ErrorRates]) -> Self:
        """The rates of a whole run, from those of all its `shards`. They are exactly the same."""
        parts = _arguments.in_any_order("the shards", shards)
        if not parts:
            raise InputError("there are no shards")
        if not all(isinstance(part, ErrorRates) for part in parts):
            raise TypeError("each shard must be the ErrorRates of a simulation")
        return cls(_native.merge_rates([part._json for part in parts]))

    def export(self, format: Literal["csv", "json"] = "csv") -> str:
        """The rates as the program stores them."""
        if format not in ("csv", "json"):
            raise InputError("the formats are csv and json")
        return self._json if format == "json" else _native.rates_as_csv(self._json)

    def picture(self) -> Picture:
        """The rates on a logarithmic scale."""
        return Picture(_native.draw_rates(self._json))

    def __repr__(self) -> str:
        return Table(SHOWN, [[getattr(rate, name) for name in SHOWN] for rate in self]).text()

    def _repr_svg_(self) -> str:
        return self.picture().svg

    @cached_property
    def _rates(self) -> tuple[ErrorRate, ...]:
        names = [field.name for field in fields(ErrorRate)]
        points = json.loads(self._json)["points"]
        return tuple(ErrorRate(*(point[name] for name in names)) for point in points)

    def _items(self) -> tuple[ErrorRate, ...]:
        return self._rates

    def _state(self) -> State:
        return {"json": self._json}

    @classmethod
    def _restore(cls, state: State) -> Self:
        return cls(state["json"])
