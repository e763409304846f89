"""Benchmarks of `zeig spectrum --method elimination`."""

import math
from dataclasses import dataclass

import inputs
import peers
import process
from bench import Bench, answer, duration, header, memory_of, row, time_of, within
from inputs import Polynomial
from process import Run


def spectrum(bench: Bench, form: Polynomial, *options: str, threads: int = 1) -> Run:
    fixed = ["--method", "elimination", "--time-limit", "0", "--threads", str(threads)]
    return bench.run("spectrum", inputs.form_text(form), *fixed, *options)


def pair_count(run: Run) -> int | str:
    return len(answer(run)["eigenpairs"]) if run.status == 0 else "failed"


def slopes(run: Run) -> list[float]:
    """For each eigenvector, v: its last coordinate but one over its last."""
    vectors = [[float(x["lower"]) for x in pair["vector"]] for pair in answer(run)["eigenpairs"]]
    return [vector[-2] / vector[-1] for vector in vectors if vector[-1] != 0]


def agree(ours: list[float], theirs: list[float], counted: bool) -> bool:
    def close(a: float, b: float) -> bool:
        return math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-9)

    if counted:
        return len(ours) == len(theirs) and all(map(close, sorted(ours), sorted(theirs)))
    return all(any(close(a, b) for b in theirs) for a in ours)


@dataclass(frozen=True)
class Race:
    label: str
    form: Polynomial
    ratio: float
    real: bool = True
    # Each real root of the resultant belongs to exactly one real eigenvector.
    generic: bool = True
    megabytes: float = math.inf


def run_peers(bench: Bench, race: Race, ours: Run) -> list[Run]:
    """A peer is cut off as soon as it is slower than an earlier one."""
    system = peers.System(inputs.eigenvector_equations(race.form), nonnegative=not race.real)
    runs: list[Run] = []
    for peer in peers.installed():
        limit = min([bench.patience, *(run.seconds for run in runs)])
        run = process.run([peer.program, *peer.prepare(system, bench.folder)], limit)
        runs.append(run)
        if run.status is None:
            continue
        counted = race.generic or peer.lists_solutions
        if run.status != 0 or not agree(slopes(ours), peer.read(system, run.output), counted):
            bench.problems.append(f"{race.label}: {peer.name} failed or disagrees. {run.errors}")
    return runs


def ratios(bench: Bench) -> None:
    """Against the faster of the general solvers, on one thread"""
    races = [
        Race("qutrit, order 30, real", inputs.dense_form(30, 3), 20, megabytes=200),
        Race("qutrit, order 40, real", inputs.dense_form(40, 3), 100),
        Race("qubit, order 2,000, nonnegative", inputs.dense_form(2000, 2), 100, real=False),
        Race(
            "level-invariant qutrit, order 20, real", inputs.invariant_form(20), 10, generic=False
        ),
    ]
    names = [peer.name for peer in peers.installed()]
    header("Form", "Eigenpairs", "zeig", "Memory", *names, "Ratio", "Target", "Met")
    for race in races:
        if not bench.wants(race.label):
            continue
        ours = spectrum(bench, race.form, *(["--real"] if race.real else []))
        if ours.status != 0:
            continue
        theirs = run_peers(bench, race, ours)
        cells = [
            race.label,
            pair_count(ours),
            time_of(ours),
            memory_of(ours),
            *map(time_of, theirs),
        ]
        if not theirs:
            row(*cells, "no peer is installed", f"{race.ratio}x", "")
            continue
        best = min(theirs, key=lambda run: run.seconds)
        ratio = best.seconds / ours.seconds
        met = within(ours, best.seconds / race.ratio, race.megabytes)
        shown = ("over " if best.status is None else "") + f"{ratio:.0f}x"
        undecided = best.status is None and ratio < race.ratio
        verdict = "unknown" if undecided else bench.verdict(race.label, met)
        row(*cells, shown, f"{race.ratio}x", verdict)


def threads(bench: Bench) -> None:
    """Two threads against one"""
    label = "qutrit, order 60, real"
    header("Form", "One thread", "Two threads", "Ratio", "Target", "Met")
    if not bench.wants(label):
        return
    form = inputs.dense_form(60, 3)
    rounds = [
        [spectrum(bench, form, "--real", threads=count) for count in (1, 2)] for _ in range(9)
    ]
    if len({run.output for pair in rounds for run in pair}) != 1:
        bench.problems.append(f"{label}: the answer depends on the threads")
    one, two = (min(run.seconds for run in runs) for runs in zip(*rounds, strict=True))
    met = bench.verdict(label, one / two >= 1.7)
    row(label, duration(one), duration(two), f"{one / two:.2f}x", "1.7x", met)


def growth_row(bench: Bench, label: str, form: Polynomial, *options: str) -> None:
    if bench.wants(label):
        run = spectrum(bench, form, *options)
        row(label, pair_count(run), time_of(run), memory_of(run))
        if (run.megabytes or 0) >= 2000:
            bench.problems.append(f"{label}: more than 2 GB")


def order(bench: Bench) -> None:
    """Growth with the order, on one thread"""
    header("Form", "Eigenpairs", "Time", "Memory")
    for m in (3, 10, 20, 30, 40, 60, 80, 100):
        growth_row(bench, f"qutrit, order {m}, real", inputs.dense_form(m, 3), "--real")
    for m in (10, 100, 1000, 2000, 5000, 10000):
        label = f"qubit, order {m:,}, nonnegative"
        if bench.wants(label):
            growth_row(bench, label, inputs.dense_form(m, 2))


def digits(bench: Bench) -> None:
    """Growth with the digits, for all real eigenpairs of a qutrit form of order 10"""
    header("Digits", "Eigenpairs", "Time", "Memory")
    form = inputs.dense_form(10, 3)
    for count in (12, 100, 1000, 10_000, 100_000):
        growth_row(bench, f"{count:,} digits", form, "--real", "--digits", str(count))


def coefficients(bench: Bench) -> None:
    """Growth with the coefficients, for all real eigenpairs of a qutrit form of order 20"""
    header("Amplitudes", "Eigenpairs", "Time", "Memory")
    for size in (3, 30, 300, 1000):
        growth_row(bench, f"{size:,} digits each", inputs.dense_form(20, 3, 10**size), "--real")


def stages(bench: Bench) -> None:
    """The share of each stage, for all real eigenpairs on one thread"""
    program = bench.zeig.parent / "benchmarks" / "stages"
    if not program.exists():
        bench.problems.append(f"{program} is missing: `meson compile -C build stages` builds it")
        return
    header("Form", "Reading", "Resultant", "Squarefree", "Isolation", "Refinement", "Rest", "Total")
    for m in (10, 20, 30, 40, 60):
        label = f"qutrit, order {m}"
        if not bench.wants(label):
            continue
        path = bench.save("state.txt", inputs.form_text(inputs.dense_form(m, 3)))
        run = bench.checked([str(program), path])
        if run.status == 0:
            *parts, total = map(float, run.output.split())
            parts.append(max(0, total - sum(parts)))
            row(label, *(f"{part / sum(parts):.0%}" for part in parts), duration(total))
