"""Time and accuracy for G beside entcalcpy and numqi, whichever are installed.

    pip install . numpy entcalcpy numqi && python benchmarks/local_search.py

Times are CPU seconds on one thread inside this process, after imports and a first call. A peer's
error is its value of G minus zeig's lower bound, which is the overlap of a product state. Where
zeig is partial, that is the best value found and need not be G.
"""

import argparse
import importlib.util
import math
import os
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from bench import duration, header, row

import zeig

STARTS = 10


def numqi_search(state: Any) -> float:
    import numqi

    model = numqi.matrix_space.DetectCanonicalPolyadicRankModel(state.shape, rank=1)
    model.set_target(state)
    best = numqi.optimize.minimize(model, num_repeat=STARTS, tol=1e-14, print_every_round=0, seed=1)
    return float(best.fun)


def entcalcpy_search(state: Any) -> float:
    import qutip
    from entcalcpy.entcalcpy import uppermult

    # A pure state needs one product state, where the default takes the dimension squared.
    return float(uppermult(qutip.Qobj(state.ravel()).proj(), list(state.shape), r=1, dif=1e-14))


def entcalcpy_relaxation(state: Any) -> float:
    from entcalcpy.entcalcpy import ge_pure

    return float(ge_pure(state.ravel(), list(state.shape))[0])


@dataclass(frozen=True)
class Peer:
    package: str
    method: str
    geometric_measure: Callable[[Any], float]
    # Larger states take minutes.
    most_amplitudes: float = math.inf


PEERS = [
    Peer("numqi", f"{STARTS} starts", numqi_search),
    Peer("entcalcpy", "one start", entcalcpy_search, 256),
    Peer("entcalcpy", "SDP", entcalcpy_relaxation, 128),
]


def states() -> Iterator[tuple[str, Any]]:
    import numpy as np

    def gaussian(*dims: int) -> Any:
        generator = np.random.default_rng(1)
        return generator.normal(size=dims) + 1j * generator.normal(size=dims)

    yield "W, 3 qubits", np.array([0, 1, 1, 0, 1, 0, 0, 0]).reshape(2, 2, 2)
    yield "nonnegative, 6 qubits", abs(gaussian(*[2] * 6))
    yield "complex, 3 qubits", gaussian(2, 2, 2)
    yield "complex, 4 qubits", gaussian(2, 2, 2, 2)
    yield "complex, 3 qutrits", gaussian(3, 3, 3)
    for qubits in (5, 6, 7, 12):
        yield f"complex, {qubits} qubits", gaussian(*[2] * qubits)


def peer_cell(peer: Peer, state: Any, overlap: zeig.Interval) -> str:
    import numpy as np

    if state.size > peer.most_amplitudes:
        return "not run"
    np.random.seed(1)
    start = time.process_time()
    found = Fraction(math.sqrt(1 - peer.geometric_measure(state / np.linalg.norm(state))))
    seconds = time.process_time() - start
    return f"{duration(seconds)}, {float(found - overlap.lower):+.0e}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--time-limit", type=float, default=10, help="zeig's, for each state")
    limit = parser.parse_args().time_limit
    # These act only if they are set before NumPy and PyTorch are loaded.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    warnings.simplefilter("ignore")

    peers = [peer for peer in PEERS if importlib.util.find_spec(peer.package)]
    _, first = next(states())
    for peer in peers:
        peer_cell(peer, first, zeig.measure(first).overlap)
    header("state", "zeig: time, width", *(f"{p.package}, {p.method}: time, error" for p in peers))
    for name, state in states():
        start = time.process_time()
        result = zeig.measure(state, threads=1, time_limit=limit)
        ours = f"{duration(time.process_time() - start)}, {float(result.overlap.width):.0e}"
        partial = "" if result.status == "certified" else " (partial)"
        row(name, ours + partial, *(peer_cell(peer, state, result.overlap) for peer in peers))


if __name__ == "__main__":
    main()
