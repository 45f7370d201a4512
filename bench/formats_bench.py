"""Has other programs write graphs and tables in their usual ways, and regula read them back; and
then has them read what `convert` and `synth` write.

    ./dev bench formats [--regula PROGRAM] [--parts graphs tables written] [--verbose]

A file is read rightly, or is ambiguous: then regula must refuse it or warn, and must read it
rightly with the flags that say what was meant. Anything else is listed, and makes the run fail.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path
from typing import Any, Callable, Iterator, Optional

import graph_tool
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

from peer_files import Way, all_ways, run_r

RIGHT, AMBIGUOUS, UNSUPPORTED = "right", "ambiguous, and said so", "unsupported, and said so"
REFUSED, WARNED, SILENT = "refused", "wrong, with a warning", "silently wrong"
Edges = set[frozenset[str]]
Outcome = tuple[str, str, str]  # The file, one of the six above, and what regula said.


def sample_graphs() -> dict[str, Any]:
    draw = random.Random(1)
    trees = "ash box elm fig fir oak yew bay gum tea pine palm lime plum pear teak".split()
    places = ["São Paulo", "New York", "R&D Lab", "Köln", "O'Hare", "東京", "Lake of Bays", "Rome"]
    weighted = nx.gnm_random_graph(16, 40, seed=2)
    for _, _, data in weighted.edges(data=True):
        data["weight"] = round(draw.uniform(0.1, 9), 2)
    counted = nx.gnm_random_graph(40, 120, seed=3, directed=True)
    for _, _, data in counted.edges(data=True):
        data["weight"] = draw.randint(1, 9)
    return {
        "tiny": nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)]),
        "karate": nx.Graph(nx.karate_club_graph().edges),
        "words": nx.relabel_nodes(weighted, dict(enumerate(trees))),
        "places": nx.relabel_nodes(nx.gnm_random_graph(8, 14, seed=4), dict(enumerate(places))),
        "directed": nx.relabel_nodes(counted, lambda v: v + 1),
        "sparse": nx.relabel_nodes(nx.gnm_random_graph(300, 500, seed=5), lambda v: 1000 + 7 * v),
    }


def edges_of(pairs: Any) -> Edges:
    return {frozenset((str(u), str(v))) for u, v in pairs}


def same(found: Edges, meant: Edges, names: bool) -> bool:
    if names or len(found) != len(meant) or any(len(edge) < 2 for edge in found):
        return found == meant
    first, second = (igraph.Graph.TupleList(tuple(edge) for edge in edges)
                     for edges in (found, meant))
    return bool(first.isomorphic(second))


class Regula:
    def __init__(self, program: str) -> None:
        self.program = program

    def run(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.program, *map(str, arguments), "--threads", "1"],
                              capture_output=True, text=True)

    def read(self, path: Path, flags: str = "") -> tuple[Optional[Edges], str]:
        copy = path.with_name("copy.gml")
        result = self.run("convert", path, *flags.split(), "-o", copy)
        lines = result.stderr.splitlines()
        # That warning is about the copy.
        said = " ".join(line for line in lines if "declares as its" not in line)
        return edges_of(nx.read_gml(copy).edges) if result.returncode == 0 else None, said


def judge(regula: Regula, path: Path, way: Way, meant: Edges) -> tuple[str, str]:
    found, said = regula.read(path)
    if found is not None and same(found, meant, way.names):
        return RIGHT, said
    if found is not None and not said:
        return SILENT, said
    if way.splits_names and any(" " in name for edge in meant for name in edge):
        return AMBIGUOUS, said
    if found is None and not way.supported:
        return UNSUPPORTED, said
    if way.settle and way.settle.split()[0] in said:
        settled, _ = regula.read(path, way.settle)
        if settled is not None and same(settled, meant, way.names):
            return AMBIGUOUS, said
    return REFUSED if found is None else WARNED, said


def read_graphs(regula: Regula, folder: Path) -> Iterator[Outcome]:
    for name, graph in sample_graphs().items():
        for way in all_ways(graph, folder):
            path = folder / way.file
            way.write(str(path))
            yield f"{way.file} ({name})", *judge(regula, path, way, edges_of(graph.edges))


TABLE_WAYS: dict[str, dict[str, Any]] = {
    "pandas.csv": {}, "pandas.csv.gz": {}, "pandas.csv.xz": {}, "pandas.csv.bz2": {},
    "pandas.zip": {}, "pandas.tar": {}, "pandas-no-index.csv": {"index": False},
    "pandas.tsv": {"sep": "\t"}, "pandas-blanks.txt": {"sep": " ", "index": False},
    "pandas-european.csv": {"sep": ";", "decimal": ","}, "pandas-quoted.csv": {"quoting": 1},
    "pandas-na.csv": {"na_rep": "NA"}, "pandas-excel.csv": {"encoding": "utf-8-sig"},
    "pandas-utf16.csv": {"encoding": "utf-16"}, "pandas-exponents.csv": {"float_format": "%.6e"},
}
R_TABLE_WAYS = {
    "r.txt": "write.table(t, f)", "r.csv": "write.csv(t, f)", "r-european.csv": "write.csv2(t, f)",
    "r-no-rows.csv": "write.csv(t, f, row.names = FALSE)", "r-gaps.csv": "write.csv(t, f, na = '')",
    "r-unquoted.tsv": "write.table(t, f, quote = FALSE, sep = '\\t')",
}


def sample_tables() -> dict[str, Any]:
    """The label is a function of the other columns, so a table that is read rightly is learnt."""
    draw = np.random.default_rng(1)
    size = draw.integers(0, 20, 240) / 4
    shade = draw.choice(["#ff0000", "sea green", "grey, dark"], 240)
    day = pd.Timestamp("2020-01-01") + pd.to_timedelta(draw.integers(0, 30, 240) * 9, unit="D")
    gaps = np.where(draw.random(240) < 0.2, np.nan, draw.integers(0, 5, 240))
    return {
        "numbers": pd.DataFrame({"size": size, "gaps": gaps, "y": (size > 2).astype(int)}),
        "words": pd.DataFrame({"shade": shade, "size": size, "y": shade == "#ff0000"}),
        "dates": pd.DataFrame({"day": day, "big": size > 2,
                               "y": np.where(day > "2020-05-01", "yes", "no")}),
    }


def read_tables(regula: Regula, folder: Path) -> Iterator[Outcome]:
    for name, table in sample_tables().items():
        for file, options in TABLE_WAYS.items():
            table.to_csv(folder / file, **options)
        table.to_csv(folder / "table.in", index=False)
        run_r("t <- read.csv('table.in')\n"
              + "".join(f"f <- '{file}'; {call}\n" for file, call in R_TABLE_WAYS.items()), folder)
        for file in [*TABLE_WAYS, *R_TABLE_WAYS]:
            result = regula.run("fn", "fit", folder / file, "-o", folder / "model.json", "--json")
            # Between blanks, an empty cell cannot be told from padding.
            hides_gaps = TABLE_WAYS.get(file, {}).get("sep") == " " and table.isna().any(axis=None)
            outcome = AMBIGUOUS if hides_gaps else REFUSED
            if result.returncode == 0:
                fit = json.loads(result.stdout)
                found = [fit[key] for key in ("label", "rows", "columns", "accuracy")]
                right = found == ["y", len(table), 2, 1]
                outcome = RIGHT if right else WARNED if result.stderr else SILENT
            yield f"{file} (table of {name})", outcome, result.stderr.strip()


def from_igraph(graph: Any, key: str) -> Any:
    names = graph.vs[key] if key else range(graph.vcount())
    return [(names[u], names[v]) for u, v in graph.get_edgelist()]


def from_graph_tool(path: str, key: str) -> Any:
    graph = graph_tool.load_graph(path)
    return [(graph.vp[key][u], graph.vp[key][v]) for u, v in graph.get_edges()]


def from_r(path: str) -> Any:
    run_r(f"write.csv(read.csv('{path}'), 'from-r.csv', row.names = FALSE)", Path(path).parent)
    return pd.read_csv(Path(path).with_name("from-r.csv")).values


# The peer, the suffix, whether names come back, and the edges that it reads.
READERS: list[tuple[str, str, bool, Callable[[str], Any]]] = [
    ("networkx", "tsv", True, lambda p: nx.read_edgelist(p, delimiter="\t").edges),
    ("networkx", "gml", True, lambda p: nx.read_gml(p).edges),
    ("networkx", "graphml.gz", True, lambda p: nx.read_graphml(p).edges),
    ("networkx", "gexf", True, lambda p: nx.read_gexf(p).edges),
    ("networkx", "net", True, lambda p: nx.read_pajek(p).edges()),
    ("networkx", "dot", True, lambda p: nx.nx_pydot.read_dot(p).edges()),
    ("networkx", "json", True, lambda p: nx.node_link_graph(json.loads(Path(p).read_text())).edges),
    ("networkx", "g6", False, lambda p: nx.read_graph6(p).edges),
    ("igraph", "net", True, lambda p: from_igraph(igraph.Graph.Read_Pajek(p), "id")),
    # These three leave some character references in names as they are, so the shape is compared.
    ("igraph", "graphml", False, lambda p: from_igraph(igraph.Graph.Read_GraphML(p), "id")),
    ("graph-tool", "gml", False, lambda p: from_graph_tool(p, "label")),
    ("igraph", "gml", False, lambda p: from_igraph(igraph.Graph.Read_GML(p), "label")),
    ("graph-tool", "graphml.xz", True, lambda p: from_graph_tool(p, "_graphml_vertex_id")),
    ("graph-tool", "dot", True, lambda p: from_graph_tool(p, "vertex_name")),
    ("scipy", "mtx", False, lambda p: zip(*scipy.io.mmread(p).nonzero())),
    ("pandas", "csv.bz2", True, lambda p: pd.read_csv(p).values),
    ("r", "csv", True, from_r),
]
# These formats have no quotes, so they are tried on numbers alone.
NUMBER_READERS: list[tuple[str, str, bool, Callable[[str], Any]]] = [
    ("networkx", "txt", True, lambda p: nx.read_edgelist(p).edges),
    ("networkx", "adjlist", True, lambda p: nx.read_adjlist(p).edges),
    ("igraph", "txt", True, lambda p: from_igraph(igraph.Graph.Read_Edgelist(p), "")),
    ("numpy", "txt.gz", True, lambda p: np.loadtxt(p, dtype=int)),
]


def read_written(regula: Regula, folder: Path) -> Iterator[Outcome]:
    (folder / "shape.json").write_text('{"density": [[0.5, 0.1], [0.1, 0.4]]}')
    synth = ["synth", folder / "shape.json", "--vertices", 30, "--seed", 1]
    regula.run(*synth, "-o", folder / "drawn.txt")
    jobs = {"synth": (synth, edges_of(np.loadtxt(folder / "drawn.txt", dtype=int)))}
    for name in ("karate", "places"):
        nx.write_gml(sample_graphs()[name], folder / f"{name}.gml")
        jobs[name] = ["convert", folder / f"{name}.gml"], edges_of(sample_graphs()[name].edges)
    for name, (command, meant) in jobs.items():
        for peer, suffix, names, read in READERS + (NUMBER_READERS if name != "places" else []):
            path = folder / f"written.{suffix}"
            said = regula.run(*command, "-o", path).stderr.strip()
            try:
                outcome = RIGHT if same(edges_of(read(str(path))), meant, names) else SILENT
            except Exception as error:  # Each peer has errors of its own.
                outcome, said = REFUSED, f"{said} {error}"
            path.unlink(missing_ok=True)
            yield f"{peer} reads .{suffix} ({name})", outcome, said


def main() -> None:
    parts = {"graphs": read_graphs, "tables": read_tables, "written": read_written}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--regula", default="build/regula")
    parser.add_argument("--parts", nargs="+", choices=list(parts), default=list(parts))
    parser.add_argument("--verbose", action="store_true", help="list every message")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    columns = [RIGHT, AMBIGUOUS, UNSUPPORTED, REFUSED, WARNED, SILENT]
    counts: dict[str, Counter[str]] = {}
    for part in arguments.parts:
        with tempfile.TemporaryDirectory() as folder:
            for file, outcome, said in parts[part](Regula(arguments.regula), Path(folder)):
                counts.setdefault(part, Counter())[outcome] += 1
                if outcome in columns[3:] or (arguments.verbose and said):
                    print(f"{outcome}: {file}: {said.replace(folder + '/', '')}")
    print("| Part | Files | " + " | ".join(columns) + " |\n" + "|---" * 8 + "|")
    for part, count in counts.items():
        print(f"| {part} | {count.total()} | " + " | ".join(str(count[c]) for c in columns) + " |")
    sys.exit(any(count[outcome] for count in counts.values() for outcome in columns[3:]))


if __name__ == "__main__":
    main()
