"""Measures the Dicke states of up to 12 qubits on a Dask cluster, and prints CSV.

    python cluster.py               two workers on this computer
    python cluster.py ADDRESS       a running scheduler, whose workers have zeig installed

States and results pickle, so zeig.measure is submitted as it is.
"""

import sys

from dask.distributed import Client

import zeig

STATES = [f"dicke({m},{k})" for m in range(2, 13) for k in range(1, m // 2 + 1)]


def main(address: str | None) -> None:
    local = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with Client(address) if address else Client(**local) as client:
        # Dask spreads the states over the cores, so each call takes one thread.
        futures = client.map(zeig.measure, STATES, digits=20, threads=1, time_limit=600)
        results: list[zeig.Measure] = client.gather(futures)
    print("state,status,G_lower,G_upper")
    for state, result in zip(STATES, results, strict=True):
        print(f'"{state}",{result.status},{result.overlap.lower},{result.overlap.upper}')


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
