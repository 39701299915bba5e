"""Times Escalier beside its peers: whole processes, in turn, with their results compared.

docs/performance.md says how to install the peers and lists the groups. With --against, another
Escalier binary takes the place of the peers. The two must then print the same bytes, and each row
ends with our time and our memory divided by the other's.
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import codes
import coefficients
import factoring
import folder
import orders
import projects
import resolutions
import systems
from outputs import HEADER_LINES, basis_text, require_same_basis, require_same_vectors, vectors
from race import (
    OURS,
    THREADS,
    Command,
    Race,
    Results,
    Runs,
    Task,
    lead,
    print_row,
    ratio,
    require,
    require_same_bytes,
)

ROOT = Path(__file__).resolve().parent.parent
CRATE = ROOT / "target/peers/release/examples/groebner-crate"
LARGE_PRIME = 2**31 - 1
SMALL_PRIME = 32003
# The least prime past 2^30.
LEX_PRIME = 1073741827


def output_of(command: Command) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def our_lines() -> list[str]:
    return Path(OURS).read_text().splitlines()


def write_system(name: str, characteristic: int) -> None:
    Path("input").write_text(systems.system_file(name, characteristic))


def write_matrix(path: str, rows: list[list[int]]) -> None:
    lines = [[len(rows), len(rows[0])], *rows]
    Path(path).write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))


def print_mean(race: Race, rows: list[Results]) -> None:
    mean = geometric_mean(map(lead, rows))
    figure = f"time {1 / mean:.2f}" if race.against else f"{mean:.2f}x"
    print(f"geometric mean: {figure}", flush=True)


def grevlex_basis(
    race: Race, name: str, p: int, threads: int = THREADS, rounds: int | None = None
) -> Results:
    def check(results: Results) -> None:
        if results["msolve"].finished:
            require_same_basis("msolve", p)
        else:
            print("(msolve did not finish, so the bases were not compared)")

    write_system(name, p)
    # msolve's fast mode is not reliable over GF(2). The crate is timed without printing.
    mode = "2" if p == 2 else "44"
    peers: dict[str, Command] = {
        "msolve": ["msolve", "-g", "2", "-l", mode, "-t", str(threads), "-f", "input"],
        "crate": [CRATE, "input", "quiet"],
    }
    label = f"{name} mod {p}, {threads} threads"
    return race.run(Task(label, ["gb", "input"], peers, check, threads, rounds))


def prime_fields(race: Race, threads: int = THREADS) -> None:
    names = ["cyclic 8", "katsura 11", "eco 12", "noon 9", "reimer 7", "dense 11"]
    primes = [LARGE_PRIME, SMALL_PRIME]
    print_mean(race, [grevlex_basis(race, name, p, threads) for p in primes for name in names])


def rationals(race: Race) -> None:
    names = ["cyclic 7", "katsura 9", "eco 11"]
    print_mean(race, [grevlex_basis(race, name, 0) for name in names])
    if not race.against:
        # The crate printed nothing while it was timed, so it prints the last basis here.
        race.run_once("crate", [CRATE, "input", "print"], Runs())
        require_same_basis("crate", 0)


def solving(race: Race) -> None:
    def check(_: Results) -> None:
        boxes = folder.count_boxes(Path("msolve").read_text())
        require(len(our_lines()) == boxes, "the real solutions differ")

    def solve(name: str) -> Results:
        write_system(name, 0)
        msolve: Command = ["msolve", "-f", "input"]
        peers = {"msolve": msolve}
        return race.run(Task(name, ["solve", "input"], peers, check, threads=1, may_be_no=True))

    names = ["katsura 8", "katsura 9", "cyclic 6", "cyclic 7", "eco 10", "noon 5", "power-sums 6"]
    print_mean(race, [solve(name) for name in names])


def large(race: Race) -> None:
    for name in ("cyclic 9", "eco 14", "katsura 13"):
        grevlex_basis(race, name, LARGE_PRIME, rounds=1)


def lex(race: Race) -> None:
    arguments: Command = ["gb", "input", "--order", "lex"]
    msolve: Command = ["msolve", "-P", "2", "-l", "44", "-t", str(THREADS), "-f", "input"]

    def check(_: Results) -> None:
        # msolve may reorder the variables, and its eliminant is in its own last one.
        theirs = re.sub(r"\s", "", Path("msolve").read_text())
        names = ",".join(re.findall(r"'(\w+)'", theirs))
        basis = output_of([race.escalier, *arguments, "--vars", names])
        eliminant = basis.splitlines()[HEADER_LINES]
        lowest_first = reversed(re.findall(r"\+(\d+)", eliminant))
        require(",".join(lowest_first) in theirs, "eliminants differ")

    for name in ("katsura 10", "eco 12"):
        write_system(name, LEX_PRIME)
        race.run(Task(f"lex basis of {name}", arguments, {"msolve": msolve}, check))


def scaling(race: Race) -> None:
    """Here the peer is our own program, on one thread or with AVX2 forced."""
    arguments: Command = ["gb", "input"]
    one_thread: Command = [*arguments, "--threads", "1"]
    force_avx2: Command = ["env", "ESCALIER_KERNEL=avx2"]
    # These ratios are close to 1, so they need more rounds to stand out from the noise.
    rounds = 2 * race.rounds + 1

    # Two processes that share nothing show how much of a second core the machine really gives.
    twice: Command = ["sh", "-c", '"$@" >copy & "$@"; wait', "sh", race.escalier, *one_thread]
    variants: dict[str, Command] = {
        "single": [race.escalier, *one_thread],
        "twice": twice,
        "avx2": [*force_avx2, race.escalier, *arguments],
    }

    for name in ("katsura 12", "eco 13", "cyclic 8", "noon 9"):
        write_system(name, LARGE_PRIME)
        if race.against:
            race.run(Task(name, arguments, rounds=rounds))
            race.run(Task(f"{name}, single", one_thread, rounds=rounds))
            race.run(Task(f"{name}, avx2", arguments, rounds=rounds, launcher=force_avx2))
            continue
        task = Task(name, arguments, rounds=rounds)
        results = race.run_in_turn(task, variants)
        for variant in variants:
            require_same_bytes(variant)
        threads = ratio(results["single"], results[OURS])
        processes = 2 * ratio(results["single"], results["twice"])
        avx2 = ratio(results["avx2"], results[OURS])
        print_row(
            task, results, f"threads {threads:.2f}x | processes {processes:.2f}x | avx2 {avx2:.2f}"
        )


def matrix_order(race: Race) -> None:
    """Here the peer is our own program under grevlex, and we spell that order as a matrix."""

    def check(_: Results) -> None:
        require(basis_text(OURS) == basis_text("grevlex"), "the bases differ")

    def run(name: str) -> Results:
        write_system(name, LARGE_PRIME)
        n = Path("input").read_text().split("\n", 1)[0].count(",") + 1
        rows = [",".join("1" * (n - i) + "0" * i) for i in range(n)]
        arguments: Command = ["gb", "input", "--order", f"matrix:{';'.join(rows)}"]
        peers: dict[str, Command] = {"grevlex": [race.escalier, "gb", "input"]}
        return race.run(Task(name, arguments, peers, check, 1, 2 * race.rounds + 1))

    print_mean(race, [run(name) for name in ("katsura 11", "eco 12", "cyclic 8", "noon 9")])


def sparse(race: Race) -> None:
    """Each system of the folder over its own field, on one thread, beside all three peers."""

    def run(path: Path) -> Results:
        system = folder.read_system(path)
        question = folder.basis(system, system.characteristic, "dp")
        Path("input").write_text(question.file)
        Path("script").write_text(question.peer_file)
        peers: dict[str, Command] = {
            folder.PEER: [*question.peer, "script"],
            "msolve": ["msolve", "-g", "2", "-l", "44", "-f", "input"],
            "crate": [CRATE, "input", "quiet"],
        }

        def check(results: Results) -> None:
            if results["msolve"].finished:
                require_same_basis("msolve", system.characteristic)
            elif results[folder.PEER].finished:
                require(question.agree(), "the basis differs from Singular's")
            else:
                print("(no peer printed a basis to compare)")

        return race.run(Task(path.stem, ["gb", "input"], peers, check, threads=1))

    print_mean(race, [run(path) for path in folder.system_paths(race, "sparse")])


def small_fields(race: Race) -> None:
    grevlex_basis(race, "boolean 20", 2, rounds=1)

    def check(_: Results) -> None:
        theirs = output_of([race.escalier, "gb", "Singular"])
        require(theirs == Path(OURS).read_text(), "bases differ")

    system = systems.quadrics(9, 256)
    names = systems.variables(system)
    body = ",\n".join(systems.spell(f, lambda c: f"a^{c}") for f in system)
    Path("system").write_text(f"{names}\nGF(2^8)\n{body}\n")
    Path("input").write_text(
        f"ring r=(256,a),({names}),dp; option(redSB); short=0; ideal i={body};"
        f'i=simplify(std(i),1); print("{names}"); print("GF(2^8)"); print(i); quit;'
    )
    singular: Command = ["Singular", "-q"]
    race.run(Task("dense 9 over GF(2^8)", ["gb", "system"], {"Singular": singular}, check))


def build_baselines() -> Path:
    """Builds benches/baselines/ and returns the executable."""
    build: Command = ["cargo", "bench", "--no-run", "--bench", "baselines", "--message-format=json"]
    lines = output_of([*build, "--manifest-path", ROOT / "Cargo.toml"]).splitlines()
    artifacts = [json.loads(line).get("executable") for line in lines]
    return Path(next(path for path in artifacts if path and "baselines" in path))


def self_timed(race: Race, commands: list[Command]) -> list[list[float]]:
    """For each command, the medians of the figures that it prints."""
    rounds = [[output_of(command).split() for command in commands] for _ in range(race.rounds)]
    return [
        [median(map(float, figures)) for figures in zip(*lines, strict=True)]
        for lines in zip(*rounds, strict=True)
    ]


def small_systems(race: Race, baselines: Path) -> None:
    quadrics = (systems.quadrics(3, SMALL_PRIME, seed) for seed in range(10_000))
    lines = (",".join(map(systems.spell, system)) for system in quadrics)
    Path("input").write_text(f"x1,x2,x3\n{SMALL_PRIME}\n" + "\n".join(lines) + "\n")
    ours, theirs = self_timed(race, [[baselines, "small", "input"], [CRATE, "input", "many"]])
    our_time, our_size = ours
    their_time, their_size = theirs
    require(our_size == their_size, "the bases differ in size")
    ratio = their_time / our_time
    print(f"| 10,000 small systems | {our_time:.3f} s | {their_time:.3f} s | {ratio:.2f}x |")


def reed_solomon(race: Race, baselines: Path) -> None:
    output_of(["cc", "-O2", ROOT / "benches/peers/libfec.c", "-lfec", "-lm", "-o", "libfec"])
    times = self_timed(race, [[baselines, "reed-solomon"], ["./libfec"]])
    for task, own, peer in zip(("encode", "check", "correct"), *times, strict=True):
        print(f"| RS(255,223) {task} | {own:.0f} ns | libfec {peer:.0f} ns | {peer / own:.1f}x |")


def library(race: Race) -> None:
    if race.against:
        print("(the group `library` does not run the program, so it is left out)")
        return
    baselines = build_baselines()
    small_systems(race, baselines)
    reed_solomon(race, baselines)


def lattice_basis(race: Race, verb: str, project: str) -> None:
    def check(_: Results) -> None:
        require_same_vectors(OURS, f"{project}.{verb[:3]}")

    # 4ti2 would start from the Markov basis that an earlier run left.
    Path(f"{project}.mar").unlink(missing_ok=True)
    peer: Command = [f"4ti2-{verb}", "-q", project]
    race.run(Task(f"{verb} {project}", ["lattice", verb, project], {"4ti2": peer}, check))


def golay_code_ideal(race: Race) -> None:
    def check(_: Results) -> None:
        # 4ti2's tie-break is grevlex with the variables reversed. Its vectors are therefore
        # compared with those of `lattice groebner`, and only their number with the code ideal's.
        race.run_once("vectors", [race.escalier, "lattice", "groebner", "golay"], Runs())
        require_same_vectors("vectors", "golay.gro")
        require(len(our_lines()) == HEADER_LINES + len(vectors("golay.gro")), "sizes")

    generator = [int(bit) for bit in "110001110101"]
    shifts = [[0] * i + generator + [0] * (11 - i) for i in range(12)]
    doubled_units = [[2 * (i == j) for j in range(23)] for i in range(23)]
    write_matrix("golay.lat", shifts + doubled_units)
    peers: dict[str, Command] = {"4ti2": ["4ti2-groebner", "-q", "golay"]}
    race.run(Task("the Golay code ideal", ["code", "basis", "golay23"], peers, check, rounds=1))


def lattices(race: Race) -> None:
    write_matrix("335.mat", systems.table_margins(3, 3, 5))
    write_matrix("344.mat", systems.table_margins(3, 4, 4))
    lattice_basis(race, "markov", "335")
    lattice_basis(race, "groebner", "335")
    lattice_basis(race, "groebner", "344")
    golay_code_ideal(race)
    race.run(Task("the BCH [63,45] code ideal", ["code", "basis", "bch:63,45"]))


def fan(race: Race) -> None:
    def check(_: Results) -> None:
        ours = Path(OURS).read_text().count("# cone")
        theirs = Path("gfan").read_text().count("{") - 1
        require(ours == theirs, "the numbers of bases differ")

    path = ROOT / "examples/systems/surfaces.ms"
    _comment, names, _field, body = path.read_text().split("\n", 3)
    Path("input").write_text(f"Q[{names}]{{{body.replace(' ', '')}}}")
    race.run(Task("the fan with 360 bases", ["fan", path], {"gfan": ["gfan", "_bases"]}, check))


def golay(race: Race) -> None:
    def check(_: Results) -> None:
        require_same_basis("Singular", 2)

    Path("input").write_text(
        "ring r=2,(x1,z3,z2,z1),lp; option(redSB);"
        "ideal i=std(ideal(x1+z1+z2+z3,z1^24+z1,z2^24+z2,z3^24+z3));"
        'ring s=2,(z3,z2,z1,x1),lp; print("z3,z2,z1,x1"); 2; print(fglm(r,i)); quit;'
    )
    arguments: Command = ["gb", ROOT / "examples/systems/golay.ms", "--order", "lex"]
    peers: dict[str, Command] = {"Singular": ["Singular", "-q"]}
    race.run(Task("the Golay syndrome ideal", arguments, peers, check, rounds=1))


def large_files(
    race: Race, kind: str, arguments: Command, line: Callable[[int], str], header: str = ""
) -> None:
    """Times a command on files of two sizes, which hold the header, line(0), line(1) and so on."""
    for megabytes in (10, 100):
        with open("input", "w") as file:
            size = file.write(header)
            count = 0
            while size < megabytes * 10**6:
                size += file.write(line(count))
                count += 1
        race.run(Task(f"{kind}, {megabytes} MB", arguments))


def reading(race: Race) -> None:
    """Large files whose answers cost next to nothing."""

    def polynomial(n: int) -> str:
        return "+".join(f"{n + i}*x^{i}*y^{n % 89}*z" for i in range(1, 50)) + ",\n"

    def message(n: int) -> str:
        return ",".join(f"{n % 4096:012b}") + "\n"

    def point(n: int) -> str:
        return f"{n % 7} {n % 3} 1 2 3 4\n"

    # The first generator is 1, so the basis is found at once.
    large_files(race, "a system", ["gb", "input"], polynomial, f"x,y,z\n{SMALL_PRIME}\n1,\n")
    large_files(race, "words", ["code", "encode", "golay23"], message)
    large_files(race, "points", ["points", "input", "--field", "7"], point)


GROUPS: dict[str, Callable[[Race], None]] = {
    "prime": prime_fields,
    "prime-single": lambda race: prime_fields(race, threads=1),
    "rationals": rationals,
    "solving": solving,
    "lex": lex,
    "scaling": scaling,
    "matrix-order": matrix_order,
    "sparse": sparse,
    "small-fields": small_fields,
    "library": library,
    "lattices": lattices,
    "projects": projects.projects,
    "fan": fan,
    "large": large,
    "golay": golay,
    "reading": reading,
    **codes.GROUPS,
    **coefficients.GROUPS,
    **factoring.GROUPS,
    **orders.GROUPS,
    **resolutions.GROUPS,
    **{task: partial(folder.run_folder, task=task) for task in folder.TASKS},
}


def existing_file(text: str) -> Path:
    """An absolute path, which stays valid when the current folder changes."""
    path = Path(text).resolve()
    if not path.is_file():
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="+", choices=GROUPS)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--limit", type=float, default=900, help="seconds allowed to each process")
    parser.add_argument(
        "--folder",
        type=lambda text: Path(text).resolve(),
        help=f"the input of projects, sparse, order-search, dynamic, {', '.join(folder.TASKS)}",
    )
    parser.add_argument(
        "--binary",
        type=existing_file,
        default=ROOT / "target/release/escalier",
        help="the Escalier binary to time, if it is not that of `cargo build --release`",
    )
    parser.add_argument(
        "--against",
        type=existing_file,
        metavar="BINARY",
        help="another Escalier binary, to run in place of the peers",
    )
    arguments = parser.parse_args()
    race = Race(
        escalier=arguments.binary,
        against=arguments.against,
        rounds=arguments.rounds,
        limit=arguments.limit,
        folder=arguments.folder,
    )
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        Path("input").touch()
        for group in arguments.groups:
            GROUPS[group](race)


if __name__ == "__main__":
    main()
