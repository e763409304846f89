"""zeig.plot: chooses a picture and asks the engine for what it marks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

from . import _engine
from ._errors import InputError
from ._jobs import Call
from ._options import Common, Reading, engine_options
from ._results import Family, MajoranaPoint, Measure, Spectrum
from ._state import begin
from ._table import Table, table

View = Literal["circle", "triangle", "sphere"]
Quantity = Literal["G", "G2", "E_G", "log"]
Terms = list[tuple[list[int], complex]]

_DIMENSIONS = {"circle": 2, "sphere": 2, "triangle": 3}


def plot(
    state: object,
    *,
    view: View | None = None,
    symmetrize: bool = False,
    sweep: str | Sequence[str] | Mapping[str, object] = (),
    x: str | None = None,
    y: Quantity = "E_G",
    ax: Any = None,
    **common: Unpack[Common],
) -> Any:
    """Returns a Matplotlib figure of a symmetric qubit or qutrit state, or of a sweep.

    The overlap of the normalised state with product states is drawn along the quarter circle for
    nonnegative qubits, on the Bloch sphere with the Majorana points for other qubits, and over the
    triangle for real qutrits; `view` chooses another. The marked eigenpairs and G are certified,
    and the curves and colours are floating-point. For a Table, or with `sweep`, the quantity `y`
    is drawn against the column `x`. `ax` is an Axes to draw in.
    """
    try:
        from . import _drawing
    except ModuleNotFoundError as error:
        raise ImportError("zeig.plot needs Matplotlib: pip install matplotlib") from error

    if sweep or isinstance(state, Table):
        rows = (
            state if isinstance(state, Table) and not sweep else table(state, sweep=sweep, **common)
        )
        return _drawing.sweep(ax, rows, x, y)

    call, read = begin(state, common, engine_options(common))
    form = call.finish(_engine.symmetric(read, bool(symmetrize), call.options()))
    dimension = form.dims()[0]
    if dimension > 3:
        raise InputError(f"there are pictures of qubits and qutrits, not of dimension {dimension}")
    if view is not None and _DIMENSIONS.get(view) != dimension:
        raise InputError("view is circle or sphere for qubits, and triangle for qutrits")
    terms = call.finish(_engine.dicke_terms(form, call.options()))
    signed = any(amplitude.imag or amplitude.real < 0 for _, amplitude in terms)
    if view == "sphere" or (view is None and dimension == 2 and signed):
        points = call.finish(_engine.majorana_points(form, call.options()))
        measure = Measure._from_reply(call.finish(_engine.measure(form, call.options())))
        return _drawing.sphere(ax, terms, measure, [MajoranaPoint(*point) for point in points])

    if any(amplitude.imag for _, amplitude in terms):
        raise InputError("the circle and the triangle need real amplitudes, and these are complex")
    call.options().normalize = True
    spectrum = Spectrum._from_reply(call.finish(_engine.spectrum(form, call.options())))
    if dimension == 2:
        return _drawing.circle(ax, terms, spectrum)
    return _drawing.triangle(ax, terms, spectrum, [_curve(each) for each in spectrum.families])


def _curve(family: Family) -> Terms:
    """The left side of a family's equation; no terms when the family is the whole sphere."""
    left = family.equation.removesuffix(" = 0")
    if left in ("0", "x1^2 + x2^2 + x3^2 - 1"):
        return []
    call = Call({}, _engine.Options())
    form = call.finish(_engine.parse(left.encode(), Reading((3,)).for_engine(), call.options()))
    return call.finish(_engine.dicke_terms(form, call.options()))
