"""Runs whole processes in turn, and prints one row of times and memory for each task."""

import filecmp
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

Command = list[str | Path]

# The name under which Escalier's results and output are kept.
OURS = "ours"
# The same for the binary that `--against` names.
OTHER = "other"
# The figures in docs/performance.md are from a machine with two cores.
THREADS = 2
# The exit status of `timeout` when it has to end its command.
TIMED_OUT = 124
# That of Escalier when its answer is no.
ANSWER_IS_NO = 1


def require(condition: bool, message: str) -> None:
    if not condition:
        raise SystemExit(message)


def require_same_bytes(name: str) -> None:
    require(filecmp.cmp(OURS, name, shallow=False), f"{name} gives other bytes")


@dataclass
class Runs:
    """The measurements of one program on one task."""

    seconds: list[float] = field(default_factory=list)
    megabytes: float = 0.0
    finished: bool = True

    def __str__(self) -> str:
        bound = "" if self.finished else ">"
        return f"{bound}{median(self.seconds):.3f} s {self.megabytes:.0f} MB"


Results = dict[str, Runs]


def lead(results: Results) -> float:
    """The median, over the rounds, of the fastest rival's time divided by ours."""
    rivals = [runs.seconds for name, runs in results.items() if name != OURS]
    rounds = zip(results[OURS].seconds, *rivals, strict=True)
    return float(median(min(theirs, default=ours) / ours for ours, *theirs in rounds))


def ratio(numerator: Runs, denominator: Runs) -> float:
    """The median, over the rounds, of one time divided by another."""
    return float(median(a / b for a, b in zip(numerator.seconds, denominator.seconds, strict=True)))


@dataclass
class Task:
    """One row of a table."""

    label: str
    # The arguments of Escalier.
    arguments: Command
    # The command of each peer, by the peer's name.
    peers: dict[str, Command] = field(default_factory=dict)
    # Compares the peers' outputs with ours, once all have run.
    check: Callable[[Results], None] | None = None
    threads: int = THREADS
    # The number of rounds, if it is not the race's own.
    rounds: int | None = None
    # A command such as `env NAME=VALUE` that starts Escalier.
    launcher: Command = field(default_factory=list)
    # Whether the answer may be no, such as that there is no real solution.
    may_be_no: bool = False


@dataclass
class Race:
    """Runs tasks in the current folder.

    Every program has the file `input` as its standard input, and leaves its output in a file of
    its own name.
    """

    escalier: Path
    # Another Escalier binary, which takes the place of all the peers.
    against: Path | None
    rounds: int
    # The seconds allowed to each process.
    limit: float
    # The input of the groups of folder.py and projects.py.
    folder: Path | None

    def run(self, task: Task) -> Results:
        if self.against:
            return self.run_against(task, self.against)
        results = self.run_in_turn(task, task.peers)
        print_row(task, results, f"{lead(results):.2f}x")
        if task.check:
            task.check(results)
        return results

    def run_against(self, task: Task, other: Path) -> Results:
        results = self.run_in_turn(task, {OTHER: [*task.launcher, other, *task.arguments]})
        memory = results[OURS].megabytes / results[OTHER].megabytes
        print_row(task, results, f"time {1 / lead(results):.2f} | memory {memory:.2f}")
        if results[OTHER].finished:
            require_same_bytes(OTHER)
        else:
            print("(the other binary did not finish, so the outputs were not compared)")
        return results

    def run_in_turn(self, task: Task, rivals: dict[str, Command]) -> Results:
        """Runs every program once in each round, so that a slow spell affects them alike."""
        commands = {OURS: [*task.launcher, self.escalier, *task.arguments], **rivals}
        results = {name: Runs() for name in commands}
        for _ in range(task.rounds or self.rounds):
            for name, command in commands.items():
                self.run_once(name, command, results[name], task.threads, task.may_be_no)
        return results

    def run_once(
        self,
        name: str,
        command: Command,
        runs: Runs,
        threads: int = THREADS,
        may_be_no: bool = False,
    ) -> None:
        """Adds the time and the peak memory of one run to `runs`."""
        environment = os.environ | {"RAYON_NUM_THREADS": str(threads)}
        with open(name, "w") as output, open("input") as source:
            start = time.perf_counter()
            status = subprocess.call(
                ["time", "-qf%M", "-omemory", "timeout", str(self.limit), *command],
                stdin=source,
                stdout=output,
                stderr=subprocess.DEVNULL,
                env=environment,
            )
        runs.seconds.append(time.perf_counter() - start)
        kilobytes = int(Path("memory").read_text())
        runs.megabytes = max(runs.megabytes, kilobytes / 1024)
        has_answered = status == 0 or (may_be_no and status == ANSWER_IS_NO)
        runs.finished &= has_answered
        rival_timed_out = status == TIMED_OUT and name != OURS
        require(has_answered or rival_timed_out, f"{command} ended with {status}")


def print_row(task: Task, results: Results, ratios: str) -> None:
    cells = " | ".join(f"{name} {runs}" for name, runs in results.items())
    print(f"| {task.label} | {cells} | {ratios} |", flush=True)
