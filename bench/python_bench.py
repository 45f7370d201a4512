"""What the Python layer adds to a release of 20 million edges in a NumPy array.

    ./dev bench python

The C++ call is Graph::FromEdges and then ReleaseTemplate, on edges that are already pairs of 32-bit
numbers. It is reached here through the bare bindings, which pass that array on without a copy.
"""

import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import regula
from regula import _native

VERTICES, EDGES, RUNS = 1_000_000, 20_000_000, 3


def seconds(call: Callable[[], object]) -> float:
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    edges = np.random.default_rng(1).integers(0, VERTICES, (EDGES, 2))
    packed: Any = edges.astype(np.uint32)
    # The quickest method, against which the layer's own time is largest.
    options: dict[str, Any] = dict(k=4, epsilon=1, delta=1e-9, method="degree")
    native = seconds(lambda: _native.release(_native.Source.from_edges(VERTICES, packed), options))
    python = seconds(lambda: regula.release(edges, vertices=VERTICES, **options))
    print(f"C++ {native:.2f} s, Python {python:.2f} s, ratio {python / native:.2f}")


if __name__ == "__main__":
    main()
