"""Runs Escalier on a system, and stops with that system if an answer is wrong."""

import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

SECONDS_ALLOWED = 60


@dataclass
class Escalier:
    binary: Path
    last_system: str = ""

    def run(
        self, arguments: list[str], names: list[str], p: int, polynomials: Iterable[str]
    ) -> str:
        self.last_system = f"{','.join(names)}\n{p}\n" + ",\n".join(polynomials) + "\n"
        done = subprocess.run(
            [str(self.binary), *arguments, "--timeout", str(SECONDS_ALLOWED), "-"],
            input=self.last_system,
            capture_output=True,
            text=True,
            check=False,
        )
        self.require(done.returncode in (0, 1), f"{arguments} failed: {done.stderr}")
        return done.stdout

    def require(self, condition: bool, fault: str) -> None:
        if not condition:
            raise SystemExit(f"{self.last_system}\n{fault}")
