"""Runs every system of a folder beside Singular or msolve, to find where Escalier falls behind.

A system is a file `NAME.ms` with a line of variables, a line with the characteristic, and
polynomials with integer coefficients. Each program gets one thread, and is timed in processor seconds.
A cliff is a system that the peer finishes in t seconds and Escalier does not finish in 2t + 0.1.
"""

import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from statistics import geometric_mean

from outputs import HEADER_LINES, basis_text, fingerprint
from race import ANSWER_IS_NO, OURS, Command, Race, require

PRIME = 32003
# The seconds that the peer is given.
PEER_LIMIT = 3
# Shorter times say more about starting a process than about its work.
LEAST_SECONDS = 0.1
PEER = "peer"
# With one of these, a peer says that the task does not apply to a system.
NOT_HOMOGENEOUS = "not homogeneous"
INFINITELY_MANY_SOLUTIONS = "[1,"
NOT_APPLICABLE = (NOT_HOMOGENEOUS, INFINITELY_MANY_SOLUTIONS)


@dataclass
class System:
    variables: list[str]
    # The tasks of this file choose their own.
    characteristic: int
    body: str

    def file(self, characteristic: int) -> str:
        return f"{','.join(self.variables)}\n{characteristic}\n{self.body}\n"


def read_system(path: Path) -> System:
    """The variables get plain names, since Singular reserves many words."""
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    names = {name: f"x{i}" for i, name in enumerate(re.findall(r"\w+", lines[0]), 1)}
    body = "".join("".join(lines[HEADER_LINES:]).split()).replace(",", ",\n")
    renamed = re.sub(r"[A-Za-z]\w*", lambda name: names[name[0]], body)
    return System(list(names.values()), int(lines[1]), renamed)


@dataclass
class Question:
    """One task on one system."""

    # Escalier's arguments, and the text of the file that it reads.
    arguments: Command
    file: str
    peer: Command
    peer_file: str
    # Tells whether the two outputs agree.
    agree: Callable[[], bool]


def ask_singular(system: System, p: int, order: str, ideal: str, arguments: Command) -> Question:
    def agree() -> bool:
        theirs = Path(PEER).read_text().replace(",", ",\n")
        ours = basis_text(OURS)
        is_zero = "0" in (ours.strip(), theirs.strip())
        return ours == theirs if is_zero else fingerprint(ours, p) == fingerprint(theirs, p)

    script = (
        f"ring r={p},({','.join(system.variables)}),{order}; short=0; ideal i={system.body};"
        f"ideal j={ideal}; print(string(simplify(j,3))); quit;"
    )
    return Question(arguments, system.file(p), ["Singular", "-q", "--no-rc"], script, agree)


def basis(system: System, p: int, order: str) -> Question:
    method = "std" if order == "dp" else "groebner"
    ideal = f"i; option(redSB); option(redTail); j={method}(j)"
    return ask_singular(system, p, order, ideal, ["gb", "--order", order])


def elimination(system: System) -> Question:
    """The first half of the variables is eliminated."""
    half = system.variables[: max(1, len(system.variables) // 2)]
    ideal = f"eliminate(i,{'*'.join(half)}); option(redSB); option(redTail); j=std(j)"
    return ask_singular(system, PRIME, "dp", ideal, ["eliminate", "--vars", ",".join(half)])


def decomposition(system: System) -> Question:
    """The minimal primes over Q."""

    def agree() -> bool:
        theirs = [line.replace(",", ",\n") for line in Path(PEER).read_text().split()]
        components = Path(OURS).read_text().split("#")[1:]
        ours = [text.strip().split("\n", HEADER_LINES + 1)[-1] for text in components]
        return sorted(fingerprint(c, 0) for c in ours) == sorted(fingerprint(c, 0) for c in theirs)

    script = (
        f'LIB "primdec.lib"; ring r=0,({",".join(system.variables)}),dp; short=0;'
        f"ideal i={system.body}; list parts; if (dim(std(i)) >= 0) {{ parts=minAssGTZ(i); }}"
        "option(redSB); option(redTail);"
        "for (int k=1; k<=size(parts); k++) { print(string(simplify(std(parts[k]),3))); } quit;"
    )
    return Question(["decompose"], system.file(0), ["Singular", "-q", "--no-rc"], script, agree)


def total_ranks() -> list[str]:
    """Those of the Betti table that Escalier printed."""
    return Path(OURS).read_text().splitlines()[1].split()[1:]


def resolution(system: System) -> Question:
    """The total Betti numbers, of which Singular gives a few more that are zero."""

    def agree() -> bool:
        theirs = Path(PEER).read_text().split()
        return total_ranks() == [rank for rank in theirs if rank != "0"]

    script = (
        f"ring r={PRIME},({','.join(system.variables)}),dp; ideal i={system.body};"
        f'if (!homog(i)) {{ print("{NOT_HOMOGENEOUS}"); quit; }} intmat B=betti(fres(std(i),0));'
        "for (int k=1; k<=ncols(B); k++) { int total=0;"
        "for (int j=1; j<=nrows(B); j++) { total=total+B[j,k]; } print(total); kill j, total; } quit;"
    )
    return Question(["resolve"], system.file(PRIME), ["Singular", "-q", "--no-rc"], script, agree)


def count_boxes(msolve_output: str) -> int:
    """Each real solution ends with two brackets, and so does the list of them if it has any."""
    is_empty = re.search(r"\[\s*\]", msolve_output) or msolve_output.startswith("[-1]")
    return 0 if is_empty else msolve_output.count("]]") - 1


def real_solutions(system: System) -> Question:
    def agree() -> bool:
        return len(Path(OURS).read_text().splitlines()) == count_boxes(Path(PEER).read_text())

    return Question(["solve"], system.file(0), ["msolve", "-f"], system.file(0), agree)


TASKS: dict[str, Callable[[System], Question]] = {
    "grevlex-p": lambda system: basis(system, PRIME, "dp"),
    "grevlex-q": lambda system: basis(system, 0, "dp"),
    "lex-p": lambda system: basis(system, PRIME, "lp"),
    "lex-q": lambda system: basis(system, 0, "lp"),
    "eliminate": elimination,
    "solve": real_solutions,
    "decompose": decomposition,
    "resolve": resolution,
}


def processor_seconds(command: Command, text: str, output: str, limit: float) -> float | None:
    """The time of a command on a file with this text, unless it fails or passes the limit."""
    Path("input").write_text(text)
    limited: Command = ["prlimit", f"--cpu={ceil(limit)}", "--core=0", *command, "input"]
    with open(output, "w") as file:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(limited, stdin=quiet, stdout=file, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_utime + usage.ru_stime if process.returncode in (0, ANSWER_IS_NO) else None


def run_task(race: Race, task: str, paths: list[Path]) -> None:
    """Prints each cliff, and then one row for the task."""
    finished = 0
    cliffs = 0
    leads = []
    for path in paths:
        question = TASKS[task](read_system(path))
        theirs = processor_seconds(question.peer, question.peer_file, PEER, PEER_LIMIT)
        if theirs is None or Path(PEER).read_text().startswith(NOT_APPLICABLE):
            continue
        finished += 1
        allowed = 2 * theirs + LEAST_SECONDS
        command: Command = [race.escalier, *question.arguments, "--threads", "1"]
        ours = processor_seconds(command, question.file, OURS, max(allowed, PEER_LIMIT))
        require(ours is None or question.agree(), f"{task} differs on {path.name}")
        if ours is None or ours > allowed:
            cliffs += 1
            our_time = "unfinished" if ours is None else f"{ours:.2f} s"
            print(f"cliff: {path.stem}, {our_time} against {theirs:.2f} s", flush=True)
        if ours and max(ours, theirs) > LEAST_SECONDS:
            leads.append(theirs / ours)
    mean = f"{geometric_mean(leads):.1f}x on {len(leads)}" if leads else "all are quick"
    print(f"| {task} | the peer finishes {finished} | {cliffs} cliffs | {mean} |", flush=True)


def system_paths(race: Race, group: str) -> list[Path]:
    paths = sorted(race.folder.glob("*.ms")) if race.folder else []
    require(bool(paths), f"the group `{group}` needs --folder, with files named *.ms in it")
    return paths


def run_folder(race: Race, task: str) -> None:
    run_task(race, task, system_paths(race, task))
