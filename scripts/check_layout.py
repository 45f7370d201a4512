#!/usr/bin/python3
"""Checks the rules of docs/architecture.md on what may include what, and on the trusted folder."""

import re
import sys
from collections.abc import Iterator

from includes import MODULES, UMBRELLA, files, includes, text

MAY_USE = {"core": {"core"}, "graph": {"core", "graph"}, "functions": {"core", "functions"},
           "datasets": {"core", "graph", "datasets"}, "privacy": {"core", "graph", "privacy"}}

TRUSTED = "privacy/internal/trusted"
TRUSTED_MAX_LINES = 1500
# All that it may include beyond itself: arithmetic, randomness, errors, loops and plain graphs.
TRUSTED_MAY_INCLUDE: set[str] = {
    "core/random.h", "core/rational.h", "core/internal/status.h", "core/internal/parallel.h",
    "core/internal/sampling.h", "graph/collective.h", "graph/internal/graph_share.h",
    "graph/internal/bipartite_flow.h",
    "graph/io/internal/graph_access.h", "graph/certify/internal/exact_loss.h",
    "privacy/samplers.h", "privacy/amplification.h"}
FLOATING_POINT = re.compile(
    r"\b(float|double|cmath|math\.h|ToDouble|get_d|mpf_class)\b|\b\d+\.\d|\b\d+e-?\d")
PROOFS = "docs/privacy.md"


def code(name: str) -> str:
    """Without comments and strings."""
    return re.sub(r'"(\\.|[^"\\\n])*"|//.*', "", text(name))


def directions() -> Iterator[str]:
    for name in files(MODULES, ".h", ".cc"):
        for header in includes(name)[0]:
            if header.split("/")[0] not in MAY_USE[name.split("/")[0]]:
                yield f"{name}: includes {header}, against the order of the modules"
            if name.endswith(".h") and "/internal/" in header and "/internal/" not in name:
                yield f"{name}: is installed, and includes {header}, which is not"


def clients() -> Iterator[str]:
    for name in files(("cli", "python", "examples"), ".h", ".cc"):
        for header in includes(name)[0]:
            shares_core = name.startswith("cli/") and header.startswith("core/")
            if "/internal/" in header and not shares_core:
                yield f"{name}: a client may not include {header}"


def umbrella() -> Iterator[str]:
    for header in files(MODULES, ".h"):
        if "/internal/" not in header and header not in includes(UMBRELLA)[0]:
            yield f"{UMBRELLA}: lacks {header}"


def trusted() -> Iterator[str]:
    names = files((TRUSTED,), ".h", ".cc")
    lines = sum(text(name).count("\n") for name in names)
    if not 0 < lines <= TRUSTED_MAX_LINES:
        yield f"{TRUSTED}: has {lines} lines, and may have 1 to {TRUSTED_MAX_LINES}"
    proved = set(re.findall(r"^(?:#+ |\*\*)Lemma (\d+)", text(PROOFS), re.MULTILINE))
    for name in names:
        for header in includes(name)[0]:
            if not header.startswith(TRUSTED) and header not in TRUSTED_MAY_INCLUDE:
                yield f"{name}: trusted code may not include {header}"
        if found := FLOATING_POINT.search(code(name)):
            yield f"{name}: trusted code may not use floating point ({found[0]})"
        cited = set(re.findall(r"Lemmas? (\d+)", text(name)))
        if name.endswith(".h") and not cited:
            yield f"{name}: names no lemma"
        for number in sorted(cited - proved):
            yield f"{name}: {PROOFS} has no Lemma {number}"


def main() -> int:
    faults = [*directions(), *clients(), *umbrella(), *trusted()]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
