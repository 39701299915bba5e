"""The options that every long computation takes."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypedDict, Unpack

from . import _arguments, _native
from ._stored import Stored

MOST_THREADS = 1024

# Work that ends sooner than this many seconds shows no progress line, which would only flicker.
PROGRESS_DELAY = 0.3


@dataclass(frozen=True)
class Progress(Stored):
    """How far work has come: `done` of the `stage`'s items, out of `total` if that is known."""

    stage: str
    done: int
    total: int | None

    def __str__(self) -> str:
        share = self.done if self.total is None else f"{self.done}/{self.total}"
        return f"{share} {self.stage}"


class Options(TypedDict, total=False):
    """The keywords that every long computation takes."""

    timeout: float | None
    """Raise `TimeLimitError` after this many seconds."""
    max_memory: float | None
    """Raise `SizeLimitError` rather than let the process grow by more bytes than this."""
    threads: int | None
    """The threads to use. The default is all cores, and results do not depend on it."""
    seed: int
    """The seed of every random choice. The default is 0."""
    certify: bool
    """Prove the result, and use no chance at all."""
    conditions: bool
    """Over parameters, whether to find the values at which a basis may fail. The default is to."""
    progress: bool | Callable[[Progress], object] | None
    """Show progress on standard error, or call this function with it a few times a second."""


_defaults: ContextVar[Options] = ContextVar("options")


@contextmanager
def options(**defaults: Unpack[Options]) -> Iterator[None]:
    """Sets the default `Options` within a `with` block, in this thread.

    They also reach operators such as `in` and `**`. A `timeout` applies to each call anew.
    """
    start(defaults)
    token = _defaults.set(_defaults.get({}) | defaults)
    try:
        yield
    finally:
        _defaults.reset(token)


def with_defaults(given: Options) -> Options:
    if unknown := given.keys() - Options.__optional_keys__:
        known = ", ".join(Options.__annotations__)
        raise TypeError(f"unexpected keyword {min(unknown)!r}; the options are {known}")
    return _defaults.get({}) | given


def start(given: Options, algorithm: str = "auto", selection: str = "sugar") -> _native.Call:
    """Starts the clock of one call, under the `given` options and the defaults."""
    chosen = with_defaults(given)
    timeout = chosen.get("timeout")
    threads = chosen.get("threads")
    return _native.Call(
        None if timeout is None else _arguments.real("timeout", timeout, 0),
        _bytes(chosen.get("max_memory")),
        0 if threads is None else _arguments.integer("threads", threads, 1, MOST_THREADS),
        _arguments.integer("seed", chosen.get("seed", 0), 0, _arguments.LARGEST_WORD),
        bool(chosen.get("certify", False)),
        bool(chosen.get("conditions", True)),
        _observer(chosen.get("progress")),
        _arguments.text("algorithm", algorithm),
        _arguments.text("selection", selection),
    )


def _bytes(limit: float | None) -> int | None:
    if limit is None:
        return None
    return int(min(_arguments.real("max_memory", limit, 1), _arguments.LARGEST_SIGNED_WORD))


def _observer(
    progress: bool | Callable[[Progress], object] | None,
) -> Callable[[str, int, int | None], object] | None:
    if progress is None or progress is False:
        return None
    show = _ProgressLine() if progress is True else progress
    if not callable(show):
        raise TypeError(f"progress must be True or a function, not {type(progress).__name__}")
    return lambda stage, done, total: show(Progress(stage, done, total))


class _ProgressLine:
    """One line on standard error, which is written over. It is erased when its call ends."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        elapsed = time.monotonic() - self._started
        if elapsed >= PROGRESS_DELAY:
            line = f"{elapsed:.0f}s {progress}".ljust(self._width)
            self._width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def __del__(self) -> None:
        if self._width:
            print(f"\r{' ' * self._width}\r", end="", file=sys.stderr, flush=True)
