"""`regula fn fit` beside scikit-learn's HistGradientBoostingClassifier, both with their defaults.

    ./dev bench functions [contest] [generated] [adult] [scaling]

regula is timed as a whole command, which reads the file and writes the model. The trees get a table
that is already in memory. `contest` and `adult` need REGULA_SHARED.
"""

import gzip
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Iterable, NamedTuple

import numpy as np
from circuit_samples import Matrix, generated, read_pla, write_pla
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression

Vector = NDArray[np.float64]
ADULT_COLUMNS = (
    "age,workclass,fnlwgt,education,education-num,marital-status,occupation,relationship,race,sex,"
    "capital-gain,capital-loss,hours-per-week,native-country,income"
).split(",")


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
    paths = sorted(Path(os.environ["REGULA_SHARED"], "data/functions/iwls2020").glob("*.train.*"))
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
    path = Path(os.environ["REGULA_SHARED"], "data/functions/tabular", name)
    lines = gzip.decompress(path.read_bytes()).decode().splitlines()
    return np.array([line.rstrip(".").split(", ") for line in lines if line[:1].isdigit()])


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


def main() -> None:
    sections: dict[str, Callable[[Path], None]] = {
        "contest": contest, "generated": other_functions, "adult": adult, "scaling": scaling}
    for name in sys.argv[1:] or sections:
        if name not in sections:
            sys.exit(f"no section {name!r}; there are: {', '.join(sections)}")
        if name in ("contest", "adult") and "REGULA_SHARED" not in os.environ:
            print(f"{name} skipped: set REGULA_SHARED to the folder of real data")
            continue
        with tempfile.TemporaryDirectory() as folder:
            sections[name](Path(folder))
        print()


if __name__ == "__main__":
    main()
