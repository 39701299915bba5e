"""Times Escalier beside its peers: whole processes, in turn, with their results compared.

docs/performance.md says how to install the peers and lists the groups.
"""

import argparse
import filecmp
import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median

import systems

ROOT = Path(__file__).resolve().parent.parent
ESCALIER = ROOT / "target/release/escalier"
CRATE = ROOT / "target/peers/release/examples/groebner-crate"
LARGE_PRIME = 2**31 - 1
Command = list[str | Path]


@dataclass
class Runs:
    seconds: list[float] = field(default_factory=list)
    megabytes: float = 0.0
    finished: bool = True


@dataclass
class Race:
    """Each contestant's output is left in a file of its name, in the current folder."""

    rounds: int
    limit: float
    lattice: Path | None

    def once(self, name: str, command: Command, runs: Runs, threads: int = 2) -> None:
        environment = os.environ | {"RAYON_NUM_THREADS": str(threads)}
        with open(name, "w") as output, open("input") as source:
            start = time.perf_counter()
            code = subprocess.call(
                ["time", "-qf%M", "-omemory", "timeout", str(self.limit), *command],
                stdin=source,
                stdout=output,
                stderr=subprocess.DEVNULL,
                env=environment,
            )
        runs.seconds.append(time.perf_counter() - start)
        runs.megabytes = max(runs.megabytes, int(Path("memory").read_text()) / 1024)
        runs.finished &= code == 0
        require(code == 0 or (code == 124 and name != "ours"), f"{command} ended with {code}")

    def run(
        self, label: str, commands: dict[str, Command], threads: int = 2, rounds: int = 0
    ) -> dict[str, Runs]:
        results = {name: Runs() for name in commands}
        for _ in range(rounds or self.rounds):
            for name, command in commands.items():
                self.once(name, command, results[name], threads)
        cells = [
            f"{name} {'' if r.finished else '>'}{median(r.seconds):.3f} s {r.megabytes:.0f} MB"
            for name, r in results.items()
        ]
        print(f"| {label} | {' | '.join(cells)} | {lead(results):.2f}x |", flush=True)
        return results


def require(condition: bool, message: str) -> None:
    if not condition:
        raise SystemExit(message)


def lead(results: dict[str, Runs]) -> float:
    """The median, over the rounds, of the fastest peer's time over ours."""
    peers = [runs.seconds for name, runs in results.items() if name != "ours"]
    rounds = zip(results["ours"].seconds, *peers, strict=True)
    return float(median(min(theirs, default=ours) / ours for ours, *theirs in rounds))


def output_of(command: Command) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def fingerprint(body: str, p: int) -> list[int]:
    """Each polynomial, made monic, evaluated at a pseudorandom point."""
    modulus, values = p or LARGE_PRIME, []
    monomials: dict[str, int] = {}
    for polynomial in body.strip("[]:\n").replace(" ", "").split(",\n"):
        value, scale = 0, 0
        for sign, top, bottom, name in re.findall(
            r"([+-]?)(?=[^+-])(\d*)(?:/(\d+))?\*?([^+-]*)", polynomial
        ):
            if name not in monomials:
                monomials[name] = hash(re.sub(r"\^1(?!\d)", "", name)) % 2**61
            c = int(sign + (top or "1")) * pow(int(bottom or 1), -1, modulus)
            scale = scale or pow(c, -1, modulus)
            value += c * scale % modulus * monomials[name]
        values.append(value)
    return sorted(values)


def require_same_basis(peer: str, p: int) -> None:
    ours, theirs = Path("ours").read_text().split("\n", 2)[2], Path(peer).read_text()
    theirs = theirs[theirs.index("[") :] if peer == "msolve" else theirs.split("\n", 2)[2]
    require(fingerprint(ours, p) == fingerprint(theirs, p), f"the basis differs from {peer}'s")


def bases(race: Race, name: str, p: int, threads: int = 2, rounds: int = 0) -> dict[str, Runs]:
    Path("input").write_text(systems.system_file(name, p))
    # msolve's fast mode is not reliable over GF(2). The crate is timed without printing.
    mode = "2" if p == 2 else "44"
    commands: dict[str, Command] = {
        "ours": [ESCALIER, "gb", "input"],
        "msolve": ["msolve", "-g", "2", "-l", mode, "-t", str(threads), "-f", "input"],
        "crate": [CRATE, "input", "quiet"],
    }
    results = race.run(f"{name} mod {p}, {threads} threads", commands, threads, rounds)
    if results["msolve"].finished:
        require_same_basis("msolve", p)
    else:
        print("(msolve did not finish, so the bases were not compared)")
    return results


def mean_of(rows: list[dict[str, Runs]]) -> None:
    print(f"geometric mean: {geometric_mean(map(lead, rows)):.2f}x", flush=True)


def prime_fields(race: Race, threads: int = 2) -> None:
    names = ["cyclic 8", "katsura 11", "eco 12", "noon 9", "reimer 7", "dense 11"]
    mean_of([bases(race, name, p, threads) for p in (LARGE_PRIME, 32003) for name in names])


def rationals(race: Race) -> None:
    mean_of([bases(race, name, 0) for name in ("cyclic 7", "katsura 9", "eco 11")])
    race.once("crate", [CRATE, "input", "print"], Runs())
    require_same_basis("crate", 0)
    Path("input").write_text(systems.system_file("katsura 8", 0))
    solvers: dict[str, Command] = {
        "ours": [ESCALIER, "solve", "input"],
        "msolve": ["msolve", "-t", "2", "-f", "input"],
    }
    race.run("solving katsura 8", solvers)
    boxes = Path("msolve").read_text().count("]]")
    require(len(Path("ours").read_text().splitlines()) == boxes - 1, "the real solutions differ")


def large(race: Race) -> None:
    for name in ("cyclic 9", "eco 14", "katsura 13"):
        bases(race, name, LARGE_PRIME, rounds=1)


def lex(race: Race) -> None:
    p = 1073741827
    for name in ("katsura 10", "eco 12"):
        Path("input").write_text(systems.system_file(name, p))
        commands: dict[str, Command] = {
            "ours": [ESCALIER, "gb", "input", "--order", "lex"],
            "msolve": ["msolve", "-P", "2", "-l", "44", "-t", "2", "-f", "input"],
        }
        race.run(f"lex basis of {name}", commands)
        # msolve may reorder the variables, and its eliminant is in its own last one.
        theirs = re.sub(r"\s", "", Path("msolve").read_text())
        names = ",".join(re.findall(r"'(\w+)'", theirs))
        eliminant = output_of([*commands["ours"], "--vars", names]).splitlines()[2]
        require(",".join(re.findall(r"\+(\d+)", eliminant)[::-1]) in theirs, "eliminants differ")


def scaling(race: Race) -> None:
    """Here the peer is our own program, on one thread or with AVX2 forced."""
    for name in ("katsura 11", "cyclic 8", "eco 12"):
        Path("input").write_text(systems.system_file(name, LARGE_PRIME))
        ours: Command = [ESCALIER, "gb", "input"]
        variants: dict[str, Command] = {
            "single": [*ours, "--threads", "1"],
            "avx2": ["env", "ESCALIER_KERNEL=avx2", *ours],
        }
        for variant, command in variants.items():
            race.run(name, {"ours": ours, variant: command}, rounds=2 * race.rounds + 1)
            require(filecmp.cmp("ours", variant, shallow=False), f"{variant} gives other bytes")


def small_fields(race: Race) -> None:
    bases(race, "boolean 20", 2, rounds=1)
    system = systems.quadrics(9, 256)
    names = systems.variables(system)
    body = ",\n".join(systems.spell(f, lambda c: f"a^{c}") for f in system)
    Path("system").write_text(f"{names}\nGF(2^8)\n{body}\n")
    Path("input").write_text(
        f"ring r=(256,a),({names}),dp; option(redSB); short=0; ideal i={body};"
        f'i=simplify(std(i),1); print("{names}"); print("GF(2^8)"); print(i); quit;'
    )
    race.run(
        "dense 9 over GF(2^8)", {"ours": [ESCALIER, "gb", "system"], "Singular": ["Singular", "-q"]}
    )
    require(output_of([ESCALIER, "gb", "Singular"]) == Path("ours").read_text(), "bases differ")


def baselines() -> Path:
    build: Command = ["cargo", "bench", "--no-run", "--bench", "baselines", "--message-format=json"]
    lines = output_of([*build, "--manifest-path", ROOT / "Cargo.toml"]).splitlines()
    artifacts = [json.loads(line).get("executable") for line in lines]
    return Path(next(path for path in artifacts if path and "baselines" in path))


def self_timed(race: Race, commands: list[Command]) -> list[list[float]]:
    """For each command, the medians of the figures that it prints."""
    rounds = [[output_of(c).split() for c in commands] for _ in range(race.rounds)]
    return [
        [median(map(float, figures)) for figures in zip(*lines, strict=True)]
        for lines in zip(*rounds, strict=True)
    ]


def library(race: Race) -> None:
    bench = baselines()
    lines = (",".join(map(systems.spell, systems.quadrics(3, 32003, k))) for k in range(10_000))
    Path("input").write_text("x1,x2,x3\n32003\n" + "\n".join(lines) + "\n")
    ours, theirs = self_timed(race, [[bench, "small", "input"], [CRATE, "input", "many"]])
    require(ours[1] == theirs[1], "the bases differ in size")
    print(
        f"| 10,000 small systems | {ours[0]:.3f} s | {theirs[0]:.3f} s | {theirs[0] / ours[0]:.2f}x |"
    )
    output_of(["cc", "-O2", ROOT / "benches/peers/libfec.c", "-lfec", "-lm", "-o", "libfec"])
    times = self_timed(race, [[bench, "reed-solomon"], ["./libfec"]])
    for task, own, peer in zip(("encode", "check", "correct"), *times, strict=True):
        print(f"| RS(255,223) {task} | {own:.0f} ns | libfec {peer:.0f} ns | {peer / own:.1f}x |")


def write_matrix(path: str, rows: list[list[int]]) -> None:
    lines = [[len(rows), len(rows[0])], *rows]
    Path(path).write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))


def vectors(path: str) -> set[tuple[int, ...]]:
    """The rows of a 4ti2 matrix, up to sign."""
    rows = [tuple(map(int, line.split())) for line in Path(path).read_text().splitlines()[1:]]
    return {max(row, tuple(-entry for entry in row)) for row in rows}


def lattices(race: Race) -> None:
    write_matrix("335.mat", systems.table_margins(3, 3, 5))
    write_matrix("344.mat", systems.table_margins(3, 4, 4))
    tasks = [("markov", "335"), ("groebner", "335"), ("groebner", "344")]
    if race.lattice:
        Path("given" + race.lattice.suffix).write_bytes(race.lattice.read_bytes())
        tasks.append(("graver", "given"))
    for verb, name in tasks:
        Path(f"{name}.mar").unlink(missing_ok=True)
        commands: dict[str, Command] = {
            "ours": [ESCALIER, "lattice", verb, name],
            "4ti2": [f"4ti2-{verb}", "-q", name],
        }
        race.run(f"{verb} {name}", commands)
        require(vectors("ours") == vectors(f"{name}.{verb[:3]}"), "the vectors differ")

    # 4ti2's tie-break is grevlex with the variables reversed.
    generator = [int(bit) for bit in "110001110101"]
    shifts = [[0] * i + generator + [0] * (11 - i) for i in range(12)]
    write_matrix("golay.lat", shifts + [[2 * (i == j) for j in range(23)] for i in range(23)])
    golay: dict[str, Command] = {
        "ours": [ESCALIER, "code", "basis", "golay23"],
        "4ti2": ["4ti2-groebner", "-q", "golay"],
    }
    race.run("the Golay code ideal", golay, rounds=1)
    race.once("vectors", [ESCALIER, "lattice", "groebner", "golay"], Runs())
    require(vectors("vectors") == vectors("golay.gro"), "the vectors differ")
    require(len(Path("ours").read_text().splitlines()) == 2 + len(vectors("golay.gro")), "sizes")
    race.run("the BCH [63,45] code ideal", {"ours": [ESCALIER, "code", "basis", "bch:63,45"]})


def fan(race: Race) -> None:
    path = ROOT / "examples/systems/surfaces.ms"
    _, names, _, body = path.read_text().split("\n", 3)
    Path("input").write_text(f"Q[{names}]{{{body.replace(' ', '')}}}")
    race.run(
        "the fan with 360 bases", {"ours": [ESCALIER, "fan", path], "gfan": ["gfan", "_bases"]}
    )
    counts = Path("ours").read_text().count("# cone"), Path("gfan").read_text().count("{") - 1
    require(counts[0] == counts[1], "the numbers of bases differ")


def golay(race: Race) -> None:
    Path("input").write_text(
        "ring r=2,(x1,z3,z2,z1),lp; option(redSB);"
        "ideal i=std(ideal(x1+z1+z2+z3,z1^24+z1,z2^24+z2,z3^24+z3));"
        'ring s=2,(z3,z2,z1,x1),lp; print("z3,z2,z1,x1"); 2; print(fglm(r,i)); quit;'
    )
    ours: Command = [ESCALIER, "gb", ROOT / "examples/systems/golay.ms", "--order", "lex"]
    race.run("the Golay syndrome ideal", {"ours": ours, "Singular": ["Singular", "-q"]}, rounds=1)
    require_same_basis("Singular", 2)


def reading(race: Race) -> None:
    """Large files whose answers cost next to nothing."""

    def polynomial(seed: int) -> str:
        return "+".join(f"{seed + i}*x^{i}*y^{seed % 89}*z" for i in range(1, 50)) + ",\n"

    kinds: dict[str, tuple[str, Callable[[int], str], Command]] = {
        "a system": ("x,y,z\n32003\n1,\n", polynomial, ["gb", "input"]),
        "words": ("", lambda i: ",".join(f"{i % 4096:012b}") + "\n", ["code", "encode", "golay23"]),
        "points": ("", lambda i: f"{i % 7} {i % 3} 1 2 3 4\n", ["points", "input", "--field", "7"]),
    }
    for kind, (header, line, arguments) in kinds.items():
        for megabytes in (10, 100):
            with open("input", "w") as file:
                size, count = file.write(header), 0
                while size < megabytes * 10**6:
                    size, count = size + file.write(line(count)), count + 1
            race.run(f"{kind}, {megabytes} MB", {"ours": [ESCALIER, *arguments]})


GROUPS: dict[str, Callable[[Race], None]] = {
    "prime": prime_fields,
    "prime-single": lambda race: prime_fields(race, 1),
    "rationals": rationals,
    "lex": lex,
    "scaling": scaling,
    "small-fields": small_fields,
    "library": library,
    "lattices": lattices,
    "fan": fan,
    "large": large,
    "golay": golay,
    "reading": reading,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="+", choices=GROUPS)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--limit", type=float, default=900, help="seconds allowed to each process")
    parser.add_argument("--graver", type=Path, help="a .mat or .lat file to add to `lattices`")
    arguments = parser.parse_args()
    race = Race(arguments.rounds, arguments.limit, arguments.graver and arguments.graver.resolve())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("input").touch()
        for group in arguments.groups:
            GROUPS[group](race)


if __name__ == "__main__":
    main()
