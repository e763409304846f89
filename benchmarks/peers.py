"""The general solvers that zeig is compared with. They run as programs, found through PATH.

Each gets the eigenvector equations ready made, one thread, and about 19 digits to zeig's 12.
PARI/GP stops at the roots v of the resultant, where zeig goes on to eigenvectors and their kinds.
"""

import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from inputs import Polynomial, polynomial_text


@dataclass(frozen=True)
class System:
    """One equation in v, or two in u and v."""

    equations: list[Polynomial]
    nonnegative: bool

    @property
    def names(self) -> list[str]:
        return ["u", "v"][-len(self.equations) :]

    def texts(self) -> list[str]:
        return [polynomial_text(equation, self.names) for equation in self.equations]


@dataclass(frozen=True)
class Peer:
    name: str
    program: str
    # Writes the input into a folder and gives the program's arguments.
    prepare: Callable[[System, Path], list[str]]
    # The values of v in its output.
    read: Callable[[System, str], list[float]]
    # Whether it lists v once for each solution, rather than each root of the resultant.
    lists_solutions: bool


def gp_polynomial(equation: Polynomial) -> str:
    """As vectors of coefficients, which GP reads much faster than a long sum."""
    size = 1 + max(max(exponents) for exponents in equation)

    def in_v(*prefix: int) -> str:
        return f"Polrev({[equation.get((*prefix, power), 0) for power in range(size)]}, v)"

    if len(next(iter(equation))) == 1:
        return in_v()
    return f"Polrev([{', '.join(in_v(power) for power in range(size))}], u)"


def prepare_gp(system: System, folder: Path) -> list[str]:
    polynomials = [gp_polynomial(equation) for equation in system.equations]
    d = polynomials[0] if len(polynomials) == 1 else f"polresultant({', '.join(polynomials)}, u)"
    interval = ", [0, +oo]" if system.nonnegative else ""
    script = folder / "system.gp"
    script.write_text(
        f"[u, v];\nd = {d};\nforeach(polrootsreal(d{interval}), r, print(r));\nquit\n"
    )
    settings = ["-D", "nbthreads=1", "-D", "realprecision=19", "-D", "parisizemax=8G"]
    return ["-q", "-f", "-s", "256M", *settings, str(script)]


def read_gp(_system: System, output: str) -> list[float]:
    return [float(line.replace(" ", "")) for line in output.splitlines()]


def prepare_msolve(system: System, folder: Path) -> list[str]:
    script = folder / "system.ms"
    script.write_text(",".join(system.names) + "\n0\n" + ",\n".join(system.texts()) + "\n")
    return ["-t", "1", "-p", "64", "-f", str(script)]


def read_msolve(system: System, output: str) -> list[float]:
    """The output is nested lists, which end in one interval [a / 2^k, b / 2^l] per coordinate."""
    lower_ends = re.findall(r"\[(-?\d+)(?: / 2\^(\d+))?, -?\d+(?: / 2\^\d+)?\]", output)
    values = [float(Fraction(int(top), 2 ** int(shift or 0))) for top, shift in lower_ends]
    size = len(system.names)
    points = [values[start : start + size] for start in range(0, len(values), size)]
    return [point[-1] for point in points if not system.nonnegative or min(point) >= 0]


PEERS = [
    Peer("PARI/GP", "gp", prepare_gp, read_gp, lists_solutions=False),
    Peer("msolve", "msolve", prepare_msolve, read_msolve, lists_solutions=True),
]


def installed() -> list[Peer]:
    return [peer for peer in PEERS if shutil.which(peer.program)]
