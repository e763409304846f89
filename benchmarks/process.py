"""Time and peak memory of whole processes."""

import contextlib
import functools
import os
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# A quick command is repeated for about this long, and its best time counts.
REPEAT_SECONDS = 1.0
MOST_REPEATS = 10


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float | None
    # None when the process was cut off.
    status: int | None
    output: str
    errors: str


@functools.cache
def gnu_time() -> str | None:
    """GNU time reports memory. A child's own figure would start from the size of this driver."""
    path = shutil.which("gtime") or shutil.which("time")
    if path is None:
        return None
    version = subprocess.run([path, "--version"], capture_output=True, text=True, check=False)
    return path if "GNU" in version.stdout + version.stderr else None


def run_once(command: Sequence[str], limit: float) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        memory = Path(folder, "memory")
        meter = gnu_time()
        prefix = [meter, "-f", "%M", "-o", str(memory)] if meter else []
        start = time.perf_counter()
        with subprocess.Popen(
            [*prefix, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as child:

            def stop() -> None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(child.pid, signal.SIGKILL)

            timer = threading.Timer(limit, stop)
            timer.start()
            try:
                output, errors = child.communicate()
                seconds = time.perf_counter() - start
            except KeyboardInterrupt:
                stop()
                raise
            finally:
                timer.cancel()
        if child.returncode == -signal.SIGKILL and seconds >= limit:
            return Run(limit, None, None, "", "")
        megabytes = int(memory.read_text().split()[-1]) * 1024 / 1e6 if meter else None
        return Run(seconds, megabytes, child.returncode, output, errors)


def run(command: Sequence[str], limit: float) -> Run:
    """The best of a few runs, each cut off after `limit` seconds."""
    runs = [run_once(command, limit)]
    while (
        runs[-1].status == 0
        and len(runs) < MOST_REPEATS
        and sum(each.seconds for each in runs) < REPEAT_SECONDS
    ):
        runs.append(run_once(command, limit))
    return min(runs, key=lambda each: (each.status is None, each.seconds))
