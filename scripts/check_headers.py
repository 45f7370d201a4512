#!/usr/bin/python3
"""Compiles each header alone, so that none leans on what another file included before it.

Nearly all the time would go on a few large system headers. So those of them that a header includes
anyway are precompiled, and it sees nothing that it did not ask for.
"""

import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from includes import CLIENTS, MODULES, ROOT, UMBRELLA, files, includes, reached, text

LARGE = ("absl/status/status.h", "absl/status/statusor.h", "gmpxx.h", "nlohmann/json.hpp",
         "functional", "string", "vector")
# Precompiling costs about as much as four headers compiled without it.
MIN_USERS = 5


def large_headers(name: str) -> tuple[str, ...]:
    system = {header for own in reached(name) for header in includes(own)[1]}
    if any(header.startswith("absl/status/") for header in system):
        system |= {"absl/status/status.h", "functional", "string", "vector"}  # It includes them.
    return tuple(header for header in LARGE if header in system)


def compile_source(source: str, *flags: str) -> str:
    """The compiler's errors, if any."""
    command = [os.environ.get("CXX", "c++"), *text("compile_flags.txt").split(), *flags]
    result = subprocess.run(command, input=source, cwd=ROOT, capture_output=True, text=True,
                            check=False)
    return result.stderr if result.returncode != 0 else ""


def main() -> int:
    headers = files(tuple(sys.argv[1:]) or MODULES + CLIENTS, ".h") + [UMBRELLA]
    users = Counter(map(large_headers, headers))
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        prefixes = {large: Path(scratch, f"{i}.h") for i, large in enumerate(users)
                    if large and users[large] >= MIN_USERS}

        def precompile(large: tuple[str, ...]) -> str:
            prefixes[large].write_text("".join(f"#include <{header}>\n" for header in large))
            return compile_source("", "-c", "-xc++-header", str(prefixes[large]))

        def check(name: str) -> str:
            prefix = prefixes.get(large_headers(name))
            flags = ["-include", str(prefix)] if prefix else []
            return compile_source(f'#include "{name}"\n', *flags, "-fsyntax-only", "-")

        errors = "".join(pool.map(precompile, prefixes)) or "".join(pool.map(check, headers))
    sys.stderr.write(errors)
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
