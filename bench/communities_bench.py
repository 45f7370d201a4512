"""The default release on seven public graphs: what it keeps, its synthetic twins, and its cost.

    ./dev bench communities [--graphs NAME...] [--epsilons E...] [--runs R] [--cache FOLDER]

A table *keeps* what it explains under the best equipartition that the search here finds for it,
as a share of what `fit -k 8` explains. Each figure is a median over seeded releases, and all are
computed by the code here, or by igraph. With --cache, fits and releases are made only once.
"""

import argparse
import itertools
import json
import os
import random
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import igraph
import numpy as np
import scipy.sparse
import scipy.stats
from numpy.typing import NDArray

from data import data_path

REGULA = "build/regula"
PARTS = 8
SEARCH_ROUNDS = 8
GRAPHS = {
    "ego-Facebook": "graphs/facebook_combined.txt.gz",
    "twitter-ego": "sparse/twitter-ego.txt.gz",
    "gc-sbm-50000": "sparse/gc-sbm-50000.txt.gz",
    "Harvard1": "graphs/fb100-Harvard1.edges.txt.gz",
    "deezer-hu": "sparse/deezer-hu.txt.gz",
    "email-enron": "sparse/email-enron.txt.gz",
    "blogcatalog3": "sparse/blogcatalog3.txt.gz",
}
TWINNED = ("ego-Facebook", "twitter-ego", "Harvard1", "email-enron")
Labels = NDArray[np.int64]
Table = NDArray[np.float64]


class Network(NamedTuple):
    path: Path  # An edge list on the vertices 0 to size - 1.
    size: int
    edges: Labels
    adjacency: Any


def regula(*arguments: object) -> None:
    subprocess.run([REGULA, *map(str, arguments)], check=True, capture_output=True)


def read_pairs(path: Path) -> Labels:
    return np.fromfile(path, dtype=np.int64, sep=" ").reshape(-1, 2)


def load(source: Path, path: Path) -> Network:
    if not path.exists():
        regula("convert", source, "-o", path)
        _, ends = np.unique(np.loadtxt(path, dtype=str), return_inverse=True)
        np.savetxt(path, ends.reshape(-1, 2), fmt="%d")
    edges = read_pairs(path)
    size = int(edges.max()) + 1
    half = scipy.sparse.coo_matrix((np.ones(len(edges)), edges.T), (size, size))
    return Network(path, size, edges, (half + half.T).tocsr())


def densities(network: Network, labels: Labels) -> tuple[Table, Table]:
    """The cells' densities, and each vertex's neighbours in each part."""
    member = np.eye(PARTS)[labels]
    links = network.adjacency @ member
    sizes = member.sum(axis=0)
    return member.T @ links / (np.outer(sizes, sizes) - np.diag(sizes)), links


def explained(table: Table, truth: Table) -> float:
    """Up to a factor that is the same for every table of one graph."""
    return float(((truth - truth.mean()) ** 2 - (truth - table) ** 2).sum())


def relabel(table: Table, truth: Table) -> tuple[float, Labels]:
    """The best of all the ways to match the parts with the table's rows."""
    orders = np.array(list(itertools.permutations(range(PARTS))))
    products = (truth[orders[:, :, None], orders[:, None, :]] * table).sum(axis=(1, 2))
    best = orders[products.argmax()]
    return explained(table, truth[np.ix_(best, best)]), np.argsort(best)


def search(network: Network, table: Table, starts: list[tuple[Labels, Table]]) -> float:
    """From the better start, each pair of parts trades vertices in each round."""
    matches = [(*relabel(table, truth), start) for start, truth in starts]
    best, rows, start = max(matches, key=lambda match: match[0])
    labels = rows[start]
    generator = np.random.default_rng(1)
    _, links = densities(network, labels)
    for _ in range(SEARCH_ROUNDS):
        scores = links @ table
        moving = generator.random(network.size) < 0.75  # Were all to move, they would oscillate.
        for a, b in itertools.combinations(range(PARTS), 2):
            first, second = (np.flatnonzero(moving & (labels == part)) for part in (a, b))
            pool = np.concatenate([first, second])
            order = pool[np.argpartition(scores[pool, b] - scores[pool, a], len(first))]
            labels[order[:len(first)]], labels[order[len(first):]] = a, b
        truth, links = densities(network, labels)
        best = max(best, explained(table, truth))
    return best


def starting_partitions(network: Network) -> list[tuple[Labels, Table]]:
    """Those of `fit`, and of equal ranges of degree."""
    path = network.path.with_suffix(".parts")
    if not path.exists():
        regula("fit", network.path, "-k", PARTS, "--seed", 1, "--partition", path)
    pairs = read_pairs(path)
    fitted = pairs[pairs[:, 0].argsort(), 1]
    ranks = np.argsort(np.argsort(-np.diff(network.adjacency.indptr), kind="stable"))
    partitions = (fitted, ranks * PARTS // network.size)
    return [(labels, densities(network, labels)[0]) for labels in partitions]


def release(network: Network, method: str, epsilon: str, seed: int) -> Path:
    path = network.path.with_suffix(f".{method}-{epsilon}-{seed}.json")
    if not path.exists():
        regula("release", network.path, "--vertices", network.size, "-k", PARTS, "--epsilon",
               epsilon, "--delta", "1e-6", "--method", method, "--seed", seed, "-o", path)
    return path


def print_kept(networks: dict[str, Network], columns: list[tuple[str, str]], runs: int) -> None:
    print("kept, as median (worst):", ", ".join(f"{m} at epsilon {e}" for m, e in columns))
    medians: list[list[float]] = []
    for name, network in networks.items():
        starts = starting_partitions(network)
        fitted = explained(starts[0][1], starts[0][1])
        medians.append([])
        print(f"{name:14}", end="")
        for method, epsilon in columns:
            paths = (release(network, method, epsilon, seed) for seed in range(runs))
            tables = (np.array(json.loads(path.read_text())["density"], float) for path in paths)
            kept = [search(network, table, starts) / fitted for table in tables]
            medians[-1].append(statistics.median(kept))
            print(f" | {medians[-1][-1]:.3f} ({min(kept):5.2f})", end="", flush=True)
        print()
    print(f"{'mean':14}" + "".join(f" | {mean:.3f}{'':8}" for mean in np.mean(medians, axis=0)))


def describe(edges: Labels, original: Network) -> list[float]:
    """Leiden's modularity, the degrees' distance from the original's, the largest, clustering."""
    graph = igraph.Graph(n=original.size, edges=edges.tolist())
    random.seed(1)
    modularity = graph.modularity(graph.community_leiden("modularity", n_iterations=2))
    degrees = graph.degree()
    distance = scipy.stats.ks_2samp(degrees, np.diff(original.adjacency.indptr), method="asymp")
    return [modularity, distance.statistic, max(degrees), graph.transitivity_undirected()]


def print_twins(networks: dict[str, Network], runs: int, folder: Path) -> None:
    print("\ntwins at epsilon 1 / the original: modularity, KS distance, top degree, transitivity")
    for name, network in networks.items():
        figures = []
        for seed in range(runs):
            twin = folder / "twin.txt"
            regula("synth", release(network, "auto", "1", seed), "--seed", seed, "-o", twin)
            figures.append(describe(read_pairs(twin), network))
        pairs = zip(np.median(figures, axis=0), describe(network.edges, network))
        print(f"{name:14}" + "".join(f" | {a:.4g} / {b:.4g}" for a, b in pairs), flush=True)


def cost(*command: object) -> tuple[float, float]:
    """Seconds of processor time, and megabytes."""
    process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"failed: {command}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def print_costs(network: Network, baseline: str, folder: Path) -> None:
    def released(path: Path, size: int) -> tuple[float, float]:
        return cost(REGULA, "release", path, "--vertices", size, "-k", PARTS, "--epsilon", 1,
                    "--delta", "1e-6", "--seed", 1)

    print("\nprocessor seconds and megabytes, from text")
    print("twitter-ego, release: %.1f s, %.0f MB" % released(network.path, network.size))
    print("twitter-ego, fit: %.1f s, %.0f MB" % cost(baseline, "fit", network.path, "-k", PARTS))
    for size in (10_000, 100_000):
        table = (np.eye(PARTS) * 256 + 8) / size  # A mean degree of 40.
        shape, path = folder / "planted.json", folder / "planted.txt"
        shape.write_text(json.dumps({"vertices": size, "density": table.tolist()}))
        regula("synth", shape, "--seed", 1, "-o", path)
        print(f"{20 * size:,} planted edges: %.1f s, %.0f MB" % released(path, size))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", nargs="+", default=list(GRAPHS), help="names, or files")
    parser.add_argument("--epsilons", nargs="+", default=["1", "4"])
    parser.add_argument("--runs", type=int, default=9)
    parser.add_argument("--cache", type=Path)
    parser.add_argument("--only", choices=["kept", "twins", "time"])
    parser.add_argument("--baseline", default=REGULA, help="the program whose fit is timed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.cache or Path(temporary)
        folder.mkdir(exist_ok=True)
        networks = {}
        for given in options.graphs:
            source = data_path(GRAPHS[given]) if given in GRAPHS else Path(given)
            name = Path(given).name.split(".")[0]
            if source.exists():
                networks[name] = load(source, folder / f"{name}.txt")
            else:
                print(f"skipped {name}: there is no {source}")
        if networks and options.only in (None, "kept"):
            columns = [("degree", options.epsilons[0])] + [("auto", e) for e in options.epsilons]
            print_kept(networks, columns, options.runs)
        if networks and options.only in (None, "twins"):
            twinned = {name: network for name, network in networks.items() if name in TWINNED}
            print_twins(twinned, options.runs, folder)
        if "twitter-ego" in networks and options.only in (None, "time"):
            print_costs(networks["twitter-ego"], options.baseline, folder)


if __name__ == "__main__":
    main()
