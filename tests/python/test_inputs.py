import io
import pickle
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy
from sympy.physics.quantum.qubit import Qubit

import zeig

W = [0, 1, 1, 0, 1, 0, 0, 0]


def nearest_levels(result):
    return [int(np.argmax(abs(np.array(vector, dtype=complex)))) for vector in result.nearest]


@pytest.mark.parametrize(
    "state",
    [
        "|001> + |010> + |100⟩",
        b"w(3)",
        io.StringIO("w(3)"),
        W,
        tuple(map(bool, W)),
        [[[0, 1], [1, 0]], [[1, 0], [0, 0]]],
        [np.array([[0, 1], [1, 0]]), np.array([[1, 0], [0, 0]])],
        [10**5000 * x for x in W],
        {"001": 1, "|010⟩": 1.0, (1, 0, 0): 1j},
        {"0,0,1": "sqrt(2)", "010": sympy.sqrt(2), "100": 1 + 1j},
        sympy.Matrix(W) / sympy.sqrt(3),
        sympy.Array(W, (2, 2, 2)),
        sympy.sympify("x1**2 * x2"),
        (Qubit("001") + Qubit("010") + Qubit("100")) / sympy.sqrt(3),
        mpmath.matrix(W),
        scipy.sparse.csr_array([W]),
        np.array(W, dtype=object) * Fraction(1, 3),
        np.array(W).reshape(8, 1),
        zeig.State("w(3)"),
    ],
    ids=lambda state: type(state).__name__,
)
def test_ways_to_write_w(state):
    result = zeig.measure(state, digits=40)
    assert result.dims == [2, 2, 2] and result.status == "certified"
    assert Fraction(2, 3) in result.overlap


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0.1, "3602879701896397/2^55"),
        (np.float32(0.1), "13421773/2^27"),
        (np.complex64(0.25j), "1/4"),
        (np.True_, "1"),
        (np.array(0.5), "1/2"),
        (Decimal("0.1"), "1/10"),
        (Decimal("-1E-30"), "10^-30"),
        (Fraction(-1, 3), "1/3"),
        (flint.fmpq(1, 3), "1/3"),
        (mpmath.mpf(-0.375), "3/8"),
        (mpmath.mpc(0.375, 0.5), "5/8"),
        (sympy.Float(0.1), "3602879701896397/2^55"),
        (sympy.sqrt(2) / 2, "1/sqrt(2)"),
        (1 / sympy.GoldenRatio, "(sqrt(5)-1)/2"),
        (sympy.root(-8, 3) / 3, "2/3"),
        (sympy.exp(2 * sympy.pi * sympy.I / 3) / 2, "1/2"),
        (sympy.cos(sympy.pi / 7), "cos(pi/7)"),
    ],
    ids=str,
)
def test_numbers_are_exact(number, text):
    assert zeig.prove([1, 0, 0, number], f"G2 == 1/(1 + ({text})^2)")


def test_transcendental_sympy_numbers():
    number = sympy.sinh(sympy.Rational(1, 2)) * sympy.log(2) + 1 / sympy.E / sympy.pi
    overlap = zeig.measure([1, 0, 0, number], digits=60).overlap
    assert sympy.Rational((1 / sympy.sqrt(1 + number**2)).evalf(100)) in overlap


def test_large_integers_are_not_rounded():
    for values in ([2**53 + 1, 0, 0, 2**53], np.array([2**53 + 1, 0, 0, 2**53])):
        assert zeig.prove(values, "G2 > 1/2")


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLefdgFDG", ">f8", ">i2", ">c16", "O", "U1"])
def test_array_types(dtype):
    assert Fraction(2, 3) in zeig.measure(np.array(W).astype(dtype), digits=30).overlap


def test_long_doubles_keep_their_bits():
    above = 1 + np.finfo(np.longdouble).eps
    assert zeig.prove(np.array([above, 0, 0, 1]), "G2 > 1/2")
    assert zeig.prove(np.array([above * 1j, 0, 0, 1]), "G2 > 1/2")


@pytest.mark.parametrize("dtype", [float, object])
def test_memory_order_does_not_matter(dtype):
    array = np.zeros((2, 3, 4), dtype=int).astype(dtype)
    array[1, 0, 2] = 1
    for same in (array, np.asfortranarray(array), np.repeat(array, 2, axis=1)[:, ::2]):
        result = zeig.measure(same)
        assert (result.dims, nearest_levels(result)) == ([2, 3, 4], [1, 0, 2])


def test_flat_vectors():
    vector = np.eye(6)[1]
    assert nearest_levels(zeig.measure(vector, dims=(2, 3))) == [0, 1]
    assert nearest_levels(zeig.measure(vector, dims=(2, 3), little_endian=True)) == [1, 0]
    with pytest.raises(zeig.InputError, match=r"dims=\(2,3,4\)"):
        zeig.measure(vector)


def test_twenty_qubits():
    vector = np.random.default_rng(1).normal(size=2**21).view(complex)
    result = zeig.measure(vector, time_limit=4)
    assert result.dims == [2] * 20 and result.status == "partial"
    assert result.overlap.upper >= abs(vector).max() / np.linalg.norm(vector)


def test_paths(tmp_path):
    file = tmp_path / "ψ.npy"
    np.save(file, W)
    assert zeig.prove(file, "G == 2/3") and zeig.prove(str(file), "G == 2/3")
    for missing in (tmp_path / "missing.npy", "missing.npy"):
        with pytest.raises(zeig.InputError, match=r"missing\.npy"):
            zeig.measure(missing)


def test_states_pickle():
    state = pickle.loads(pickle.dumps(zeig.State(np.arange(6), dims=(3, 2))))
    assert state.dims == [3, 2]
    # The squared singular values of [[0, 1], [2, 3], [4, 5]] are the roots of x^2 - 55 x + 24.
    assert zeig.prove(state, "G2 == (55 + sqrt(2929))/110")
    with pytest.raises(zeig.InputError, match="State"):
        zeig.measure(state, dims=2)


def test_doubts_are_warnings():
    with pytest.warns(zeig.InputWarning, match="base=1") as caught:
        zeig.measure("|111> + |333>")
    assert caught[0].filename == __file__
    assert zeig.measure({"111": 1, "333": 1}, base=1).dims == [3, 3, 3]


@pytest.mark.parametrize(
    ("state", "cause"),
    [
        ("|01> + |0>", "column"),
        ("w(3)\udc80", "Unicode"),
        (b"\xff\xfe\x00", ""),
        (None, "NoneType"),
        (3, "int"),
        ({1, 2}, "set"),
        ([], "empty"),
        ({}, "no amplitudes"),
        ([0, 0, 0, 0], "zero"),
        ([1, float("nan"), 0, 0], "entry 1"),
        ([1, 0, Decimal("Infinity"), 0], "entry 2"),
        ([1, 0, 0, None], "entry 3"),
        ([1, 0, 0, mpmath.inf], "finite"),
        ([1, 0, 0, sympy.oo], "finite"),
        ([1, 0, 0, sympy.Symbol("a")], "symbol a"),
        ([1, 0, 0, sympy.Symbol("x1")], "entry 3"),
        ([1, 0, 0, flint.arb(1, 1)], "arb"),
        ([[1, 0], [1]], "ragged"),
        ([1, [0, 1]], "entry 1"),
        ({"01": 1, "0": 1, "011": 1}, "unequal"),
        ({"0a": 1}, "not a ket"),
        ({3: 1}, "not a ket"),
        ({(0, -1): 1}, "label"),
        (np.eye(4) / 4, "density matrix"),
        (np.ma.array(W, mask=W), "masked"),
        (np.zeros(4, dtype="datetime64[s]"), "not numeric"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isalpha() else "",
)
def test_bad_states(state, cause):
    with pytest.raises(zeig.InputError, match=cause or None):
        zeig.measure(state)
