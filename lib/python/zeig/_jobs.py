"""Waiting for the engine, which works on a thread of its own and never holds the GIL."""

from __future__ import annotations

import time
from typing import TypeVar

from . import _engine
from ._options import Common

T = TypeVar("T")

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.5


class Call:
    """The jobs of one call. They share its time limit, its `cancel` and its `progress`."""

    def __init__(self, common: Common, options: _engine.Options) -> None:
        self._cancel = common.get("cancel")
        self._progress = common.get("progress")
        self._options = options
        self._deadline = time.monotonic() + options.time_limit if options.time_limit else None

    def options(self) -> _engine.Options:
        """With what is left of the time limit."""
        if self._deadline is not None:
            self._options.time_limit = max(self._deadline - time.monotonic(), 1e-9)
        return self._options

    def finish(self, job: _engine.Job[T]) -> T:
        try:
            ended = False
            while not ended:
                ended = job.wait(_POLL_SECONDS)
                if self._cancel is not None and self._cancel.is_set():
                    job.cancel()
                if self._progress is not None and (report := job.progress()):
                    self._progress(*report)
        except BaseException:
            # Ctrl-C, or an exception from `progress`. A job that is slow to stop ends by itself.
            job.cancel()
            job.wait(_GRACE_SECONDS)
            raise
        return job.outcome()
