import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

import regula

ROOT = Path(__file__).resolve().parents[2]
Command = Callable[..., Any]


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("filterwarnings", "ignore:not private")


@pytest.fixture
def command() -> Command:
    """Runs the command line, which is the peer of most tests here, and gives its JSON."""
    def run(*arguments: object) -> Any:
        program = Path(os.environ["REGULA_BUILD_DIR"], "regula")
        result = subprocess.run([str(program), *map(str, arguments), "--json"], text=True,
                                capture_output=True, check=False)
        assert result.returncode in (0, 1), result.stderr
        return json.loads(result.stdout)
    return run


@pytest.fixture(scope="session")
def camps() -> regula.Edges:
    """Two camps of 1,000 vertices, the first camp first."""
    return regula.synth(regula.Template([[0.06, 0.004], [0.004, 0.04]]), vertices=2000, seed=1)


@pytest.fixture
def camps_file(camps: regula.Edges, tmp_path: Path) -> Path:
    path = tmp_path / "camps.txt"
    path.write_text("".join(f"{u} {v}\n" for u, v in camps.edges.tolist()))
    return path
