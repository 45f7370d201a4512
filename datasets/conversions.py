"""Turns what a host serves into the text that the benchmarks and tests read."""

import io
import subprocess
from collections.abc import Callable, Iterable

ADULT_COLUMNS = (b"age,workclass,fnlwgt,education,education-num,marital-status,occupation,"
                 b"relationship,race,sex,capital-gain,capital-loss,hours-per-week,"
                 b"native-country,income\n")


def lines(pairs: Iterable[tuple[int, int]]) -> bytes:
    return "".join(f"{u} {v}\n" for u, v in pairs).encode()


def number_pairs(data: bytes) -> list[tuple[int, int]]:
    """The first two fields of each row that starts with a number."""
    rows = (line.replace(b",", b" ").split() for line in data.splitlines())
    return [(int(row[0]), int(row[1])) for row in rows if row and row[0].isdigit()]


def simple_graph(pairs: list[tuple[int, int]]) -> bytes:
    """Each edge once, with the vertices numbered from 0 in their order."""
    number = {v: i for i, v in enumerate(sorted({v for pair in pairs for v in pair}))}
    return lines(sorted({(number[min(u, v)], number[max(u, v)]) for u, v in pairs if u != v}))


def matlab_graph(data: bytes) -> bytes:
    from scipy.io import loadmat

    fields = loadmat(io.BytesIO(data))
    rows, columns = (fields["A"] if "A" in fields else fields["network"]).nonzero()
    return simple_graph(list(zip(rows.tolist(), columns.tolist())))


def numpy_field(data: bytes, name: str) -> list[list[int]]:
    import numpy as np

    array = np.load(io.BytesIO(data))[name]
    rows: list[list[int]] = array.reshape(len(array), -1).tolist()
    return rows


def r_table(package: str, expression: str) -> bytes:
    """A data set of an installed R package, as CSV."""
    program = f"library({package}); {expression}; write.csv(d, row.names = FALSE)"
    return subprocess.run(["Rscript", "-e", program], capture_output=True, check=True).stdout


CONVERSIONS: dict[str, Callable[[bytes], bytes]] = {
    "": lambda data: data,
    "edges": lambda data: simple_graph(number_pairs(data)),
    "blocks-from-1": lambda data: lines((v - 1, block) for v, block in number_pairs(data)),
    "matlab": matlab_graph,
    "numpy-edges": lambda data: simple_graph([(u, v) for u, v in numpy_field(data, "edges")]),
    "numpy-labels": lambda data: lines(
        (v, label) for v, (label,) in enumerate(numpy_field(data, "node_labels"))),
    "adult-test": lambda data: ADULT_COLUMNS + data.partition(b"\n")[2],
    "spambase": lambda _: r_table(
        "kernlab", "data(spam); d <- spam[-58]; d$y <- as.integer(spam$type == 'spam')"),
    "ionosphere": lambda _: r_table(
        "mlbench",
        "data(Ionosphere); d <- Ionosphere[3:34]; d$y <- as.integer(Ionosphere$Class == 'good')"),
}
