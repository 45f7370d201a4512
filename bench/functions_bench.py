"""`regula fn fit` beside scikit-learn's HistGradientBoostingClassifier and XGBoost, all with their
defaults.

    ./dev bench functions [contest] [generated] [adult] [scaling] [probabilities]

regula is timed as a whole command, which reads the file and writes the model. The trees get a table
that is already in memory. `contest` and `adult` need the public data. `probabilities` keeps the
peers' figures in build/functions_peers.json, so that they run once.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Iterable, NamedTuple

import numpy as np
import pandas as pd
import sklearn
import xgboost
from circuit_samples import Matrix, generated, read_pla, write_pla
from data import data_path
from numpy.typing import NDArray
from public_tables import ADULT_COLUMNS, Split, adult_lines, public_tables
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss

Vector = NDArray[np.float64]


class Fit(NamedTuple):
    seconds: float
    predictions: Vector
    megabytes: float = 0

    def accuracy(self, labels: NDArray[Any]) -> float:
        return float(np.mean((self.predictions > 0.5) == labels))

    def brier(self, labels: NDArray[Any]) -> float:
        return float(np.mean((self.predictions - labels) ** 2))


def fit_regula(train: Path, test: Path, *flags: str) -> Fit:
    model = train.with_suffix(".json")
    start = time.perf_counter()
    result = subprocess.run(
        ["/usr/bin/time", "-f", "%M", "build/regula", "fn", "fit", train, "-o", model, *flags],
        check=True, capture_output=True)
    seconds = time.perf_counter() - start
    printed = subprocess.check_output(["build/regula", "fn", "predict", model, test])
    megabytes = int(result.stderr.split()[-1]) / 1024
    return Fit(seconds, np.array(printed.split(), dtype=float), megabytes)


def fit_trees(train: NDArray[Any], test: NDArray[Any], categories: list[int] | None = None) -> Fit:
    model = HistGradientBoostingClassifier(random_state=0, categorical_features=categories)
    start = time.perf_counter()
    model.fit(train[:, :-1], train[:, -1])
    return Fit(time.perf_counter() - start, model.predict_proba(test[:, :-1])[:, 1])


def seconds_to_match(train: Path, test: Path, labels: NDArray[Any], accuracy: float) -> float:
    """The time of the first of a ladder of --rounds whose test accuracy is as good."""
    for rounds in (1, 2, 4, 8, 16, 24, 32, 48, 64, 96, 128, 256, 2000):
        fit = fit_regula(train, test, f"--rounds={rounds}")
        if fit.accuracy(labels) >= accuracy:
            return fit.seconds
    return float("nan")


def race(samples: Iterable[tuple[str, Matrix, Matrix]], folder: Path) -> None:
    print("| Function | regula | Trees | Seconds | To the trees' accuracy | Trees' seconds |")
    print("|---|---|---|---|---|---|")
    table = []
    for name, train, test in samples:
        files = folder / "train.pla", folder / "test.pla"
        write_pla(files[0], train)
        write_pla(files[1], test)
        ours, theirs = fit_regula(*files), fit_trees(train, test)
        goal = theirs.accuracy(test[:, -1])
        table.append([ours.accuracy(test[:, -1]), goal, ours.seconds,
                      seconds_to_match(*files, test[:, -1], goal), theirs.seconds])
        print(f"| {name} |", *(f"{cell:.4f} |" for cell in table[-1]), flush=True)
    print("| mean |", *(f"{statistics.mean(column):.4f} |" for column in zip(*table)))


def contest(folder: Path) -> None:
    paths = sorted(data_path("functions/iwls2020").glob("*.train.*"))
    race(((path.name.split(".")[0], read_pla(path),
           read_pla(path.with_name(path.name.replace("train", "test")))) for path in paths), folder)


def other_functions(folder: Path) -> None:
    race(((name, rows[::2], rows[1::2]) for name, rows in generated()), folder)


def worst_group_error(cells: NDArray[np.str_], labels: Vector, predictions: Vector) -> float:
    """The largest ECE, over ten bins, in any category that has 500 rows or more."""
    errors = []
    bins = np.minimum(10 * predictions, 9).astype(int)
    for column in ("workclass", "marital-status", "occupation", "relationship", "race", "sex"):
        values = cells[:, ADULT_COLUMNS.index(column)]
        for rows in (values == value for value in np.unique(values)):
            if rows.sum() >= 500:
                gaps = np.bincount(bins[rows], (labels - predictions)[rows])
                errors.append(np.abs(gaps).sum() / rows.sum())
    return float(max(errors))


def read_adult(name: str) -> NDArray[np.str_]:
    return np.array([line.split(", ") for line in adult_lines(name)])


def adult(folder: Path) -> None:
    train, test = read_adult("adult.data.gz"), read_adult("adult.test.gz")
    cells, split = np.vstack([train, test]), len(train)
    text = [c for c in range(cells.shape[1]) if not cells[0, c].isdigit()]
    numbers = np.column_stack([
        np.unique(column, return_inverse=True)[1] if c in text else column.astype(float)
        for c, column in enumerate(cells.T)])
    known, labels = numbers[:, [0, 4]], numbers[split:, -1]
    score = LogisticRegression().fit(known[:split], numbers[:split, -1]).predict_proba(known)[:, 1]

    def save(name: str, table: NDArray[np.str_], header: list[str]) -> tuple[Path, Path]:
        paths = folder / f"{name}-train.csv", folder / f"{name}-test.csv"
        for path, rows in zip(paths, (table[:split], table[split:])):
            path.write_text("\n".join(",".join(row) for row in [header, *rows]) + "\n")
        return paths

    plain = save("plain", cells, ADULT_COLUMNS)
    scored = save("scored", np.column_stack([score.astype(str), cells]), ["score", *ADULT_COLUMNS])
    fits = {
        "a score from age and education": Fit(0, score[split:]),
        "`--multicalibrate` from it": fit_regula(*scored, "--scores=score", "--multicalibrate"),
        "`fn fit`": fit_regula(*plain),
        "trees": fit_trees(numbers[:split], numbers[split:], text[:-1]),
    }
    print("| Model | Accuracy | Brier score | Worst group's error | Seconds |")
    print("|---|---|---|---|---|")
    for name, fit in fits.items():
        print(f"| {name} | {fit.accuracy(labels):.4f} | {fit.brier(labels):.4f} "
              f"| {worst_group_error(test, labels, fit.predictions):.3f} | {fit.seconds:.2f} |")
    matched = seconds_to_match(*plain, labels, fits["trees"].accuracy(labels))
    print(f"To the trees' accuracy: {matched:.2f} s")


def scaling(folder: Path) -> None:
    """A noisy function of 64 bits, on which both learners keep gaining as the rows grow."""
    random = np.random.default_rng(1)

    def draw(rows: int) -> Matrix:
        bits = random.integers(0, 2, (rows, 64), dtype=np.uint8)
        drive = sum(bits[:, i] & bits[:, i + 1] & ~bits[:, 3 * i + 7] for i in range(0, 18, 2))
        return np.column_stack([bits, random.random(rows) < 0.1 + 0.3 * drive]).astype(np.uint8)

    test = draw(50_000)
    files = folder / "train.pla", folder / "test.pla"
    write_pla(files[1], test)
    print("| Rows | Accuracy | Trees' | Seconds | To the trees' accuracy | Trees' seconds | MiB |")
    print("|---|---|---|---|---|---|---|")
    for rows in (10_000, 100_000, 1_000_000):
        train = draw(rows)
        write_pla(files[0], train)
        ours, theirs = fit_regula(*files), fit_trees(train, test)
        goal = theirs.accuracy(test[:, -1])
        print(f"| {rows:,} | {ours.accuracy(test[:, -1]):.4f} | {goal:.4f} | {ours.seconds:.2f} "
              f"| {seconds_to_match(*files, test[:, -1], goal):.2f} | {theirs.seconds:.2f} "
              f"| {ours.megabytes:.0f} |", flush=True)


def peer_losses(split: Split) -> list[float]:
    """scikit-learn is told which columns are categories; XGBoost gets a column for each value."""
    both, rows = pd.concat(split).drop(columns="label"), len(split.train)
    text = [kind == object for kind in both.dtypes]
    codes = both.apply(lambda cells: cells.astype("category").cat.codes.replace(-1, np.nan)
                       if cells.dtype == object else cells)
    peers = [(HistGradientBoostingClassifier(random_state=0, categorical_features=text), codes),
             (xgboost.XGBClassifier(n_jobs=1), pd.get_dummies(both))]
    losses = []
    for model, frame in peers:
        cells = frame.to_numpy(dtype=float)
        model.fit(cells[:rows], split.train.label)
        losses.append(float(log_loss(split.test.label, model.predict_proba(cells[rows:])[:, 1])))
    return losses


def probabilities(folder: Path) -> None:
    cache = Path("build/functions_peers.json")
    known = json.loads(cache.read_text()) if cache.exists() else {}
    files = folder / "train.csv", folder / "test.csv"
    print("| Table | Rows fitted | regula | scikit-learn | XGBoost | To the better | Zeros |")
    print("|---|---|---|---|---|---|---|")
    table = []
    for name, splits in public_tables():
        key = f"{name} {sklearn.__version__} {xgboost.__version__}"
        if key not in known:
            known[key] = np.mean([peer_losses(split) for split in splits], axis=0).tolist()
            cache.write_text(json.dumps(known))
        losses, zeros = [], 0
        for split in splits:
            for frame, path in zip(split, files):
                frame.to_csv(path, index=False)
            predictions = fit_regula(*files).predictions
            losses.append(log_loss(split.test.label, predictions))
            zeros += int(np.sum(predictions == 1 - split.test.label))
        table.append([statistics.mean(losses), *known[key]])
        print(f"| {name} | {len(splits[0].train):,} |", *(f"{cell:.4f} |" for cell in table[-1]),
              f"{table[-1][0] / min(known[key]):.2f} | {zeros} |", flush=True)
    means = [statistics.geometric_mean(column) for column in zip(*table)]
    print("| geometric mean | |", *(f"{mean:.4f} |" for mean in means),
          f"{means[0] / min(means[1:]):.2f} | |")


def main() -> None:
    sections: dict[str, Callable[[Path], None]] = {
        "contest": contest, "generated": other_functions, "adult": adult, "scaling": scaling,
        "probabilities": probabilities}
    for name in sys.argv[1:] or sections:
        if name not in sections:
            sys.exit(f"no section {name!r}; there are: {', '.join(sections)}")
        if name in ("contest", "adult") and not data_path("functions").exists():
            print(f"{name} skipped: the public data is missing")
            continue
        with tempfile.TemporaryDirectory() as folder:
            sections[name](Path(folder))
        print()


if __name__ == "__main__":
    main()
