"""Seeded inputs for the benchmarks, as text in zeig's expression language."""

import itertools
import math
import random
from collections.abc import Callable, Iterator, Sequence

Exponents = tuple[int, ...]
Polynomial = dict[Exponents, int]
Amplitude = Callable[[random.Random], str]


def monomials(order: int, dimension: int) -> Iterator[Exponents]:
    """The exponents of all monomials of one degree."""
    if dimension == 1:
        yield (order,)
        return
    for first in range(order, -1, -1):
        for rest in monomials(order - first, dimension - 1):
            yield (first, *rest)


def multinomial(exponents: Exponents) -> int:
    return math.prod(map(math.comb, itertools.accumulate(exponents), exponents))


def dense_form(order: int, dimension: int, largest: int = 1000, seed: int = 1) -> Polynomial:
    """An integer form whose amplitudes in the Dicke basis are about 1 to `largest`."""
    rng = random.Random(seed)
    return {
        exponents: rng.randint(1, largest) * math.isqrt(multinomial(exponents))
        for exponents in monomials(order, dimension)
    }


def invariant_form(order: int) -> Polynomial:
    """A dense qutrit form that no permutation of the levels changes."""
    form = dense_form(order, 3)
    return {exponents: form[tuple(sorted(exponents))] for exponents in form}


def polynomial_text(polynomial: Polynomial, names: Sequence[str]) -> str:
    """Text that zeig, PARI/GP and msolve all read."""
    terms = (
        f"{coefficient:+}"
        + "".join(f"*{n}^{e}" for n, e in zip(names, exponents, strict=True) if e)
        for exponents, coefficient in polynomial.items()
        if coefficient
    )
    return "".join(terms).removeprefix("+")


def form_text(form: Polynomial) -> str:
    dimension = len(next(iter(form)))
    return polynomial_text(form, [f"x{level + 1}" for level in range(dimension)])


def eigenvector_equations(form: Polynomial) -> list[Polynomial]:
    """P_i - x_i P_n at x_n = 1, for each i < n: their zeros are the eigenvectors with x_n != 0."""
    equations = []
    for level in range(len(next(iter(form))) - 1):
        equation: Polynomial = {}
        for exponents, coefficient in form.items():
            for step, factor in ((-1, exponents[level]), (1, -exponents[-1])):
                if factor:
                    key = tuple(e + step * (k == level) for k, e in enumerate(exponents[:-1]))
                    equation[key] = equation.get(key, 0) + factor * coefficient
        equations.append(equation)
    return equations


def nonnegative(rng: random.Random) -> str:
    return str(rng.randint(1, 99))


def complex_valued(rng: random.Random) -> str:
    return f"({rng.randint(-99, 99)}{rng.randint(-99, 99):+}*i)"


def symmetric_state(order: int, dimension: int, amplitude: Amplitude = nonnegative) -> str:
    """A state with every amplitude of the Dicke basis."""
    rng = random.Random(1)
    return " + ".join(
        f"{amplitude(rng)}*sym({','.join(map(str, exponents))})"
        for exponents in monomials(order, dimension)
    )


def general_state(
    dims: Sequence[int],
    amplitude: Amplitude = nonnegative,
    terms: int | None = None,
    seed: int = 1,
) -> str:
    """A state with every ket, or with `terms` random ones."""
    rng = random.Random(seed)
    kets = list(itertools.product(*map(range, dims)))
    chosen = kets if terms is None else sorted(rng.sample(kets, terms))
    return " + ".join(f"{amplitude(rng)}*|{''.join(map(str, ket))}>" for ket in chosen)


def sparse_cubic(dimension: int, terms: int) -> str:
    """A nonnegative form of order 3 with this many random terms."""
    rng = random.Random(1)
    chosen: set[Exponents] = set()
    while len(chosen) < terms:
        chosen.add(tuple(sorted(rng.choices(range(1, dimension + 1), k=3))))
    return " + ".join(f"{nonnegative(rng)}*x{i}*x{j}*x{k}" for i, j, k in sorted(chosen))


def small_state(index: int) -> str:
    """In turn: symmetric qubits, symmetric qutrits, irrational amplitudes, and three qubits."""
    rng = random.Random(index)
    kind = index % 4
    if kind < 2:
        order = rng.randint(3, 8) if kind == 0 else rng.randint(3, 4)
        return form_text(dense_form(order, kind + 2, largest=9, seed=index))
    if kind == 2:
        share = rng.randint(1, 9999)
        return f"sqrt({share}/10000)*w(3) + sqrt({10000 - share}/10000)*dicke(3,2)"
    return general_state([2, 2, 2], seed=index)


def complex_vector(qubits: int) -> str:
    """A flat vector, one amplitude on each line, as NumPy's savetxt writes it."""
    rng = random.Random(1)
    return "\n".join(f"({rng.randint(-99, 99)}{rng.randint(-99, 99):+}j)" for _ in range(2**qubits))
