"""Keyword arguments, checked and turned into the engine's options."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol, Self, TypeAlias, TypedDict

from . import _engine
from ._errors import InputError
from ._numbers import checked_text, number_text

Method: TypeAlias = Literal["auto", "elimination", "subdivision", "embedding"]
Path: TypeAlias = str | os.PathLike[str]


class Flag(Protocol):
    def is_set(self) -> bool: ...


class Common(TypedDict, total=False):
    """The keywords that every command takes."""

    dims: int | Sequence[int] | None
    """The local dimension of every party, or of each."""
    base: int | None
    """The first level's label, 0 or 1, in kets and index files."""
    little_endian: bool
    """A flat vector's first party varies fastest."""
    threads: int | None
    """Default: all cores."""
    time_limit: float | None
    """Seconds until what is proved so far is returned. Default 120; 0 or None for no limit."""
    cancel: Flag | None
    """Such as a threading.Event. Setting it acts like reaching the time limit."""
    progress: Callable[[float, float], object] | None
    """Called now and then, on the caller's thread, with approximate current bounds on G."""


def whole(name: str, value: Any, least: int, most: int = 2**31 - 1) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}") from None
    if number < least:
        raise InputError(f"{name} must be at least {least}")
    if number > most:
        raise InputError(f"{name} must be at most {most}")
    return number


def floating(name: str, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a real number, not {value!r}") from None


@dataclass(frozen=True)
class Reading:
    """How a state is read."""

    dims: tuple[int, ...] = ()
    base: int | None = None
    little_endian: bool = False

    @classmethod
    def of(cls, common: Common) -> Self:
        dims, base = common.get("dims"), common.get("base")
        each = () if dims is None else dims if isinstance(dims, Iterable) else (dims,)
        return cls(
            tuple(whole("each of dims", dimension, 1) for dimension in each),
            None if base is None else whole("base", base, 0, 1),
            bool(common.get("little_endian")),
        )

    def for_engine(self) -> _engine.ReadOptions:
        return _engine.ReadOptions(self.dims, self.base, self.little_endian)


def engine_options(
    common: Common, digits: int = 12, method: Method = "auto", uncertainty: object = 0
) -> _engine.Options:
    for name in common.keys() - Common.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")
    options = _engine.Options()
    options.digits = whole("digits", digits, 1)
    options.set_method(checked_text(method))
    if not isinstance(uncertainty, int) or uncertainty:
        options.set_uncertainty(number_text(uncertainty))
    options.threads = whole("threads", common.get("threads") or 0, 0)
    options.time_limit = floating("time_limit", common.get("time_limit", options.time_limit) or 0)
    if not options.time_limit >= 0:
        raise InputError("time_limit must be at least 0 seconds")
    return options
