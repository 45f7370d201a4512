"""Draws the README's picture: a fit of ego-Facebook beside a private release of it.

    ./dev bench front_page [FILE.svg]

The release is a real one, so it differs a little from run to run.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from data import data_path

REGULA = "build/regula"


def main() -> None:
    graph = data_path("graphs/facebook_combined.txt.gz")
    if not graph.exists():
        print(f"skipped: {graph} is missing")
        return
    picture = sys.argv[1] if len(sys.argv) > 1 else "build/front-page.svg"
    with tempfile.TemporaryDirectory() as folder:
        fit, release = Path(folder, "fit.json"), Path(folder, "release.json")
        commands: list[list[object]] = [
            ["fit", graph, "-k", 8, "--seed", 1, "-o", fit],
            ["release", graph, "--vertices", 4039, "-k", 8, "--epsilon", 1, "-o", release],
            ["show", fit, release, "--left", "Fit, not private", "--right", "Private release",
             "--title", "ego-Facebook: 4,039 people and 88,234 friendships", "-o", picture]]
        for command in commands:
            subprocess.run([REGULA, *map(str, command)], check=True)


if __name__ == "__main__":
    main()
