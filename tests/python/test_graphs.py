import json
import pickle
import signal
import threading
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import igraph
import networkx
import numpy as np
import pandas
import pytest
import scipy.sparse
from conftest import Command

import regula


def in_every_form(camps: regula.Edges, path: Path) -> list[Any]:
    edges = camps.edges
    return [path, str(path), regula.File(path, header=False), camps, edges, edges.tolist(),
            edges.astype(np.uint32), pandas.DataFrame(edges, columns=["a", "b"]),
            scipy.sparse.coo_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(2000, 2000)),
            networkx.Graph(edges.tolist()), igraph.Graph(n=2000, edges=edges.tolist())]


@pytest.mark.parametrize("method", ["auto", "sample", "degree"])
def test_a_seeded_release_is_the_commands(camps: regula.Edges, camps_file: Path, command: Command,
                                          method: Any) -> None:
    expected = command("release", camps_file, "--vertices", 2000, "-k", 2, "--epsilon", 4,
                       "--method", method, "--seed", 7)
    forms = in_every_form(camps, camps_file)
    for graph in forms if method == "sample" else (camps_file, camps.edges):
        release = regula.release(graph, vertices=2000, k=2, epsilon=4, method=method, seed=7)
        assert json.loads(release.to_json()) == expected
        assert not release.privacy.private


def test_numbering_from_one_is_the_commands_too(camps: regula.Edges, tmp_path: Path,
                                                command: Command) -> None:
    np.savetxt(tmp_path / "one.txt", camps.edges + 1, fmt="%d")
    release = regula.release(camps.edges + 1, vertices=2000, k=2, epsilon=4, method="sample",
                             seed=7)
    assert json.loads(release.to_json()) == command(
        "release", tmp_path / "one.txt", "--vertices", 2000, "-k", 2, "--epsilon", 4, "--method",
        "sample", "--seed", 7)


def test_a_seeded_fit_is_the_commands(camps: regula.Edges, camps_file: Path,
                                      command: Command) -> None:
    expected = command("fit", camps_file, "-k", 3, "--seed", 7)
    for graph in in_every_form(camps, camps_file):
        fit = regula.fit(graph, k=3, seed=7)
        assert json.loads(fit.to_json())["density"] == expected["density"]
        assert fit.explained == expected["explained"]
        assert fit.cut_error == (expected["cut_error"]["lower"], expected["cut_error"]["upper"])


@pytest.mark.parametrize("options", [dict(k=2), dict(k="auto"), dict(k=2, sizes="free"),
                                     dict(k=2, read=0.5), dict(k=2, sample=1000)])
def test_a_fit_finds_the_camps_by_name(camps: regula.Edges, options: dict[str, Any]) -> None:
    graph = networkx.relabel_nodes(camps.to_networkx(), lambda v: ("person", v))
    partition = regula.fit(graph, seed=1, **options).partition
    agree = np.mean([partition[name] == camp for name, camp in graph.nodes(data="part")])
    assert max(agree, 1 - agree) > 0.95


def test_a_release_needs_the_vertex_set(camps: regula.Edges, camps_file: Path) -> None:
    for graph in in_every_form(camps, camps_file):
        with pytest.raises(regula.Error, match="vert"):
            regula.release(graph, k=2, epsilon=4)
    with pytest.raises(regula.InputError, match="more than the 1,999"):
        regula.release(camps.edges, vertices=1999, k=2, epsilon=4)
    with pytest.raises(regula.InputError, match="1999 is not among"):
        regula.release(camps.edges, vertices=range(1999), k=2, epsilon=4)


def test_labels_follow_names(camps: regula.Edges, camps_file: Path) -> None:
    labels = pandas.Series({v: "ab"[v // 1000] for v in reversed(range(2000))})
    inside = np.sum(camps.edges.max(axis=1) < 1000) / (1000 * 999 / 2)
    for graph in camps.edges, camps_file:
        release = regula.release(graph, vertices=2000, labels=labels, epsilon=1000)
        assert release.privacy.private and release.names == ["a", "b"]
        assert release.density[0, 0] == pytest.approx(inside, abs=1e-3)
        assert release.interval and release.interval.lower[0, 0] < release.interval.upper[0, 0]


def test_a_ledger_adds_tenths_exactly(tmp_path: Path) -> None:
    ledger = regula.Ledger.create(tmp_path / "budget.json", epsilon=0.3)
    graph = regula.Planted(regula.Template([[0.5, 0.1], [0.1, 0.5]]), 10**9)
    regula.release(graph, k=2, epsilon=0.1, ledger=ledger)
    assert ledger.balance().remaining_epsilon == Fraction(1, 5)
    assert not regula.test(graph, "bipartite", proximity=0.03, epsilon=0.2, ledger=ledger)
    assert [cost.epsilon for cost in ledger.balance().charges] == [Fraction(1, 10), Fraction(1, 5)]
    with pytest.raises(regula.ExhaustedError):
        regula.release(graph, k=2, epsilon="1/100", ledger=ledger)


def test_errors_have_the_librarys_messages(tmp_path: Path) -> None:
    (tmp_path / "bad.txt").write_text("1 2\n2 3\n4711\n")
    with pytest.raises(regula.InputError, match="bad.txt:3: .*4711"):
        regula.fit(tmp_path / "bad.txt", k=2)
    with pytest.raises(FileNotFoundError):
        regula.fit(tmp_path / "absent.txt", k=2)
    with pytest.raises(regula.RefusedError, match="too few"):
        regula.plan(vertices=300, k=8, epsilon=0.1)
    with pytest.raises(regula.InputError, match="two columns"):
        regula.fit(np.eye(3, dtype=int), k=2)
    with pytest.raises(regula.InputError, match="row 1 lacks"):
        regula.fit(pandas.DataFrame({"source": ["a", "b"], "target": ["b", None]}), k=2)


def test_a_witness_is_an_odd_cycle_of_names(camps: regula.Edges) -> None:
    graph = networkx.relabel_nodes(camps.to_networkx(), "v{}".format)
    verdict = regula.test(graph, "bipartite", proximity=0.2, scale="edges", seed=1)
    assert not verdict and verdict.witness and len(verdict.witness) % 2 == 1
    assert networkx.is_path(graph, [*verdict.witness, verdict.witness[0]])


def test_a_repair_meets_the_distance() -> None:
    path, sides = networkx.path_graph("abcd"), regula.Template([[0, 1], [1, 0]])
    assert regula.distance(path, sides, exact=True) == regula.Distance(1, 1, True)
    repair = regula.repair(path, sides)
    assert (repair.added, repair.removed) == (1, 0)
    assert networkx.utils.edges_equal(repair.graph.to_networkx().edges,
                                      networkx.cycle_graph("abcd").edges)


def test_templates_are_saved_and_drawn(camps: regula.Edges, tmp_path: Path) -> None:
    release = regula.release(camps, vertices=2000, k=2, epsilon=4, method="degree")
    release.save(tmp_path / "release.json")
    for copy in regula.load(tmp_path / "release.json"), pickle.loads(pickle.dumps(release)):
        assert isinstance(copy, regula.Release) and copy.to_json() == release.to_json()
    assert "node-private" in "".join(ElementTree.fromstring(release._repr_svg_()).itertext())


def test_the_benchmark_writes_its_folder(camps: regula.Edges, tmp_path: Path) -> None:
    result = regula.benchmark(camps, k=2, repeats=1, folder=tmp_path / "out", seed=1)
    assert len(pandas.read_csv(tmp_path / "out" / "benchmark.csv")) == len(result["runs"]) > 3


def test_ctrl_c_ends_a_call_that_would_run_for_minutes(camps: regula.Edges) -> None:
    # The timer's thread can run only if the call has freed the interpreter's lock.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        regula.fit(camps.edges, k=256, effort=1000)
    signal.signal(signal.SIGINT, previous)
