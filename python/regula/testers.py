"""Tests of a graph from a sample."""

import os
from dataclasses import dataclass
from typing import Literal

from . import _native
from .errors import InputError, choose, warn
from .graphs import Graph, Names, Vertices, open_graph
from .templates import Exact, FilePath, Template, native


@dataclass(frozen=True)
class Verdict:
    """True if the graph was accepted."""

    accepted: bool
    confidence: float
    basis: Literal["proved", "calibrated"]
    queries: int
    read: float | None = None  # At the scale of edges: the share of the neighbour entries.
    distance: tuple[float, float, float] | None = None  # Lower, estimate and upper.
    witness: Names | None = None  # The vertices of a subgraph that rules the property out.
    privacy: _native.Privacy | None = None
    # In private at the scale of edges, an acceptance holds for a graph with at least this mean
    # degree, in which no vertex has more than this share of the edges.
    least_mean_degree: float | None = None
    largest_share: float | None = None

    def __bool__(self) -> bool:
        return self.accepted


def test(graph: Graph, property: str | Template, *, proximity: float,
         vertices: Vertices | None = None, scale: Literal["pairs", "edges"] = "pairs",
         tolerance: float = 0, confidence: float = 0.95, epsilon: Exact | None = None,
         ledger: FilePath | None = None, seed: int | None = None) -> Verdict:
    """Accepts a graph within `tolerance` of a template or of a property such as "bipartite", and
    rejects one that is `proximity` further. Sparse graphs need scale="edges". With `epsilon` the
    verdict is node-private, and `vertices` is as for a release."""
    by_edges = choose("scale", scale, {"pairs": False, "edges": True})
    if ledger is not None and epsilon is None:
        raise InputError("ledger needs epsilon, to charge to it")
    subject: str | _native.Template
    subject = property if isinstance(property, str) else native(property)
    options: dict[str, object] = dict(proximity=proximity, tolerance=tolerance,
                                      confidence=confidence, seed=seed)
    opened = open_graph(graph, vertices, private=epsilon is not None)
    if epsilon is None:
        fields = _native.test(opened.source, subject, by_edges, options)
    else:
        fields = _native.test_privately(opened.source, subject, by_edges, options, epsilon,
                                        None if ledger is None else os.fspath(ledger))
        warn(fields["privacy"].caveat)
    if "witness" in fields:
        fields["witness"] = opened.names(fields["witness"])
    return Verdict(**fields)


test.__test__ = False  # type: ignore[attr-defined]  # Or pytest would run it, once imported.
