import itertools

import numpy as np
import pytest

import escalier
from escalier.lattice import Lattice, Project, hilbert_basis, integer_program

CUBIC = [[1, 1, 1, 1], [0, 1, 2, 3]]


def up_to_sign(vectors):
    return {max(v, tuple(-u for u in v)) for v in vectors}


def test_the_bases_of_the_twisted_cubic(root):
    lattice = Lattice.kernel(np.array(CUBIC))
    quadrics = {(1, -2, 1, 0), (0, 1, -2, 1), (1, -1, -1, 1)}
    assert up_to_sign(lattice.markov_basis()) == up_to_sign(lattice.groebner_basis()) == quadrics
    assert up_to_sign(lattice.graver_basis()) == quadrics | {(2, -3, 0, 1), (1, 0, -3, 2)}
    assert lattice.markov_basis(weight_limits=[([1, 1, 1, 1], 1)]) == []
    assert lattice == Lattice(quadrics) and (lattice.rank, lattice.index) == (2, None)
    assert (1, 0, -3, 2) in lattice and (1, 0, 0, 0) not in lattice
    ring = escalier.PolynomialRing("a,b,c,d")
    assert lattice.ideal(ring) == ring.ideal("a*c - b^2, b*d - c^2, a*d - b*c")
    assert up_to_sign(Project(root / "examples/data/cubic").markov_basis()) == quadrics


def test_change_is_made_with_the_fewest_coins():
    coins = [1, 7, 10]
    for amount in range(30):
        counts = itertools.product(range(amount + 1), range(5), range(3))
        fewest = min(sum(u) for u in counts if np.dot(u, coins) == amount)
        assert sum(integer_program([coins], [amount], [1, 1, 1])) == fewest
        assert sum(Lattice.kernel([coins]).minimize([1, 1, 1], [amount, 0, 0])) == fewest
    assert integer_program([[2]], [1], [1], modulus=5) == (3,)


def test_a_program_without_an_optimum_says_why():
    with pytest.raises(escalier.InfeasibleError):
        integer_program([[2]], [1], [1])
    with pytest.raises(escalier.UnboundedError):
        integer_program([[1, -1]], [0], [-1, 0])


def test_hilbert_bases(root):
    assert set(hilbert_basis([[1, -2]], ">=")) == {(1, 0), (2, 1)}
    assert set(Lattice.kernel([[1, 1]], modulus=2).hilbert_basis()) == {(2, 0), (1, 1), (0, 2)}
    assert up_to_sign(Lattice([[1, 1]]).hilbert_basis(signs="free").free) == {(1, 1)}
    # The magic squares of order 3 have five generators.
    assert len(Project(root / "examples/data/magic").hilbert_basis()) == 5


@pytest.mark.parametrize("rows", [[[1, 2], [3]], [[2**63]], [[0.5]], "12", []])
def test_a_bad_matrix_is_refused(rows):
    with pytest.raises((escalier.EscalierError, TypeError)) as caught:
        Lattice(rows)
    assert not isinstance(caught.value, escalier.InternalError)
