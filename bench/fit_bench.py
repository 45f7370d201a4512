"""The quality of `regula fit -k 8` on real graphs, and its time and memory as graphs grow.

    ./dev bench fit [quality] [scaling]
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from data import data_path

REGULA = "build/regula"
PARTS = 8
REAL_GRAPHS = {
    "ogbl-ddi": "ogbl-ddi.edge.csv.gz",
    "ego-Facebook": "facebook_combined.txt.gz",
    "Harvard1": "fb100-Harvard1.edges.txt.gz",
    "tolokers": "tolokers.edges.txt.gz",
    "STRING": "STRING_PPI.edgelist.gz",
}


class Run(NamedTuple):
    result: dict[str, Any]
    seconds: float
    megabytes: float


def regula(*arguments: object) -> Run:
    command = [REGULA, *map(str, arguments), "--json"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    return Run(result, time.perf_counter() - start, usage.ru_maxrss / 1024)


def quality() -> None:
    print("| Graph | Explained, median | Least | Cut error, witness | Proved | Seconds |")
    print("|---|---|---|---|---|---|")
    for name, file in REAL_GRAPHS.items():
        path = data_path(f"graphs/{file}")
        if not path.exists():
            print(f"skipped: {path} is missing")
            continue
        runs = [regula("fit", path, "-k", PARTS, "--seed", seed) for seed in range(9)]
        runs.sort(key=lambda run: float(run.result["explained"]))
        middle = runs[len(runs) // 2].result
        print(
            f"| {name} | {middle['explained']:.4f} | {runs[0].result['explained']:.4f} "
            f"| {middle['cut_error']['lower']:.4f} | {middle['cut_error']['upper']:.4f} "
            f"| {statistics.median(run.seconds for run in runs):.2f} |"
        )


def scaling_row(vertices: int, edges: int, folder: Path) -> None:
    """Plants blocks that keep half of their edges inside."""
    inside = edges * PARTS / vertices**2
    density = [
        [inside if i == j else inside / (PARTS - 1) for j in range(PARTS)] for i in range(PARTS)
    ]
    template, graph = folder / "template.json", folder / "edges.txt"
    template.write_text(json.dumps({"density": density, "vertices": vertices}))
    drawn = regula("synth", template, "-o", graph, "--seed", 1).result["edges"]
    run = regula("fit", graph, "-k", PARTS, "--seed", 1)
    found = statistics.mean(run.result["density"][i][i] for i in range(PARTS)) / inside
    print(
        f"| {vertices:,} | {drawn:,} | {run.seconds:.2f} | {1e9 * run.seconds / drawn:.0f} "
        f"| {run.megabytes:.0f} | {2**20 * run.megabytes / drawn:.0f} | {found:.3f} |",
        flush=True,
    )


def scaling() -> None:
    print("| Vertices | Edges | Seconds | ns an edge | MiB | Bytes an edge | Found / planted |")
    print("|---|---|---|---|---|---|---|")
    sizes = [1_250_000, 5_000_000, 20_000_000]
    with tempfile.TemporaryDirectory() as folder:
        for edges in sizes:  # Sparse, at a mean degree of 40.
            scaling_row(edges // 20, edges, Path(folder))
        for edges in sizes:  # Dense, at a density of 0.1.
            scaling_row(round((20 * edges) ** 0.5), edges, Path(folder))


def main() -> None:
    sections = {"quality": quality, "scaling": scaling}
    for name in sys.argv[1:] or sections:
        if name not in sections:
            sys.exit(f"no section {name!r}; there are: {', '.join(sections)}")
        sections[name]()
        print()


if __name__ == "__main__":
    main()
