"""What the suites share: running zeig, and printing Markdown tables row by row."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import process
from process import Run


def duration(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.3g} ms"
    return f"{seconds:.3g} s" if seconds < 999.5 else f"{seconds:.0f} s"


def time_of(run: Run) -> str:
    return ("over " if run.status is None else "") + duration(run.seconds)


def memory_of(run: Run) -> str:
    return "" if run.megabytes is None else f"{run.megabytes:.0f} MB"


def within(run: Run, seconds: float, megabytes: float) -> bool:
    return run.seconds <= seconds and (run.megabytes or 0) < megabytes


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def answer(run: Run) -> Any:
    return json.loads(run.output)


@dataclass
class Bench:
    zeig: Path
    folder: Path
    # Seconds after which any process is cut off.
    patience: float
    # Only rows whose label holds this text run.
    only: str
    problems: list[str] = field(default_factory=list)

    def wants(self, label: str) -> bool:
        return self.only in label

    def save(self, name: str, text: str) -> str:
        path = self.folder / name
        path.write_text(text + "\n")
        return str(path)

    def run(self, command: str, state: str, *options: str, statuses: tuple[int, ...] = (0,)) -> Run:
        """Runs zeig on a state. Any other exit status is a problem."""
        path = self.save("state.txt", state)
        return self.checked([str(self.zeig), command, path, "--json", *options], statuses)

    def checked(self, command: list[str], statuses: tuple[int, ...] = (0,)) -> Run:
        run = process.run(command, self.patience)
        if run.status not in statuses:
            ending = "was cut off" if run.status is None else f"exited with {run.status}"
            self.problems.append(f"{' '.join(command)} {ending}. {run.errors.strip()}")
        return run

    def verdict(self, label: str, met: bool) -> str:
        if not met:
            self.problems.append(f"{label}: the target is missed")
        return "yes" if met else "**no**"
