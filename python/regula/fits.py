"""Partitions, distance, repair and the benchmark. None of this is private."""

import json
import os
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from . import _native
from .errors import InputError, RefusedError, choose
from .graphs import Edges, Graph, Opened, Vertices, open_graph
from .templates import FilePath, Template, native

# A dict takes about 100 bytes a vertex.
MAX_LISTED = 100_000_000


class Fit(Template):
    """A template, and the partition that it describes. Pickling keeps only the template."""

    def __init__(self, shape: _native.Template, explained: float,
                 cut_error: tuple[float, float] | None, graph: Opened,
                 place: Callable[[Sequence[int]], list[int]]) -> None:
        super().__init__(shape)
        self.explained = explained  # The share of the adjacency matrix's variance.
        # Proved bounds, as shares of n^2. A fit from a sample has `interval` instead.
        self.cut_error = cut_error
        self._graph = graph
        self._place = place

    @cached_property
    def partition(self) -> dict[Hashable, int]:
        """Each vertex's part, by its name. After a fit from a sample, this reads the graph."""
        count = self._graph.source.vertex_count()
        if count > MAX_LISTED:
            raise RefusedError(f"a partition lists at most {MAX_LISTED:,} vertices, not {count:,}")
        return dict(zip(self._graph.names(), self._place(range(count))))

    def _caption(self) -> str:
        return f"explained {self.explained:#.3g}; not private"


@dataclass(frozen=True)
class Distance:
    """Proved bounds on the pairs to toggle before a graph satisfies a template."""

    lower: int
    upper: int | None
    satisfiable: bool | None  # By any graph of this size; None if neither could be proved.


@dataclass(frozen=True)
class Repair:
    graph: Edges
    added: int
    removed: int
    unproved: list[tuple[int, int]]  # Pairs of parts that could not be proved regular.


def fit(graph: Graph, k: int | Literal["auto"], *, vertices: Vertices | None = None,
        sizes: Literal["equal", "free"] | None = None, effort: int = 1, read: float | None = None,
        sample: int | None = None, seed: int | None = None) -> Fit:
    """Searches for the best k parts, or with k="auto" for their number and sizes too.

    For equal parts from less than the whole graph, give `read`, a share of a sparse graph's
    neighbour entries, or `sample`, a number of a dense graph's vertices.
    """
    free = choose("sizes", sizes, {"equal": False, "free": True}) if sizes else k == "auto"
    if isinstance(k, str) and (k != "auto" or not free):
        raise InputError('k is a number, or "auto", which chooses the sizes too')
    if (read is not None) + (sample is not None) + (free or effort != 1) > 1:
        raise InputError("read and sample go with equal parts, and not with effort or each other")
    opened = open_graph(graph, vertices)
    if isinstance(k, str):
        shape, explained, cut_error, parts = _native.fit_auto(opened.source, effort, seed)
    elif read is not None or sample is not None:
        shape, explained, place = (
            _native.fit_sample(opened.source, k, sample or 0, seed) if read is None
            else _native.fit_read(opened.source, k, read, seed))
        return Fit(shape, explained, None, opened, place)
    else:
        shape, explained, cut_error, parts = _native.fit_parts(opened.source, k, free, effort, seed)
    return Fit(shape, explained, cut_error, opened, lambda _: parts)


def distance(graph: Graph, template: Template | FilePath, *, vertices: Vertices | None = None,
             exact: bool = False, seed: int | None = None) -> Distance:
    """Bounds the edits that would make a graph satisfy a template."""
    source = open_graph(graph, vertices).source
    return Distance(*_native.distance(source, native(template), exact, seed))


def repair(graph: Graph, template: Template | FilePath, *, vertices: Vertices | None = None,
           seed: int | None = None) -> Repair:
    """Makes those edits, in a new graph."""
    opened = open_graph(graph, vertices)
    mended, parts, added, removed, unproved = _native.repair(opened.source, native(template), seed)
    edges = Edges(mended.ends().reshape(-1, 2).astype(np.int64), opened.names(), np.array(parts))
    return Repair(edges, added, removed, unproved)


def benchmark(graph: Graph, *, vertices: Vertices | None = None, k: int = 4, repeats: int = 3,
              folder: FilePath | None = None, seed: int | None = None) -> dict[str, Any]:
    """Measures sampling beside a full pass, and returns the document that the command writes.

    pandas.DataFrame(result["runs"]) is a table of it. `folder` gets it as CSV, JSON and plots.
    """
    document: dict[str, Any] = json.loads(_native.benchmark(
        open_graph(graph, vertices).source, k, repeats, seed,
        None if folder is None else os.fspath(folder)))
    return document
