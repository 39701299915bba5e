"""Compares `escalier factor` with FLINT on seeded products."""

import json
import math
import random
from collections import Counter
from typing import Any

import flint
from program import Escalier

# Zero stands for Q.
CHARACTERISTICS = [0, 0, 0, 2, 2, 3, 3, 5, 101, 32003, 2**31 - 1, 2**64 - 59, 2**127 - 1]
VARIABLE_COUNTS = [1, 1, 2, 2, 3, 4, 6]
CASES_PER_RING = 20
MOST_TERMS = 3000

# FLINT has a type of context and of polynomial for each kind of field.
Context = Any
Polynomial = Any


def context(p: int, names: list[str]) -> Context:
    if p == 0:
        return flint.fmpq_mpoly_ctx.get(names, "degrevlex")
    kind = flint.nmod_mpoly_ctx if p < 2**64 else flint.fmpz_mod_mpoly_ctx
    return kind.get(names, ordering="degrevlex", modulus=p)


def random_factor(ring: Context, p: int, chance: random.Random) -> Polynomial:
    count = ring.nvars()
    degree = chance.randint(1, {1: 14, 2: 5}.get(count, 3))
    size = p or 2 ** chance.choice([1, 1, 4, 20, 90])
    # A stride of p makes the factor inseparable in that variable.
    strides = [1, 1, 1, 2, p if p in (2, 3, 5) else 3]
    stride = [chance.choice(strides) * (chance.random() < 0.85) for _ in range(count)]
    terms = {}
    for _ in range(chance.randint(2, 3 + degree)):
        exponents = tuple(s * chance.randint(0, degree) * (chance.random() < 0.7) for s in stride)
        terms[exponents] = chance.randint(-size, size) % p if p else chance.randint(-size, size)
    factor = ring.from_dict(terms)
    return ring.constant(1) if factor.is_zero() else factor


def random_product(ring: Context, p: int, chance: random.Random) -> Polynomial:
    product = ring.constant(1) / (1 if p else chance.randint(1, 6))
    for _ in range(chance.randint(1, 4)):
        factor = random_factor(ring, p, chance)
        match chance.randrange(8):
            case 0:
                factor **= chance.choice([2, 3, p if p in (2, 3, 5) else 4])
            case 1:
                # A difference of powers has factors that split further over extensions.
                exponent = chance.randint(2, 4)
                factor = factor**exponent - chance.choice([1, 2, -4]) * ring.gen(0) ** exponent
        if not factor.is_zero() and len(product) * len(factor) <= MOST_TERMS:
            product *= factor
    return product


def monic(factors: list[tuple[Polynomial, int]]) -> Counter[tuple[str, int]]:
    return Counter((str(f / f.leading_coefficient()), power) for f, power in factors)


def check(escalier: Escalier, cases: int) -> None:
    inseparable = 0
    for seed in range(cases // CASES_PER_RING):
        chance = random.Random(seed)
        p = chance.choice(CHARACTERISTICS)
        names = [f"x{i}" for i in range(chance.choice(VARIABLE_COUNTS))]
        ring = context(p, names)
        products = [random_product(ring, p, chance) for _ in range(CASES_PER_RING)]
        output = escalier.run(["factor", "--format", "json"], names, p, map(str, products))
        for product, answer in zip(products, json.loads(output)["factorizations"], strict=True):
            read = type(product)
            ours = [(read(f, ring), power) for f, power in answer["factors"]]
            whole = math.prod((f**power for f, power in ours), start=read(answer["unit"], ring))
            escalier.require(whole == product, f"the factors of {product} have another product")
            # python-flint cannot sort factors with long coefficients, so it gets ours one by one.
            pieces = [(product, 1)] if p < 2**63 else ours
            escalier.require(len({str(f) for f, _ in ours}) == len(ours), "a factor is repeated")
            expected = monic([(g, k * power) for f, power in pieces for g, k in f.factor()[1]])
            escalier.require(monic(ours) == expected, f"FLINT has other factors of {product}")
            inseparable += p in (2, 3) and any(
                power % p == 0 or (degree > 0 and f.derivative(i).is_zero())
                for f, power in ours
                for i, degree in enumerate(f.degrees())
            )
    print(f"{cases} factorizations agree, {inseparable} inseparable in characteristic 2 or 3")
