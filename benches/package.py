"""The Python package beside SymPy, and beside the library that it wraps.

It needs a release build of the package, with SymPy and NumPy. The two sides run in turn, and each
figure is a median. SymPy's cache stays warm, which favours SymPy on the small systems.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy
import sympy
import systems
from compare import build_baselines, output_of
from race import require

import escalier
import escalier.sympy

TWO_LINES = {
    "a circle and a line": "x**2 + y**2 - 1, x - y",
    "a circle and a hyperbola": "x**2 + y**2 - 1, x*y - 1/2",
    "two lines": "x + 2*y - 3, x - y",
    "a basis already": "x - 1, y - 2",
}
TWO_LINE_DOMAINS: dict[str, dict[str, Any]] = {"Q": {}, "GF(7)": {"modulus": 7}}
TWO_LINE_ROUNDS = 301

GOLAY_WORDS = 10**6


def timed(task: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = task()
    return time.perf_counter() - start, result


def race_sympy(name: str, rounds: int, system: list[Any], *gens: Any, **args: Any) -> None:
    times: list[tuple[float, float]] = []
    for _ in range(rounds):
        our_time, ours = timed(partial(escalier.sympy.groebner, system, *gens, **args))
        their_time, theirs = timed(partial(sympy.groebner, system, *gens, **args))
        require(ours == theirs, f"{name}: the bases differ")
        times.append((our_time, their_time))
    our_time, their_time = map(median, zip(*times, strict=True))
    ratio = median(theirs / ours for ours, theirs in times)
    print(f"| {name} | {1e3 * our_time:.2f} ms | {1e3 * their_time:.2f} ms | {ratio:.2f}x |")


def classic(rounds: int) -> None:
    for name in ["katsura 6", "cyclic 6"]:
        family, size = name.split()
        system = systems.FAMILIES[family](int(size))
        ring = escalier.PolynomialRing(systems.variables(system))
        expressions = [escalier.sympy.to_sympy(ring(systems.spell(f))) for f in system]
        gens = sympy.symbols(ring.names)
        race_sympy(f"{name} over Q", rounds, expressions, *gens, order="grevlex")
        race_sympy(
            f"{name} modulo 32003", rounds, expressions, *gens, order="grevlex", modulus=32003
        )


def two_lines(_: int) -> None:
    ring = escalier.PolynomialRing("x,y")
    gens = sympy.symbols(ring.names)
    for name, text in TWO_LINES.items():
        system = [escalier.sympy.to_sympy(2 * f) for f in ring.ideal(text).generators]
        for domain, args in TWO_LINE_DOMAINS.items():
            race_sympy(f"{name} over {domain}", TWO_LINE_ROUNDS, system, *gens, **args)
    x, y = gens
    a = sympy.Symbol("a")
    root = sympy.sqrt(2)
    race_sympy("a parameter", TWO_LINE_ROUNDS, [x**2 + y**2 - a, x - a * y], x, y)
    field = sympy.QQ.algebraic_field(root)
    race_sympy("a root", TWO_LINE_ROUNDS, [x**2 + y**2 - 1, x - root * y], x, y, domain=field)


def golay(rounds: int) -> None:
    baselines = build_baselines()
    code = escalier.Code("golay23")
    bits = numpy.random.default_rng(0).integers(2, size=(GOLAY_WORDS, code.length))
    code.decode(bits[0])
    for dtype in ["uint8", "int64"]:
        words = bits.astype(dtype)
        for threads in [1, None]:
            decode = partial(code.decode, words, threads=threads)
            times = [
                (
                    median(timed(decode)[0] for _ in range(7)),
                    float(output_of([baselines, "golay-words"])),
                )
                for _ in range(rounds)
            ]
            ours, library = map(median, zip(*times, strict=True))
            ratio = median(ours / library for ours, library in times)
            name = f"10^6 Golay words of {dtype}, threads={threads}"
            print(f"| {name} | {ours:.3f} s | library {library:.3f} s | {ratio:.2f} of its time |")


GROUPS = {"classic": classic, "two-lines": two_lines, "golay": golay}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="+", choices=GROUPS)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    print(f"SymPy {sympy.__version__}, with ground types {sympy.external.gmpy.GROUND_TYPES}")
    for group in arguments.groups:
        GROUPS[group](arguments.rounds)


if __name__ == "__main__":
    main()
