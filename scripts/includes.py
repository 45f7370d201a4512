"""The project's C++ files, and what each includes."""

import re
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MODULES = ("core", "graph", "privacy", "datasets", "functions")
CLIENTS = ("cli", "python", "examples", "bench", "fuzz", "tests")
UMBRELLA = "include/regula/regula.h"


def files(folders: tuple[str, ...], *suffixes: str) -> list[str]:
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*"))
    return sorted(str(path.relative_to(ROOT)) for path in paths if path.suffix in suffixes)


def text(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


@cache
def includes(name: str) -> tuple[list[str], list[str]]:
    """The project's headers that a file includes, by their paths, and the others."""
    found = re.findall(r'^#include [<"](.+?)[>"]', text(name), re.MULTILINE)
    own = [header.removeprefix("regula/") for header in found if header.startswith("regula/")]
    return ([UMBRELLA if header == "regula.h" else header for header in own],
            [header for header in found if not header.startswith("regula/")])


@cache
def reached(name: str) -> frozenset[str]:
    """The file, and every header of the project that it includes at any depth."""
    return frozenset({name}).union(*map(reached, includes(name)[0]))
