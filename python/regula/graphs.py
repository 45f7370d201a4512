"""Turns whatever stands for a graph into the library's source, and keeps the vertices' names."""

import os
import re
import sys
from collections.abc import Collection, Hashable, Sequence
from dataclasses import asdict, dataclass
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from .errors import InputError, choose
from .templates import FilePath, Template, native

# A path, a File, a Planted or an Edges; edges in a NumPy array, a pandas frame or a list of pairs;
# a SciPy sparse matrix; or a networkx or igraph graph. Those packages have no common type.
Graph = Any
# The number of vertices, their names, or for a graph in a file the path of a list of them.
Vertices = int | Collection[Hashable] | FilePath
Names = Sequence[Hashable]


@dataclass(frozen=True)
class File:
    """A graph file, with what is not to be guessed. The fields are those of the C++ ReadOptions."""

    path: FilePath
    format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    header: bool | None = None
    skip_lines: int | None = None
    columns: Sequence[str | int] = ()
    comments: str | None = None
    quotes: str | None = None
    line_ends: str | None = None
    bipartite: bool = False
    verbatim_names: bool = False
    use_labels: bool | None = None
    min_weight: float | None = None
    vertex_column: str | None = None


@dataclass(frozen=True)
class Planted:
    """A graph with a template's densities, whose edges are computed when they are asked for."""

    template: Template | FilePath
    vertices: int


@dataclass(frozen=True, repr=False)
class Edges:
    """A graph that regula made. Each row of `edges` has two positions in `vertices`."""

    edges: NDArray[np.int64]
    vertices: Names
    parts: NDArray[np.int64]  # Of each vertex.

    @property
    def partition(self) -> dict[Hashable, int]:
        return dict(zip(self.vertices, self.parts.tolist()))

    def to_networkx(self) -> Any:
        """Each vertex has the attribute `part`."""
        import networkx

        graph = networkx.Graph()
        graph.add_nodes_from((name, {"part": part}) for name, part in self.partition.items())
        graph.add_edges_from((self.vertices[u], self.vertices[v]) for u, v in self.edges.tolist())
        return graph

    def __repr__(self) -> str:
        return f"<{len(self.edges):,} edges on {len(self.vertices):,} vertices>"


@dataclass(frozen=True)
class Unnamed:
    """An isolated vertex that only a count of the vertices speaks of."""

    number: int


@dataclass(frozen=True)
class Opened:
    source: _native.Source
    listed: Names | None = None  # Absent where the source has the names.

    def names(self, vertices: Sequence[int] | None = None) -> Names:
        """Of these vertices, or of all. A file's name that spells a whole number becomes one."""
        if self.listed is not None:
            return self.listed if vertices is None else [self.listed[v] for v in vertices]
        texts = self.source.names(range(self.source.vertex_count()) if vertices is None
                                  else vertices)
        return [int(text) if re.fullmatch("0|[1-9][0-9]*", text) else text for text in texts]


def is_a(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a value has imported its module."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_file(graph: Graph) -> bool:
    return isinstance(graph, (str, os.PathLike, File))


def file_order(name: Hashable) -> tuple[bool, int, str]:
    """The order of a file's vertices: numbers by value, and then other names."""
    return (False, int(name), "") if isinstance(name, Integral) else (True, 0, str(name))


def edge_rows(graph: Graph) -> NDArray[Any]:
    if is_a(graph, "pandas", "DataFrame"):
        graph = graph[["source", "target"]] if {"source", "target"} <= set(graph) else graph
        if graph.shape[1] == 2 and graph.isna().any(axis=None):
            raise InputError(f"row {graph.isna().any(axis=1).idxmax()} lacks a vertex")
        rows: NDArray[Any] = graph.to_numpy()
    elif isinstance(graph, np.ndarray):
        rows = graph
    elif isinstance(graph, (list, tuple, set)):
        rows = np.array(list(graph), dtype=object) if graph else np.zeros((0, 2), np.int64)
    else:
        raise TypeError(f"{type(graph).__name__} is not a kind of graph that regula takes")
    if rows.ndim != 2 or rows.shape[1] != 2:
        raise InputError(f"edges need two columns, and these have the shape {rows.shape}; choose "
                         "the columns, or give an adjacency matrix as a SciPy sparse matrix")
    return rows


def numbered(graph: Graph) -> tuple[NDArray[np.int64], Names | None]:
    """Rows of positions in a list of names; or with no list, rows of names that are integers."""
    if isinstance(graph, Edges):
        return graph.edges, graph.vertices
    if is_a(graph, "igraph", "Graph"):
        names = graph.vs["name"] if graph.is_named() else range(graph.vcount())
        if len(set(names)) < len(names):
            raise InputError("two vertices of the igraph graph have the same name")
        return np.array(graph.get_edgelist(), np.int64).reshape(-1, 2), names
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        if graph.shape[0] != graph.shape[1]:
            raise InputError(f"an adjacency matrix must be square, not {graph.shape}")
        return np.column_stack(graph.nonzero()), range(graph.shape[0])
    if is_a(graph, "networkx", "Graph"):
        names, ends = sorted(graph, key=file_order), [v for edge in graph.edges() for v in edge]
    elif (rows := edge_rows(graph)).dtype.kind in "iu":
        return rows, None
    else:
        ends = rows.ravel().tolist()
        if any(name is None or name != name for name in set(ends)):
            raise InputError("an edge lacks a vertex")
        names = sorted(set(ends), key=file_order)
    position = {name: i for i, name in enumerate(names)}
    return np.array([position[name] for name in ends], np.int64).reshape(-1, 2), names


def all_in(names: Names, numbers: range) -> bool:
    return all(isinstance(name, Integral) and int(name) in numbers for name in names)


def on_vertices(rows: NDArray[np.int64], names: Names | None,
                vertices: int | Collection[Hashable] | None,
                private: bool) -> tuple[NDArray[np.int64], Names]:
    """The same edges, as positions in the stated vertex set. The positions are those that a file
    of these edges would get, so a seed gives the same result."""
    if names is None:
        if vertices is not None and not isinstance(vertices, Collection) and (
                0 <= rows.min(initial=0) and rows.max(initial=0) < vertices):
            return rows, range(vertices)
        values, positions = np.unique(rows, return_inverse=True)
        rows, names = positions.reshape(-1, 2), list(values.tolist())
    if vertices is None:
        return rows, names
    if isinstance(vertices, Collection):
        stated: Names = list(vertices)
    elif len(names) > vertices:
        raise InputError(f"the graph has more than the {vertices:,} vertices that were stated")
    elif all_in(names, range(vertices)):
        stated = range(vertices)
    elif all_in(names, range(1, vertices + 1)):
        stated = [vertices, *range(1, vertices)] if private else range(1, vertices + 1)
    else:
        stated = [*names, *map(Unnamed, range(vertices - len(names)))]
    position = {name: i for i, name in enumerate(stated)}
    if len(position) < len(stated):
        raise InputError("a vertex is listed twice")
    for name in names:
        if name not in position:
            raise InputError(f"the vertex {name!r} is not among those that were listed")
    return np.array([position[name] for name in names], np.int64)[rows], stated


def open_file(file: File, vertices: Vertices | None, private: bool) -> _native.Source:
    options: dict[str, object] = {
        **asdict(file), "columns": [str(column) for column in file.columns],
        "private_read": private}
    if file.quotes is not None:
        options["quotes"] = choose("quotes", file.quotes, _native.Quotes.__members__)
    if file.line_ends is not None:
        options["line_ends"] = choose("line_ends", file.line_ends, _native.LineEnds.__members__)
    if isinstance(vertices, (str, os.PathLike)):
        options["vertex_file"] = os.fspath(vertices)
    elif isinstance(vertices, Collection):
        raise InputError("for a graph in a file, vertices is a number or the path of a list")
    else:
        options["vertex_count"] = vertices
    return _native.Source.open(os.fspath(file.path), options)


def open_graph(graph: Graph, vertices: Vertices | None, private: bool = False) -> Opened:
    if is_file(graph):
        return Opened(open_file(graph if isinstance(graph, File) else File(graph), vertices,
                                private))
    if isinstance(graph, Planted):
        if vertices not in (None, graph.vertices):
            raise InputError("a planted graph has its own size; leave out vertices")
        return Opened(_native.Source.planted(native(graph.template), graph.vertices))
    if isinstance(vertices, (str, os.PathLike)):
        raise InputError("for a graph in memory, vertices is a number or a collection of names")
    if private and vertices is None:
        # Even a graph object lists only the vertices that have edges, if edges built it.
        raise InputError("a private call needs a public vertex set: give vertices, as a number or "
                         "as their names, from what is known without looking at the edges")
    rows, names = on_vertices(*numbered(graph), vertices, private)
    return Opened(_native.Source.from_edges(len(names), rows), names)


def synth(template: Template | FilePath, *, vertices: int | None = None,
          seed: int | None = None) -> Edges:
    """Draws a random graph from a template. From a private release it is as private as that."""
    ends, sizes = _native.synth(native(template), vertices, seed)
    return Edges(ends.reshape(-1, 2), range(sum(sizes)), np.repeat(np.arange(len(sizes)), sizes))
