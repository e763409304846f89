"""zeig table, end to end."""

import csv
import io
import json
import os
import pty
import resource
import signal
import subprocess
import time
from fractions import Fraction

import pytest

STATES = (
    "name,state,expected,note\n"
    "W,w(3),2/3,first\n"
    '=1+1,"dicke(4,2)",0.6124,"a, b"\n'
    "product,-|000>,1,\n"
)
SWEEP = ("--sweep", "s=0:1:1/10", "sqrt(s)*|000> + sqrt(1-s)*|111>")


@pytest.fixture(autouse=True)
def folder(zeig, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(zeig.path.parent), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "states.csv").write_text(STATES)
    return tmp_path


def table(*arguments, code=0, **options):
    done = subprocess.run(
        ["zeig", "table", *arguments], capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == code, done.stdout + done.stderr
    return done


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def encloses(row, quantity, value):
    return Fraction(row[quantity + "_lower"]) <= value <= Fraction(row[quantity + "_upper"])


def rewrite(path, row, **cells):
    stored = rows(path.read_text())
    stored[row].update(cells)
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(stored[0]))
        writer.writeheader()
        writer.writerows(stored)


def test_list(folder):
    table("states.csv", "-o", "table.csv")
    w, dicke, product = rows((folder / "table.csv").read_text())
    assert encloses(w, "G", Fraction(2, 3)) and encloses(w, "E_G", Fraction(5, 9))
    assert encloses(dicke, "G2", Fraction(3, 8)) and encloses(product, "G", 1)
    assert (w["status"], w["verdict"], w["format_version"]) == ("certified", "agrees", "1")
    assert (dicke["name"], dicke["note"]) == ("'=1+1", "a, b")
    assert sorted(os.listdir()) == ["states.csv", "table.csv"]
    assert table("table.csv").stdout == (folder / "table.csv").read_text()


def test_sweep_is_in_order_for_any_threads():
    text = table(*SWEEP, "--threads", "4").stdout
    assert text == table(*SWEEP, "--threads", "1").stdout
    assert [Fraction(row["s"]) for row in rows(text)] == [Fraction(k, 10) for k in range(11)]
    for row in rows(text):
        assert encloses(row, "G2", max(Fraction(row["s"]), 1 - Fraction(row["s"])))
    table("--sweep", "s=1:3", "[1 0 0 s]", "--expected", "s/sqrt(1 + s^2)")
    table("--sweep", "n=2:6", "w(n)", "--expected", "((n-1)/n)^((n-1)/2)")


def test_formats(folder):
    for name in ("t.json", "t.md", "t.tex", "t.tsv"):
        table("states.csv", "--digits", "5", "--exact", "-o", name)
    stored = json.loads((folder / "t.json").read_text())
    assert stored["format_version"] == 1
    assert (stored["rows"][1]["name"], stored["rows"][0]["G_exact"]) == ("=1+1", "2/3")
    assert "| 0.66667 | 0.44444 | 0.55556 |" in (folder / "t.md").read_text()
    assert r"-\textbar{}000\textgreater{}" in (folder / "t.tex").read_text()
    table("--check", "t.json")
    table("--check", "t.tsv")
    assert "not read back" in table("--check", "t.md", code=2).stderr
    assert table("--merge", "t.json", "--format", "md").stdout == (folder / "t.md").read_text()


def test_a_bad_row_stays_in_its_place(folder):
    text = "name,state\na,w(3)\nb,|00> + |1\nc,lost.npy\nd,\ne,ghz(3)\n"
    done = table("-", "-o", "table.csv", input=text, code=2)
    statuses = [row["status"] for row in rows((folder / "table.csv").read_text())]
    assert statuses == ["certified", "error", "error", "error", "certified"]
    assert "row 2 ('b', line 3)" in done.stderr and "no file 'lost.npy'" in done.stderr
    table("--check", "table.csv")


@pytest.mark.parametrize(
    "cells",
    [
        {"G_lower": "0.61", "G_upper": "0.612"},
        {"E_G_lower": "0.7", "E_G_upper": "0.8"},
        {"G_upper": "nonsense"},
        {"state": "w(4)"},
        {"state": "w("},
        {"expected": "0.6123"},
        {"expected": "0.61237243569579452454933"},
    ],
)
def test_check_names_the_row_that_disagrees(folder, cells):
    table("states.csv", "-o", "table.csv")
    rewrite(folder / "table.csv", 1, expected="0.61237243569579452454932")
    table("--check", "table.csv")
    rewrite(folder / "table.csv", 1, **cells)
    done = table("--check", "table.csv", code=1)
    assert "row 2 ('=1+1'" in done.stdout and "'W'" not in done.stdout + done.stderr


def test_check_fails_when_a_row_no_longer_certifies():
    table("3|001> + 2|010> + 2|100> + |111>", "-o", "table.csv")
    assert "no longer" in table("--check", "table.csv", "--time-limit", "1e-9", code=1).stdout


def test_a_table_holds_what_a_check_needs(folder):
    (folder / "in").mkdir()
    (folder / "out").mkdir()
    (folder / "in/psi.txt").write_text("[3, 0, 0, 0, 0, 4]")
    (folder / "in/list.csv").write_text("state,dims,expected\npsi.txt,2x3,4/5\n")
    table("in/list.csv", "--digits", "30", "--little-endian", "-o", "out/table.csv")
    (row,) = rows(table("--check", "table.csv", "--format", "csv", cwd="out").stdout)
    assert (row["digits"], row["zeig_file"], row["verdict"]) == ("30", "../in/psi.txt", "agrees")
    assert "little-endian" in row["zeig_options"]
    (folder / "in/psi.txt").write_text("[1, 0, 0, 0, 0, 4]")
    table("--check", "out/table.csv", code=1)


@pytest.mark.parametrize("first", [0, 1])
def test_shards(folder, first):
    shards = [f"{index}.csv" for index in range(first, first + 3)]
    for name in shards:
        table(*SWEEP, "--shard", f"{name[0]}/3", "-o", name)
    assert table("--merge", *reversed(shards)).stdout == table(*SWEEP).stdout
    others = [name for name in shards if name != "2.csv"]
    assert "missing, of shard 2/3" in table("--merge", *others, "-o", "all.csv", code=2).stderr
    assert not (folder / "all.csv").exists()
    assert "twice" in table("--merge", *shards, "1.csv", code=2).stderr
    (folder / "2.csv").write_text((folder / "2.csv").read_text()[:-30])
    assert "2.csv" in table("--merge", *shards, code=2).stderr
    table(*SWEEP, "--shard", "2/3", "--digits", "5", "-o", "2.csv")
    assert "other options" in table("--merge", *shards, code=2).stderr


def test_a_full_disk_loses_nothing(folder):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1500, 1500))

    (folder / "table.csv").write_text("an earlier table")
    assert "--resume" in table(*SWEEP, "-o", "table.csv", preexec_fn=little_room, code=2).stderr
    assert (folder / "table.csv").read_text() == "an earlier table"
    kept = (folder / "table.csv.journal").read_text().count("\n") - 1
    assert f" {kept} from an earlier run" in table(*SWEEP, "-o", "table.csv", "--resume").stderr
    whole = table(*SWEEP).stdout
    assert (folder / "table.csv").read_text() == whole

    # Now the rows are all there, and it is the table itself that finds no room.
    table(*SWEEP, "-o", "table.csv", "--resume", preexec_fn=little_room, code=2)
    assert (folder / "table.csv").read_text() == whole
    assert sorted(os.listdir()) == ["states.csv", "table.csv"]


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_run_is_resumed(folder, stop):
    # The last row is far too hard to finish, and the list is edited before the second run.
    hard = [(k * k * k + 5 * k) % 23 - 11 for k in range(1024)]
    (folder / "list.txt").write_text(f"w(3)\nghz(3)\n{hard}\n")
    journal = folder / "table.csv.journal"
    with subprocess.Popen(["zeig", "table", "list.txt", "-o", "table.csv"]) as run:
        while run.poll() is None and not (journal.exists() and journal.read_text().count("\n") > 2):
            time.sleep(0.01)
        rival = subprocess.run(["zeig", "table", "w(3)", "-o", "table.csv"], check=False)
        run.send_signal(stop)
    assert rival.returncode == 2
    assert run.returncode == (3 if stop == signal.SIGINT else -stop)
    assert not (folder / "table.csv").exists()
    (folder / "list.txt").write_text("w(4)\nghz(3)\nw(3)\n")
    assert "2 from an earlier run" in table("list.txt", "-o", "table.csv", "--resume").stderr
    assert (folder / "table.csv").read_text() == table("list.txt").stdout
    assert "earlier" not in table("list.txt", "-o", "table.csv", "--resume", "--digits", "9").stderr


def test_progress_shows_on_a_terminal_only():
    assert table(*SWEEP).stderr == ""
    screen, terminal = pty.openpty()
    subprocess.run(["zeig", "table", *SWEEP, "-o", "table.csv"], stderr=terminal, check=True)
    assert b"0/11 rows" in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
