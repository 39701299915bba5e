"""Measures the search for an order, the dynamic order and detection, and checks every answer."""

import json
import random
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import folder
from race import ANSWER_IS_NO, Race, require

ROOT = Path(__file__).resolve().parent.parent
MEASURES = ["size", "terms", "degree"]
# The exit status of Escalier at a limit.
LIMIT_REACHED = 3

# A system of the folder takes part if its grevlex basis has such a size, and takes no longer.
SIZES = range(10, 201)
GREVLEX_SECONDS = "2"
RANDOM_ORDERS = "100"
RANDOM_ORDER_SECONDS = "0.25"

SMALL_FANS = 200
# The numbers of variables, of generators and of their terms, and the highest degree.
SMALL_SHAPES = [(2, 2, 4, 6), (3, 2, 4, 4), (3, 3, 4, 3), (4, 3, 3, 2), (4, 3, 2, 4)]
FEWEST_CONES = 5
LOCAL_BUDGETS = ["0.01", "0.1"]

DETECTION_SEEDS = 5

Row = dict[str, Any]
Exponents = list[int]
Draw = Callable[[random.Random], Exponents]


def run(race: Race, command: str, *flags: str) -> tuple[Any, float]:
    """The JSON that a command gives for the file `input`, or None at a limit, and its seconds."""
    start = time.perf_counter()
    words = [str(race.escalier), command, "input", *flags, "--format", "json"]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode == LIMIT_REACHED:
        return None, seconds
    require(done.returncode in (0, ANSWER_IS_NO), f"{words}: {done.stderr}")
    return json.loads(done.stdout), seconds


def figures(basis: list[str]) -> Row:
    """The measures of a basis over a prime field, where no sign is written."""

    def degree(term: str) -> int:
        powers = [factor for factor in term.split("*") if not factor.isdigit()]
        return sum(int(power.partition("^")[2] or 1) for power in powers)

    terms = [term for polynomial in basis for term in polynomial.split("+")]
    return {"size": len(basis), "terms": len(terms), "degree": max(map(degree, terms))}


def search(race: Race, measure: str, *flags: str) -> tuple[Row, bool, float]:
    """The last row, whether it is called the minimum, and the seconds. `gb` must agree with it."""
    table, seconds = run(race, "orders", "--search", "--minimize", measure, *flags)
    row = table["orders"][-1]
    stored, _ = run(race, "gb", "--order", row["order"])
    require(figures(stored["basis"]).items() <= row.items(), f"gb disagrees with {row}")
    return row, table["search"]["is_minimum"], seconds


def chosen_systems(race: Race, group: str) -> Iterator[tuple[str, Row]]:
    """Each name with the figures under grevlex, while the file `input` holds that system."""
    for path in folder.system_paths(race, group):
        Path("input").write_text(folder.read_system(path).file(folder.PRIME))
        stored, _ = run(race, "gb", "--timeout", GREVLEX_SECONDS)
        if stored and len(stored["basis"]) in SIZES:
            yield path.stem, figures(stored["basis"])


def real_searches(race: Race) -> None:
    """Prints each loss to the random orders, and then one row for each measure."""
    outcomes: dict[str, list[tuple[float, float, bool, float]]] = {m: [] for m in MEASURES}
    flags = ["--random-weights", RANDOM_ORDERS, "--order-timeout", RANDOM_ORDER_SECONDS]
    for name, grevlex in chosen_systems(race, "order-search"):
        table, _ = run(race, "orders", "--order", "grevlex", "--algorithm", "auto", *flags)
        finished = [row for row in table["orders"][1:] if row["status"] == "ok"] or [grevlex]
        for measure in MEASURES:
            row, is_minimum, seconds = search(race, measure, "--order", "grevlex")
            usual = grevlex[measure]
            drawn = min(other[measure] for other in finished)
            outcomes[measure].append((row[measure] / usual, drawn / usual, is_minimum, seconds))
            if drawn < row[measure]:
                print(f"loss: {name}, {measure} {row[measure]} against {drawn}", flush=True)
    for measure, rows in outcomes.items():
        found, best_drawn, proved, times = zip(*rows, strict=True)
        print(
            f"| {measure} | {len(rows)} systems | search {geometric_mean(found):.3f} "
            f"| random {geometric_mean(best_drawn):.3f} | {sum(proved)} proved "
            f"| {sum(ratio == 1 for ratio in found)} no better than grevlex "
            f"| median {median(times):.1f} s, longest {max(times):.1f} s |"
        )


def dynamic(race: Race) -> None:
    """Prints each loss to grevlex, and then the means. The times are for one thread."""
    ratios: dict[str, list[float]] = {key: [] for key in [*MEASURES, "time"]}
    totals = [0.0, 0.0]
    for name, grevlex in chosen_systems(race, "dynamic"):
        orders = ["grevlex", "dynamic"]
        rounds = [
            [run(race, "gb", "--order", order, "--threads", "1") for order in orders]
            for _ in range(race.rounds)
        ]
        stored, _ = rounds[0][1]
        require(run(race, "gb", "--order", stored["order"])[0] == stored, f"{name} differs")
        usual, chosen = (median(turn[i][1] for turn in rounds) for i in range(len(orders)))
        totals = [totals[0] + usual, totals[1] + chosen]
        ratios["time"].append(chosen / usual)
        ours = figures(stored["basis"])
        for measure in MEASURES:
            ratios[measure].append(ours[measure] / grevlex[measure])
        if ours["size"] > grevlex["size"] or chosen > 2 * usual + folder.LEAST_SECONDS:
            sizes = f"size {ours['size']} against {grevlex['size']}"
            print(f"loss: {name}, {sizes}, {chosen:.2f} s against {usual:.2f} s", flush=True)
    for key, values in ratios.items():
        worse = sum(value > 1 for value in values)
        print(f"| {key} | {geometric_mean(values):.3f} | worse on {worse} of {len(values)} |")
    print(f"in all {totals[1]:.1f} s, against {totals[0]:.1f} s for grevlex")


def of_degree(source: random.Random, variables: int, degree: int) -> Exponents:
    factors = [source.randrange(variables) for _ in range(degree)]
    return [factors.count(variable) for variable in range(variables)]


def random_polynomial(source: random.Random, terms: int, draw: Draw) -> str:
    monomials: set[tuple[int, ...]] = set()
    while len(monomials) < terms:
        monomials.add(tuple(draw(source)))
    powers = ([f"x{i}^{e}" for i, e in enumerate(m) if e] for m in sorted(monomials))
    return "+".join("*".join([str(source.randint(1, 99)), *factors]) for factors in powers)


def write_input(variables: int, polynomials: list[str], characteristic: int = folder.PRIME) -> None:
    system = folder.System([f"x{i}" for i in range(variables)], 0, ",\n".join(polynomials))
    Path("input").write_text(system.file(characteristic))


def is_basis_under(race: Race, order: str) -> bool:
    return bool(run(race, "check", "input", "--order", order)[0]["is_basis"])


def is_detected(race: Race, variables: int, polynomials: list[str]) -> bool:
    write_input(variables, polynomials)
    order = run(race, "orders", "--detect")[0]["order"]
    require(order is None or is_basis_under(race, order), f"{order} fails on {polynomials}")
    return order is not None


def is_basis_somewhere(race: Race, variables: int, polynomials: list[str]) -> bool:
    """The fan of the product has a cone for each choice of leading terms. Over Q none cancels."""
    write_input(variables, ["*".join(f"({f})" for f in polynomials)], 0)
    cones = run(race, "fan")[0]["cones"]
    write_input(variables, polynomials)
    weights = (",".join(map(str, cone["weight"])) for cone in cones)
    return any(is_basis_under(race, f"weight:{weight}") for weight in weights)


def small_ideals(race: Race) -> Iterator[tuple[int, list[str], list[list[str]]]]:
    """The number of variables, the generators, and the bases of the fan."""
    source = random.Random(0)
    for number in range(SMALL_FANS):
        variables, count, terms, degree = SMALL_SHAPES[number % len(SMALL_SHAPES)]

        def draw(source: random.Random, variables: int = variables, top: int = degree) -> Exponents:
            return of_degree(source, variables, source.randint(0, top))

        bases: list[list[str]] = []
        while len(bases) < FEWEST_CONES:
            generators = [random_polynomial(source, terms, draw) for _ in range(count)]
            write_input(variables, generators)
            bases = run(race, "fan")[0]["bases"]
        yield variables, generators, bases


def small_fans(race: Race) -> None:
    """The search and detection must agree with the whole fan. The local search is only counted."""
    source = random.Random(0)
    hits = {(budget, measure): 0 for budget in LOCAL_BUDGETS for measure in MEASURES}
    cone_counts = []
    verdicts = []
    for variables, generators, bases in small_ideals(race):
        cone_counts.append(len(bases))
        for measure in MEASURES:
            least = min(figures(basis)[measure] for basis in bases)
            row, is_minimum, _ = search(race, measure)
            require(is_minimum and row[measure] == least, f"{measure} of {generators}")
            for budget in LOCAL_BUDGETS:
                row, _, _ = search(race, measure, "--local", "--budget", budget)
                hits[budget, measure] += row[measure] == least
        for basis in bases:
            shuffled = source.sample(basis, len(basis))
            require(is_detected(race, variables, shuffled), f"no order for {shuffled}")
        for others in (generators, min(bases, key=len)[1:] or generators):
            verdicts.append(is_detected(race, variables, others))
            require(verdicts[-1] == is_basis_somewhere(race, variables, others), f"{others}")
    print(f"{sum(cone_counts)} bases were detected, up to {max(cone_counts)} in one fan")
    print(f"{verdicts.count(False)} of {len(verdicts)} other inputs are no basis")
    for (budget, measure), count in hits.items():
        print(f"| local, budget {budget} | {measure} | {count} of {SMALL_FANS} |")


def on_few_variables(source: random.Random, variables: int, highest: int) -> Exponents:
    exponents = [source.randint(1, highest) for _ in range(source.randint(1, highest))]
    return source.sample(exponents + [0] * (variables - len(exponents)), variables)


def detection(race: Race) -> None:
    """The Golay generators, and 20 random polynomials of 10 terms in 10 variables."""
    variables = 10
    kinds: dict[str, Draw] = {
        "degree 0 to 3": lambda source: of_degree(source, variables, source.randint(0, 3)),
        "degree 0 to 6": lambda source: of_degree(source, variables, source.randint(0, 6)),
        "degree 1 to 4": lambda source: of_degree(source, variables, source.randint(1, 4)),
        "degree 4": lambda source: of_degree(source, variables, 4),
        "exponents 0 to 1": lambda source: [source.randint(0, 1) for _ in range(variables)],
        "exponents 0 to 5": lambda source: [source.randint(0, 5) for _ in range(variables)],
        "1 to 2 variables, exponents 1 to 2": lambda source: on_few_variables(source, variables, 2),
        "1 to 3 variables, exponents 1 to 3": lambda source: on_few_variables(source, variables, 3),
    }
    Path("input").write_text((ROOT / "examples/systems/golay.ms").read_text())
    answer, seconds = run(race, "orders", "--detect")
    require(is_basis_under(race, answer["order"]), "the order for the Golay generators fails")
    print(f"| the Golay generators | {answer['order']} | {seconds:.3f} s |")
    for kind, draw in kinds.items():
        outcomes = []
        for source in map(random.Random, range(DETECTION_SEEDS)):
            write_input(variables, [random_polynomial(source, 10, draw) for _ in range(20)])
            outcomes.append(run(race, "orders", "--detect"))
        times = [seconds for _, seconds in outcomes]
        answered = sum(answer is not None for answer, _ in outcomes)
        span = f"median {median(times):.2f} s, longest {max(times):.2f} s"
        print(f"| {kind} | {answered} of {len(outcomes)} answered | {span} |", flush=True)


GROUPS: dict[str, Callable[[Race], None]] = {
    "order-search": real_searches,
    "dynamic": dynamic,
    "small-fans": small_fans,
    "detection": detection,
}
