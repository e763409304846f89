"""Benchmarks of `zeig measure`, `zeig power` and `zeig table`, on two threads."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import inputs
import process
from bench import Bench, answer, duration, header, memory_of, row, time_of, within
from inputs import complex_valued, general_state, symmetric_state


@dataclass(frozen=True)
class Target:
    label: str
    state: Callable[[], str]
    seconds: float
    digits: int = 12
    megabytes: float = 1000


def measure(bench: Bench, targets: list[Target]) -> None:
    header("State", "Digits", "Method", "Time", "Memory", "Target", "Met")
    for target in targets:
        if not bench.wants(target.label):
            continue
        # A miss by more than this is not worth waiting for.
        limit = str(max(2 * target.seconds, 5))
        options = ["--digits", str(target.digits), "--threads", "2", "--time-limit", limit]
        run = bench.run("measure", target.state(), *options, statuses=(0, 3))
        met = run.status == 0 and within(run, target.seconds, target.megabytes)
        method = answer(run)["method"] if run.status == 0 else "not certified"
        figures = [method, time_of(run), memory_of(run), duration(target.seconds)]
        row(target.label, target.digits, *figures, bench.verdict(target.label, met))


def symmetric(bench: Bench) -> None:
    """G of symmetric nonnegative states with every amplitude of the Dicke basis"""
    measure(
        bench,
        [
            Target("w(3)", lambda: "w(3)", 0.01),
            Target("2,000 qubits", partial(symmetric_state, 2000, 2), 2, 30, 500),
            Target("40 qutrits", partial(symmetric_state, 40, 3), 5, 30, 500),
            Target("order 4, dimension 6", partial(symmetric_state, 4, 6), 10),
            Target("order 3, dimension 8", partial(symmetric_state, 3, 8), 60),
        ],
    )


def general(bench: Bench) -> None:
    """G of nonsymmetric nonnegative states"""
    shapes = [
        ("8 qubits", [2] * 8, 40, 1),
        ("10 qubits", [2] * 10, 100, 20),
        ("3x3x3x3", [3] * 4, 20, 20),
        ("5x5x5", [5] * 3, 30, 20),
    ]
    measure(
        bench,
        [
            Target(
                f"{name}, {terms or 'all'} kets", partial(general_state, dims, terms=terms), goal
            )
            for name, dims, few, goal in shapes
            for terms in (few, None)
        ],
    )


def phases(bench: Bench) -> None:
    """G of states with random complex amplitudes"""
    measure(
        bench,
        [
            Target("200 symmetric qubits", partial(symmetric_state, 200, 2, complex_valued), 5, 30),
            Target("5 symmetric qutrits", partial(symmetric_state, 5, 3, complex_valued), 30),
            Target("3 qubits", partial(general_state, [2] * 3, complex_valued), 0.1),
            Target("4 qubits", partial(general_state, [2] * 4, complex_valued), 2),
            Target("3 qutrits", partial(general_state, [3] * 3, complex_valued), 10),
            Target("5 qubits", partial(general_state, [2] * 5, complex_valued), 60),
        ],
    )


def large(bench: Bench) -> None:
    """Inputs too large to certify"""
    header("Work", "Result", "Time", "Memory")
    label = "`power`: order 3, dimension 1,000, 100,000 terms"
    if bench.wants(label):
        run = bench.run("power", inputs.sparse_cubic(1000, 100_000), "--threads", "2")
        result = f"at least {float(answer(run)['lower']):.6g}" if run.status == 0 else "failed"
        row(label, result, time_of(run), memory_of(run))
    label = "`measure`: 20 qubits, all kets, complex"
    if bench.wants(label):
        options = ["--threads", "2"]
        run = bench.run("measure", inputs.complex_vector(20), *options, statuses=(0, 3))
        result = "no bounds"
        if run.output:
            bounds = answer(run)["overlap"]
            result = f"G from about {float(bounds['lower']):.3g} to {float(bounds['upper']):.3g}"
        row(label, result, time_of(run), memory_of(run))


def table(bench: Bench) -> None:
    """Many small states through `zeig table`"""
    count = 10_000
    label = f"{count:,} states of 3 to 8 qubits or 3 to 4 qutrits"
    header("Rows", "Certified", "Time", "Memory", "Target", "Met")
    if not bench.wants(label):
        return
    lines = (f'state {index},"{inputs.small_state(index)}"' for index in range(count))
    source = bench.save("states.csv", "name,state\n" + "\n".join(lines))
    written = bench.folder / "table.csv"
    command = [str(bench.zeig), "table", source, "-o", str(written), "--threads", "2"]
    run = process.run_once(command, bench.patience)
    rows = written.read_text().splitlines() if written.exists() else []
    certified = sum(entry.get("status") == "certified" for entry in csv.DictReader(rows))
    met = bench.verdict(label, certified == count and run.seconds < 10)
    row(label, f"{certified:,}", time_of(run), memory_of(run), duration(10), met)
