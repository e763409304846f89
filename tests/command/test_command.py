"""Arguments, exit codes, output and signals."""

import os
import pty
import random
import resource
import signal
import subprocess
from fractions import Fraction

import pytest


def holds(interval, value):
    return Fraction(interval["lower"]) <= value <= Fraction(interval["upper"])


def hard_state():
    """Nine complex qubits, which no search finishes."""
    source = random.Random(1)
    return " + ".join(
        f"({source.randint(-99, 99)} + {source.randint(1, 99)}i)|{k:09b}>" for k in range(512)
    )


def test_version_and_help(zeig):
    assert zeig("--version").stdout.startswith("zeig ")
    assert "--digits" in zeig("measure", "--help").stdout


def test_inline_file_and_standard_input_agree(zeig, tmp_path):
    text = "-|001> - |010> - |100>"
    (tmp_path / "state.txt").write_text(text)
    inline = zeig.json("measure", text)
    assert holds(inline["overlap"], Fraction(2, 3))
    assert zeig.json("measure", tmp_path / "state.txt") == inline
    assert zeig.json("measure", "-", stdin=text) == inline


def test_ten_thousand_digits_and_qubits(zeig):
    overlap = zeig.json("measure", "w(3)", "--digits", 10000)["overlap"]
    assert overlap["lower"].startswith("0." + "6" * 9999)
    assert overlap["upper"].startswith("0." + "6" * 9999)
    squared = zeig.json("measure", "w(10000)")["overlap_squared"]
    assert holds(squared, Fraction(9999, 10000) ** 9999)


def test_a_zero_is_printed_exactly(zeig):
    last = zeig.json("spectrum", "w(3)")["eigenpairs"][-1]
    assert last["value"] == last["vector"][0] == {"lower": "0", "upper": "0"}


def test_the_embedding_reads_back(zeig):
    form = zeig("embed", "3|00> + 4|11>").stdout
    radius = zeig.json("spectrum", "-", stdin=form)["radius"]
    assert holds(radius, Fraction(4, 5))


@pytest.mark.parametrize(
    ("claim", "code"), [("G == 2/3", 0), ("G < 2/3", 1), ("G == 2/3 + log(4) - 2log(2)", 3)]
)
def test_exit_codes_of_prove(zeig, claim, code):
    assert zeig("prove", "w(3)", claim).returncode == code


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "subcommand"),
        (["measure"], "STATE"),
        (["measure", "w(3)", "--digits", "0"], "--digits"),
        (["measure", "w(3)", "--digits", "1000000000"], "100000"),
        (["measure", "w(3)", "--method", "guess"], "unknown method"),
        (["measure", "w(3)", "--dims", "2,2"], "3"),
        (["measure", "w(3)", "--time-limit", "-1"], "--time-limit"),
        (["measure", "w(3)", "--uncertainty", "i"], "--uncertainty"),
        (["measure", "missing.npy"], "no file 'missing.npy'"),
        (["measure", "|001> + |01>"], "column 9"),
        (["spectrum", "|01> + 2|10>"], "--symmetrize"),
        (["eliminate", "ghz(3,4)"], "dimension"),
    ],
)
def test_bad_input(zeig, arguments, words):
    done = zeig(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr


@pytest.mark.parametrize(
    "state",
    [
        "ghz(10^12)",
        "ghz(3,10^9)",
        "9^9^9^9*|01>",
        "(x1+x2+x3+x4)^50000",
        "(|0>+|1>)^40",
        "dicke(200,100) + |0>^199|1>",
        "|0,99999999999>",
        "(" * 5000 + "|0>",
    ],
    ids=lambda state: state[:20],
)
def test_sizes_past_a_limit_are_refused_in_little_memory(zeig, state):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))

    done = zeig("measure", state, preexec_fn=limit_memory)
    assert done.returncode == 2
    assert "limit" in done.stderr or " to 100000" in done.stderr


def test_a_label_hint_goes_to_standard_error(zeig):
    done = zeig("measure", "2|111> + 3|222> + 6|333>", "--json")
    assert "--base 1" in done.stderr
    assert done.stdout.startswith("{")


@pytest.mark.parametrize(
    "arguments",
    [
        ["measure", "4|100> + 5|010> + 6i|001> + |111> + |000>"],
        ["measure", "sym(2,1,0,0) + 2sym(0,1,1,1) + sym(1,0,0,2)"],
        ["spectrum", "(x1 + 2x2 - x3)^12 + 900(x1^2 - x2 x3)^6 + 77 x1 x2^11 - x3^12", "--real"],
        ["power", "sym(2,1,0,0) + 2sym(0,1,1,1)"],
    ],
)
def test_threads_do_not_change_the_bytes(zeig, arguments):
    outputs = {zeig(*arguments, "--json", "--threads", count).stdout for count in (1, 2, 5)}
    assert len(outputs) == 1
    assert outputs != {""}


def test_the_time_limit_gives_partial_bounds(zeig):
    answer = zeig.json("measure", hard_state(), "--time-limit", "0.3", code=3)
    assert answer["status"] == "partial"
    assert 0 < Fraction(answer["overlap"]["lower"]) < Fraction(answer["overlap"]["upper"]) <= 1


def test_a_blocked_input_does_not_outlast_the_time_limit(zeig):
    command = [zeig.path, "measure", "-", "--time-limit", "0.1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.wait(timeout=60) == 3


def test_progress_on_a_terminal_and_ctrl_c(zeig):
    source = random.Random(2)
    state = " + ".join(
        f"{source.randint(1, 99)}|{source.getrandbits(14):014b}>" for _ in range(300)
    )
    reader, terminal = pty.openpty()
    command = [zeig.path, "measure", state, "--time-limit", "60"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, text=True) as process:
        os.close(terminal)
        shown = b""
        while b"<= G <=" not in shown:
            shown += os.read(reader, 200)
        process.send_signal(signal.SIGINT)
        assert "PARTIAL" in process.communicate()[0]
    os.close(reader)
    assert process.returncode == 3


def test_a_full_disk_is_reported(zeig):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [zeig.path, "measure", "w(3)"], stdout=full, stderr=subprocess.PIPE, check=False
        )
    assert done.returncode == 2
    assert b"cannot write" in done.stderr
