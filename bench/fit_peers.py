"""The peers of `regula fit`, and the measures by which all partitions are scored."""

import json
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

Labels = NDArray[np.int64]


class Fit(NamedTuple):
    seconds: float
    labels: Labels


class Input(NamedTuple):
    name: str
    path: Path
    names: Labels  # Sorted.
    edges: Labels  # Pairs of positions in `names`.


def explained(graph: Input, labels: Labels) -> float:
    labels = np.unique(labels, return_inverse=True)[1]
    sizes = np.bincount(labels).astype(float)
    cells = (labels[graph.edges[:, 0]], labels[graph.edges[:, 1]])
    half = scipy.sparse.coo_matrix((np.ones(len(graph.edges)), cells), (len(sizes),) * 2).toarray()
    ends, pairs = half + half.T, np.outer(sizes, sizes) - np.diag(sizes)
    error = (ends * (1 - ends / np.maximum(pairs, 1))).sum()
    return float(1 - error / (ends.sum() * (1 - ends.sum() / pairs.sum())))


def for_graph_tool(graph: Input) -> Any:
    import graph_tool

    stored = graph_tool.Graph(directed=False)
    stored.add_edge_list(graph.edges)
    return stored


def description_length(graph: Input, labels: Labels) -> float:
    """By graph-tool's own measure, in nats."""
    from graph_tool.inference import BlockState

    stored = for_graph_tool(graph)
    blocks = stored.new_vertex_property("int", np.unique(labels, return_inverse=True)[1])
    return float(BlockState(stored, b=blocks).entropy())


def fit_graph_tool(graph: Input, parts: int | None, cache: Path) -> Fit:
    """Takes up to many minutes, so the processor time and the partition are kept in `cache`."""
    path = cache / f"{graph.name}-{parts or 'auto'}.json"
    if not path.exists():
        import graph_tool
        from graph_tool.inference import minimize_blockmodel_dl

        graph_tool.seed_rng(1)
        graph_tool.openmp_set_num_threads(1)
        # Without degree correction the model is the table of densities that `explained` scores.
        fixed = {
            "state_args": {"deg_corr": False},
            "multilevel_mcmc_args": {"B_min": parts, "B_max": parts},
        }
        stored, start = for_graph_tool(graph), time.process_time()
        labels = minimize_blockmodel_dl(stored, **(fixed if parts else {})).get_blocks().a.tolist()
        cache.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps({"seconds": time.process_time() - start, "labels": labels}))
    kept = json.loads(path.read_text())
    return Fit(kept["seconds"], np.array(kept["labels"]))


def fit_leiden(graph: Input) -> Fit:
    import igraph

    stored = igraph.Graph(n=len(graph.names), edges=graph.edges.tolist())
    start = time.perf_counter()
    labels = stored.community_leiden(objective_function="modularity").membership
    return Fit(time.perf_counter() - start, np.array(labels))


def fit_spectral(graph: Input, parts: int) -> Fit:
    from sklearn.cluster import SpectralClustering

    shape = (len(graph.names),) * 2
    half = scipy.sparse.coo_matrix((np.ones(len(graph.edges)), tuple(graph.edges.T)), shape)
    adjacency = (half + half.T).tocsr()
    start = time.perf_counter()
    model = SpectralClustering(parts, affinity="precomputed", random_state=0)
    labels = model.fit_predict(adjacency)
    return Fit(time.perf_counter() - start, labels)
