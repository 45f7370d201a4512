#!/usr/bin/python3
"""Downloads data sets of the catalogue, and verifies each. With no names, lists the catalogue.

Hosts change compression, line ends and order, so the checksum is of what those leave alone: a
graph's sorted degrees, the sorted sizes of the groups in a file of labels, and a table's rows. A
file that is already in place is verified and not downloaded again, so a copy from anywhere can be
checked.
"""

import argparse
import csv
import gzip
import hashlib
import io
import re
import subprocess
import sys
import tarfile
import tempfile
import urllib.request
import zipfile
from collections import Counter
from pathlib import Path

from conversions import CONVERSIONS

HERE = Path(__file__).resolve().parent
FAILURES = (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, tarfile.TarError,
            subprocess.CalledProcessError)

Entry = dict[str, str]


def read_catalogue(path: Path) -> dict[str, Entry]:
    with path.open(encoding="utf-8", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}


def plain(data: bytes) -> bytes:
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


def download(url: str) -> bytes:
    """`url` may hold a range such as {1..10}, for a file in pieces, or end in #MEMBER, for one
    file of a zip or tar archive. debian:PACKAGE is left to the conversion."""
    if url.startswith("debian:"):
        return b""
    if pieces := re.fullmatch(r"(.*)\{(\d+)\.\.(\d+)\}(.*)", url):
        numbers = range(int(pieces[2]), int(pieces[3]) + 1)
        return b"\n".join(download(f"{pieces[1]}{number}{pieces[4]}") for number in numbers)
    address, _, member = url.partition("#")
    with urllib.request.urlopen(address, timeout=60) as response:
        data = io.BytesIO(response.read())
    if not member:
        return plain(data.getvalue())
    if address.endswith(".zip"):
        return plain(zipfile.ZipFile(data).read(member))
    file = tarfile.open(fileobj=data).extractfile(member)
    if file is None:
        raise ValueError(f"{member} is not a file")
    return plain(file.read())


def checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def measure_graph(regula: Path, path: Path) -> Entry:
    command = [str(regula), "convert", str(path), "--to", "metis", "-o", "-"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise ValueError(result.stderr.strip())
    degrees = sorted(len(line.split()) for line in result.stdout.splitlines()[1:])
    return {"vertices": str(len(degrees)), "edges": str(sum(degrees) // 2),
            "max_degree": str(max(degrees, default=0)),
            "degree_hash": checksum(" ".join(map(str, degrees)))}


def measure(regula: Path, path: Path, kind: str) -> Entry:
    if kind == "graph":
        return measure_graph(regula, path)
    rows = [row.strip() for row in plain(path.read_bytes()).decode().splitlines() if row.strip()]
    if kind == "labels":
        rows = [str(size) for size in sorted(Counter(row.split()[1] for row in rows).values())]
    return {"row_hash": checksum("\n".join(rows))}


def verify(regula: Path, path: Path, entry: Entry) -> None:
    for key, found in measure(regula, path, entry.get("kind", "graph")).items():
        if found != entry[key]:
            raise ValueError(f"{key} is {found}, and the catalogue says {entry[key]}")


def fetch(regula: Path, folder: Path, entry: Entry) -> Path:
    """The file gets its name only once it has been verified."""
    path = folder / entry["file"]
    if path.exists():
        verify(regula, path, entry)
        return path
    data = CONVERSIONS[entry.get("conversion", "")](download(entry["url"]))
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        draft = Path(scratch) / entry["file"]
        draft.write_bytes(gzip.compress(data, 6) if draft.suffix == ".gz" else data)
        verify(regula, draft, entry)
        draft.rename(path)
    return path


def parse_flags() -> tuple[argparse.Namespace, dict[str, Entry]]:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--all", action="store_true", help="every data set")
    parser.add_argument("--data", type=Path, default=HERE.parent / "data",
                        help="where the benchmarks look, with a folder for each kind of data")
    parser.add_argument("--folder", type=Path, help="put every file in this one folder instead")
    parser.add_argument("--regula", type=Path, default=HERE.parent / "build" / "regula")
    parser.add_argument("--catalogue", type=Path, default=HERE / "catalogue.tsv")
    flags = parser.parse_args()
    catalogue = read_catalogue(flags.catalogue)
    for name in flags.names:
        if name not in catalogue:
            parser.error(f"no data set {name!r}; there are {', '.join(catalogue)}")
    return flags, catalogue


def main() -> int:
    flags, catalogue = parse_flags()
    names = list(catalogue) if flags.all else flags.names
    if not names:
        for name, entry in catalogue.items():
            print(f"{name:<26}{entry['about']}")
    failed = 0
    for name in names:
        entry = catalogue[name]
        try:
            path = fetch(flags.regula, flags.folder or flags.data / entry["folder"], entry)
            print(f"{path}: verified. Credit: {entry['credit']}")
        except FAILURES as error:
            print(f"{name}: {entry['url']}: {error}", file=sys.stderr)
            failed += 1
    if failed:
        print(f"{failed} of {len(names)} data sets could not be had", file=sys.stderr)
    return 2 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
