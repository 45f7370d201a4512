"""Public tables with two classes, each split into rows to fit and rows to judge on.

Adult, Spambase, Ionosphere and Mushroom are from the UCI repository. The others ship with
scikit-learn and with Debian's r-cran-mlbench, r-cran-kernlab and r-cran-mass. One whose source is
absent is skipped.
"""

import gzip
import io
import shutil
import subprocess
from typing import Any, Iterator, NamedTuple

import pandas as pd
from data import data_path
from sklearn import datasets
from sklearn.model_selection import train_test_split

ADULT_COLUMNS = (
    "age,workclass,fnlwgt,education,education-num,marital-status,occupation,relationship,race,sex,"
    "capital-gain,capital-loss,hours-per-week,native-country,income"
).split(",")

# Name: the R package, its data set, the label's column, the positive classes, and columns to drop.
R_TABLES = {
    "Sonar": ("mlbench", "Sonar", "Class", "M", ""),
    "Glass": ("mlbench", "Glass", "Type", "1,3", ""),
    "Votes": ("mlbench", "HouseVotes84", "Class", "democrat", ""),
    "Pima": ("mlbench", "PimaIndiansDiabetes2", "diabetes", "pos", ""),
    "Vehicle": ("mlbench", "Vehicle", "Class", "bus,van", ""),
    "Vowel": ("mlbench", "Vowel", "Class", "hid,hId,hEd,hAd,hYd", ""),
    "DNA": ("mlbench", "DNA", "Class", "n", ""),
    "Satellite": ("mlbench", "Satellite", "classes", "damp grey soil", ""),
    "Letter": ("mlbench", "LetterRecognition", "lettr", "A,B,C,D,E,F,G,H,I,J,K,L,M", ""),
    "Musk": ("kernlab", "musk", "Class", "1", ""),
    "Caravan": ("kernlab", "ticdata", "CARAVAN", "insurance", ""),
    "Shuttle": ("mlbench", "Shuttle", "Class", "Rad.Flow", ""),
    "Income": ("kernlab", "income", "SEX", "F", ""),
    # These had no part in choosing the defaults.
    "Biopsy": ("MASS", "biopsy", "class", "malignant", "ID"),
    "Births": ("MASS", "birthwt", "low", "1", "bwt"),
    "Crabs": ("MASS", "crabs", "sex", "M", "index"),
    "Soybean": ("mlbench", "Soybean", "Class", "brown-spot,frog-eye-leaf-spot", ""),
    "Promoters": ("kernlab", "promotergene", "Class", "+", ""),
    "Zoo": ("mlbench", "Zoo", "predator", "True", ""),
}


class Split(NamedTuple):
    """Two pandas frames, whose last column is the label, 0 or 1."""
    train: Any
    test: Any


def labelled(frame: Any, label: Any, positive: list[str]) -> Any:
    inputs = frame.drop(columns=label).rename(columns=lambda name: f"x_{name}")
    return inputs.assign(label=frame[label].astype(str).isin(positive).astype(int))


def splits_of(frame: Any) -> list[Split]:
    """Seven rows in ten to fit. A small table is split several times, since one split is noisy."""
    count = 5 if len(frame) < 1000 else 1
    return [Split(*train_test_split(frame, test_size=0.3, random_state=seed, stratify=frame.label))
            for seed in range(count)]


def read_r_table(package: str, name: str) -> Any:
    if shutil.which("Rscript") is None:
        return None
    script = f"data({name}, package='{package}'); write.csv({name}, row.names=FALSE)"
    result = subprocess.run(["Rscript", "-e", script], capture_output=True, text=True, check=False)
    return pd.read_csv(io.StringIO(result.stdout)) if result.returncode == 0 else None


def adult_lines(name: str) -> list[str]:
    text = gzip.decompress(data_path(f"functions/tabular/{name}").read_bytes()).decode()
    return [line.rstrip(".") for line in text.splitlines() if line[:1].isdigit()]


def adult_frame(name: str) -> Any:
    text = io.StringIO("\n".join(adult_lines(name)))
    frame = pd.read_csv(text, names=ADULT_COLUMNS, skipinitialspace=True)
    return labelled(frame, "income", [">50K"])


def public_tables() -> Iterator[tuple[str, list[Split]]]:
    folder = data_path("functions/tabular")
    if (folder / "adult.test.gz").exists():
        yield "Adult", [Split(*(adult_frame(name) for name in ("adult.data.gz", "adult.test.gz")))]
    for name in ("Spambase", "Ionosphere"):
        if (path := folder / f"{name.lower()}.csv.gz").exists():
            yield name, splits_of(labelled(pd.read_csv(path), "y", ["1"]))
    yield "Cancer", splits_of(
        labelled(datasets.load_breast_cancer(as_frame=True).frame, "target", ["1"]))
    yield "Digits", splits_of(
        labelled(datasets.load_digits(as_frame=True).frame, "target", list("13579")))
    if (path := folder / "agaricus-lepiota.data").exists():
        yield "Mushroom", splits_of(labelled(pd.read_csv(path, header=None), 0, ["p"]))
    for name, (package, table, label, classes, dropped) in R_TABLES.items():
        if (frame := read_r_table(package, table)) is not None:
            frame = frame.drop(columns=dropped.split())
            yield name, splits_of(labelled(frame, label, classes.split(",")))
