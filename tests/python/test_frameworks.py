"""The real QuTiP and Qiskit. With unequal dimensions, a wrong order changes G itself."""

from fractions import Fraction

import numpy as np
import pytest
import qutip
from qiskit import QuantumCircuit
from qiskit.quantum_info import DensityMatrix, Operator, Statevector, random_statevector

import zeig


def factors(result):
    return [np.array(vector, dtype=complex) for vector in result.nearest]


def test_qutip_named_states():
    assert Fraction(2, 3) in zeig.measure(qutip.w_state(3)).overlap
    assert zeig.prove(qutip.ghz_state(5), "G2 == 1/2")


def test_qutip_order():
    psi = qutip.rand_ket([2, 3, 2], seed=1)
    for same in (psi, psi.dag(), psi.to("csr")):
        result = zeig.measure(same, digits=6)
        assert result.dims == [2, 3, 2]
        product = qutip.tensor(*map(qutip.Qobj, factors(result)))
        assert abs(product.overlap(psi)) == pytest.approx(float(result.overlap), abs=1e-5)
    product = qutip.tensor(qutip.rand_ket(2, seed=2), qutip.rand_ket(3, seed=3))
    result = zeig.measure(product)
    assert result.dims == [2, 3] and float(result.overlap) == pytest.approx(1)


def test_qiskit_order():
    low, high = random_statevector(2, seed=1), random_statevector(3, seed=2)
    psi = high.tensor(low)
    assert psi.dims() == (2, 3)
    for little_endian, parts in ((False, [high, low]), (True, [low, high])):
        result = zeig.measure(psi, little_endian=little_endian)
        assert result.dims == [part.dim for part in parts]
        for factor, part in zip(factors(result), parts, strict=True):
            assert abs(np.vdot(factor, part.data)) == pytest.approx(1)


def test_qiskit_labels_read_like_kets():
    result = zeig.measure(Statevector.from_label("011"))
    assert [int(abs(factor).argmax()) for factor in factors(result)] == [0, 1, 1]


def test_qiskit_circuit():
    circuit = QuantumCircuit(4)
    circuit.h(range(4))
    for qubit in range(3):
        circuit.cz(qubit, qubit + 1)
    assert float(zeig.measure(Statevector(circuit), digits=6).overlap) == pytest.approx(1 / 2)


def test_one_large_party_is_a_doubt():
    with pytest.warns(zeig.InputWarning, match="one party"):
        zeig.measure(qutip.basis(8, 1))
    assert zeig.measure(qutip.basis(8, 1), dims=(2, 4)).dims == [2, 4]


@pytest.mark.parametrize(
    "value",
    [
        qutip.sigmax(),
        qutip.ket2dm(qutip.ghz_state(2)),
        qutip.operator_to_vector(qutip.sigmax()),
        DensityMatrix.from_label("00"),
        Operator.from_label("X"),
        QuantumCircuit(2),
    ],
    ids=lambda value: type(value).__name__,
)
def test_operators_are_refused(value):
    with pytest.raises(zeig.InputError, match="pure states"):
        zeig.measure(value)
