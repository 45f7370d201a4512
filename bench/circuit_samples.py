"""Samples of the kinds of function that logic synthesis contests set, at several widths."""

import gzip
import math
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple

import numpy as np
from numpy.typing import NDArray

ROWS = 12_800
FASHION = Path("/usr/share/datasets/fashion-mnist")
Matrix = NDArray[np.uint8]


class Sample(NamedTuple):
    name: str
    rows: Matrix  # The last column is the label.


def of_words(name: str, widths: list[int], function: Callable[..., Any]) -> Sample:
    """The lowest bit of `function`, on words whose bits lie side by side, lowest first."""
    bits = np.random.default_rng(sum(widths)).integers(0, 2, (ROWS, sum(widths)), dtype=np.uint8)
    words = [
        [int.from_bytes(row.tobytes(), "little") for row in np.packbits(part, 1, "little")]
        for part in np.split(bits, np.cumsum(widths)[:-1], axis=1)
    ]
    labels = [function(*operands) & 1 for operands in zip(*words)]
    return Sample(name, np.column_stack([bits, labels]).astype(np.uint8))


def arithmetic() -> Iterator[Sample]:
    for k in (32, 256):
        yield of_words(f"adder {k}", [k, k], lambda a, b: (a + b) >> (k - 1))
        yield of_words(f"remainder {k}", [k, k], lambda a, b: a % max(b, 1) >> (k - 1))
    for k in (16, 128):
        yield of_words(f"multiplier {k}", [k, k], lambda a, b: a * b >> (k - 1))
    yield of_words("comparator 100", [100, 100], lambda a, b: int(a > b))
    for k in (14, 18):
        yield of_words(f"square root {k}", [k], math.isqrt)
    yield of_words("symmetric 16", [16], lambda a: 0b00001110101110000 >> a.bit_count())


def logic_cone(inputs: int, gates: int, seed: int) -> Sample:
    """A random circuit. Its output is the latest gate that is nearly balanced."""
    random = np.random.default_rng(seed)
    wires = list(random.integers(0, 2, (inputs, ROWS), dtype=np.uint8))
    unused = list(range(inputs))
    while len(wires) < inputs + gates:
        first = unused.pop(0)
        second = unused.pop(0) if len(unused) > 2 else int(random.integers(len(wires)))
        a, b = (wires[w] ^ int(wires[w].mean() < 0.5) for w in (first, second))
        unused.append(len(wires))
        wires.append(a ^ b if random.random() < 0.15 else a & b)
    output = next(wire for wire in reversed(wires) if 0.25 < wire.mean() < 0.75)
    return Sample(f"cone {inputs}", np.column_stack([*wires[:inputs], output]))


def images() -> Iterator[Sample]:
    """Fashion-MNIST at 14 x 14 bits: one group of classes against another."""
    if not FASHION.exists():
        return
    pixels, classes = (
        np.frombuffer(gzip.decompress((FASHION / name).read_bytes())[skip:], np.uint8)
        for name, skip in (("train-images-idx3-ubyte.gz", 16), ("train-labels-idx1-ubyte.gz", 8))
    )
    bits = pixels.reshape(-1, 14, 2, 14, 2).mean(axis=(2, 4)).reshape(-1, 196) > 100
    for ones, zeros in (([0, 1, 2, 3, 4], [5, 6, 7, 8, 9]), ([0, 2], [4, 6])):
        kept = np.isin(classes, ones + zeros)
        rows = np.column_stack([bits[kept], np.isin(classes[kept], ones)])[:ROWS]
        yield Sample(f"images of {len(ones + zeros)} classes", rows.astype(np.uint8))


def generated() -> Iterator[Sample]:
    yield from arithmetic()
    for seed, inputs in enumerate((24, 48, 96)):
        yield logic_cone(inputs, inputs + inputs // 4, seed)
    yield from images()


def read_pla(path: Path) -> Matrix:
    lines = gzip.decompress(path.read_bytes()).split(b"\n")
    rows = [line.replace(b" ", b"").strip() for line in lines if line[:1] in (b"0", b"1")]
    return np.array([list(row) for row in rows], dtype=np.uint8) - np.uint8(ord("0"))


def write_pla(path: Path, rows: Matrix) -> None:
    lines = [row[:-1].tobytes() + b" " + row[-1:].tobytes() for row in rows + np.uint8(ord("0"))]
    header = f".i {rows.shape[1] - 1}\n.o 1\n.type fr\n".encode()
    path.write_bytes(header + b"\n".join(lines) + b"\n.e\n")
