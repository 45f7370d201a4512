"""`regula fit` beside scikit-learn's spectral clustering and graph-tool's block model.

    ./dev bench fit_peers [--graph FILE] [-k K] [--peers scikit-learn graph-tool]

graph-tool takes minutes; name only the peers that you want. The peers get a graph that is already
parsed, so regula is compared with them on a store, and is also timed on the file as it is. Its time
is that of a whole command, which certifies the result. All partitions are scored by the code here.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

REGULA = "build/regula"
Labels = NDArray[np.int64]


class Fit(NamedTuple):
    seconds: float
    labels: Labels


class Input(NamedTuple):
    names: NDArray[np.str_]  # Sorted.
    adjacency: Any  # A symmetric scipy.sparse matrix.


def read(path: Path, folder: Path) -> Input:
    """Lets regula read the file, so that every tool sees the same simple graph."""
    plain = folder / "edges.txt"
    subprocess.run([REGULA, "convert", path, "-o", plain], check=True, capture_output=True)
    names, ends = np.unique(np.loadtxt(plain, dtype=str), return_inverse=True)
    shape = (len(names), len(names))
    half = scipy.sparse.coo_matrix((np.ones(len(ends) // 2), (ends[::2], ends[1::2])), shape)
    return Input(names, (half + half.T).tocsr())


def explained(graph: Input, labels: Labels) -> float:
    member = scipy.sparse.csr_matrix(np.equal.outer(labels, np.unique(labels)), dtype=float)
    sizes = np.asarray(member.sum(axis=0)).ravel()
    pairs = np.outer(sizes, sizes) - np.diag(sizes)
    ends = (member.T @ graph.adjacency @ member).toarray()
    error = (ends * (1 - ends / np.maximum(pairs, 1))).sum()
    return float(1 - error / (ends.sum() * (1 - ends.sum() / pairs.sum())))


def fit_regula(path: Path, graph: Input, parts: int, seed: int, folder: Path) -> Fit:
    output = folder / "parts.txt"
    command = [REGULA, "fit", str(path), "-k", str(parts), "--seed", str(seed)]
    start = time.perf_counter()
    subprocess.run([*command, "--partition", str(output)], check=True, capture_output=True)
    seconds = time.perf_counter() - start
    part_of = dict(np.loadtxt(output, dtype=str))
    return Fit(seconds, np.array([int(part_of[name]) for name in graph.names]))


def fit_scikit_learn(graph: Input, parts: int, seed: int) -> Fit:
    from sklearn.cluster import SpectralClustering

    model = SpectralClustering(parts, affinity="precomputed", random_state=seed)
    start = time.perf_counter()
    labels = model.fit_predict(graph.adjacency)
    return Fit(time.perf_counter() - start, labels)


def fit_graph_tool(graph: Input, parts: int, seed: int) -> Fit:
    import graph_tool
    from graph_tool.inference import minimize_blockmodel_dl

    graph_tool.seed_rng(seed + 1)
    stored = graph_tool.Graph(directed=False)
    stored.add_edge_list(np.transpose(scipy.sparse.triu(graph.adjacency).nonzero()))
    start = time.perf_counter()
    # Without degree correction the model is the table of densities that `explained` scores.
    state = minimize_blockmodel_dl(
        stored,
        state_args={"deg_corr": False},
        multilevel_mcmc_args={"B_min": parts, "B_max": parts},
    )
    return Fit(time.perf_counter() - start, np.array(state.get_blocks().a))


PEERS: dict[str, tuple[Callable[[Input, int, int], Fit], int]] = {
    "scikit-learn": (fit_scikit_learn, 5),
    "graph-tool": (fit_graph_tool, 1),
}


def report(name: str, graph: Input, fits: list[Fit], baseline: list[Fit]) -> None:
    seconds = statistics.median(fit.seconds for fit in fits)
    ratio = seconds / statistics.median(fit.seconds for fit in baseline)
    quality = statistics.median(explained(graph, fit.labels) for fit in fits)
    sizes = np.unique(fits[0].labels, return_counts=True)[1]
    print(
        f"| {name} | {len(fits)} | {seconds:.2f} | {ratio:.1f} | {quality:.4f} "
        f"| {sizes.min():,} to {sizes.max():,} |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graph", type=Path, help="default: ogbl-ddi under REGULA_SHARED")
    parser.add_argument("-k", type=int, default=8)
    parser.add_argument("--peers", nargs="*", choices=list(PEERS), default=list(PEERS))
    flags = parser.parse_args()
    if flags.graph is None and "REGULA_SHARED" not in os.environ:
        print("skipped: give --graph, or set REGULA_SHARED to the folder of real data")
        return
    path = flags.graph or Path(os.environ["REGULA_SHARED"], "data/graphs/ogbl-ddi.edge.csv.gz")

    with tempfile.TemporaryDirectory() as folder:
        graph = read(path, Path(folder))
        store = Path(folder, "graph.rgx")
        subprocess.run([REGULA, "convert", path, "-o", store], check=True, capture_output=True)
        ours, with_reading = (
            [fit_regula(source, graph, flags.k, seed, Path(folder)) for seed in range(9)]
            for source in (store, path)
        )
    print("| Tool | Runs | Seconds | Times regula's | Explained | Part sizes |")
    print("|---|---|---|---|---|---|")
    report("regula", graph, ours, ours)
    report("regula, parsing the file too", graph, with_reading, ours)
    for name in flags.peers:
        fit, runs = PEERS[name]
        report(name, graph, [fit(graph, flags.k, seed) for seed in range(runs)], ours)


if __name__ == "__main__":
    main()
