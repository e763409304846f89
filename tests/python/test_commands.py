import json
import pickle
from fractions import Fraction

import pytest
import sympy

import zeig


def test_measure():
    result = zeig.measure("w(3)", digits=30, exact=True)
    assert (result.status, result.dims, result.symmetric) == ("certified", [2, 2, 2], True)
    assert type(result.overlap.lower) is Fraction
    assert Fraction(2, 3) in result.overlap
    assert result.overlap.width <= Fraction(1, 10**30)
    assert Fraction(5, 9) in result.geometric_measure
    assert result.overlap_squared.exact == zeig.Exact([-4, 9], "4/9")
    assert [complex(z) for z in result.nearest[0]] == pytest.approx([(2 / 3) ** 0.5, 3**-0.5])


def test_uncertainty_widens():
    for distance in (Fraction(1, 100), "1/100", 0.01, "sqrt(2)/141"):
        overlap = zeig.measure("w(3)", uncertainty=distance).overlap
        assert Fraction(2, 3) - Fraction(1, 100) in overlap
        assert overlap.width < Fraction(21, 1000)


def test_spectrum():
    result = zeig.spectrum("ghz(3,3)")
    assert [pair.kind for pair in result.eigenpairs] == 3 * ["maximum"] + 3 * ["saddle"] + [
        "minimum"
    ]
    assert Fraction(1, 3) in result.eigenpairs[-1].value
    assert result.radius.lower**2 <= Fraction(1, 3) <= result.radius.upper**2
    assert result.families == []


def test_spectrum_options():
    values = [pair.value for pair in zeig.spectrum([[2, 1], [1, 2]], real=True).eigenpairs]
    assert len(values) == 2 and 3 in values[0] and 1 in values[1]
    assert Fraction(4, 5) in zeig.spectrum("3*x1^4 + 4*x2^4", normalize=True).radius
    assert 1 in zeig.spectrum("(x1^2 + x2^2)^2").families[0].value
    with pytest.raises(zeig.InputError, match="symmetrize=True"):
        zeig.spectrum([[0, 2], [0, 0]])
    assert 1 in zeig.spectrum([[0, 2], [0, 0]], symmetrize=True).radius


def test_eliminate():
    result = zeig.eliminate("x1^3 + 2*x1*x2*x3 + x2^2*x3 + 3*x3^3 + x1*x2^2", matrix=True)
    u, v = sympy.symbols("u v")
    resultant = sympy.resultant(sympy.sympify(result.f_uv), sympy.sympify(result.g_uv), u)
    d = sum(int(c) * v**k for k, c in enumerate(result.d))
    assert sympy.cancel(resultant / d).is_Rational
    assert sympy.expand(sympy.sympify(result.d_v) - d) == 0
    assert len(result.matrix) == len(result.matrix[0])


def test_prove():
    assert zeig.prove("w(3)", "G == 2/3") is True
    assert zeig.prove("w(3)", "E_G > 5/9") is False
    with pytest.raises(zeig.Undecided, match="undecided") as caught:
        zeig.prove("w(3)", "G > 0.66", uncertainty="1/10")
    assert Fraction(2, 3) in pickle.loads(pickle.dumps(caught.value)).proof.value
    assert zeig.decide("w(3)", "G > 0.66", uncertainty="1/10").verdict == "undecided"


def test_power():
    result = zeig.power("w(3)", starts=4, seed=2**64 - 1)
    assert (result.status, result.starts) == ("estimate", 4)
    assert Fraction(666, 1000) < result.lower <= Fraction(2, 3)
    assert result.estimate == pytest.approx(2 / 3)


def test_embed():
    result = zeig.embed("3|00> + 4|11>")
    radius = zeig.spectrum(result.form).radius
    assert float(sympy.sympify(result.factor)) * float(radius) == pytest.approx(4 / 5)


ANSWERS = {
    "measure": lambda: zeig.measure("dicke(4,0) + i*dicke(4,3) - dicke(4,1)"),
    "spectrum": lambda: zeig.spectrum("(x1^2 + x2^2)^2 + x3^4", exact=True),
    "qubit polynomials": lambda: zeig.eliminate("w(3)"),
    "qutrit polynomials": lambda: zeig.eliminate("ghz(3,3)", matrix=True),
    "prove": lambda: zeig.decide("w(3)", "G < 1"),
    "power": lambda: zeig.power("|001> + 2|110>"),
    "embed": lambda: zeig.embed("|01> + 2|10>"),
}


@pytest.mark.parametrize("ask", ANSWERS.values(), ids=ANSWERS)
def test_answers_follow_the_json_and_pickle(ask):
    answer = ask()
    assert [name for name in json.loads(answer.to_json()) if not hasattr(answer, name)] == []
    copy = pickle.loads(pickle.dumps(answer))
    assert copy == answer and str(copy) == str(answer) != ""
    assert repr(answer).startswith(type(answer).__name__) and "Fraction" not in repr(answer)
    with pytest.raises(AttributeError):
        answer.dims = []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"digits": 0}, "digits"),
        ({"digits": 10**6}, "digits"),
        ({"digits": 10**30}, "digits"),
        ({"digits": 1.5}, "digits"),
        ({"method": "guess"}, "method"),
        ({"threads": -1}, "threads"),
        ({"time_limit": -1}, "time_limit"),
        ({"time_limit": float("nan")}, "time_limit"),
        ({"uncertainty": -1}, "uncertainty"),
        ({"dims": (2, -2, 2)}, "dims"),
        ({"dims": (2, 2)}, "dims"),
        ({"base": 2}, "base"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(zeig.InputError, match=cause) as caught:
        zeig.measure("|001> + |110>", **options)
    assert isinstance(caught.value, ValueError) and "--" not in str(caught.value)


def test_unknown_keyword():
    with pytest.raises(TypeError, match="digit"):
        zeig.measure("w(3)", digit=3)


def test_certificate(tmp_path):
    file = tmp_path / "proof.json"
    zeig.measure("w(3)", certificate=file)
    assert zeig.check_certificate(file)
    proof = json.loads(zeig.certificate({"000": 1, "011": "sqrt(2)", "101": 1j}, digits=4))
    assert zeig.check_certificate(json.dumps(proof))
    verdict = zeig.check_certificate(json.dumps(proof | {"lower": "0.99", "upper": "0.999"}))
    assert not verdict and verdict.message
    with pytest.raises(zeig.InputError):
        zeig.check_certificate(tmp_path / "missing.json")
    with pytest.raises(zeig.InputError, match="cannot write"):
        zeig.measure("w(3)", certificate=tmp_path / "missing" / "proof.json")
