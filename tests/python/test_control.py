"""Threads, cancellation and Ctrl-C."""

import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import zeig

generator = random.Random(1)
# Few enough qubits that the search starts, and too many for it to end within a test.
HARD = [complex(generator.gauss(0, 1), generator.gauss(0, 1)) for _ in range(2**7)]


def test_time_limit_gives_partial_bounds():
    result = zeig.measure(HARD, time_limit=0.2)
    assert result.status == "partial" and 0 < result.overlap.lower < result.overlap.upper <= 1


def test_python_runs_meanwhile_and_can_cancel():
    state, cancel, started = zeig.State(HARD), threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(
            zeig.measure, state, time_limit=0, cancel=cancel, progress=lambda *_: started.set()
        )
        in_time = started.wait(60)
        cancel.set()
        assert in_time and running.result().status == "partial"


def test_an_exception_in_progress_stops_the_call():
    def stop(lower, upper):
        raise LookupError(lower <= upper)

    with pytest.raises(LookupError, match="True"):
        zeig.measure(HARD, time_limit=0, progress=stop)


def test_threads_share_a_state():
    state = zeig.State("sqrt(2)*sym(2,1,1) + sym(0,2,2) + sym(4,0,0)")
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: zeig.measure(state, digits=50), range(16)))
    assert results == [zeig.measure(state, digits=50, threads=1)] * 16


@pytest.mark.parametrize(
    "call",
    [
        f"zeig.measure({HARD}, time_limit=0)",
        f"zeig.table([{HARD}] * 3, time_limit=0)",
        # Reading a pipe that nobody writes to never ends, and never looks at the cancel flag.
        "os.mkfifo('pipe'); zeig.measure('pipe', time_limit=0)",
    ],
    ids=["solving", "table", "reading"],
)
def test_ctrl_c(call, tmp_path):
    script = f"""
import os, signal, threading, zeig
signal.signal({signal.SIGINT}, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), {signal.SIGINT})).start()
try:
    {call}
except KeyboardInterrupt:
    print(zeig.prove("w(3)", "G == 2/3"))
"""
    command = [sys.executable, "-c", script]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stdout) == (0, "True\n"), run.stderr
