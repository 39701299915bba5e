"""The groups for large primes, parameters, number fields and the integers."""

import subprocess
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import systems
from race import OURS, Command, Race, Results, Task, lead, print_row, ratio, require

WORD_PRIME = 2**31 - 1
GOLDILOCKS = 2**64 - 2**32 + 1
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617

# It prints only 32 bits of a long residue, so it is asked for the number of elements.
MACAULAY2 = "Macaulay2"

# A classic system, its coefficients, and the terms that are added to its last equations.
Row = tuple[str, str, list[str]]

PARAMETRIC: list[Row] = [
    ("eco 7", "QQ(a)", ["a*x1*x2"]),
    ("katsura 5", "QQ(a)", ["a*x1*x2"]),
    ("reimer 4", "QQ(a,b)", ["a*x1*x2", "b"]),
]

ALGEBRAIC: list[Row] = [
    (name, f"QQ[a]/({modulus})", ["a*x1*x2", "a^2+a"])
    for name, modulus in [
        ("katsura 5", "a^2-2"),
        ("dense 5", "a^2+1"),
        ("eco 7", "a^2+a+1"),
        ("cyclic 5", "a^3-a-1"),
        ("katsura 5", "a^3-2"),
        ("reimer 4", "a^4+1"),
        ("noon 5", "a^4-10*a^2+1"),
        ("eco 7", "a^5-a-1"),
        ("katsura 5", "a^6+a+1"),
        ("cyclic 5", "a^8-a-1"),
    ]
]

INTEGRAL: list[Row] = [
    ("cyclic 5", "ZZ", []),
    ("eco 7", "ZZ", []),
    ("eco 8", "ZZ", []),
    ("katsura 4", "ZZ", []),
    ("katsura 5", "ZZ", []),
    ("noon 4", "ZZ", []),
    ("noon 5", "ZZ", []),
    ("reimer 4", "ZZ", []),
    ("dense 4", "ZZ", []),
    ("power-sums 5", "ZZ", []),
    ("katsura 6", "ZZ/1000000", []),
    ("eco 7", "ZZ/256", []),
]


def singular_ring(field: str, variables: str) -> str:
    if field.startswith("QQ["):
        return f"ring R=(0,a),({variables}),dp; minpoly={field.split('/', 1)[1]};"
    if field.startswith("QQ("):
        return f"ring R=(0,{field[3:]},({variables}),dp;"
    modulus = field.removeprefix("ZZ").removeprefix("/")
    return f"ring R={f'(integer,{modulus})' if modulus else 'integer'},({variables}),dp;"


def singular(method: str, field: str, variables: str, body: str) -> Command:
    """The command that prints Singular's reduced basis."""
    setting = f"{singular_ring(field, variables)} short=0; option(redSB); option(redTail);"
    Path(f"{method}.sing").write_text(f"{setting} ideal I={body}; {method}(I); quit;")
    return ["Singular", "-q", "--no-rc", f"{method}.sing"]


def beside_peers(label: str, race: Race, peers: dict[str, Command]) -> Task:
    """The basis of the file `input`. Every peer that finishes must give a basis of that ideal."""

    def check(results: Results) -> None:
        for name in (name for name in peers if results[name].finished):
            if name == MACAULAY2:
                element_count = Path(OURS).read_text().count(",\n") + 1
                require(int(Path(name).read_text()) == element_count, f"{name}: another size")
            else:
                command: Command = [race.escalier, "check", "input", name]
                verdict = subprocess.run(command, check=False, capture_output=True, text=True)
                require(verdict.returncode == 0, f"{name}: {verdict.stdout}{verdict.stderr}")

    return Task(label, ["gb", "input"], peers, check, threads=1)


def beside_singular(race: Race, rows: list[Row], methods: list[str]) -> None:
    def run(name: str, field: str, extra_terms: list[str]) -> Results:
        variables, _, *lines = systems.system_file(name, 0).replace(",\n", "\n").splitlines()
        for place, term in enumerate(extra_terms, 1):
            lines[-place] += f"+{term}"
        body = ",\n".join(lines)
        Path("input").write_text(f"{variables}\n{field}\n{body}\n")
        peers = {method: singular(method, field, variables, body) for method in methods}
        return race.run(beside_peers(f"{name} over {field}", race, peers))

    mean = geometric_mean(lead(run(*row)) for row in rows)
    print(f"geometric mean: {mean:.2f}x", flush=True)


def large_prime_peers(text: str, p: int) -> dict[str, Command]:
    """Singular has such a field only as a ring, and Macaulay2 only below 2^64."""
    variables, _, body = text.split("\n", 2)
    peers = {"Singular": singular("std", f"ZZ/{p}", variables, body)}
    if p < 2**64:
        Path("script.m2").write_text(
            f"R=(ZZ/{p})[{variables}]; print numColumns gens gb ideal({body});"
        )
        peers[MACAULAY2] = ["M2", "--script", "script.m2"]
    return peers


def large_primes(race: Race) -> None:
    for name in ("katsura 9", "cyclic 7"):
        Path("word").write_text(systems.system_file(name, WORD_PRIME))
        for label, p in (("Goldilocks", GOLDILOCKS), ("BN254", BN254)):
            text = systems.system_file(name, p)
            Path("input").write_text(text)
            for order in ("grevlex", "lex"):
                task = Task(
                    f"{name}, {label}, {order}",
                    ["gb", "input", "--order", order],
                    threads=1,
                    rounds=2 * race.rounds + 1,
                )
                word: Command = [race.escalier, "gb", "word", "--order", order]
                results = race.run_in_turn(task, {"2^31-1": word})
                print_row(
                    task, results, f"{ratio(results[OURS], results['2^31-1']):.1f} times as long"
                )
            task = beside_peers(f"{name}, {label}", race, large_prime_peers(text, p))
            race.run(replace(task, rounds=1))


GROUPS: dict[str, Callable[[Race], None]] = {
    "large-primes": large_primes,
    "parameters": lambda race: beside_singular(race, PARAMETRIC, ["slimgb"]),
    "number-fields": lambda race: beside_singular(race, ALGEBRAIC, ["std", "slimgb"]),
    "integers": lambda race: beside_singular(race, INTEGRAL, ["std"]),
}
