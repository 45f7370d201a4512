"""Plans, private releases and ledgers."""

import os
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from . import _native
from .errors import InputError, warn
from .graphs import Graph, Vertices, is_a, is_file, open_graph
from .templates import Exact, FilePath, Release

Method = Literal["auto", "sample", "degree", "communities", "labels", "exact"]


@dataclass(frozen=True)
class Plan:
    privacy: _native.Privacy
    expected_error: float  # Of a typical cell's density: an estimate, not a bound.
    summary: str
    warning: str


@dataclass(frozen=True)
class Balance:
    epsilon: Fraction
    delta: Fraction
    remaining_epsilon: Fraction
    remaining_delta: Fraction
    charges: list[_native.Privacy]


class Ledger:
    """A privacy budget in a file, which the command and other processes may share."""

    def __init__(self, path: FilePath) -> None:
        self.path = os.fspath(path)
        self.balance()

    @classmethod
    def create(cls, path: FilePath, epsilon: Exact, delta: Exact = 0) -> "Ledger":
        """Fails if the file exists."""
        _native.create_ledger(os.fspath(path), epsilon, delta)
        return cls(path)

    def balance(self) -> Balance:
        return Balance(*_native.read_ledger(self.path))

    def __fspath__(self) -> str:
        return self.path


def plan(*, vertices: int, k: int, epsilon: Exact, delta: Exact = 0,
         method: Method = "auto") -> Plan:
    """What a release would do. It needs no data and spends nothing."""
    return Plan(*_native.plan(vertices, dict(k=k, epsilon=epsilon, delta=delta, method=method)))


def by_name(labels: Mapping[Hashable, object]) -> dict[Hashable, str]:
    if not isinstance(labels, Mapping) and not is_a(labels, "pandas", "Series"):
        raise TypeError("labels is a dict or a pandas Series by vertex, or the path of a file")
    groups = {name: str(group) for name, group in labels.items()
              if group is not None and str(group) not in ("nan", "<NA>")}
    if len(groups) < len(labels):
        raise InputError("every vertex needs exactly one label")
    return groups


def release(graph: Graph, *, epsilon: Exact, vertices: Vertices | None = None,
            k: int | None = None, delta: Exact = 0, method: Method = "auto",
            labels: Mapping[Hashable, object] | FilePath | None = None,
            label_column: str | None = None,
            group_order: Sequence[str] | Literal["natural"] | None = None,
            max_degree: int | None = None, gamma: Exact | None = None,
            ledger: FilePath | None = None, seed: int | None = None) -> Release:
    """Publishes a graph's template under node-level differential privacy.

    `vertices` is the public vertex set. It and every other option must be chosen without looking
    at the edges. Give `k`, or `labels` for public groups. A `ledger` is checked before the work and
    charged before the release is returned. With a `seed` the release is not private.
    """
    options: dict[str, object] = dict(
        k=k, epsilon=epsilon, delta=delta, method=method, label_column=label_column,
        max_degree=max_degree, gamma=gamma, seed=seed,
        ledger=None if ledger is None else os.fspath(ledger))
    if group_order == "natural":
        options["natural_order"] = True
    else:
        options["group_order"] = group_order
    if isinstance(labels, (str, os.PathLike)):
        if not is_file(graph):
            raise InputError("for a graph in memory, give labels as a dict or a pandas Series")
        options["label_file"] = os.fspath(labels)
    elif labels is not None and is_file(graph):
        options["labels_by_name"] = [(str(name), group) for name, group in by_name(labels).items()]
    elif labels is not None and vertices is not None:
        groups = by_name(labels)
        if (set(vertices) != set(groups) if isinstance(vertices, Collection)
                else vertices != len(groups)):
            raise InputError("labels must name exactly the vertices that were stated")
        # The labels are public, so their names can stand for the vertex set.
        vertices, options["labels"] = list(groups), list(groups.values())
    elif labels is not None:
        raise InputError("a private call needs a public vertex set: give vertices as well")
    result = Release(*_native.release(open_graph(graph, vertices, private=True).source, options))
    warn(result.privacy.caveat)
    return result
