"""Compares `escalier solve --complex` with the roots that FLINT proves, on seeded systems.

Each system is f(x) = 0, y = g(x) and z² = c, so no variable tells all the points apart.
"""

import json
import random
from fractions import Fraction
from typing import Any

import flint
from program import Escalier

# FLINT's balls have this many bits, so they are far smaller than any box.
PRECISION = 2000


def random_factor(chance: random.Random) -> Any:
    x = flint.fmpz_poly([0, 1])
    a, b, c = (chance.randint(1, 9) for _ in range(3))
    size = 10 ** chance.choice([0, 1, 1, 6, 25])
    dense = flint.fmpz_poly(
        [chance.randint(-size, size) for _ in range(chance.randint(1, 12))] + [a]
    )
    return chance.choice(
        [
            dense,
            dense,
            dense(x**2),
            a * x - b + c,
            (a * x - b) ** 2 + c**2,
            (a * x - b) ** 2 + c,
            x ** (a + b) - c,
            # These have roots that nearly coincide, or nearly lie on an axis.
            x ** (a + 2) - 2 * (size * x - 1) ** 2,
            (size * (x - a)) ** 2 + b,
            (size * x - 1) ** 2 + b * size**2,
        ]
    )


def holds(interval: list[str], ball: Any) -> bool:
    low, high = (flint.arb(flint.fmpq(*Fraction(end).as_integer_ratio())) for end in interval)
    return bool(ball.overlaps(low) if interval[0] == interval[1] else low < ball < high)


def check(escalier: Escalier, cases: int) -> None:
    flint.ctx.prec = PRECISION
    count = 0
    for seed in range(cases):
        chance = random.Random(seed)
        f: Any = flint.fmpz_poly([1])
        for _ in range(chance.randint(1, 3)):
            f *= random_factor(chance) ** chance.choice([1, 1, 1, 2, 3])
        g = flint.fmpz_poly([chance.randint(-1, 1) for _ in range(chance.randint(1, 5))])
        square = chance.choice([-2, -1, 2, 4])
        system = [str(f), f"y-({g})", f"z^2-({square})"]
        flags = chance.choice([[], ["--minimal-polynomials"], ["--digits", "60"]])
        arguments = ["solve", "--complex", "--format", "json", *flags]
        answer = json.loads(escalier.run(arguments, ["x", "y", "z"], 0, system))
        third: Any = flint.fmpz_poly([-square, 0, 1])
        expected: list[tuple[list[Any], int]] = [
            ([x, flint.acb_poly(g)(x), z], multiplicity)
            for factor, multiplicity in f.factor()[1]
            for x, _ in factor.complex_roots()
            for z, _ in third.complex_roots()
        ]
        escalier.require(len(answer["boxes"]) == len(expected), f"seed {seed}: another count")
        for number, box in enumerate(answer["boxes"]):
            inside = [
                (point, multiplicity)
                for point, multiplicity in expected
                if all(
                    holds(s["re"], c.real) and holds(s["im"], c.imag) for s, c in zip(box, point)
                )
            ]
            multiplicities = [multiplicity for _, multiplicity in inside]
            fault = f"seed {seed}: box {number} holds roots of multiplicities {multiplicities}"
            escalier.require(multiplicities == [answer["multiplicities"][number]], fault)
            if "minimal_polynomials" in answer:
                minimal = answer["minimal_polynomials"][number]
                for name, text, value in zip("xyz", minimal, inside[0][0], strict=True):
                    escalier.require(is_minimal(name, text, value), f"seed {seed}: {text} is wrong")
        count += len(expected)
    print(f"{cases} systems agree, with {count} boxes that hold one root each")


def is_minimal(name: str, text: str, value: Any) -> bool:
    f: Any = flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get([name], "lex"))
    at_value = sum(int(c) * value ** int(exponent) for (exponent,), c in f.to_dict().items())
    return bool(f.factor() == (1, [(f, 1)]) and flint.acb(at_value).contains(0))
