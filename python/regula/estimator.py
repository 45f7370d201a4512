"""`regula fn fit` as a scikit-learn estimator. Only this module needs scikit-learn."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import check_array, check_consistent_length, column_or_1d
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted

from . import _native, tables
from .errors import InputError, choose, warn
from .graphs import is_a
from .tables import Audit, Columns, Rows
from .templates import FilePath, write_whole


def checked_columns(rows: Rows) -> Columns:
    if not is_a(rows, "pandas", "DataFrame"):
        # scikit-learn's own messages for sparse, complex and empty input. NaN is a missing value.
        finite = "ensure" if "ensure_all_finite" in check_array.__doc__ else "force"
        rows = check_array(rows, dtype=np.float64, **{f"{finite}_all_finite": False})
    return tables.columns_of(rows)


class Classifier(ClassifierMixin, BaseEstimator):  # type: ignore[misc]
    """Learns the probability of the second of two classes, with nothing to tune.

    Frames may hold text, dates and missing values. `categories` names columns of codes that only
    look like numbers. `families` are as for `--family`. After `fit`, `model_` is the text of a
    model file.
    """

    def __init__(self, goal: Literal["accurate", "calibrated", "multicalibrated",
                                     "super"] = "accurate",
                 families: Sequence[str] = (), categories: Sequence[str] = (),
                 max_rounds: int | None = None, random_state: int | None = None) -> None:
        self.goal = goal
        self.families = families
        self.categories = categories
        self.max_rounds = max_rounds
        self.random_state = random_state

    def fit(self, X: Rows, y: ArrayLike, sample_weight: ArrayLike | None = None) -> "Classifier":
        if y is None:
            raise InputError("Classifier requires y to be passed, but the target y is None")
        columns = checked_columns(X)
        labels = column_or_1d(y, warn=True)
        check_consistent_length(columns[0][1], labels)
        check_classification_targets(labels)
        classes, codes = np.unique(labels, return_inverse=True)
        if len(classes) != 2:
            raise InputError("Only binary classification is supported, and y has "
                             + ("1 class" if len(classes) == 1 else f"{len(classes)} classes"))
        names = [name for name, _ in columns]
        options: dict[str, object] = dict(
            label=tables.append(columns, "y", codes), families=self.families,
            goal=choose("goal", self.goal, _native.Goal.__members__), categories=self.categories,
            max_rounds=self.max_rounds, seed=self.random_state)
        if sample_weight is not None:
            if np.asarray(sample_weight).shape != codes.shape:
                raise InputError("sample_weight needs one number for each row")
            options["weights"] = tables.append(columns, "weight", sample_weight)
            # To scikit-learn, a row of weight 0 is no row.
            kept = np.flatnonzero(np.asarray(sample_weight) != 0)
            columns = [(name, [cells[i] for i in kept] if isinstance(cells, list) else cells[kept])
                       for name, cells in columns]
        self.model_, notes = _native.fit_model(_native.Table(columns), options)
        warn(*notes)
        self.classes_, self.n_features_in_, self._names = classes, len(names), names
        self.__dict__.pop("feature_names_in_", None)
        if is_a(X, "pandas", "DataFrame"):
            self.feature_names_in_ = np.array(names, dtype=object)
        return self

    def predict_proba(self, X: Rows) -> NDArray[np.float64]:
        """Columns are matched by name where both tables are frames, and otherwise by place."""
        check_is_fitted(self)
        columns = checked_columns(X)
        if not (hasattr(self, "feature_names_in_") and is_a(X, "pandas", "DataFrame")):
            if len(columns) != self.n_features_in_:
                raise InputError(f"X has {len(columns)} features, but Classifier is expecting "
                                 f"{self.n_features_in_} features as input")
            columns = [(name, cells) for name, (_, cells) in zip(self._names, columns)]
        probabilities, notes = _native.predict(self.model_, _native.Table(columns))
        warn(*notes)
        return np.column_stack([1 - probabilities, probabilities])

    def predict(self, X: Rows) -> NDArray[Any]:
        likelier = self.predict_proba(X).argmax(axis=1)
        predicted: NDArray[Any] = self.classes_[likelier]
        return predicted

    def audit(self, X: Rows, y: ArrayLike, *, findings: int = 5, bins: int = 10,
              quantile_bins: bool = False) -> Audit:
        """Names the groups of these rows on which the model is worst."""
        predictions = self.predict_proba(X)[:, 1]
        if not np.isin(y, self.classes_).all():
            raise InputError(f"y has a label that is not one of {self.classes_.tolist()}")
        return tables.audit(X, np.asarray(y) == self.classes_[1], predictions, findings=findings,
                            bins=bins, quantile_bins=quantile_bins)

    compare = staticmethod(tables.compare)

    def save(self, path: FilePath) -> None:
        """Writes a model that `regula fn predict` reads."""
        check_is_fitted(self)
        write_whole(path, self.model_)

    def _more_tags(self) -> dict[str, bool]:  # Before scikit-learn 1.6.
        return {"binary_only": True, "allow_nan": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        tags.input_tags.allow_nan = True
        return tags
