#!/usr/bin/python3
"""Writes a list of uniformly random edges, in no order, with the loops and repeats that brings.

This is the hard case for a reader. `regula synth` draws graphs that have structure.
"""

import argparse
from pathlib import Path

import numpy as np
import numpy.typing as npt

BATCH = 1_000_000


def spell(numbers: npt.NDArray[np.int64], prefix: str, end: str) -> npt.NDArray[np.uint8]:
    """One row of bytes for each number, with zero bytes in place of leading zeros."""
    digits = len(str(numbers.max()))
    rows = np.zeros((len(numbers), len(prefix) + digits + 1), dtype=np.uint8)
    rows[:, :len(prefix)] = list(prefix.encode())
    rows[:, -1] = ord(end)
    for place in range(digits):
        rest = numbers // 10**place
        rows[:, -2 - place] = np.where((rest > 0) | (place == 0), rest % 10 + ord("0"), 0)
    return rows


def write_edges(path: Path, vertices: int, edges: int, prefix: str, seed: int) -> None:
    """Names vertex i by `prefix` and then i."""
    random = np.random.default_rng(seed)
    numbers = np.arange(vertices, dtype=np.int64)
    ends = [spell(numbers, prefix, " "), spell(numbers, prefix, "\n")]
    with path.open("wb") as file:
        for done in range(0, edges, BATCH):
            count = min(BATCH, edges - done)
            rows = np.hstack([names[random.integers(vertices, size=count)] for names in ends])
            file.write(rows.tobytes().replace(b"\0", b""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--vertices", type=int, required=True)
    parser.add_argument("--edges", type=int, required=True)
    parser.add_argument("--prefix", default="", help="ASCII text that starts every name")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    write_edges(options.output, options.vertices, options.edges, options.prefix, options.seed)


if __name__ == "__main__":
    main()
