"""The groups for factoring and for complex solutions.

The peers' times are for factoring alone. Ours is what `--stats` gives, which includes reading the
expanded polynomial and writing the factors. Everything runs on one thread.
"""

import itertools
import math
import multiprocessing
import random
import subprocess
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import systems
from race import OURS, Race, Runs, Task, print_row, ratio, require

# It is the largest that Singular's `factorize` takes.
SINGULAR_PRIME = 2**29 - 3
WORD_PRIME = 2**61 - 1

# A few large leads would hide the usual ratio in a mean.
FAR_AHEAD = 10

# The resolution of `--stats`, in seconds.
SHORTEST_TIME = 0.001

# FLINT has a type of context and of polynomial for each kind of field.
Context = Any
Polynomial = Any
Maker = Callable[[Context, random.Random], Polynomial]


def dense(degree: int, factors: int = 1, bits: int = 10) -> Maker:
    """A product of polynomials that have every term up to a total degree."""

    def one(ring: Context, chance: random.Random) -> Polynomial:
        count = ring.nvars()
        # The gaps between some places in a row are the exponents.
        places = itertools.combinations(range(degree + count), count)
        exponents = (tuple(b - a - 1 for a, b in zip((-1, *p), p)) for p in places)
        return ring.from_dict({e: chance.randint(1, 2**bits) for e in exponents})

    return lambda ring, chance: math.prod(one(ring, chance) for _ in range(factors))


def sparse(terms: int, degree: int, factors: int) -> Maker:
    """A product of polynomials with random terms, up to a degree in each variable."""

    def one(ring: Context, chance: random.Random) -> Polynomial:
        exponents = (tuple(chance.randint(0, degree) for _ in ring.gens()) for _ in range(terms))
        return ring.from_dict({e: chance.randint(1, 1000) for e in exponents})

    return lambda ring, chance: math.prod(one(ring, chance) for _ in range(factors))


def swinnerton_dyer(ring: Context, _: random.Random) -> Polynomial:
    import flint  # type: ignore[import-not-found, unused-ignore]

    coefficients = flint.fmpz_poly.swinnerton_dyer(7).coeffs()
    return ring.from_dict({(i,): c for i, c in enumerate(coefficients)})


def fateman(ring: Context, _: random.Random) -> Polynomial:
    power = (1 + sum(ring.gens())) ** 15
    return (power + 1) * (power + 2)


def vandermonde(ring: Context, _: random.Random) -> Polynomial:
    return math.prod(x - y for x, y in itertools.combinations(ring.gens(), 2))


# A label, the characteristic, the number of variables and the polynomial.
POLYNOMIALS: list[tuple[str, int, int, Maker]] = [
    ("degree 1000", WORD_PRIME, 1, dense(1000, bits=60)),
    ("degree 1000", SINGULAR_PRIME, 1, dense(1000, bits=28)),
    ("degree 1000", 3, 1, dense(1000)),
    ("Swinnerton-Dyer, degree 128", 0, 1, swinnerton_dyer),
    ("5 factors of degree 100, 100 bits", 0, 1, dense(100, 5, bits=100)),
    ("x^720 - 1", 0, 1, lambda ring, _: ring.gen(0) ** 720 - 1),
    ("2 dense of degree 40", 0, 2, dense(40, 2)),
    ("2 dense of degree 40", 32003, 2, dense(40, 2)),
    ("2 dense of degree 15", 0, 3, dense(15, 2)),
    ("3 dense of degree 10", 32003, 3, dense(10, 3)),
    ("2 dense of degree 12", 2, 3, dense(12, 2)),
    ("Fateman's, degree 30", 0, 4, fateman),
    ("2 dense of degree 5", 0, 6, dense(5, 2)),
    ("2 dense of degree 3", 0, 10, dense(3, 2)),
    ("2 sparse of 100 terms", 0, 3, sparse(100, 20, 2)),
    ("3 sparse of 30 terms", 0, 5, sparse(30, 6, 3)),
    ("2 sparse of 100 terms", 32003, 5, sparse(100, 8, 2)),
    ("Vandermonde's determinant", 0, 7, vandermonde),
    ("2 sparse of 100 terms", 0, 8, sparse(100, 5, 2)),
    ("2 sparse of 150 terms", 0, 10, sparse(150, 4, 2)),
    ("4 sparse of 10 terms", 32003, 10, sparse(10, 3, 4)),
]


def factor_with_flint(f: Polynomial, p: int, result: Connection) -> None:
    """Sends the time and the number of factors."""
    import flint  # type: ignore[import-not-found, unused-ignore]

    if f.context().nvars() == 1:
        terms = f.to_dict()
        coefficients = [int(terms.get((i,), 0)) for i in range(f.total_degree() + 1)]
        f = flint.nmod_poly(coefficients, p) if p else flint.fmpz_poly(coefficients)
    # The first run fills the caches of a new process.
    for _ in range(2):
        start = time.perf_counter()
        _, factors = f.factor()
        seconds = time.perf_counter() - start
        if seconds > 1:
            break
    result.send((seconds, len(factors)))


def time_flint(f: Polynomial, p: int, limit: float, runs: Runs) -> int | None:
    """Adds the time of one run, and returns the number of factors if it ended."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    forking = multiprocessing.get_context("fork")
    child = forking.Process(target=factor_with_flint, args=(f, p, sender))
    child.start()
    runs.finished &= receiver.poll(limit)
    seconds, count = receiver.recv() if runs.finished else (limit, None)
    child.kill()
    runs.seconds.append(seconds)
    return count


def time_ours(race: Race, runs: Runs) -> int:
    """The same for Escalier."""
    command = [str(race.escalier), "factor", "input", "--threads", "1", "--stats"]
    done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=race.limit)
    runs.seconds.append(max(float(done.stderr.split()[-2]), SHORTEST_TIME))
    return done.stdout.count("(")


def time_singular(race: Race, runs: Runs) -> None:
    command = ["timeout", str(race.limit), "Singular", "-q", "--ticks-per-sec", "10000", "script"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    runs.finished &= done.returncode == 0
    runs.seconds.append(int(done.stdout) / 10_000 if done.returncode == 0 else race.limit)


def factoring(race: Race) -> None:
    import flint  # type: ignore[import-not-found, unused-ignore]

    over_flint = []
    for label, p, count, make in POLYNOMIALS:
        names = [f"x{i}" for i in range(count)]
        if p:
            ring: Context = flint.nmod_mpoly_ctx.get(names, ordering="degrevlex", modulus=p)
        else:
            ring = flint.fmpz_mpoly_ctx.get(names, "degrevlex")
        f = make(ring, random.Random(0))
        text = str(f).replace(" ", "")
        Path("input").write_text(f"{','.join(names)}\n{p}\n{text}\n")
        Path("script").write_text(
            f"ring R={p},({','.join(names)}),dp; poly f={text};"
            "int start=rtimer; list L=factorize(f); rtimer-start; quit;"
        )
        results = {OURS: Runs(), "FLINT": Runs()}
        for _ in range(race.rounds):
            ours_found = time_ours(race, results[OURS])
            if results["FLINT"].finished:
                found = time_flint(f, p, race.limit, results["FLINT"])
                require(found in (None, ours_found), "the factors differ")
            if p <= SINGULAR_PRIME and results.setdefault("Singular", Runs()).finished:
                time_singular(race, results["Singular"])
        ours = median(results[OURS].seconds)
        ratios = [ours / median(runs.seconds) for name, runs in results.items() if name != OURS]
        over_flint.append(ratios[0])
        cells = [f"{label}, {count} variables, characteristic {p}"]
        for name, runs in results.items():
            cells.append(f"{name} {'' if runs.finished else '>'}{median(runs.seconds):.3f} s")
        print("|", " | ".join(cells + [f"time {r:.2f}" for r in ratios]), "|", flush=True)
    print(f"geometric mean of our time over FLINT's: {geometric_mean(over_flint):.2f}")
    close = [r for r in over_flint if r > 1 / FAR_AHEAD]
    print(f"without those where we are {FAR_AHEAD} times faster: {geometric_mean(close):.2f}")


def complex_solutions(race: Race) -> None:
    """Here the peer is our own program, which lists only the real solutions."""
    counts = {"cyclic 5": 70, "cyclic 6": 156, "cyclic 7": 924, "katsura 8": 256}
    counts |= {"katsura 9": 512, "eco 10": 256, "noon 5": 233, "power-sums 6": 720}
    for name, count in counts.items():
        Path("input").write_text(systems.system_file(name, 0))
        task = Task(name, ["solve", "input", "--complex"], threads=1, may_be_no=True)
        results = race.run_in_turn(task, {"real": [race.escalier, "solve", "input"]})
        require(len(Path(OURS).read_text().splitlines()) == count, "the count is wrong")
        print_row(task, results, f"time {ratio(results[OURS], results['real']):.2f}")


GROUPS: dict[str, Callable[[Race], None]] = {"factoring": factoring, "complex": complex_solutions}
