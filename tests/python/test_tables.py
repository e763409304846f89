import pickle
from fractions import Fraction

import numpy as np
import pytest

import zeig

FAMILY = "sqrt(s)*|00> + sqrt(1-s)*|11>"


def test_rows_keep_their_order_and_errors_their_place():
    states = {"=w": "w(3)", "bad": "|0> + |01>", "array": np.array([[0, 0, 3], [4, 0, 0]])}
    rows = zeig.table(states)
    assert [row.name for row in rows] == list(states)
    assert [row.status for row in rows] == ["certified", "error", "certified"]
    assert Fraction(2, 3) in rows[0].overlap and Fraction(9, 25) in rows[2].geometric_measure
    assert rows[1].overlap is None and rows[1].message
    assert pickle.loads(pickle.dumps(rows)) == rows
    bad, good = zeig.table([np.full(4, np.nan), [3, 0, 0, 4]])
    assert (bad.name, bad.status) == ("state 1", "error") and "entry 0" in bad.message
    assert Fraction(4, 5) in good.overlap


@pytest.mark.parametrize("sweep", ["s=0:1:1/4", {"s": "0:1:1/4"}, {"s": np.linspace(0, 1, 5)}])
def test_sweep(sweep):
    rows = zeig.table(FAMILY, sweep=sweep, digits=30)
    assert [Fraction(row["s"]) for row in rows] == [Fraction(k, 4) for k in range(5)]
    for row in rows:
        assert max(Fraction(row["s"]), 1 - Fraction(row["s"])) in row.overlap_squared


def test_expected():
    rows = zeig.table("w(n)", sweep={"n": range(2, 5)}, expected=Fraction(2, 3))
    assert [row["n"] for row in rows.disagreements] == ["2", "4"]


@pytest.mark.parametrize("extension", ["csv", "json"])
def test_store_and_check(tmp_path, extension):
    file = tmp_path / f"table.{extension}"
    rows = zeig.table(["w(3)", "ghz(4)"], output=file)
    assert zeig.read_table(file) == rows == zeig.table(["w(3)", "ghz(4)"], output=file, resume=True)
    assert [row.verdict for row in zeig.table(rows, check=True)] == ["agrees", "agrees"]
    file.write_text(file.read_text().replace("ghz(4)", "w(4)"))
    assert [row.state for row in zeig.table(file, check=True).disagreements] == ["w(4)"]
    with pytest.raises(zeig.InputError, match="overwrite"):
        zeig.table(file, check=True, output=file)


def test_shards(tmp_path):
    files = [tmp_path / f"{k}.csv" for k in (1, 2)]
    for k, file in enumerate(files, 1):
        zeig.table(FAMILY, sweep="s=0:1:1/4", shard=(k, 2), output=file)
    assert zeig.merge_tables(files) == zeig.table(FAMILY, sweep="s=0:1:1/4")
    with pytest.raises(zeig.InputError, match="missing"):
        zeig.merge_tables(files[:1])


def test_typeset_output(tmp_path):
    rows = zeig.table({"a_b": "w(3)"}, output=tmp_path / "table.tex")
    assert (tmp_path / "table.tex").read_text() == rows.text("latex")
    assert r"a\_b" in rows.text("latex") and "0.6666666" in str(rows)


def test_a_base_is_applied_once_to_states_that_are_not_text():
    table = zeig.table([{"11": 3, "22": 4}, "3|11> + 4|22>"], base=1)
    for row in table:
        assert row.overlap.lower <= Fraction(4, 5) <= row.overlap.upper
