import csv
import doctest
import math
import pathlib
import subprocess
import sys
from fractions import Fraction

import zeig

DOCS = pathlib.Path(__file__).parents[2] / "docs"


def run(name, *arguments):
    command = [sys.executable, DOCS / "examples" / name, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=200)


def test_family():
    proof = run("family.py")
    assert proof.returncode == 0 and "E_G > 2431/10000, for all s in [0, 1]" in proof.stdout
    # G is sqrt(3)/2 = 0.8660... at s = 1/2.
    assert run("family.py", "866/1000").stdout.startswith("refuted")


def test_cluster():
    finished = run("cluster.py")
    assert finished.returncode == 0, finished.stderr
    rows = list(csv.DictReader(finished.stdout.splitlines()))
    assert len(rows) == 36
    for row in rows:
        m, k = map(int, row["state"].removeprefix("dicke(").removesuffix(")").split(","))
        squared = math.comb(m, k) * Fraction(k, m) ** k * Fraction(m - k, m) ** (m - k)
        assert row["status"] == "certified"
        assert Fraction(row["G_lower"]) ** 2 <= squared <= Fraction(row["G_upper"]) ** 2


def test_documentation(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for outcome in (doctest.testfile(str(DOCS / "python.md"), False), doctest.testmod(zeig)):
        assert outcome.attempted > 0 and outcome.failed == 0
