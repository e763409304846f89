"""Many states or a sweep, and comparison with a stored table."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Unpack, overload

from . import _engine
from ._errors import InputError, warn
from ._interval import Interval, fraction_of
from ._jobs import Call
from ._numbers import checked_text, number_text
from ._options import Common, Method, Path, Reading, engine_options
from ._state import State

_EXTENSIONS = {"csv": "csv", "tsv": "tsv", "json": "json", "markdown": "md", "latex": "tex"}


@dataclass(frozen=True, repr=False)
class Row:
    """One row. `row["column"]` is a cell's text. A row in error has no intervals."""

    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells[column]

    @property
    def name(self) -> str:
        return self.cells.get("name", "")

    @property
    def state(self) -> str:
        return self.cells.get("state", "")

    @property
    def status(self) -> str:
        """One of certified, partial and error."""
        return self.cells.get("status", "")

    @property
    def verdict(self) -> str | None:
        """One of agrees, differs and undecided, when there was something to compare with."""
        return self.cells.get("verdict") or None

    @property
    def message(self) -> str:
        return self.cells.get("message", "")

    @property
    def overlap(self) -> Interval | None:
        return self._interval("G")

    @property
    def overlap_squared(self) -> Interval | None:
        return self._interval("G2")

    @property
    def geometric_measure(self) -> Interval | None:
        return self._interval("E_G")

    @property
    def log_measure(self) -> Interval | None:
        return self._interval("log")

    def _interval(self, stem: str) -> Interval | None:
        lower, upper = self.cells.get(f"{stem}_lower"), self.cells.get(f"{stem}_upper")
        return Interval(fraction_of(lower), fraction_of(upper)) if lower and upper else None

    def __repr__(self) -> str:
        found = f"overlap={self.overlap!r}" if self.overlap else f"message={self.message!r}"
        verdict = f", verdict={self.verdict!r}" if self.verdict else ""
        return f"Row(name={self.name!r}, status={self.status!r}, {found}{verdict})"


@dataclass(frozen=True, repr=False)
class Table(Sequence[Row]):
    """Rows in the order of the input. pandas.DataFrame(row.cells for row in table) converts it."""

    columns: list[str]
    rows: list[Row]

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Table: ...
    def __getitem__(self, index: int | slice) -> Row | Table:
        return (
            Table(self.columns, self.rows[index]) if isinstance(index, slice) else self.rows[index]
        )

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def disagreements(self) -> list[Row]:
        """The rows that contradict their expected value or the stored table."""
        return [row for row in self.rows if row.verdict == "differs"]

    def text(self, format: Literal["csv", "tsv", "json", "markdown", "latex"] = "csv") -> str:
        if format not in _EXTENSIONS:
            raise InputError(f"format is one of {', '.join(_EXTENSIONS)}, not {format!r}")
        return self._for_engine().text(f"table.{_EXTENSIONS[format]}")

    def save(self, path: Path) -> None:
        """Writes the table, whole or not at all, in the format that the extension names."""
        self._for_engine().save(os.fsencode(path))

    def __str__(self) -> str:
        return self.text("markdown")

    def __repr__(self) -> str:
        statuses = [row.status for row in self.rows]
        counts = [f"{statuses.count(status)} {status}" for status in sorted(set(statuses) - {""})]
        counts += [f"{len(self.disagreements)} in disagreement"] if self.disagreements else []
        return f"<zeig.Table: {', '.join([f'{len(self)} rows', *counts])}>"

    def _for_engine(self) -> _engine.Table:
        return _list_of(self.columns, [row.cells for row in self.rows])


def table(
    states: object,
    *,
    sweep: str | Sequence[str] | Mapping[str, object] = (),
    expected: object = None,
    check: bool = False,
    output: Path | None = None,
    resume: bool = False,
    shard: str | tuple[int, int] | None = None,
    digits: int | None = None,
    method: Method | None = None,
    exact: bool = False,
    uncertainty: object = 0,
    **common: Unpack[Common],
) -> Table:
    """Measures many states in parallel. A bad row is reported in its place and raises nothing.

    `states` is the path of a list, one expression, a list of states, a dict from names to states,
    or a Table. `sweep` is "s=0:1:1/100", several such, or a dict from names to ranges or lists of
    values. `check` compares with the stored results. `output` is written as by the command, with
    its journal. The time limit is that of each row, and `progress` gets (finished, rows).
    """
    options = engine_options(
        common, 12 if digits is None else digits, method or "auto", uncertainty
    )
    options.exact = bool(exact)
    listed = _listed(states, common)
    if expected is not None:
        listed.fill("expected", number_text(expected))
    if check and output and isinstance(states, str | os.PathLike) and _same_file(states, output):
        raise InputError("check would overwrite the table that it checks; give another output")
    if resume and not _direct(output):
        raise InputError("resume needs an output in CSV, TSV or JSON")
    part = "/".join(map(str, shard)) if isinstance(shard, tuple) else shard
    job = _engine.TableJob(Reading.of(common).for_engine(), options, _direct(output), part)
    job.digits_given, job.method_given = digits is not None, method is not None
    job.check, job.resume = bool(check), bool(resume)
    return _finish(_engine.run_table(listed, _sweeps(sweep), job), common, output)


def read_table(path: Path) -> Table:
    """A stored table, as it is: nothing is computed or checked."""
    return _finish(_engine.load_table(os.fsencode(path)), {}, None)


def merge_tables(shards: Iterable[Path], *, output: Path | None = None) -> Table:
    """Joins the shards of one run. Raises InputError when one is missing or does not belong."""
    job = _engine.TableJob(Reading().for_engine(), _engine.Options(), _direct(output), None)
    return _finish(_engine.merge_tables([os.fsencode(path) for path in shards], job), {}, output)


def _same_file(first: Path, second: Path) -> bool:
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def _direct(output: Path | None) -> bytes:
    """The path, if the engine can read back what it writes there."""
    path = b"" if output is None else os.fsencode(output)
    return path if _engine.is_readable(path) else b""


def _finish(job: _engine.Job[_engine.Table], common: Common, output: Path | None) -> Table:
    found = Call(common, _engine.Options()).finish(job)
    columns = found.columns()
    padding = [""] * len(columns)
    rows = [Row(dict(zip(columns, cells + padding, strict=False))) for cells in found.rows()]
    result = Table(columns, rows)
    if output is not None and not _direct(output):
        result.save(output)
    return result


def _list_of(columns: list[str], rows: list[dict[str, str]]) -> _engine.Table:
    return _engine.Table(columns, [[row.get(column, "") for column in columns] for row in rows])


def _listed(states: Any, common: Common) -> _engine.Table:
    if isinstance(states, Table):
        return states._for_engine()
    if isinstance(states, os.PathLike) or (isinstance(states, str) and os.path.exists(states)):
        listed = Call({}, _engine.Options()).finish(_engine.load_table(os.fsencode(states)))
        warn(listed.warnings())
        return listed
    if isinstance(states, str):
        return _list_of(["state"], [{"state": checked_text(states)}])
    if isinstance(states, Mapping):
        return _named([(str(name), state) for name, state in states.items()], common)
    if not isinstance(states, Iterable):
        raise InputError(f"a value of type {type(states).__name__} is not a list of states")
    named = [(_text_of(state) or f"state {k}", state) for k, state in enumerate(states, 1)]
    return _named(named, common)


def _text_of(state: object) -> str | None:
    return checked_text(os.fspath(state)) if isinstance(state, str | os.PathLike) else None


def _counted_from(base: int, expression: str) -> str:
    """The engine writes labels from 0, and reads a table's with the table's base."""

    def shifted(ket: re.Match[str]) -> str:
        labels = ket[1].rstrip(",").split(",") if "," in ket[1] else list(ket[1])
        return "|" + "".join(f"{int(label) + base}," for label in labels) + ">"

    return re.sub(r"\|([\d,]+)>", shifted, expression) if base else expression


def _named(states: list[tuple[str, object]], common: Common) -> _engine.Table:
    """A table holds text, so any other state is written out exactly."""
    rows, defects = [], {}
    for index, (name, state) in enumerate(states):
        rows.append({"name": name})
        try:
            if (text := _text_of(state)) is not None:
                rows[-1]["state"] = text
            else:
                read = state if isinstance(state, State) else State(state, **common)
                text = _counted_from(common.get("base") or 0, read.expression())
                rows[-1] |= {"state": text, "dims": "x".join(map(str, read.dims))}
        except InputError as error:
            defects[index] = str(error)
    has_dims = any("dims" in row for row in rows)
    listed = _list_of(["name", "state", "dims"] if has_dims else ["name", "state"], rows)
    for index, cause in defects.items():
        listed.refuse(index, cause)
    return listed


def _sweeps(sweep: str | Sequence[str] | Mapping[str, Any]) -> list[str]:
    if isinstance(sweep, Mapping):
        return [
            f"{name}={values if isinstance(values, str) else ','.join(map(number_text, values))}"
            for name, values in sweep.items()
        ]
    return [checked_text(text) for text in ([sweep] if isinstance(sweep, str) else sweep)]
