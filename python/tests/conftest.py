from pathlib import Path

import pytest

import escalier


@pytest.fixture
def root():
    """The top of the repository, which has the examples and the stored samples."""
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def endless():
    """Cyclic 11 modulo a prime, whose basis takes hours."""
    ring = escalier.PolynomialRing([f"x{i}" for i in range(11)], 32003)
    n = len(ring.names)
    runs = [
        " + ".join("*".join(ring.names[(i + j) % n] for j in range(size)) for i in range(n))
        for size in range(1, n)
    ]
    return ring.ideal([*runs, "*".join(ring.names) + " - 1"])
