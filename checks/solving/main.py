"""Checks factors and complex solutions against FLINT, and decompositions against Singular."""

import argparse
from pathlib import Path

import boxes
import components
import factors
from program import Escalier

# Each check, with its usual number of cases.
CHECKS = {
    "factors": (factors.check, 10_000),
    "components": (components.check, 200),
    "boxes": (boxes.check, 300),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checks", nargs="+", choices=CHECKS)
    parser.add_argument("--cases", type=int)
    parser.add_argument("--escalier", type=Path, default=Path("target/release/escalier"))
    arguments = parser.parse_args()
    for name in arguments.checks:
        check, cases = CHECKS[name]
        check(Escalier(arguments.escalier), arguments.cases or cases)


if __name__ == "__main__":
    main()
