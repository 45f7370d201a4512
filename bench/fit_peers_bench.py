"""`regula fit` beside igraph's Leiden, graph-tool, scikit-learn and METIS, and as it scales.

    ./dev bench fit_peers [SECTION...] [--runs N] [--cache FOLDER]

regula's time is that of a whole command, which reads the file, certifies the result and writes the
partition. So is gpmetis's. The other peers get a graph that is already parsed, and regula then
reads a store. graph-tool's first run takes about half an hour; its results are kept for the next.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

import fit_peers as peers
from data import data_path
from fit_peers import Fit, Input, Labels

REGULA = "build/regula"
FILES = {
    "ego-Facebook": "graphs/facebook_combined.txt.gz",
    "Harvard1": "graphs/fb100-Harvard1.edges.txt.gz",
    "ogbl-ddi": "graphs/ogbl-ddi.edge.csv.gz",
}
# The sizes of the blocks, and their densities.
PLANTED = {
    "two-sided": (
        [3000, 1500, 800, 4700],
        [[0.008 if i ^ j == 1 else 0.0002 for j in range(4)] for i in range(4)],
    ),
    "core and periphery": ([500, 4500], [[0.1, 0.02], [0.02, 0.002]]),
    "random": ([10000], [[0.002]]),
}


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def run(*command: object) -> Usage:
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"failed: {command}")
    return Usage(time.perf_counter() - start, usage.ru_maxrss / 1024)


def found(name: str) -> Path | None:
    if data_path(name).exists():
        return data_path(name)
    print(f"skipped: {data_path(name)} is missing")
    return None


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def pairs_in(path: Path) -> Labels:
    return np.loadtxt(path, dtype=np.int64, ndmin=2)


def labels_in(path: Path, graph: Input) -> Labels:
    pairs = pairs_in(path)
    pairs = pairs[np.argsort(pairs[:, 0])]
    labels: Labels = pairs[np.searchsorted(pairs[:, 0], graph.names), 1]
    return labels


class Bench:
    def __init__(self, folder: Path, runs: int, cache: Path) -> None:
        self.folder, self.runs, self.cache = folder, runs, cache

    def load(self, name: str, path: Path, suffix: str = ".rgx") -> Input:
        """Lets regula read the file, so that every tool sees the same simple graph."""
        plain, converted = self.folder / "plain.txt", self.folder / f"graph{suffix}"
        for output in (plain, converted):
            run(REGULA, "convert", path, "-o", output)
        names, ends = np.unique(pairs_in(plain), return_inverse=True)
        return Input(name, converted, names, ends.reshape(-1, 2))

    def real(self, *names: str, suffix: str = ".rgx") -> Iterator[Input]:
        for name in names:
            if path := found(FILES.get(name, f"sparse/{name}.txt.gz")):
                yield self.load(name, path, suffix)

    def plant(self, sizes: list[int], density: list[list[float]], suffix: str) -> Path:
        template, graph = self.folder / "template.json", self.folder / f"planted{suffix}"
        template.write_text(json.dumps({"density": density, "sizes": sizes}))
        run(REGULA, "synth", template, "-o", graph, "--seed", 1)
        return graph

    def fit(self, graph: Input, *flags: object) -> Fit:
        """The median time of several seeds, and the partition of the last."""
        output = self.folder / "parts.txt"
        command = [REGULA, "fit", graph.path, *flags, "--partition", output, "--seed"]
        times = [run(*command, seed).seconds for seed in range(1, self.runs + 1)]
        if graph.path.suffix == ".graph":  # METIS's format numbers the vertices anew.
            return Fit(statistics.median(times), pairs_in(output)[:, 1])
        return Fit(statistics.median(times), labels_in(output, graph))

    def with_truth(self) -> Iterator[tuple[Input, Labels]]:
        for graph in self.real("gc-sbm-50000", "gc2022-lolo-5000"):
            if path := found(f"sparse/{graph.name}.labels.txt.gz"):
                yield graph, labels_in(path, graph)
        for name, (sizes, density) in PLANTED.items():
            graph = self.load(name, self.plant(sizes, density, ".txt"))
            yield graph, np.repeat(np.arange(len(sizes)), sizes)[graph.names]

    def recovery(self) -> None:
        from sklearn.metrics import adjusted_rand_score

        heading("Graph", "Blocks", "Found", "Rand index", "Seconds", "Leiden's index", "Seconds")
        for graph, truth in self.with_truth():
            ours, leiden = self.fit(graph, "-k", "auto"), peers.fit_leiden(graph)
            scores = [
                f"{adjusted_rand_score(truth, fit.labels):.3f} | {fit.seconds:.2f}"
                for fit in (ours, leiden)
            ]
            row(graph.name, len(np.unique(truth)), len(np.unique(ours.labels)), *scores)

    def length(self) -> None:
        heading("Graph", "Tool", "Parts", "Description length", "Seconds")
        for graph in self.real(*FILES):
            ours = self.fit(graph, "-k", "auto")
            theirs = peers.fit_graph_tool(graph, None, self.cache)
            for tool, fit in (("regula", ours), ("graph-tool", theirs)):
                nats = peers.description_length(graph, fit.labels)
                parts = len(np.unique(fit.labels))
                row(graph.name, tool, parts, f"{nats:,.0f}", f"{fit.seconds:.2f}")

    def free(self) -> None:
        heading("Eight parts of ogbl-ddi", "Seconds", "Explained", "Part sizes")
        for graph in self.real("ogbl-ddi"):
            for tool, fit in {
                "regula, equal sizes": self.fit(graph, "-k", 8),
                "regula, free sizes": self.fit(graph, "-k", 8, "--sizes", "free"),
                "scikit-learn's spectral clustering": peers.fit_spectral(graph, 8),
                "graph-tool's block model": peers.fit_graph_tool(graph, 8, self.cache),
            }.items():
                sizes = np.unique(fit.labels, return_counts=True)[1]
                share = peers.explained(graph, fit.labels)
                row(tool, f"{fit.seconds:.2f}", f"{share:.4f}", f"{min(sizes):,} to {max(sizes):,}")

    def metis(self) -> None:
        heading("Graph", "k", "Explained", "Seconds", "gpmetis explains", "Seconds")
        for graph in self.real("twitter-ego", "com-dblp", suffix=".graph"):
            for parts in (8, 64):
                ours = self.fit(graph, "-k", parts)
                times = [run("gpmetis", graph.path, parts).seconds for _ in range(self.runs)]
                labels = pairs_in(Path(f"{graph.path}.part.{parts}"))[:, 0]
                scores = [
                    f"{peers.explained(graph, fit.labels):.4g} | {fit.seconds:.2f}"
                    for fit in (ours, Fit(statistics.median(times), labels))
                ]
                row(graph.name, parts, *scores)

    def threads(self) -> None:
        heading("Graph", "k", "Seconds on one thread", "On two", "Ratio")
        for graph in self.real("twitter-ego", "gc-sbm-50000"):
            for parts in (8, 64, "auto"):
                one, two = (self.fit(graph, "-k", parts, "--threads", n) for n in (1, 2))
                assert np.array_equal(one.labels, two.labels)
                ratio = one.seconds / two.seconds
                row(graph.name, parts, f"{one.seconds:.2f}", f"{two.seconds:.2f}", f"{ratio:.2f}")

    def scaling(self) -> None:
        """Eight blocks of mean degree 40, with half of their edges inside."""
        heading("Edges", "k", "Seconds", "MiB")
        for edges in (2_000_000, 20_000_000):
            size = edges // 160
            density = [[20 / size / (1 if i == j else 7) for j in range(8)] for i in range(8)]
            graph = self.plant([size] * 8, density, ".txt")
            for parts in (8, "auto"):
                usage = run(REGULA, "fit", graph, "-k", parts, "--seed", 1)
                row(f"{edges:,}", parts, f"{usage.seconds:.2f}", f"{usage.megabytes:.0f}")


def main() -> None:
    sections = ["recovery", "length", "free", "metis", "threads", "scaling"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(sections))
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cache", type=Path, default=Path("build/fit_peers"))
    flags = parser.parse_args()
    if unknown := set(flags.sections) - set(sections):
        parser.error(f"no section {min(unknown)!r}; there are: {', '.join(sections)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), flags.runs, flags.cache)
        for section in flags.sections or sections:
            getattr(bench, section)()


if __name__ == "__main__":
    main()
