import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas
import pytest
from conftest import Command
from sklearn import metrics
from sklearn.utils.estimator_checks import parametrize_with_checks

import regula

# The checks that the estimator is not meant to pass, and why.
EXCEPTIONS = {
    "check_sample_weight_equivalence_on_dense_data":
        "the rows that decide when to stop are drawn by row, so a weight of 2 is not two rows",
}


def patients(rows: int, seed: int) -> pandas.DataFrame:
    random = np.random.default_rng(seed)
    table = pandas.DataFrame({"age": random.integers(20, 80, rows),
                              "sex": random.choice(["F", "M"], rows),
                              "seen": pandas.Timestamp("2024-01-01") + pandas.to_timedelta(
                                  random.integers(0, 300, rows), "D")})
    risk = np.where((table.age > 50) & (table.sex == "F"), 0.7, 0.1)
    return table.assign(y=(random.random(rows) < risk).astype(int))


@parametrize_with_checks([regula.Classifier()])  # type: ignore[misc]
@pytest.mark.filterwarnings("ignore")
def test_the_estimator_keeps_scikit_learns_rules(estimator: object,
                                                 check: Callable[[object], None]) -> None:
    name = getattr(check, "func", check).__name__
    if name in EXCEPTIONS:
        pytest.skip(EXCEPTIONS[name])
    check(estimator)


def test_a_seeded_model_is_the_commands(tmp_path: Path, command: Command) -> None:
    table = patients(6000, 1)
    table.to_csv(tmp_path / "patients.csv", index=False)
    command("fn", "fit", tmp_path / "patients.csv", "--seed", 3, "-o", tmp_path / "model.json")
    model = regula.Classifier(random_state=3).fit(table.drop(columns="y"), table.y)
    assert json.loads(model.model_) == json.loads((tmp_path / "model.json").read_text())


def test_an_audit_agrees_with_scikit_learn() -> None:
    train, fresh = patients(6000, 1), patients(3000, 2)
    model = regula.Classifier().fit(train.drop(columns="y"), train.y.map({0: "no", 1: "yes"}))
    rows = fresh[["seen", "sex", "age"]]
    audit = model.audit(rows, fresh.y.map({0: "no", 1: "yes"}))
    predicted = model.predict_proba(rows)[:, 1]
    assert audit.log_loss == pytest.approx(metrics.log_loss(fresh.y, predicted))
    assert audit.auc == pytest.approx(metrics.roc_auc_score(fresh.y, predicted))
    assert audit.auc and audit.auc > 0.75


def test_an_audit_names_the_overlooked_group() -> None:
    table = patients(6000, 1)
    worst = regula.audit(table[["age", "sex"]], table.y, np.full(len(table), 0.25)).worst[0]
    assert worst.significant and "age > 50" in worst.description and "sex" in worst.description


def test_a_comparison_finds_the_difference() -> None:
    first, second = patients(3000, 1), patients(3000, 2)
    assert regula.compare(first, second, seed=1).advantage < 0.06
    shifted = regula.compare(first, second.assign(age=second.age + 30), seed=1)
    # Half of the ages are new. At the others, the women's risk differs by 0.6.
    assert shifted.advantage == pytest.approx(0.5 + 0.5 * 0.5 * 0.6, abs=0.06)
    assert "age" in shifted.features[0].description
