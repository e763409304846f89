import math

import matplotlib.pyplot as plt
import numpy as np
import pytest

import zeig

plt.switch_backend("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def marks(figure, label):
    """The points that are drawn under a label."""
    figure.canvas.draw()
    lines = [line.get_xydata() for line in figure.axes[0].lines if line.get_label() == label]
    points = np.vstack(lines or [np.empty((0, 2))])
    return points[~np.isnan(points).any(axis=1)]


@pytest.mark.parametrize("m", [3, 3000])
def test_circle(m):
    figure = zeig.plot(f"w({m})")
    peak = [math.asin(m**-0.5), (1 - 1 / m) ** ((m - 1) / 2)]
    assert marks(figure, "maximum") == pytest.approx(np.array([peak]))
    angles, values = figure.axes[0].lines[0].get_data()
    assert values == pytest.approx(m**0.5 * np.cos(angles) ** (m - 1) * np.sin(angles), abs=1e-9)


def test_triangle():
    figure = zeig.plot("ghz(3,3)")
    assert len(marks(figure, "maximum")) == len(marks(figure, "saddle")) == 3
    assert marks(figure, "minimum") == pytest.approx(np.array([[1 / 2, 3**0.5 / 6]]))
    assert "0.577350" in figure.axes[0].get_title("left")


def test_families():
    assert len(marks(zeig.plot("(x1^2 + x2^2)^2"), "family")) > 0
    # The line x1 = x2 is the triangle's axis.
    line = marks(zeig.plot("(x1 - x2)^2 * (x1^2 + x2^2 + 2*x3^2)"), "family")
    assert line[:, 0] == pytest.approx(0.5, abs=1e-3) and np.ptp(line[:, 1]) > 0.8
    side = marks(zeig.plot("x3^3"), "family")
    assert side[:, 1] == pytest.approx(0, abs=1e-3) and np.ptp(side[:, 0]) > 0.99
    legend = zeig.plot("(x1^2 + x2^2 + x3^2)^2").axes[0].get_legend()
    assert [text.get_text() for text in legend.get_texts()] == ["family"]


def test_sphere():
    assert len(marks(zeig.plot("dicke(4,0) + i*sqrt(2)*dicke(4,3)"), "Majorana point")) == 4
    # A product state is its own nearest one and its only Majorana point, and is brightest there.
    figure = zeig.plot("(2*x1 + (1+i)*x2)^5")
    (star,) = marks(figure, "a nearest product state")
    assert marks(figure, "Majorana point") == pytest.approx(star[None], abs=1e-6)
    image = figure.axes[0].images[0]
    row, column = np.unravel_index(image.get_array().argmax(), image.get_size())
    left, right, bottom, top = image.get_extent()
    brightest = np.array([column, row]) / image.get_size() * [right - left, top - bottom]
    assert brightest + np.array([left, bottom]) == pytest.approx(star, abs=0.02)
    assert len(marks(zeig.plot("w(3)", view="sphere"), "Majorana point")) == 2


def test_sweep():
    family = "cos(t)*|00> + sin(t)*|11>"
    figure, ax = plt.subplots()
    assert zeig.plot(zeig.table(family, sweep="t=0:pi/4:pi/20"), y="G", ax=ax) is figure
    angles, values = ax.lines[0].get_data()
    assert angles == pytest.approx(np.linspace(0, math.pi / 4, 6))
    assert values == pytest.approx(np.cos(angles))
    figure = zeig.plot("dicke(m,k)", sweep=["k=1,2", "m=4:8"])
    assert marks(figure, "k = 2")[0] == pytest.approx([4, 5 / 8])


@pytest.mark.parametrize(
    ("state", "options", "cause"),
    [
        ("|001> + |110>", {}, "symmetrize=True"),
        ("ghz(3,4)", {}, "dimension 4"),
        ("w(3)", {"view": "triangle"}, "view"),
        ("x1^3 + i*x2^2*x3", {}, "complex"),
        ("w(n)", {"sweep": "n=3:4", "x": "m"}, "there are: n"),
    ],
)
def test_refusals(state, options, cause):
    with pytest.raises(zeig.InputError, match=cause):
        zeig.plot(state, **options)
