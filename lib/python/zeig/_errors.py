"""Exceptions and warnings."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Proof


class Error(Exception):
    """The base of zeig's exceptions."""

    __module__ = "zeig"


class InputError(Error, ValueError):
    """The input is malformed, past a stated limit, or outside what the chosen method covers."""

    __module__ = "zeig"


class Interrupted(Error):
    """The call was cancelled, or ran out of time, before it had anything to return."""

    __module__ = "zeig"


class InternalError(Error):
    """One of zeig's own soundness checks failed. This is a bug; no result is returned."""

    __module__ = "zeig"


class Undecided(Error):
    """A claim was neither proved nor refuted. `proof` has the enclosure that was reached."""

    __module__ = "zeig"

    def __init__(self, proof: Proof) -> None:
        super().__init__(proof)
        self.proof = proof

    def __str__(self) -> str:
        return f"{self.proof.claim} is undecided: {self.proof.reason}"


class InputWarning(UserWarning):
    """A doubt about the input that did not stop it from being read."""

    __module__ = "zeig"


_KEYWORDS = (
    "dims|base|little-endian|digits|method|uncertainty|threads|time-limit|sweep|starts|shift"
)
_OPTION = re.compile(rf"(?<!\S)(\(?)--({_KEYWORDS}|symmetrize|resume)\b(?: (\d[\d,]*\d|\d)\b)?")


def in_keywords(message: str) -> str:
    """The engine's message, with the command's options spelled as keyword arguments."""

    def keyword(match: re.Match[str]) -> str:
        bracket, name, value = match.groups()
        if name in ("symmetrize", "resume"):
            value = "True"
        elif value and "," in value:
            value = f"({value})"
        return bracket + name.replace("-", "_") + (f"={value}" if value else "")

    return _OPTION.sub(keyword, message)


def engine_error(name: str, message: bytes) -> Error:
    """The binding raises what this returns."""
    kinds = {kind.__name__: kind for kind in (InputError, Interrupted, InternalError)}
    return kinds[name](in_keywords(message.decode(errors="replace")))


def warn(doubts: Iterable[str]) -> None:
    """Issues each as an InputWarning, at the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for doubt in doubts:
        warnings.warn(in_keywords(doubt), InputWarning, stacklevel=level)
