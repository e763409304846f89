"""Whatever a user holds, as one of the four things that the engine reads.

Those are a file's contents, a file's path, an array of numbers, and a list of kets. NumPy, QuTiP
and Qiskit values are known by the packages that define their types; none of those is needed.
"""

from __future__ import annotations

import io
import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from . import _engine
from ._errors import InputError, warn
from ._numbers import amplitude, checked_text, package_of, sympy_text
from ._options import Reading, whole

_MOST_AXES = 64
_MOST_SPARSE_ENTRIES = 2**24
_FILE_NAME = re.compile(r"[^|^*\n]*\.[A-Za-z]\w*")


@dataclass(frozen=True)
class Source:
    """Plain data, so that it pickles."""

    reader: Literal["parse", "load", "from_array", "from_kets"]
    arguments: tuple[object, ...]
    reading: Reading

    def start(self, options: _engine.Options) -> _engine.Job[_engine.State]:
        read: Callable[..., _engine.Job[_engine.State]] = getattr(_engine, self.reader)
        return read(*self.arguments, self.reading.for_engine(), options)


def source_of(value: Any, reading: Reading) -> Source:
    if isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.exists(value)):
        return Source("load", (os.fsencode(os.path.abspath(value)),), reading)
    if isinstance(value, str):
        return Source("parse", (checked_text(value).encode(),), reading)
    if isinstance(value, bytes | bytearray):
        return Source("parse", (bytes(value),), reading)
    if isinstance(value, io.IOBase):
        contents = value.read()
        return source_of(contents.encode() if isinstance(contents, str) else contents, reading)
    if package := package_of(value, *_BY_PACKAGE):
        return _BY_PACKAGE[package](value, reading)
    if isinstance(value, Mapping):
        return _from_kets(value, reading)
    if hasattr(value, "__array__"):
        return _from_numpy(value, reading)
    if isinstance(value, Sequence):
        return _from_lists(value, reading)
    raise InputError(
        f"a value of type {type(value).__name__} is not a state; give text, a path, a list, "
        "a dict of kets, an array, a Qobj or a Statevector"
    )


def is_missing_file(value: object) -> bool:
    """Whether text that is no expression was probably meant as a path."""
    return (
        isinstance(value, str) and bool(_FILE_NAME.fullmatch(value)) and not os.path.exists(value)
    )


def _amplitudes(values: Iterable[object], place: Callable[[int], str]) -> list[str | complex]:
    amplitudes: list[str | complex] = []
    try:
        for value in values:
            amplitudes.append(amplitude(value))
    except InputError as error:
        raise InputError(f"{place(len(amplitudes))}: {error}") from None
    return amplitudes


def _is_axis(value: object) -> bool:
    return isinstance(value, list | tuple | range) or bool(getattr(value, "ndim", 0))


def _from_lists(lists: Sequence[Any], reading: Reading) -> Source:
    entries, shape = list(lists), [len(lists)]
    while entries and _is_axis(entries[0]):
        length = len(entries[0])
        for index, row in enumerate(entries):
            if not _is_axis(row) or len(row) != length:
                raise InputError(
                    f"the lists are ragged: at depth {len(shape)}, item {index} is not a list of "
                    f"{length} like the first"
                )
        shape.append(length)
        if len(shape) > _MOST_AXES:
            raise InputError(f"the lists are nested more than {_MOST_AXES} deep")
        entries = [entry for row in entries for entry in row]
    return Source("from_array", (_amplitudes(entries, "entry {}".format), shape), reading)


def _labels(key: object) -> list[int]:
    if isinstance(key, tuple):
        return [whole("a ket's label", label, 0) for label in key]
    labels = _engine.read_ket(checked_text(key).replace("⟩", ">")) if isinstance(key, str) else None
    if labels is None:
        raise InputError(f'{key!r} is not a ket; write "011", "0,12,3" or (0, 1, 1)')
    return labels


def _from_kets(kets: Mapping[Any, object], reading: Reading) -> Source:
    keys = list(kets)
    rows = [_labels(key) for key in keys]
    for key, row in zip(keys, rows, strict=True):
        if len(row) != len(rows[0]):
            raise InputError(f"the kets {keys[0]!r} and {key!r} are of unequal length")
    values = _amplitudes(kets.values(), lambda index: f"ket {keys[index]!r}")
    return Source("from_kets", ([label for row in rows for label in row], values), reading)


def _from_numpy(value: Any, reading: Reading) -> Source:
    import numpy

    if isinstance(value, numpy.ma.MaskedArray) and numpy.any(value.mask):
        raise InputError("the array has masked entries; fill them, as in array.filled(0)")
    array = numpy.asarray(value)
    if array.dtype.char in "gG":
        # A file does not say which kind of long double it holds, so these go another way.
        with numpy.errstate(all="ignore"):
            doubles = array.astype(complex if array.dtype.kind == "c" else float)
        array = doubles if numpy.array_equal(doubles, array) else array
    if array.dtype.kind in "OUT" or array.dtype.char in "gG":
        return Source(
            "from_array", (_amplitudes(array.flat, "entry {}".format), array.shape), reading
        )
    if array.dtype.kind not in "biufc":
        raise InputError(f"the array's type {array.dtype} is not numeric")
    file = io.BytesIO()
    numpy.save(file, array, allow_pickle=False)
    return Source("parse", (file.getvalue(),), reading)


def _from_register(vector: Any, parties: Sequence[int], reading: Reading) -> Source:
    """A flat vector that knows its parties, listed from the one that varies slowest."""
    dims = tuple(int(dimension) for dimension in parties if dimension != 1)
    if not reading.dims and len(dims) > 1:
        reading = replace(reading, dims=dims[::-1] if reading.little_endian else dims)
    elif not reading.dims and len(vector) > 3:
        warn([f"the state names one party of dimension {len(vector)}; dims says how it splits"])
    return _from_numpy(vector, reading)


def _from_qutip(value: Any, reading: Reading) -> Source:
    kind = getattr(value, "type", type(value).__name__)
    if kind not in ("ket", "bra"):
        raise InputError(
            f"zeig measures pure states, so it needs a ket, but this is a QuTiP {kind}"
        )
    ket = value if kind == "ket" else value.dag()
    return _from_register(ket.full().ravel(), ket.dims[0], reading)


def _from_qiskit(value: Any, reading: Reading) -> Source:
    if all(kind.__name__ != "Statevector" for kind in type(value).__mro__):
        raise InputError(
            "zeig measures pure states, so it needs a Statevector, but this is a Qiskit "
            + type(value).__name__
        )
    # Qiskit lists first the subsystem that varies fastest, which is the last in a ket's label.
    return _from_register(value.data, value.dims()[::-1], reading)


def _from_sympy(value: Any, reading: Reading) -> Source:
    if hasattr(value, "tolist"):
        return _from_lists(value.tolist(), reading)
    return Source("parse", (sympy_text(value).encode(),), reading)


def _from_mpmath(value: Any, reading: Reading) -> Source:
    return _from_lists(value.tolist() if hasattr(value, "tolist") else [value], reading)


def _from_scipy(value: Any, reading: Reading) -> Source:
    if not hasattr(value, "toarray") or math.prod(value.shape) > _MOST_SPARSE_ENTRIES:
        raise InputError(
            f"a SciPy value must be a sparse array of at most {_MOST_SPARSE_ENTRIES} entries; "
            "give a larger state as a dict of kets"
        )
    return _from_numpy(value.toarray(), reading)


_BY_PACKAGE: dict[str, Callable[[Any, Reading], Source]] = {
    "qutip": _from_qutip,
    "qiskit": _from_qiskit,
    "sympy": _from_sympy,
    "mpmath": _from_mpmath,
    "scipy": _from_scipy,
}
