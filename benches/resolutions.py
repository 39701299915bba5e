"""Betti tables of large ideals, beside Macaulay2's `minimalBetti` and Singular's `fres`."""

import random
from collections.abc import Callable
from itertools import combinations, combinations_with_replacement, permutations
from pathlib import Path

import folder
import systems
from race import OURS, Command, Race, Results, Task, require
from systems import Polynomial

MACAULAY2 = "minimalBetti"


def edges_of_cycle(n: int) -> list[Polynomial]:
    return [systems.total([(1, (i, (i + 1) % n))]) for i in range(n)]


def subpermanents(rows: int, columns: int, sign: int = 1) -> list[Polynomial]:
    """Those of size 2 of a generic matrix. With the sign -1 they are its minors."""
    return [
        systems.total(
            (c, (i * columns + a, j * columns + b))
            for c, (a, b) in zip((1, sign), permutations(pair), strict=True)
        )
        for i, j in combinations(range(rows), 2)
        for pair in combinations(range(columns), 2)
    ]


def random_quadrics(count: int, variables: int) -> list[Polynomial]:
    draw = random.Random(0).randrange
    monomials = list(combinations_with_replacement(range(variables), 2))
    return [{m: draw(folder.PRIME) for m in monomials} for _ in range(count)]


def table_of(name: str) -> list[list[str]]:
    """The cells of the Betti table that a program printed."""
    return [line.split() for line in Path(name).read_text().split("\n\n")[0].splitlines()]


def resolve(race: Race, label: str, generators: list[Polynomial]) -> None:
    variables = systems.variables(generators)
    body = ",\n".join(map(systems.spell, generators))
    question = folder.resolution(folder.System(variables.split(","), folder.PRIME, body))
    Path("input").write_text(question.file)
    Path("script").write_text(question.peer_file)
    Path("script.m2").write_text(
        f"R=(ZZ/{folder.PRIME})[{variables}]; print minimalBetti ideal({body});"
    )
    peers: dict[str, Command] = {
        MACAULAY2: ["M2", "--script", "script.m2"],
        folder.PEER: [*question.peer, "script"],
    }

    def check(results: Results) -> None:
        if results[MACAULAY2].finished:
            require(table_of(OURS) == table_of(MACAULAY2), "the table differs from Macaulay2's")
        if results[folder.PEER].finished:
            require(question.agree(), "the ranks differ from Singular's")

    race.run(Task(label, ["resolve", "input"], peers, check, threads=1))


def resolutions(race: Race) -> None:
    resolve(race, "the edges of a 20-cycle", edges_of_cycle(20))
    resolve(race, "the 2-minors of a 4 by 5 matrix", subpermanents(4, 5, sign=-1))
    resolve(race, "the 2-permanents of a 3 by 5 matrix", subpermanents(3, 5))
    resolve(race, "20 quadrics in 9 variables", random_quadrics(20, 9))
    resolve(race, "35 quadrics in 11 variables", random_quadrics(35, 11))


GROUPS: dict[str, Callable[[Race], None]] = {"resolutions": resolutions}
