"""Verifies the precomputation with which Loustaunau and York decode the Golay [23,12,7] code.

It needs nothing but the package. `notebooks/golay.ipynb` goes through their claims one by one.
"""

import itertools
import sys

import escalier

RADIUS = 3

# The published leading monomials, once two misprints are corrected.
LEADS = ["x1^2048", "z1^3*x1^24", "z1^24", "z2^2*x1^24", "z2^2*z1", "z2^24", "z3"]


def main() -> int:
    code = escalier.Code("golay23")
    ideal = code.syndrome_ideal(RADIUS)
    basis = ideal.groebner_basis()
    positions = range(code.length)
    supports = [s for size in range(RADIUS + 1) for s in itertools.combinations(positions, size)]
    errors = [[int(j in support) for j in positions] for support in supports]
    decoded = code.decode(errors, code.precompute())
    claims = {
        "the basis is proved": ideal.check_basis(basis, certify=True).is_proved,
        "it has the published leading monomials": list(map(str, basis.leading_monomials)) == LEADS,
        "its first element is x1^2048+x1": str(basis[0]) == "x1^2048+x1",
        f"it corrects all {len(errors)} patterns of errors": not any(map(any, decoded)),
    }
    for claim, holds in claims.items():
        print(f"{'yes' if holds else 'NO'}: {claim}")
    return 0 if all(claims.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
