"""Audits of predictions, and comparisons of two tables."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from .errors import InputError, warn
from .graphs import is_a
from .templates import Picture

# A pandas frame, whose columns may hold numbers, text, dates or Booleans; or an array of numbers.
Rows = Any
Columns = list[tuple[str, NDArray[np.float64] | list[str]]]


@dataclass(frozen=True)
class Group:
    description: str
    advantage: float
    share: float
    predicted: float
    observed: float
    significant: bool  # By a normal test at the 5% level: a guide, not a guarantee.


@dataclass(frozen=True)
class Audit:
    accuracy: float
    brier: float
    log_loss: float
    auc: float | None
    calibration_error: float
    worst: list[Group]  # Found by a heuristic search.
    reliability: Picture


@dataclass(frozen=True)
class Feature:
    """A condition, and the share of each table that meets it."""

    description: str
    first: float
    second: float


@dataclass(frozen=True)
class Comparison:
    advantage: float  # Estimates a lower bound on the distance between the tables' draws.
    standard_error: float
    draws_for_95: int | None  # For an advantage of 0.95.
    features: list[Feature]
    curve: Picture


def columns_of(rows: Rows) -> Columns:
    if not is_a(rows, "pandas", "DataFrame"):
        array = np.asarray(rows, np.float64)
        if array.ndim != 2:
            raise InputError(f"a table has rows and columns, and this has the shape {array.shape}")
        return [(f"x{i}", column) for i, column in enumerate(array.T)]
    return [(str(name), cells.to_numpy(np.float64, na_value=np.nan) if cells.dtype.kind in "iuf"
             else cells.astype(str).where(cells.notna(), "").tolist())
            for name, cells in rows.items()]


def append(columns: Columns, name: str, values: ArrayLike) -> str:
    """Adds a column of numbers, and returns a name for it that no other has."""
    while name in dict(columns):
        name += "_"
    columns.append((name, np.asarray(values, np.float64).ravel()))
    return name


def audit(rows: Rows, labels: ArrayLike, predictions: ArrayLike, *, findings: int = 5,
          bins: int = 10, quantile_bins: bool = False) -> Audit:
    """Names the groups of rows on which any model's probabilities are furthest from the labels,
    which are 0 or 1."""
    columns = columns_of(rows)
    options = dict(label=append(columns, "y", labels), scores=append(columns, "score", predictions),
                   findings=findings, bins=bins, quantile_bins=quantile_bins)
    figures, worst, svg, notes = _native.audit(_native.Table(columns), options)
    warn(*notes)
    return Audit(*figures, [Group(*group) for group in worst], Picture(svg))


def compare(first: Rows, second: Rows, *, draws: int = 1, seed: int | None = None) -> Comparison:
    """Measures how well `draws` rows tell two tables apart, and names their differences."""
    advantage, error, needed, features, svg = _native.compare(
        _native.Table(columns_of(first)), _native.Table(columns_of(second)), draws, seed)
    return Comparison(advantage, error, needed, [Feature(*row) for row in features], Picture(svg))
