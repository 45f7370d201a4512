"""Times `regula info` on random edge lists beside igraph, and measures the streaming release.

Each figure is for a whole process, the best of several runs, with the file in the page cache.
igraph is timed around Read_Edgelist and simplify alone. Needs 1 GB of disk and 3 GB of memory.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

REGULA = "build/regula"
IGRAPH = """
import igraph, json, sys, time
start = time.perf_counter()
graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=False).simplify()
print(json.dumps({"edges": graph.ecount(), "seconds": time.perf_counter() - start}))
"""


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    output: str


def run_once(command: list[str]) -> Run:
    start = time.perf_counter()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True,
                            text=True, check=True)
    seconds = time.perf_counter() - start
    return Run(seconds, 1024 * int(result.stderr.split()[-1]), result.stdout)


def best_of(repeats: int, command: list[str]) -> Run:
    return min((run_once(command) for _ in range(repeats)), key=lambda run: run.seconds)


def show(label: str, edges: int, run: Run) -> None:
    print(f"| {label} | {edges:,} | {run.seconds:.3f} | {run.peak_bytes / 1e6:,.0f} "
          f"| {run.peak_bytes / edges:.1f} |", flush=True)


def generate(path: Path, vertices: int, edges: int, prefix: str) -> str:
    subprocess.run([sys.executable, "datasets/random_edges.py", str(path), f"--edges={edges}",
                    f"--vertices={vertices}", f"--prefix={prefix}"], check=True)
    return str(path)


def scale(folder: Path, edges: int, prefix: str, repeats: int) -> tuple[str, Run]:
    """Reads a tenth of the input and then all of it. Returns the large file and its run."""
    runs = []
    for size in (edges // 10, edges):
        path = generate(folder / "edges.txt", size // 20, size, prefix)
        runs.append(best_of(repeats, [REGULA, "info", "--json", path]))
        show("`info`, text names" if prefix else "`info`, numbers", size, runs[-1])
    print(f"| ten times the input | | {runs[1].seconds / runs[0].seconds:.1f} times "
          f"| {runs[1].peak_bytes / runs[0].peak_bytes:.1f} times | |")
    return path, runs[1]


def race_igraph(path: str, edges: int, ours: Run) -> None:
    theirs = run_once([sys.executable, "-c", IGRAPH, path])
    report = json.loads(theirs.output)
    if report["edges"] != json.loads(ours.output)["edges"]:
        sys.exit("regula and igraph count different edges")
    theirs.seconds = report["seconds"]
    show("igraph, numbers", edges, theirs)
    print(f"| igraph over regula | | {theirs.seconds / ours.seconds:.1f} times "
          f"| {theirs.peak_bytes / ours.peak_bytes:.1f} times | |")


def release(folder: Path, edges: int, repeats: int) -> None:
    """The vertices, and so the sample, stay the same while the edges grow tenfold."""
    vertices = edges // 20
    flags = [f"--vertices={vertices}", "-k2", "--epsilon=1", "--method=sample", "--json"]
    for size in (edges // 10, edges):
        path = generate(folder / "edges.txt", vertices, size, "")
        show("`release`, streamed", size, best_of(repeats, [REGULA, "release", path, *flags]))
    store = str(folder / "edges.rgx")
    run_once([REGULA, "convert", path, flags[0], "-o", store])
    show("`release`, from .rgx", edges, best_of(repeats, [REGULA, "release", store, *flags]))
    show("`info`, from .rgx", edges, best_of(repeats, [REGULA, "info", store]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=20_000_000)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    print("| Run | Edges | Seconds | Peak MB | Bytes an edge |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        path, ours = scale(folder, options.edges, "", options.repeats)
        race_igraph(path, options.edges, ours)
        scale(folder, options.edges, "user_", options.repeats)
        release(folder, options.edges, options.repeats)


if __name__ == "__main__":
    main()
