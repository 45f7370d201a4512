"""How fast regula-mpi reads shards, on one rank and on two, with one thread each."""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

VERTICES = 1_000_000
SHARDS = 4
EDGES_PER_SHARD = 25_000_000
RUNS = 5


def write_shards(folder: Path) -> list[str]:
    shape = folder / "flat.json"
    shape.write_text(f'{{"density": [[{2 * EDGES_PER_SHARD / VERTICES**2}]]}}')
    paths = [str(folder / f"shard{i}.txt") for i in range(SHARDS)]
    for seed, path in enumerate(paths):
        subprocess.run(["build/regula", "synth", str(shape), "--vertices", str(VERTICES),
                        "--seed", str(seed), "-o", path], check=True, capture_output=True)
    os.sync()  # Or else the kernel writes them out during the first runs.
    return paths


def seconds(ranks: int, arguments: list[str]) -> float:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    command = ["mpirun", *as_root, "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
               "-n", str(ranks), "build/regula-mpi", "release", *arguments,
               "--vertices", str(VERTICES), "--epsilon", "1", "--threads", "1"]
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    with tempfile.TemporaryDirectory(dir="build") as name:
        folder = Path(name)
        shards = write_shards(folder)
        labels = folder / "labels.txt"
        labels.write_text("".join(f"{v} {v % 4}\n" for v in range(VERTICES)))
        edges = SHARDS * EDGES_PER_SHARD
        size = sum(os.path.getsize(shard) for shard in shards)
        print(f"{edges:,} edges in {size / 1e9:.2f} GB; whole runs, start-up included")
        for method, flags in (("sample", ["-k", "4"]), ("labels", ["--labels", str(labels)])):
            one, two = (seconds(ranks, shards + flags) for ranks in (1, 2))
            print(f"{method}: one rank {one:.2f} s ({edges / one / 1e6:.1f}M edges/s), "
                  f"two ranks {two:.2f} s, {one / two:.2f} times as fast")


if __name__ == "__main__":
    main()
