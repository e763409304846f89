#!/usr/bin/env python3
"""Measures zeig as a whole process, and prints Markdown tables.

Exits 1 when a target is missed, a command fails, or a peer's answer disagrees.
"""

import argparse
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import elimination
import states
from bench import Bench

SUITES = {
    suite.__name__: suite
    for suite in (
        elimination.ratios,
        elimination.threads,
        elimination.order,
        elimination.digits,
        elimination.coefficients,
        elimination.stages,
        states.symmetric,
        states.general,
        states.phases,
        states.large,
        states.table,
    )
}


def processor() -> str:
    info = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return name[1] if name else platform.machine()


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="suites:\n" + "\n".join(f"  {name:14}{s.__doc__}" for name, s in SUITES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    built = Path(__file__).resolve().parent.parent / "build" / "zeig"
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="default: all")
    parser.add_argument("--zeig", type=Path, default=built, help="default: build/zeig")
    parser.add_argument("--only", default="", metavar="TEXT", help="rows whose label holds TEXT")
    parser.add_argument(
        "--patience", type=float, default=150, metavar="S", help="cut-off for any one process"
    )
    chosen = parser.parse_args()
    for name in chosen.suites:
        if name not in SUITES:
            parser.error(f"no suite is named {name}; choose from {', '.join(SUITES)}")
    if not chosen.zeig.is_file():
        parser.error(f"{chosen.zeig} does not exist; `tools/run --version` builds it")
    return chosen


def main() -> int:
    chosen = arguments()
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    print(f"{processor()}, {os.cpu_count()} cores.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(chosen.zeig.absolute(), Path(folder), chosen.patience, chosen.only)
        for name in chosen.suites or SUITES:
            print(f"\n## {SUITES[name].__doc__}\n\n`benchmarks/run.py {name}`")
            SUITES[name](bench)
    for problem in bench.problems:
        print(problem, file=sys.stderr)
    return 1 if bench.problems else 0


if __name__ == "__main__":
    sys.exit(main())
