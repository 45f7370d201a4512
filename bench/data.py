"""Where the benchmarks find public data: data/ under REGULA_SHARED, or else in the checkout,
which `./dev data` fills."""

import os
from pathlib import Path


def data_path(name: str) -> Path:
    """data_path("graphs/wiki-Vote.txt"). The file may be missing, and a benchmark then skips it."""
    return Path(os.environ.get("REGULA_SHARED", Path(__file__).resolve().parents[1]), "data", name)
