"""A state that has been read."""

from __future__ import annotations

from typing import Unpack

from . import _engine
from ._errors import InputError, warn
from ._jobs import Call
from ._options import Common, Reading, engine_options
from ._sources import Source, is_missing_file, source_of


class State:
    """A pure state or a tensor, held exactly. Make one to read it once and ask several questions.

    `value` is an expression, a path, a file's contents, a list, nested lists, a dict of kets, an
    array, a SymPy matrix or form, a QuTiP ket or a Qiskit Statevector. Every command takes these
    directly too.
    """

    def __init__(self, value: object, **common: Unpack[Common]) -> None:
        self._source, self._read = read(value, common, Call(common, engine_options(common)))

    @property
    def dims(self) -> list[int]:
        """The local dimension of each party."""
        return self._read.dims()

    def expression(self) -> str:
        """Text that reads back as the same amplitudes, given `dims`."""
        call = Call({}, _engine.Options())
        return call.finish(_engine.expression(self._read, call.options()))

    def __repr__(self) -> str:
        dims = self.dims
        sizes = f"dimension {dims[0]}" if len(set(dims)) == 1 else f"dimensions {dims}"
        return f"<zeig.State: {len(dims)} {'party' if len(dims) == 1 else 'parties'} of {sizes}>"

    def __getstate__(self) -> Source:
        return self._source

    def __setstate__(self, source: Source) -> None:
        call = Call({}, _engine.Options())
        self._source, self._read = source, call.finish(source.start(call.options()))


def read(value: object, common: Common, call: Call) -> tuple[Source, _engine.State]:
    reading = Reading.of(common)
    if isinstance(value, State):
        if reading != Reading():
            raise InputError(
                "this State has been read; give dims, base and little_endian to State()"
            )
        return value._source, value._read
    source = source_of(value, reading)
    try:
        state = call.finish(source.start(call.options()))
    except InputError:
        if is_missing_file(value):
            raise InputError(f"there is no file {value!r}, and that is not an expression") from None
        raise
    warn(state.warnings())
    return source, state


def begin(value: object, common: Common, options: _engine.Options) -> tuple[Call, _engine.State]:
    """The start of every command."""
    call = Call(common, options)
    return call, read(value, common, call)[1]
