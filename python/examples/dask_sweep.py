"""A sweep of orders and a sharded simulation, on a Dask cluster.

Run `python dask_sweep.py` for a cluster on this machine, or give the address of a scheduler. It
needs `pip install "dask[distributed]"`. Ideals, bases, codes and rates travel as pickles, and the
results are exactly those of one process.
"""

import itertools
import sys
from collections.abc import Sequence

from dask.distributed import Client

import escalier


def problem() -> tuple[escalier.Ideal, list[escalier.Order]]:
    """Cyclic 4, with every permutation of some weights."""
    ring = escalier.PolynomialRing("a,b,c,d")
    ideal = ring.ideal("a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1")
    return ideal, ["lex", "grevlex", *itertools.permutations([1, 2, 5, 11])]


# A worker runs a task on each of its cores, so a task takes one thread.
def basis_under(order: escalier.Order, ideal: escalier.Ideal) -> escalier.GroebnerBasis:
    return ideal.groebner_basis(order, timeout=60, threads=1)


def run_shard(
    number: int, shards: int, code: escalier.Code, ebn0: Sequence[float], trials: int
) -> escalier.ErrorRates:
    return code.simulate("awgn", ebn0, trials=trials, shard=(number, shards), threads=1)


def sweep_orders(
    client: Client, ideal: escalier.Ideal, orders: Sequence[escalier.Order]
) -> list[escalier.GroebnerBasis]:
    futures = client.map(basis_under, orders, ideal=ideal)
    return [future.result() for future in futures]


def simulate(
    client: Client, code: escalier.Code, ebn0: Sequence[float], trials: int, shards: int
) -> escalier.ErrorRates:
    futures = client.map(
        run_shard, range(shards), shards=shards, code=code, ebn0=ebn0, trials=trials
    )
    return escalier.ErrorRates.merge(future.result() for future in futures)


def main() -> None:
    ideal, orders = problem()
    with Client(*sys.argv[1:2]) as client:
        for order, basis in zip(orders, sweep_orders(client, ideal, orders), strict=True):
            print(f"{order}: {len(basis)} elements, {basis.term_count} terms")
        print(simulate(client, escalier.Code("golay24"), [1, 2, 3, 4], trials=100_000, shards=8))


if __name__ == "__main__":
    main()
