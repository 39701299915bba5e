"""Every 4ti2 project of a folder, beside 4ti2. The folder has one subfolder for each command."""

import shutil
from pathlib import Path

from outputs import require_same_vectors, vectors
from race import OURS, Command, Race, Results, Task, require

# The extension of 4ti2's answer to each command.
ANSWERS = {"groebner": "gro", "markov": "mar", "graver": "gra", "hilbert": "hil", "minimize": "min"}
INPUTS = ["mat", "lat", "cost", "sign", "rel", "zsol", "weights", "weights.max"]


def cost_of(path: str) -> int:
    costs = Path("p.cost").read_text().split()[2:]
    point = Path(path).read_text().split()[-len(costs) :]
    return sum(int(cost) * int(entry) for cost, entry in zip(costs, point, strict=True))


def run_project(race: Race, verb: str, stem: Path) -> None:
    answer = f"p.{ANSWERS[verb]}"

    def check(results: Results) -> None:
        if not results["4ti2"].finished:
            print("(4ti2 did not finish, so the answers were not compared)")
        elif verb == "minimize":
            require(cost_of(OURS) == cost_of(answer), "the optima differ")
        elif verb == "markov":
            require(len(vectors(OURS)) == len(vectors(answer)), "the sizes differ")
        else:
            require_same_vectors(OURS, answer)

    for old in Path().glob("p.*"):
        old.unlink()
    for extension in INPUTS:
        if Path(f"{stem}.{extension}").exists():
            shutil.copy(f"{stem}.{extension}", f"p.{extension}")
    peer: Command = [f"4ti2-{verb}", "-q", "p"]
    if verb in ("groebner", "markov") and Path("p.zsol").exists():
        peer.insert(1, "--truncation=lp")
    race.run(Task(f"{verb} {stem.name}", ["lattice", verb, "p"], {"4ti2": peer}, check))


def projects(race: Race) -> None:
    if race.folder is None:
        raise SystemExit("the group `projects` needs --folder")
    for verb in ANSWERS:
        for stem in sorted({path.with_suffix("") for path in race.folder.glob(f"{verb}/*.[ml]at")}):
            run_project(race, verb, stem)
