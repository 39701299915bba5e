"""The classic benchmark systems, in the plain syntax that every peer reads."""

import random
from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement, product

# A monomial is the sorted indices of its variables, so (0, 0, 2) is x1^2*x3. A polynomial maps each
# monomial to its coefficient.
Polynomial = dict[tuple[int, ...], int]


def total(*groups: Iterable[tuple[int, Iterable[int]]]) -> Polynomial:
    """The sum of terms, each a coefficient and its variables."""
    result: Polynomial = {}
    for group in groups:
        for coefficient, variables in group:
            key = tuple(sorted(variables))
            result[key] = result.get(key, 0) + coefficient
    return result


def cyclic(n: int) -> list[Polynomial]:
    """For each width below n, the sum of the products of that many cyclically adjacent variables."""
    cycle = list(range(n)) * 2
    windows = [total((1, cycle[i : i + width]) for i in range(n)) for width in range(1, n)]
    return [*windows, {tuple(range(n)): 1, (): -1}]


def katsura(n: int) -> list[Polynomial]:
    """Katsura's equations from magnetism, in the n + 1 variables u_0 to u_n."""
    pairs = list(product(range(-n, n + 1), repeat=2))
    squares = [
        total(((1, (abs(i), abs(j))) for i, j in pairs if i + j == m), [(-1, [m])])
        for m in range(n)
    ]
    return [{(0,): 1} | {(i,): 2 for i in range(1, n + 1)} | {(): -1}, *squares]


def eco(n: int) -> list[Polynomial]:
    """Morgan's system from economic modelling."""
    last = n - 1
    rows = [
        total(((1, (j - k, j, last)) for j in range(k, last)), [(1, (k - 1, last)), (-k, ())])
        for k in range(1, n)
    ]
    return [*rows, total(((1, [j]) for j in range(last)), [(1, ())])]


def noon(n: int) -> list[Polynomial]:
    """Noonburg's model of a neural network."""
    return [
        total(((10 * (i != j), (i, j, j)) for j in range(n)), [(-11, [i]), (10, ())])
        for i in range(n)
    ]


def reimer(n: int) -> list[Polynomial]:
    """The sums 2*x1^k - 2*x2^k + 2*x3^k - ... = 1, for k from 2 to n + 1."""
    return [{(j,) * (k + 2): 2 - 4 * (j % 2) for j in range(n)} | {(): -1} for k in range(n)]


def power_sums(n: int) -> list[Polynomial]:
    """The sum of the k-th powers is k, for k from 1 to n. No variable separates the solutions."""
    return [{(j,) * k: 1 for j in range(n)} | {(): -k} for k in range(1, n + 1)]


def quadrics(n: int, bound: int = 100, seed: int = 0) -> list[Polynomial]:
    """As many dense quadrics as variables, with random coefficients below the bound."""
    draw = random.Random(seed).randrange
    monomials = [m for d in (2, 1, 0) for m in combinations_with_replacement(range(n), d)]
    return [{m: draw(bound) for m in monomials} for _ in range(n)]


def boolean(n: int) -> list[Polynomial]:
    """Random quadrics over GF(2) that share a zero, with the field equations."""
    planted = quadrics(n, 2)
    # The zero has x_i = 1 unless 3 divides i. Each constant term is chosen to cancel the rest there.
    for f in planted:
        f[()] = sum(c for m, c in f.items() if m and all(i % 3 for i in m)) % 2
    return planted + [{(i, i): 1, (i,): 1} for i in range(n)]


FAMILIES: dict[str, Callable[[int], list[Polynomial]]] = {
    "cyclic": cyclic,
    "katsura": katsura,
    "eco": eco,
    "noon": noon,
    "power-sums": power_sums,
    "reimer": reimer,
    "dense": quadrics,
    "boolean": boolean,
}


def spell(f: Polynomial, coefficient: Callable[[int], str] = str) -> str:
    """The text of a polynomial, with each coefficient written by the given function."""

    def power(m: tuple[int, ...], i: int) -> str:
        return f"x{i + 1}^{m.count(i)}".removesuffix("^1")

    terms = (
        "*".join([coefficient(c), *(power(m, i) for i in sorted(set(m)))])
        for m, c in f.items()
        if c
    )
    return "+".join(terms).replace("+-", "-")


def variables(system: list[Polynomial]) -> str:
    count = 1 + max(i for f in system for m in f for i in m)
    return ",".join(f"x{i + 1}" for i in range(count))


def system_file(name: str, characteristic: int) -> str:
    """The file for a name such as `cyclic 8`."""
    family, size = name.split()
    system = FAMILIES[family](int(size))
    return f"{variables(system)}\n{characteristic}\n" + ",\n".join(map(spell, system)) + "\n"


def table_margins(*sizes: int) -> list[list[int]]:
    """The matrix that takes a three-way table to its two-way margins."""
    cells = [cell[::-1] for cell in product(*map(range, reversed(sizes)))]
    return [
        [int((cell[a], cell[b]) == margin) for cell in cells]
        for a, b in ((0, 1), (0, 2), (1, 2))
        for margin in product(range(sizes[a]), range(sizes[b]))
    ]
