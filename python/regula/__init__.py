"""Private templates of graphs, sublinear tests, and simulators of tables.

    release = regula.release(graph, vertices=3000, k=2, epsilon=2)  # release.density is an array
    fit = regula.fit(graph, k=2)                                    # fit.partition[vertex]

`regula.Classifier`, the scikit-learn estimator, is imported when it is first used.
"""

from typing import TYPE_CHECKING

from ._native import Privacy, __version__
from .errors import (Error, ExhaustedError, InputError, MissingFileError, RefusedError,
                     RegulaWarning)
from .fits import Distance, Fit, Repair, benchmark, distance, fit, repair
from .graphs import Edges, File, Planted, synth
from .releases import Balance, Ledger, Plan, plan, release
from .tables import Audit, Comparison, audit, compare
from .templates import Interval, Picture, Release, Template, load, side_by_side
from .testers import Verdict, test

__all__ = [
    "Audit", "Balance", "Comparison", "Distance", "Edges", "Error", "ExhaustedError", "File", "Fit",
    "InputError", "Interval", "Ledger", "MissingFileError", "Picture", "Plan", "Planted", "Privacy",
    "RefusedError", "RegulaWarning", "Release", "Repair", "Template", "Verdict", "__version__",
    "audit", "benchmark", "compare", "distance", "fit", "load", "plan", "release", "repair",
    "side_by_side", "synth", "test"]

if TYPE_CHECKING:
    from .estimator import Classifier as Classifier  # noqa: F401
else:
    def __getattr__(name: str) -> type:
        if name != "Classifier":
            raise AttributeError(f"module 'regula' has no attribute {name!r}")
        from . import estimator
        return estimator.Classifier
