"""How values show in a terminal and in a notebook."""

import html
import os
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar, overload

from ._stored import Stored

T = TypeVar("T")

FilePath = str | os.PathLike[str]

# A `repr` is cut after about this many characters. `str` is always whole.
LONGEST_REPR = 4000

# A table shows this many rows.
MOST_ROWS = 200


@dataclass(frozen=True, repr=False)
class Picture(Stored):
    """A picture, which a notebook shows. `svg` is its text."""

    svg: str

    def save(self, path: FilePath) -> None:
        """Writes the picture as an SVG file."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def __repr__(self) -> str:
        return "<Picture: save(path) writes it as SVG>"

    def _repr_svg_(self) -> str:
        return self.svg


class Listing(Sequence[T]):
    """A result that is a sequence, and has more to tell besides."""

    @abstractmethod
    def _items(self) -> tuple[T, ...]: ...

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[T, ...]: ...
    def __getitem__(self, index: int | slice) -> T | tuple[T, ...]:
        return self._items()[index]


def whole_list(items: Iterable[object]) -> str:
    """The `str` of each of the `items`, in brackets."""
    return f"[{', '.join(map(str, items))}]"


def abridged_list(items: Sequence[object]) -> str:
    """The `repr` of the first of the `items`, in brackets."""
    shown: list[str] = []
    length = 0
    for item in items:
        if length > LONGEST_REPR:
            shown.append(f"… {len(items) - len(shown)} more")
            break
        shown.append(_printed(repr, item))
        length += len(shown[-1]) + len(", ")
    return f"[{', '.join(shown)}]"


def math(formula: str) -> str:
    return f"$\\displaystyle {formula}$"


def generated_by(formula: str) -> str:
    return math(f"\\left\\langle {formula} \\right\\rangle")


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def _lines(self) -> list[list[str]]:
        lines = [list(self.header)]
        lines += [[_cell(value) for value in row] for row in self.rows[:MOST_ROWS]]
        if len(self.rows) > MOST_ROWS:
            blanks = [""] * (len(self.header) - 1)
            lines.append([f"… {len(self.rows) - MOST_ROWS} more", *blanks])
        return lines

    def text(self) -> str:
        lines = self._lines()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

    def html(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        header, *lines = self._lines()
        body = "".join(row("td", line) for line in lines)
        # These classes keep MathJax from reading a user's text as a formula.
        return f'<table class="tex2jax_ignore mathjax_ignore">{row("th", header)}{body}</table>'


def _cell(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.4g}" if type(value) is float else _printed(str, value)


def _printed(show: Callable[[object], str], value: object) -> str:
    try:
        return show(value)
    except ValueError:
        # Python refuses to print an integer of thousands of digits.
        return "<too many digits to show>"
