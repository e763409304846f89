"""The pictures. Only this module imports Matplotlib, and nothing that it computes is a proof."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from matplotlib.tri import Triangulation

from . import _engine
from ._errors import InputError
from ._interval import Interval
from ._results import MajoranaPoint, Measure, Spectrum
from ._table import Row, Table

if TYPE_CHECKING:
    from ._plot import Terms

# Shapes tell the kinds apart as well as colours do.
_KINDS = {
    "maximum": ("^", "#d7301f"),
    "saddle": ("D", "#fdb827"),
    "minimum": ("v", "#56b4e9"),
    "degenerate": ("o", "white"),
}
_INK, _FAMILY, _COLOURS = "#1f3b63", "#e7298a", "viridis"
_MARK = {"linestyle": "none", "markeredgecolor": "black", "markeredgewidth": 0.8, "clip_on": False}
_CORNERS = np.array([[0, 0], [1, 0], [0.5, math.sqrt(3) / 2]])
_QUANTITIES = {"G": "$G$", "G2": "$G^2$", "E_G": "$E_G = 1 - G^2$", "log": r"$-\log_2 G^2$"}


def overlaps(terms: Terms, vectors: Any) -> Any:
    """<x...x|state> for each row x, by logarithms so that high orders do not overflow."""
    exponents = np.array([counts for counts, _ in terms], dtype=float)
    amplitudes = np.array([amplitude for _, amplitude in terms])
    log_factorial = np.vectorize(lambda count: math.lgamma(count + 1))
    weights = (log_factorial(exponents.sum(axis=1)) - log_factorial(exponents).sum(axis=1)) / 2
    logs = np.emath.log(np.where(vectors == 0, 1e-300, np.conj(vectors)))
    blocks = np.array_split(logs, 1 + len(logs) * len(terms) // 2**20)
    return np.concatenate([np.exp(block @ exponents.T + weights) @ amplitudes for block in blocks])


def _axes(ax: Any, width: float, height: float) -> Any:
    return ax or plt.figure(figsize=(width, height), layout="constrained").add_subplot()


def _legend(ax: Any, **place: Any) -> None:
    handles, labels = ax.get_legend_handles_labels()
    unique = dict(zip(labels, handles, strict=True))
    if unique:
        ax.legend(unique.values(), unique.keys(), frameon=False, handletextpad=0.4, **place)


def _stated(name: str, value: Interval) -> str:
    """Digits to which the whole interval rounds, or else the interval rounded outward."""
    for places in range(6, 3, -1):
        if 0 < round(value.lower, places) == round(value.upper, places):
            return f"{name} ≈ {float(round(value.lower, places)):.{places}f}"
    unit = 10 ** (5 - math.floor(math.log10(float(value.upper) or 1)))
    return (
        f"{math.floor(value.lower * unit) / unit} ≤ {name} ≤ {math.ceil(value.upper * unit) / unit}"
    )


def _title(spectrum: Spectrum) -> str:
    if spectrum.status != "certified":
        return "partial: some eigenpairs may be missing"
    # A list of nonnegative eigenpairs has a radius only for a nonnegative state, and it is G.
    return _stated("$G$", spectrum.radius) if spectrum.radius else "nonnegative eigenpairs"


def _mark_kinds(ax: Any, spectrum: Spectrum, places: Any) -> None:
    kinds = np.array([pair.kind for pair in spectrum.eigenpairs], dtype=str)
    for kind, (shape, colour) in _KINDS.items():
        if (chosen := kinds == kind).any():
            size = 9 if shape in "^v" else 7
            ax.plot(
                *places[chosen].T, marker=shape, ms=size, mfc=colour, label=kind, zorder=5, **_MARK
            )


def _eigenvectors(spectrum: Spectrum) -> Any:
    rows = [[float(entry) for entry in pair.vector] for pair in spectrum.eigenpairs]
    return np.array(rows).reshape(-1, spectrum.dims[0])


def circle(ax: Any, terms: Terms, spectrum: Spectrum) -> Any:
    ax = _axes(ax, 6.4, 4)
    vectors = _eigenvectors(spectrum)
    marked = np.arctan2(vectors[:, 1], vectors[:, 0])
    angles = np.union1d(np.linspace(0, math.pi / 2, 1500), marked)
    values = overlaps(terms, np.column_stack([np.cos(angles), np.sin(angles)])).real
    ax.fill_between(angles, values, color=_INK, alpha=0.08, linewidth=0)
    ax.plot(angles, values, color=_INK)
    for family in spectrum.families:
        ax.plot([0, math.pi / 2], [float(family.value)] * 2, color=_FAMILY, lw=3, label="family")
    heights = [float(pair.value) for pair in spectrum.eigenpairs]
    _mark_kinds(ax, spectrum, np.column_stack([marked, heights]))
    ax.set_xticks(np.linspace(0, math.pi / 2, 5), ["0", "π/8", "π/4", "3π/8", "π/2"])
    ax.set_xlim(0, math.pi / 2)
    ax.set_ylim(1.08 * min(values.min(), 0), 1.08 * max(values.max(), 0))
    ax.set_xlabel(r"$\theta$, with each party in $\cos\theta\,|0\rangle + \sin\theta\,|1\rangle$")
    ax.set_ylabel("overlap")
    ax.set_title(_title(spectrum), loc="left")
    ax.spines[["top", "right"]].set_visible(False)
    _legend(ax, loc="lower right", bbox_to_anchor=(1, 0.99), ncols=4, columnspacing=0.8)
    return ax.figure


def _in_triangle(vectors: Any) -> Any:
    """Central projection, under which great circles are straight lines."""
    return vectors / vectors.sum(axis=1, keepdims=True) @ _CORNERS


def _unit(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _triangle_grid(margin: float) -> tuple[Any, Any]:
    """Unit vectors and their mesh, over the triangle and `margin` beyond its sides."""
    steps = 150
    i, j = np.nonzero(np.add.outer(range(steps + 1), range(steps + 1)) <= steps)
    index = np.full((steps + 2, steps + 2), -1)
    index[i, j] = range(len(i))
    upward = np.column_stack([index[i, j], index[i + 1, j], index[i, j + 1]])
    downward = np.column_stack([index[i + 1, j], index[i + 1, j + 1], index[i, j + 1]])
    cells = np.vstack([upward, downward])
    shares = np.column_stack([steps - i - j, i, j]) / steps * (1 + 3 * margin) - margin
    return _unit(shares), Triangulation(*_in_triangle(shares).T, cells[cells.min(axis=1) >= 0])


def _draw_family(ax: Any, terms: Terms, curve: Terms, value: float, tolerance: float) -> None:
    # The margin shows the change of sign across a curve that is a side of the triangle.
    vectors, mesh = _triangle_grid(0.002)
    zeros = Figure().add_subplot().tricontour(mesh, overlaps(curve, vectors).real, levels=[0])
    for line in filter(len, zeros.allsegs[0]):
        shares = np.column_stack([line, np.ones(len(line))]) @ np.linalg.inv(
            np.column_stack([_CORNERS, np.ones(3)])
        )
        # An equation may also hold on branches that belong to another eigenvalue.
        belongs = abs(overlaps(terms, _unit(shares)).real - value) < tolerance
        shown = np.where(belongs[:, None], line, np.nan)
        ax.plot(*shown.T, color=_FAMILY, lw=3, label="family", clip_on=False, zorder=4)


def triangle(ax: Any, terms: Terms, spectrum: Spectrum, curves: list[Terms]) -> Any:
    ax = _axes(ax, 6, 4.6)
    vectors, mesh = _triangle_grid(0)
    values = overlaps(terms, vectors).real
    size = abs(values).max()
    is_flat = np.ptp(values) < 1e-9 * size
    levels = np.array([0.99, 1.01]) * size * np.sign(values[0]) if is_flat else 24
    filled = ax.tricontourf(
        mesh, values, levels=np.sort(levels) if is_flat else levels, cmap=_COLOURS
    )
    if not is_flat:
        ax.tricontour(mesh, values, levels=filled.levels, colors="white", linewidths=0.3, alpha=0.5)
    ax.figure.colorbar(filled, ax=ax, label="overlap", shrink=0.8)
    ax.add_patch(Polygon(_CORNERS, fill=False, edgecolor="black", linewidth=0.8))
    for family, curve in zip(spectrum.families, curves, strict=True):
        if curve:
            _draw_family(ax, terms, curve, float(family.value), 0.02 * size)
        else:
            ax.add_patch(Polygon(_CORNERS, fill=False, hatch="//", color=_FAMILY, label="family"))
    _mark_kinds(ax, spectrum, _in_triangle(_eigenvectors(spectrum)))
    for level, offset in enumerate([(-15, -9), (15, -9), (0, 15)]):
        label = rf"$|{level}\rangle$"
        ax.annotate(
            label, _CORNERS[level], offset, textcoords="offset points", ha="center", va="center"
        )
    ax.set(xlim=(-0.08, 1.08), ylim=(-0.06, 0.95), aspect="equal")
    ax.set_axis_off()
    ax.set_title(_title(spectrum), loc="left")
    _legend(ax, loc="upper left")
    return ax.figure


def _bloch(theta: Any, phi: Any) -> Any:
    theta, phi = np.broadcast_arrays(np.atleast_1d(theta), phi)
    return np.column_stack(
        [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    )


class _Hemisphere:
    """The half of the Bloch sphere that faces `eye`, drawn as a disc about (centre, 0)."""

    def __init__(self, ax: Any, eye: Any, centre: float) -> None:
        right = _unit(np.cross([[0, 0, 1]], eye))[0]
        self.ax, self.centre = ax, centre
        self.frame = np.array([right, np.cross(eye, right), eye])

    def place(self, points: Any) -> Any:
        """In the plane; NaN for the points on the far side."""
        seen = points @ self.frame.T
        return np.where(seen[:, 2:] >= 0, seen[:, :2] + [self.centre, 0], np.nan)

    def paint(self, terms: Terms, largest: float) -> Any:
        pixels = 240 if len(terms) < 500 else 100
        u, v = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-1, 1, pixels)] * 2))
        depth = np.sqrt(np.maximum(1 - u * u - v * v, 0))
        x, y, z = (_unit(np.column_stack([u, v, depth])) @ self.frame).T
        half = np.arctan2(np.hypot(x, y), z) / 2
        spinors = np.column_stack([np.cos(half), np.sin(half) * np.exp(1j * np.arctan2(y, x))])
        image = self.ax.imshow(
            abs(overlaps(terms, spinors)).reshape(pixels, pixels),
            extent=(self.centre - 1, self.centre + 1, -1, 1),
            origin="lower",
            interpolation="bilinear",
            cmap=_COLOURS,
            vmin=0,
            vmax=largest,
        )
        image.set_clip_path(self.ax.add_patch(Circle((self.centre, 0), 1, fill=False, lw=0.8)))
        return image

    def rule(self) -> None:
        turn = np.linspace(0, 2 * math.pi, 361)
        for angle in np.arange(6) * math.pi / 6:
            for line in (_bloch(angle, turn), _bloch(turn, angle)):
                self.ax.plot(*self.place(line).T, color="white", lw=0.4, alpha=0.5)
        poles = {"0": [0, 0, 1], "1": [0, 0, -1], "{+}": [1, 0, 0], "{-}": [-1, 0, 0]}
        for name, pole in poles.items():
            self.label(rf"$|{name}\rangle$", np.array([pole]), (-8, -15 if name == "0" else 9))

    def label(self, text: str, point: Any, offset: tuple[int, int]) -> None:
        place = self.place(point)[0]
        if not np.isnan(place[0]):
            box = {"boxstyle": "round,pad=0.12", "facecolor": "white", "alpha": 0.75, "lw": 0}
            self.ax.annotate(text, place, offset, textcoords="offset points", size=8, bbox=box)


def sphere(ax: Any, terms: Terms, measure: Measure, majorana: list[MajoranaPoint]) -> Any:
    ax = _axes(ax, 7.6, 4.5)
    eye = _bloch(math.radians(66), math.radians(23))[0]
    points = _bloch([p.theta for p in majorana], [p.phi for p in majorana])
    a, b = map(complex, measure.nearest[0])
    nearest = _bloch(2 * math.atan2(abs(b), abs(a)), np.angle(b) - np.angle(a))
    size = 8 if len(majorana) < 40 else 4
    for half, side in (
        (_Hemisphere(ax, eye, -1.08), "front"),
        (_Hemisphere(ax, -eye, 1.08), "back"),
    ):
        image = half.paint(terms, float(measure.overlap.upper))
        half.rule()
        star = {
            "marker": "*",
            "ms": 16,
            "mfc": _KINDS["maximum"][1],
            "label": "a nearest product state",
        }
        ax.plot(*half.place(nearest).T, **star, **_MARK)
        ax.plot(
            *half.place(points).T, marker="o", ms=size, mfc="white", label="Majorana point", **_MARK
        )
        for point, place in zip(majorana, points, strict=True):
            if point.multiplicity > 1:
                half.label(f"×{point.multiplicity}", place[None], (7, -3))
        ax.text(half.centre, -1.06, side, ha="center", va="top", color="gray")
    ax.figure.colorbar(image, ax=ax, label="|overlap|", shrink=0.7, pad=0.02)
    ax.set(xlim=(-2.12, 2.12), ylim=(-1.2, 1.06), aspect="equal")
    ax.set_axis_off()
    partial = "" if measure.status == "certified" else " (partial)"
    ax.set_title(_stated("$G$", measure.overlap) + partial, loc="left")
    _legend(ax, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2)
    return ax.figure


def _parameters(rows: Table) -> dict[str, list[float]]:
    """The columns of real numbers that came with the list, which stand before `status`."""
    found = {}
    for column in rows.columns[: rows.columns.index("status")]:
        try:
            values = [_engine.approximate(row[column]) for row in rows]
        except InputError:
            continue
        if column not in ("name", "state", "dims", "expected") and not any(z.imag for z in values):
            found[column] = [z.real for z in values]
    return found


def _draw_curve(ax: Any, points: list[tuple[float, Row]], y: str, label: str | None) -> None:
    points.sort(key=lambda point: point[0])
    xs = np.array([place for place, _ in points])
    bounds = [row._interval(y) for _, row in points]
    lower, upper = np.array([each.to_floats() if each else (np.nan,) * 2 for each in bounds]).T
    partial = np.array([row.status == "partial" for _, row in points])
    heights = np.where(partial, np.nan, (lower + upper) / 2)
    ax.plot(xs, heights, marker="o", ms=3 if len(xs) < 300 else 0, lw=1.2, label=label)
    if partial.any():
        bars = (upper - lower)[partial] / 2
        style = {"fmt": "none", "color": "gray", "capsize": 3, "label": "partial bounds"}
        ax.errorbar(xs[partial], lower[partial] + bars, bars, **style)


def sweep(ax: Any, rows: Table, x: str | None, y: str) -> Any:
    if y not in _QUANTITIES:
        raise InputError(f"y is one of {', '.join(_QUANTITIES)}, not {y!r}")
    parameters = _parameters(rows) if "status" in rows.columns else {}
    if not parameters or (x is not None and x not in parameters):
        names = ", ".join(parameters) or "none"
        raise InputError(
            f"a curve needs results and a column x of real numbers; there are: {names}"
        )
    x = x or max(parameters, key=lambda column: len(set(parameters[column])))
    others = [
        name for name in parameters if name != x and 1 < len(set(parameters[name])) < len(rows)
    ]
    curves: dict[str, list[tuple[float, Row]]] = {}
    for place, row in zip(parameters[x], rows, strict=True):
        curves.setdefault(", ".join(f"{name} = {row[name]}" for name in others), []).append(
            (place, row)
        )
    ax = _axes(ax, 6.4, 4)
    for label, points in curves.items():
        _draw_curve(ax, points, y, label or None)
    ax.set(xlabel=x, ylabel=_QUANTITIES[y])
    ax.grid(alpha=0.25)
    ax.spines[["top", "right"]].set_visible(False)
    _legend(ax)
    return ax.figure
