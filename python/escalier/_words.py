"""Words as users give them, and as the engine takes them: one after another.

Results go back into the kind of container that the words came in. NumPy is used only if they came
in one of its arrays.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _arguments
from .errors import CodeError

LARGEST_BYTE = 255


def is_array(value: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, numpy.ndarray)


@dataclass
class Words:
    """Some words of one length."""

    symbols: Any
    """All their symbols in one list or array, with zero for an erasure."""
    shape: tuple[int, ...]
    """The sizes of the axes along which the words lie. One word alone has none."""
    erased: bytes = b""
    """A byte for each symbol that is not zero if it is erased, or nothing if none is."""
    dtype: Any = None
    """The type of an array's results."""

    @property
    def count(self) -> int:
        return math.prod(self.shape)

    def arranged(self, symbols: Any, length: int) -> Any:
        """Results of this `length`, one for each word, in the same arrangement."""
        if self.dtype is not None:
            return symbols.reshape(*self.shape, length).astype(self.dtype, copy=False)
        if not self.shape:
            return symbols
        return [symbols[row * length : (row + 1) * length] for row in range(self.count)]

    def arranged_with_erasures(self, symbols: Any, length: int, counts: Any) -> Any:
        """The same for decoded words. One with a negative count gets its erasures back."""
        if not self.erased or (min(counts) if self.dtype is None else counts.min()) >= 0:
            return self.arranged(symbols, length)
        if self.dtype is None:
            is_lost = (mark and counts[i // length] < 0 for i, mark in enumerate(self.erased))
            pairs = zip(symbols, is_lost, strict=True)
            return self.arranged([None if lost else symbol for symbol, lost in pairs], length)
        import numpy

        mask = numpy.frombuffer(self.erased, bool).reshape(-1, length) & (counts < 0)[:, None]
        words = self.arranged(symbols, length)
        return numpy.ma.array(words, mask=mask.reshape(words.shape))

    def arranged_list(self, symbols: list[int], count: int, length: int) -> Any:
        """So many results for one word, as the rows of the same kind of container."""
        rows = Words(symbols, (count,)).arranged(symbols, length)
        if self.dtype is None:
            return rows
        import numpy

        return numpy.array(rows, self.dtype).reshape(count, length)

    def arranged_counts(self, counts: Any) -> Any:
        """The same for one number to each word."""
        if not self.shape:
            return int(counts[0])
        return counts if self.dtype is None else counts.reshape(self.shape)

    def rows(self, length: int) -> list[tuple[list[int], list[int]]]:
        """Each word, with its erased positions."""
        symbols = self.symbols if self.dtype is None else self.symbols.tolist()
        if any(symbol < 0 for symbol in symbols):
            raise CodeError(f"the symbol {min(symbols)} is negative")
        spans = [slice(row * length, (row + 1) * length) for row in range(self.count)]
        return [
            (symbols[span], [place for place, mark in enumerate(self.erased[span]) if mark])
            for span in spans
        ]

    def without_erasures(self) -> Words:
        if self.erased:
            raise CodeError("only a word that is to be decoded may have erasures")
        return self


def of_symbols(words: Any, length: int, largest: int) -> Words:
    """The `words` of a code with this `length` and `largest` symbol."""
    if is_array(words):
        return _of_array(words, length, largest)
    shape, entries = _flattened(words, length)
    erased = bytes(entry is None for entry in entries)
    try:
        present = (0 if entry is None else entry for entry in entries)
        symbols = _arguments.integers("a word", present, 0, largest)
    except ValueError as error:
        raise CodeError(str(error)) from None
    return Words(symbols, shape, erased if any(erased) else b"")


def of_reals(values: Any, length: int) -> tuple[Any, Words]:
    """The real `values` one after another, and the words of their hard decisions."""
    if not is_array(values):
        shape, entries = _flattened(values, length)
        reals = [0.0 if entry is None else _arguments.real("a value", entry) for entry in entries]
        return reals, Words([int(value < 0) for value in reals], shape)
    import numpy

    _check_length(values, length)
    if values.dtype.kind not in "iuf":
        raise TypeError(f"soft values must be real numbers, not {values.dtype}")
    # An erased value favours neither bit.
    array = _flat(numpy.ma.filled(values, 0), numpy.float64)
    decisions = (array < 0).view(numpy.uint8)
    return array, Words(decisions, values.shape[:-1], dtype=decisions.dtype)


def _flattened(words: Any, length: int) -> tuple[tuple[int, ...], list[Any]]:
    """The shape and the entries of a word, or of a sequence of words."""
    rows: list[Any] = _arguments.several("words", words)
    is_single = not isinstance(rows[0], Iterable) if rows else length == 0
    entries: list[Any] = []
    for number, row in enumerate([rows] if is_single else rows):
        # A masked entry of an array becomes None in its list.
        word = _arguments.several("a word", _arguments.listed(row))
        if len(word) != length:
            place = "the word" if is_single else f"row {number}"
            raise CodeError(f"{place} has {len(word)} symbols, where {length} are needed")
        entries += word
    return (() if is_single else (len(rows),)), entries


def _flat(array: Any, dtype: Any) -> Any:
    """The entries in one aligned run of this type. They are copied only if they must be."""
    import numpy

    return numpy.require(numpy.asarray(array), dtype, ["C", "A"]).reshape(-1)


def _check_length(array: Any, length: int) -> None:
    if array.shape[-1:] != (length,):
        raise CodeError(
            f"the last axis must hold a word's {length} symbols, and the shape is {array.shape}"
        )


def _of_array(array: Any, length: int, largest: int) -> Words:
    import numpy

    _check_length(array, length)
    given = array.dtype
    if given.kind not in "biu":
        raise TypeError(f"symbols must be integers, not {given}; real values need soft=True")
    erased = b""
    if isinstance(array, numpy.ma.MaskedArray):
        erased = numpy.ma.getmaskarray(array).tobytes() if numpy.ma.is_masked(array) else b""
        array = array.filled(0)

    working: Any = numpy.int64
    if given.kind != "i" and given.itemsize == 1 and largest <= LARGEST_BYTE:
        working = numpy.uint8
    elif given.kind == "u" and given.itemsize == 8 or largest > _arguments.LARGEST_SIGNED_WORD:
        working = numpy.uint64
        if given.kind == "i" and (array < 0).any():
            raise CodeError(f"the symbol {array.min()} is negative")
    holds_all = largest <= (1 if given.kind == "b" else numpy.iinfo(given).max)
    symbols = _flat(array, working)
    return Words(symbols, array.shape[:-1], erased, given if holds_all else symbols.dtype)
