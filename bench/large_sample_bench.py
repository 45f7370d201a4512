"""`sample` on large sparse planted graphs, and how often the intervals of `labels` hold.

    ./dev bench large_sample [sample] [intervals]

Misplaced is the cells' total absolute error, as a share of their total. Time is of the processor.
"""

import json
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

RUNS = 3
INTERVAL_RUNS = 100
# Vertices, parts, mean degree, epsilon. A cell inside a community is ten times as dense as others.
PLANTED = [(300_000, 2, 100, 4), (300_000, 2, 200, 4), (300_000, 4, 800, 4),
           (1_000_000, 2, 1000, 1), (1_000_000_000, 2, 100, 1)]


def regula(*arguments: object) -> Any:
    command = ["build/regula", *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def processor_seconds() -> float:
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def sample(folder: Path) -> None:
    print("| Vertices | k | Mean degree | ε | Misplaced | Seconds |\n|---|---|---|---|---|---|")
    for vertices, parts, degree, epsilon in PLANTED:
        across = degree / vertices * parts / (9 + parts)
        truth = [[across * (10 if a == b else 1) for b in range(parts)] for a in range(parts)]
        shape = folder / "shape.json"
        shape.write_text(json.dumps({"density": truth}))
        start = processor_seconds()
        errors = []
        for seed in range(RUNS):
            table = regula("release", f"planted:{shape}", "--vertices", vertices, "-k", parts,
                           "--epsilon", epsilon, "--method=sample", "--seed", seed)["density"]
            error = sum(abs(table[a][b] - truth[a][b]) for a in range(parts) for b in range(parts))
            errors.append(error / sum(sum(row) for row in truth))
        print(f"| {vertices:,} | {parts} | {degree} | {epsilon} | {statistics.median(errors):.3f} "
              f"| {(processor_seconds() - start) / RUNS:.1f} |", flush=True)


def intervals(folder: Path) -> None:
    """On a graph of 6,000 vertices in three groups, whose degrees no bound below cuts."""
    shape, store, labels = folder / "shape.json", folder / "graph.rgx", folder / "labels.txt"
    shape.write_text('{"density": [[0.02, 0.005, 0.002], [0.005, 0.01, 0.004], '
                     '[0.002, 0.004, 0.015]]}')
    regula("synth", shape, "--vertices", 6000, "--seed", 1, "-o", store)
    labels.write_text("".join(f"{v} {v // 2000}\n" for v in range(6000)))
    release = ("release", store, "--labels", labels)
    truth = regula(*release, "--epsilon", "1e9")["density"]
    print("| Bound | Cells held, of 100 |\n|---|---|")
    bounds: list[list[str]] = [[], ["--delta=1e-6"], ["--max-degree=100"]]
    for bound in bounds:
        held = []
        for seed in range(INTERVAL_RUNS):
            interval = regula(*release, "--epsilon=1", "--seed", seed, *bound)["interval"]
            held += [interval["lower"][a][b] <= truth[a][b] <= interval["upper"][a][b]
                     for a in range(3) for b in range(a, 3)]
        print(f"| {' '.join(bound) or 'None'} | {100 * statistics.mean(held):.1f} |", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory(dir="build") as name:
        for part in (sample, intervals):
            if not sys.argv[1:] or part.__name__ in sys.argv[1:]:
                part(Path(name))


if __name__ == "__main__":
    main()
