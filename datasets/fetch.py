#!/usr/bin/python3
"""Downloads graphs of the catalogue, and verifies each. With no names, lists the catalogue.

A graph is verified by its counts and its degree sequence, which survive the changes of compression,
line ends and order that hosts make and a checksum would not. A file that is already in the folder
is verified and not downloaded again, so a copy from anywhere can be checked.
"""

import argparse
import csv
import hashlib
import io
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def read_catalogue(path: Path) -> dict[str, dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}


def download(url: str) -> bytes:
    """`url` may end in #MEMBER, for one file of a zip archive."""
    address, _, member = url.partition("#")
    with urllib.request.urlopen(address, timeout=60) as response:
        data: bytes = response.read()
    return zipfile.ZipFile(io.BytesIO(data)).read(member) if member else data


def measure(regula: Path, path: Path) -> dict[str, str]:
    command = [str(regula), "convert", str(path), "--to", "metis", "-o", "-"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise ValueError(result.stderr.strip())
    degrees = sorted(len(line.split()) for line in result.stdout.splitlines()[1:])
    digest = hashlib.sha256(" ".join(map(str, degrees)).encode()).hexdigest()
    return {"vertices": str(len(degrees)), "edges": str(sum(degrees) // 2),
            "max_degree": str(max(degrees, default=0)), "degree_hash": digest[:16]}


def verify(regula: Path, path: Path, entry: dict[str, str]) -> None:
    for key, found in measure(regula, path).items():
        if found != entry[key]:
            raise ValueError(f"{key} is {found}, and the catalogue says {entry[key]}")


def fetch(regula: Path, folder: Path, entry: dict[str, str]) -> Path:
    """The file gets its name only once it has been verified."""
    path = folder / entry["file"]
    if path.exists():
        verify(regula, path, entry)
        return path
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        draft = Path(scratch) / entry["file"]
        draft.write_bytes(download(entry["url"]))
        verify(regula, draft, entry)
        draft.rename(path)
    return path


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--folder", type=Path, default=HERE.parent / "build" / "graphs")
    parser.add_argument("--regula", type=Path, default=HERE.parent / "build" / "regula")
    parser.add_argument("--catalogue", type=Path, default=HERE / "catalogue.tsv")
    options = parser.parse_args()
    catalogue = read_catalogue(options.catalogue)
    if not options.names:
        for name, entry in catalogue.items():
            print(f"{name:<16}{int(entry['vertices']):>7,} vertices {int(entry['edges']):>10,} "
                  f"edges  {entry['about']}")
    for name in options.names:
        if name not in catalogue:
            parser.error(f"no graph {name!r}; there are {', '.join(catalogue)}")
        try:
            path = fetch(options.regula, options.folder, catalogue[name])
        except (OSError, ValueError, KeyError, zipfile.BadZipFile) as error:
            print(f"{name}: {error}", file=sys.stderr)
            return 2
        print(f"{path}: verified. Credit: {catalogue[name]['credit']}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
