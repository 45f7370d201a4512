"""How fast regula-mpi reads shards, on one rank and on two, with one thread each.

    ./dev bench shards [sample] [degree] [labels]

The reading time is that of a whole run less that of the same run on shards of one edge. Two cores
may slow each other, so the gain of two unconnected processes is shown too: MPI cannot beat that.
Needs 3 GB of disk and 8 GB of memory.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

VERTICES = 1_000_000
SHARDS = 4
EDGES_PER_SHARD = 50_000_000
Command = list[str]


def write_shards(folder: Path) -> list[str]:
    shape = folder / "flat.json"
    shape.write_text(f'{{"density": [[{2 * EDGES_PER_SHARD / VERTICES**2}]]}}')
    paths = [str(folder / f"shard{i}.txt") for i in range(SHARDS)]
    for seed, path in enumerate(paths):
        subprocess.run(["build/regula", "synth", str(shape), "--vertices", str(VERTICES),
                        "--seed", str(seed), "-o", path], check=True, capture_output=True)
    os.sync()  # Or else the kernel writes them out during the first runs.
    return paths


def release(program: Command, arguments: Command) -> Command:
    return [*program, "release", *arguments, f"--vertices={VERTICES}", "--epsilon=1", "--threads=1"]


def on_ranks(ranks: int, arguments: Command) -> Command:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return release(["mpirun", *as_root, "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
                    "-n", str(ranks), "build/regula-mpi"], arguments)


def seconds(together: list[Command]) -> float:
    start = time.perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in together]
    if any([process.wait() for process in processes]):
        raise SystemExit(f"{' '.join(together[0])} failed")
    return time.perf_counter() - start


def medians(runs: int, cases: list[list[Command]]) -> list[float]:
    """Takes the cases in turn, so that a drift in the machine's speed touches all alike."""
    table = [[seconds(case) for case in cases] for _ in range(runs)]
    return [statistics.median(column) for column in zip(*table)]


def main() -> None:
    with tempfile.TemporaryDirectory(dir="build") as name:
        folder = Path(name)
        shards = write_shards(folder)
        tiny, labels = folder / "tiny.txt", folder / "labels.txt"
        tiny.write_text("1 2\n")
        labels.write_text("".join(f"{v} {v % 4}\n" for v in range(VERTICES)))
        edges = SHARDS * EDGES_PER_SHARD
        print(f"{edges:,} edges in {sum(map(os.path.getsize, shards)) / 1e9:.2f} GB")
        print("| Method | One rank, s | Two, s | Gain | Gain in reading | Edges a second a rank |")
        print("|---|---|---|---|---|---|")
        for method, runs, flags in (("sample", 7, ["-k4", "--method=sample"]),
                                    ("degree", 3, ["-k4", "--method=degree", "--delta=1e-8"]),
                                    ("labels", 3, [f"--labels={labels}"])):
            if sys.argv[1:] and method not in sys.argv[1:]:
                continue
            one, two, idle_one, idle_two = medians(runs, [
                [on_ranks(ranks, files + flags)]
                for files in (shards, [str(tiny)] * SHARDS) for ranks in (1, 2)])
            print(f"| {method} | {one:.2f} | {two:.2f} | {one / two:.2f} "
                  f"| {(one - idle_one) / (two - idle_two):.2f} "
                  f"| {edges / (one - idle_one) / 1e6:.0f} million |", flush=True)
        alone = [release(["build/regula"], [shard, "-k4", "--method=sample"]) for shard in shards]
        one, two = medians(7, [alone[:1], alone[:2]])
        print(f"Two unconnected processes gain {2 * one / two:.2f}")


if __name__ == "__main__":
    main()
