"""The manual's Python runs, and its C++ is quoted from programs that the tests build."""

import re
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from conftest import ROOT
from nbclient.client import NotebookClient

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def without_layout(code: str) -> str:
    return re.sub(r"//.*|\s", "", code)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=str)
def test_python_snippets_run(page: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    exec(compile("".join(blocks(page, "python")), page, "exec"), {})


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "cpp")], ids=str)
def test_cpp_snippets_are_from_the_examples(page: Path) -> None:
    programs = [without_layout(path.read_text()) for path in ROOT.glob("examples/*.cc")]
    for block in blocks(page, "cpp"):
        lines = [without_layout(line) for line in block.splitlines()]
        assert any(all(line in program for line in lines) for program in programs), block


def test_the_notebook_runs_and_draws(tmp_path: Path) -> None:
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", 4)  # type: ignore[no-untyped-call]
    NotebookClient(notebook, timeout=600, startup_timeout=300,
                   resources={"metadata": {"path": tmp_path}}).execute()
    pictures = [output["data"]["image/svg+xml"] for cell in notebook.cells
                for output in cell.get("outputs", []) if "image/svg+xml" in output.get("data", {})]
    assert len(pictures) == 4
    for number, picture in enumerate(pictures):
        assert ElementTree.fromstring(picture).tag.endswith("svg")
        (tmp_path / f"picture-{number}.svg").write_text(picture)
