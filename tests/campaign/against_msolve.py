"""Compares the real eigenvectors of seeded qutrit forms with the solutions that msolve finds.

    against_msolve.py ZEIG CASES

In the chart x3 = 1 the eigenvectors solve P_1 - u P_3 = P_2 - v P_3 = 0. That system is built
here, without zeig, and each of its real solutions must match exactly one listed eigenvector.
"""

import collections
import json
import pathlib
import random
import re
import subprocess
import sys
import tempfile
from fractions import Fraction

Form = dict[tuple[int, int, int], int]
Range = tuple[Fraction, Fraction]


def random_form(seed: int) -> Form:
    source = random.Random(seed)
    order = source.randint(3, 7)
    monomials = [(a, b, order - a - b) for a in range(order + 1) for b in range(order + 1 - a)]
    chosen = source.sample(monomials, source.choice([2, 3, 4, 6, len(monomials)]))
    return {monomial: source.choice([-3, -2, -1, 1, 2, 3]) for monomial in chosen}


def equation(form: Form, axis: int) -> str:
    terms: collections.Counter[tuple[int, int]] = collections.Counter()
    for powers, coefficient in form.items():
        a, b, c = powers
        terms[a - (axis == 0), b - (axis == 1)] += coefficient * powers[axis]
        terms[a + (axis == 0), b + (axis == 1)] -= coefficient * c
    return "".join(f"{c:+}*u^{a}*v^{b}" for (a, b), c in terms.items() if c).lstrip("+")


def solutions(form: Form, folder: pathlib.Path) -> list[list[Range]] | None:
    """The boxes of the real solutions, or None when there are infinitely many complex ones."""
    equations = [equation(form, 0), equation(form, 1)]
    if not all(equations):
        return None
    # Without a last variable that separates the solutions, msolve 0.10.1 can leave some out.
    equations.append("t-101*u-37*v")
    (folder / "in").write_text("u,v,t\n0\n" + ",\n".join(equations) + "\n")
    command = ["msolve", "-f", str(folder / "in"), "-o", str(folder / "out")]
    subprocess.run(command, check=True, capture_output=True)
    text = (folder / "out").read_text().strip()
    if text.startswith("[-1"):
        return []
    if not text.startswith("[0"):
        return None
    ends = [
        Fraction(int(top), int(base or 1) ** int(power or 1))
        for top, base, power in re.findall(r"(-?\d+)(?:\s*/\s*(\d+)(?:\^(\d+))?)?", text)[2:]
    ]
    return [[(ends[k], ends[k + 1]), (ends[k + 2], ends[k + 3])] for k in range(0, len(ends), 6)]


def listed(zeig: str, form: Form) -> list[list[Range]]:
    """The ranges of (u, v) for the listed eigenvectors with x3 not zero."""
    text = " + ".join(f"({k})*x1^{a}*x2^{b}*x3^{c}" for (a, b, c), k in form.items())
    command = [zeig, "spectrum", text, "--real", "--json", "--digits", "30", "--dims", "3"]
    answer = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    boxes = []
    for pair in answer["eigenpairs"]:
        *tops, bottom = ([Fraction(x["lower"]), Fraction(x["upper"])] for x in pair["vector"])
        if any(bottom):
            ratios = [[t / b for t in top for b in bottom] for top in tops]
            boxes.append([(min(values), max(values)) for values in ratios])
    return boxes


def meet(first: list[Range], second: list[Range]) -> bool:
    return all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(first, second, strict=True))


def main() -> int:
    zeig, count = sys.argv[1], int(sys.argv[2])
    tally: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            form = random_form(seed)
            theirs = solutions(form, pathlib.Path(folder))
            if theirs is None:
                tally["skipped"] += 1
                continue
            ours = listed(zeig, form)
            same = len(ours) == len(theirs) and all(
                sum(meet(box, other) for other in ours) == 1 for box in theirs
            )
            tally["passed" if same else "failed"] += 1
            if not same:
                print(f"seed {seed}: {len(ours)} eigenvectors, {len(theirs)} solutions: {form}")
    print(f"{tally['passed']} passed, {tally['failed']} failed, {tally['skipped']} skipped")
    return 1 if tally["failed"] or not tally["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
