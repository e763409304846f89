"""The questions about one state.

`state` is anything that State takes. Besides its own keywords, each function takes dims, base,
little_endian, threads, time_limit, cancel and progress.
"""

from __future__ import annotations

from typing import Unpack

from . import _engine
from ._certificate import write_certificate
from ._numbers import checked_text
from ._options import Common, Method, Path, engine_options, floating, whole
from ._results import Elimination, Embedding, Measure, PowerEstimate, Proof, Spectrum
from ._state import begin


def measure(
    state: object,
    *,
    digits: int = 12,
    method: Method = "auto",
    exact: bool = False,
    uncertainty: object = 0,
    certificate: Path | None = None,
    **common: Unpack[Common],
) -> Measure:
    """Encloses G, the largest overlap of the normalised state with a product state.

    At the time limit the result is partial: its bounds hold, but are wider than asked.
    `exact` adds minimal polynomials and closed forms. The bounds cover every state within the
    distance `uncertainty`. `certificate` names a file to write a proof to, for zeig-check.
    """
    options = engine_options(common, digits, method, uncertainty)
    options.exact = bool(exact)
    call, read = begin(state, common, options)
    result = Measure._from_reply(call.finish(_engine.measure(read, call.options())))
    if certificate is not None:
        write_certificate(certificate, call.finish(_engine.certificate(read, call.options())))
    return result


def spectrum(
    state: object,
    *,
    digits: int = 12,
    method: Method = "auto",
    exact: bool = False,
    real: bool = False,
    normalize: bool | None = None,
    symmetrize: bool = False,
    **common: Unpack[Common],
) -> Spectrum:
    """Lists the nonnegative Z-eigenpairs of a real symmetric tensor, or with `real` all of them.

    Unless `normalize` says otherwise, states are normalised, and forms and arrays with several
    axes are taken as given. `symmetrize` averages over the orders of the parties first.
    """
    options = engine_options(common, digits, method)
    options.exact, options.real, options.symmetrize = bool(exact), bool(real), bool(symmetrize)
    options.normalize = None if normalize is None else bool(normalize)
    call, read = begin(state, common, options)
    return Spectrum._from_reply(call.finish(_engine.spectrum(read, call.options())))


def eliminate(
    state: object, *, matrix: bool = False, symmetrize: bool = False, **common: Unpack[Common]
) -> Elimination:
    """The exact polynomials for symmetric qubits and qutrits; `matrix` adds Sylvester's matrix."""
    options = engine_options(common)
    options.matrix, options.symmetrize = bool(matrix), bool(symmetrize)
    call, read = begin(state, common, options)
    return Elimination._from_reply(call.finish(_engine.eliminate(read, call.options())))


def decide(
    state: object,
    claim: str,
    *,
    digits: int = 12,
    method: Method = "auto",
    uncertainty: object = 0,
    **common: Unpack[Common],
) -> Proof:
    """Like prove(), but returns the verdict with its reason, and does not raise Undecided."""
    call, read = begin(state, common, engine_options(common, digits, method, uncertainty))
    return Proof._from_reply(call.finish(_engine.prove(read, checked_text(claim), call.options())))


def prove(
    state: object,
    claim: str,
    *,
    digits: int = 12,
    method: Method = "auto",
    uncertainty: object = 0,
    **common: Unpack[Common],
) -> bool:
    """True when a claim such as "G == 2/3" or "E_G > 0.55" is proved, False when it is refuted.

    Raises Undecided otherwise.
    """
    return bool(
        decide(state, claim, digits=digits, method=method, uncertainty=uncertainty, **common)
    )


def power(
    state: object,
    *,
    starts: int | None = None,
    shift: float | None = None,
    seed: int = 0,
    digits: int = 12,
    method: Method = "auto",
    uncertainty: object = 0,
    normalize: bool | None = None,
    symmetrize: bool = False,
    **common: Unpack[Common],
) -> PowerEstimate:
    """The shifted power method with restarts: an estimate and a proved lower bound.

    `starts` counts the random starts in each round. The default shift guarantees convergence.
    """
    options = engine_options(common, digits, method, uncertainty)
    if starts is not None:
        options.starts = whole("starts", starts, 1)
    options.shift = None if shift is None else floating("shift", shift)
    options.seed = whole("seed", seed, 0, 2**64 - 1)
    options.normalize = None if normalize is None else bool(normalize)
    options.symmetrize = bool(symmetrize)
    call, read = begin(state, common, options)
    return PowerEstimate._from_reply(call.finish(_engine.power(read, call.options())))


def embed(state: object, *, normalize: bool | None = None, **common: Unpack[Common]) -> Embedding:
    """The symmetric embedding, as a form that zeig reads back."""
    options = engine_options(common)
    options.normalize = None if normalize is None else bool(normalize)
    call, read = begin(state, common, options)
    return Embedding._from_reply(call.finish(_engine.embed(read, call.options())))
