"""The ways in which networkx, igraph, graph-tool, SciPy, NumPy, pandas and R write a graph."""

import json
import subprocess
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

import graph_tool
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse


@dataclass(frozen=True)
class Way:
    file: str  # It starts with the peer's name.
    write: Callable[[str], object]
    names: bool = True  # Otherwise the vertices are numbered, and only the shape is compared.
    supported: bool = True
    splits_names: bool = False  # A name with a space is written as two words.
    settle: str = ""  # The file can be ambiguous, and these flags say what was meant.


def dump(value: Any) -> Callable[[str], object]:
    return lambda path: Path(path).write_text(json.dumps(value))


def by(write: Callable[..., object], *before: Any, **options: Any) -> Callable[[str], object]:
    return lambda path: write(*before, path, **options)


def saving(write: Callable[..., object], *after: Any, **options: Any) -> Callable[[str], object]:
    return lambda path: write(path, *after, **options)


def networkx_ways(g: Any) -> Iterator[Way]:
    for suffix in ("edgelist", "txt.gz", "txt.bz2"):
        yield Way(f"networkx.{suffix}", by(nx.write_edgelist, g), splits_names=True)
    yield Way("networkx-bare.txt", by(nx.write_edgelist, g, data=False), splits_names=True)
    yield Way("networkx-weighted.txt", by(nx.write_weighted_edgelist, g), splits_names=True)
    yield Way("networkx-comma.csv", by(nx.write_edgelist, g, delimiter=","))
    yield Way("networkx-tab.tsv", by(nx.write_edgelist, g, delimiter="\t", data=False))
    yield Way("networkx.adjlist", by(nx.write_adjlist, g), splits_names=True)
    yield Way("networkx-adjlist.txt", by(nx.write_adjlist, g), splits_names=True,
              settle="--format adjlist")
    yield Way("networkx-comma.adjlist", by(nx.write_adjlist, g, delimiter=","))
    yield Way("networkx-multiline.adjlist", by(nx.write_multiline_adjlist, g))
    yield Way("networkx-multiline.txt", by(nx.write_multiline_adjlist, g, delimiter=","))
    yield Way("networkx.gml", by(nx.write_gml, g))
    yield Way("networkx.graphml", by(nx.write_graphml, g))
    yield Way("networkx-named-keys.xml", by(nx.write_graphml, g, named_key_ids=True))
    yield Way("networkx.gexf", by(nx.write_gexf, g))
    yield Way("networkx-1.1.gexf.gz", by(nx.write_gexf, g, version="1.1draft", prettyprint=False))
    yield Way("networkx.net", by(nx.write_pajek, g))
    yield Way("networkx.dot", by(nx.nx_pydot.write_dot, g))
    yield Way("networkx.json", dump(nx.node_link_data(g)))
    yield Way("networkx-edges.json", dump(nx.node_link_data(g, name="name", link="edges")))
    yield Way("networkx.cyjs", dump(nx.cytoscape_data(g)))
    yield Way("networkx-adjacency.json", dump(nx.adjacency_data(g)), supported=False)
    yield Way("networkx-lists.json", dump(nx.to_dict_of_lists(g)), supported=False)
    yield Way("networkx.gpickle", by(pd.to_pickle, g), supported=False)
    if not g.is_directed():
        yield Way("networkx.g6", by(nx.write_graph6, g), names=False)
        yield Way("networkx.s6", by(nx.write_sparse6, g), names=False)


def igraph_ways(g: Any) -> Iterator[Way]:
    h = igraph.Graph.from_networkx(g)
    h.vs["name"] = [str(v) for v in g]
    del h.vs["_nx_name"]
    weights = "weight" if nx.is_weighted(g) else None
    yield Way("igraph.edgelist", h.write_edgelist, names=False)
    if not any(" " in name for name in h.vs["name"]):  # It refuses those.
        yield Way("igraph.ncol", saving(h.write_ncol, weights=weights))
        yield Way("igraph.lgl", saving(h.write_lgl, weights=weights), supported=False)
    yield Way("igraph.gml", h.write_gml)
    yield Way("igraph.graphml", h.write_graphml)
    yield Way("igraph.graphmlz", h.write_graphmlz)
    yield Way("igraph.net", h.write_pajek, names=False)
    yield Way("igraph.dot", h.write_dot)
    yield Way("igraph.dimacs", saving(h.write_dimacs, 0, 1, [1] * h.ecount()), names=False)
    yield Way("igraph-matrix.txt", h.write_adjacency, names=False)
    yield Way("igraph.leda", saving(h.write_leda, weights=weights), supported=False)
    yield Way("igraph.pickle", h.write_pickle, supported=False)
    yield Way("igraph-frame.csv", h.get_edge_dataframe().to_csv, names=False)


def graph_tool_ways(g: Any) -> Iterator[Way]:
    h = graph_tool.Graph(directed=g.is_directed())
    h.vp["name"] = h.add_edge_list([(str(u), str(v)) for u, v in g.edges], hashed=True)
    for suffix in ("graphml", "xml.gz", "xml.xz", "xml.bz2", "gml", "dot"):
        yield Way(f"graph-tool.{suffix}", h.save)
    yield Way("graph-tool.gt", h.save, supported=False)


def array_ways(g: Any) -> Iterator[Way]:
    dense = nx.to_numpy_array(g)
    pairs = np.array(nx.convert_node_labels_to_integers(g).edges)
    for form in ("csr", "csc", "coo", "bsr", "dia"):
        matrix = scipy.sparse.coo_matrix(dense).asformat(form)
        yield Way(f"scipy-{form}.npz", saving(scipy.sparse.save_npz, matrix), names=False)
    sparse = scipy.sparse.csr_array(dense != 0)
    writers = {
        "scipy-stored.npz": saving(scipy.sparse.save_npz, sparse, compressed=False),
        "scipy.mtx": saving(scipy.io.mmwrite, scipy.sparse.csr_matrix(dense)),
        "scipy-pattern.mtx": saving(scipy.io.mmwrite, sparse.astype(int), field="pattern"),
        "scipy-dense.mtx": saving(scipy.io.mmwrite, dense),
        "numpy.npy": saving(np.save, dense),
        "numpy-bool.npy": saving(np.save, np.asfortranarray(dense != 0)),
        "numpy.npz": saving(np.savez_compressed, dense),
        "numpy-pairs.npy": saving(np.save, pairs),
        "numpy-index.npy": saving(np.save, pairs.T),
        "numpy-matrix.txt": saving(np.savetxt, dense),
        "numpy-matrix.csv": saving(np.savetxt, dense != 0, fmt="%d", delimiter=","),
        "numpy-pairs.txt": saving(np.savetxt, pairs),
        "numpy-pairs.csv": saving(np.savetxt, pairs, fmt="%d", delimiter=",", header="u,v"),
    }
    yield from (Way(file, write, names=False) for file, write in writers.items())
    for file, delimiter in (("numpy-index.txt", " "), ("numpy-index.csv", ",")):
        yield Way(file, saving(np.savetxt, pairs.T, delimiter=delimiter), names=False,
                  settle="--format edge-index")
    yield Way("scipy.mat", saving(scipy.io.savemat, {"a": dense}), supported=False)


def archive(table: Any, path: str) -> None:
    table.to_csv(path + ".csv", index=False)
    with tarfile.open(path, "w:gz") as tar:
        tar.add(path + ".csv", "data/edges.csv")


def pandas_ways(g: Any) -> Iterator[Way]:
    edges = nx.to_pandas_edgelist(g)
    unnamed = pd.DataFrame(list(g.edges))
    matrix = nx.to_pandas_adjacency(g)
    for suffix in ("csv", "csv.gz", "csv.xz", "csv.bz2", "zip", "tar"):
        yield Way(f"pandas.{suffix}", edges.to_csv)
    yield Way("pandas.tgz", by(archive, edges))
    yield Way("pandas-no-index.csv", saving(edges.to_csv, index=False))
    yield Way("pandas-bare.csv", saving(edges.to_csv, index=False, header=False))
    yield Way("pandas-no-header.csv", saving(edges.to_csv, header=False), settle="--columns 2,3")
    yield Way("pandas-no-header.txt", saving(edges.to_csv, header=False, sep=" "),
              settle="--columns 2,3")
    yield Way("pandas-shuffled.csv", edges.sample(frac=1, random_state=1).to_csv)
    yield Way("pandas.tsv", saving(edges.to_csv, sep="\t"))
    yield Way("pandas-european.csv", saving(edges.to_csv, sep=";", decimal=","))
    yield Way("pandas-quoted.csv", saving(edges.to_csv, quoting=1, encoding="utf-8-sig"))
    yield Way("pandas-utf16.csv", saving(edges.to_csv, encoding="utf-16", index=False))
    yield Way("pandas-unnamed.csv", unnamed.to_csv)
    yield Way("pandas-unnamed-no-index.csv", saving(unnamed.to_csv, index=False), settle="--header")
    triples = pd.DataFrame([(u, "likes" if i % 3 else "knows", v)
                            for i, (u, v) in enumerate(g.edges)], columns=["s", "p", "o"])
    yield Way("pandas-triples.csv", saving(triples.to_csv, index=False), settle="--columns 1,3")
    yield Way("pandas-triples.sif", saving(triples.to_csv, index=False, header=False, sep="\t"))
    yield Way("pandas-matrix.csv", matrix.to_csv)
    yield Way("pandas-matrix.tsv", saving(matrix.astype(bool).to_csv, sep="\t", index_label="id"))
    yield Way("pandas-matrix-no-index.csv", saving(matrix.to_csv, index=False))
    yield Way("pandas-matrix-no-header.csv", saving(matrix.to_csv, header=False))
    yield Way("pandas-matrix-bare.csv", saving(matrix.to_csv, header=False, index=False), False)
    yield Way("pandas-matrix-gaps.csv", matrix.replace(0, np.nan).to_csv)
    yield Way("pandas-crosstab.csv", pd.crosstab(edges["source"], edges["target"]).to_csv,
              settle="--format matrix --header")
    yield Way("pandas.json", saving(edges.to_json, orient="records"), supported=False)


R_WAYS = {
    "r.txt": "write.table(edges, f)",
    "r.csv": "write.csv(edges, f)",
    "r-european.csv": "write.csv2(edges, f)",
    "r-no-rows.csv": "write.csv(edges, f, row.names = FALSE)",
    "r-bare.txt": "write.table(edges, f, row.names = FALSE, col.names = FALSE)",
    "r-no-header.txt": "write.table(edges, f, col.names = FALSE)",
    "r-unquoted.tsv": "write.table(edges, f, quote = FALSE, sep = '\\t')",
    "r-filtered.txt": "write.table(rbind(edges, edges)[-seq_len(nrow(edges)), ], f)",
    "r-pairs.csv": "write.csv(unname(as.matrix(edges[1:2])), f)",
    "r-matrix.txt": "write.table(a, f)",
    "r-matrix.csv": "write.csv(a, f)",
    "r-matrix-european.csv": "write.csv2(a, f)",
    "r-matrix-frame.csv": "write.csv(data.frame(a), f)",
    "r-matrix-logical.tsv": "write.table(a != 0, f, sep = '\\t', quote = FALSE, col.names = NA)",
    "r-matrix-no-rows.csv": "write.csv(a, f, row.names = FALSE)",
    "r-unnamed-matrix.txt": "write.table(unname(a), f)",
    "r-unnamed-matrix.csv": "write.csv(unname(a), f)",
    "r.rds": "saveRDS(edges, f)",
}
R_SETTLES = {"r-no-header.txt": "--columns 2,3", "r-unquoted.tsv": "--columns 2,3 --header"}


def run_r(script: str, folder: Path) -> None:
    subprocess.run(["env", "LC_ALL=C.UTF-8", "Rscript", "-"], input=script, cwd=folder, text=True,
                   check=True)


def r_ways(g: Any, folder: Path) -> Iterator[Way]:
    """One run of R writes them all."""
    nx.to_pandas_edgelist(g).to_csv(folder / "edges.in", index=False)
    nx.to_pandas_adjacency(g).to_csv(folder / "matrix.in")
    run_r("edges <- read.csv('edges.in')\n"
          "a <- as.matrix(read.csv('matrix.in', row.names = 1, check.names = FALSE))\n"
          + "".join(f"f <- '{file}'; {call}\n" for file, call in R_WAYS.items()), folder)
    for file in R_WAYS:
        yield Way(file, Path, names="unnamed" not in file, supported=file != "r.rds",
                  settle=R_SETTLES.get(file, ""))


def all_ways(g: Any, folder: Path) -> Iterator[Way]:
    for ways in (networkx_ways, igraph_ways, graph_tool_ways, array_ways, pandas_ways):
        yield from ways(g)
    yield from r_ways(g, folder)
