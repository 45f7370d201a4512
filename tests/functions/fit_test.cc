#include <filesystem>

#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/functions/fit.h>
#include <regula/functions/model.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::fn {
namespace {

using test::AccuracyOn;
using test::Ok;

double AccuracyOnFreshRows(size_t width, const std::function<double(const Point&)>& function,
                           const FitOptions& options = {}) {
  const Fitted fitted =
      Ok(Fit(Ok(Draw(function, {.width = width, .rows = 3000, .seed = 1})), options));
  const Domain fresh = Ok(Draw(function, {.width = width, .rows = 3000, .seed = 2}));
  return AccuracyOn(fresh, Ok(Predict(fitted.simulator, fresh.inputs)));
}

struct Split {
  Domain train;
  Domain test;
};

Split ReadSplit(const std::string& train_path, const std::string& test_path) {
  const Table train = Ok(ReadTable(train_path));
  const Encoding encoding = Ok(ChooseEncoding(train));
  return {Ok(Encode(train, encoding)), Ok(Encode(Ok(ReadTable(test_path)), encoding))};
}

TEST(Fit, LearnsAnyTruthTableExactly) {
  for (int width = 1; width <= 9; ++width) {
    const Domain table = test::RandomTruthTable(width, width);
    EXPECT_THAT(Ok(Predict(Ok(Fit(table)).simulator, table.inputs)),
                testing::Pointwise(testing::DoubleNear(1e-6), table.target));
  }
}

TEST(Fit, LearnsWhatGreedyTreesCannotSee) {
  const auto hidden = [](const Point& x) {
    return (x[3] ^ x[17] ^ x[25] ^ x[31]) && (x[0] || x[1]);
  };
  EXPECT_GT(AccuracyOnFreshRows(40, hidden), 0.99);
  const auto third = [](const Point& x) { return std::ranges::count(x, true) % 3 == 0; };
  EXPECT_GT(AccuracyOnFreshRows(18, third), 0.99);
}

TEST(Fit, EveryGoalAndFamilyLearnsASmallFormula) {
  using enum FitOptions::Goal;
  const auto formula = [](const Point& x) { return (x[0] && x[4]) || x[7]; };
  for (const FitOptions::Goal goal : {kAccurate, kCalibrated, kMulticalibrated, kSuper}) {
    EXPECT_EQ(AccuracyOnFreshRows(10, formula, {.goal = goal}), 1);
    for (const Family& family : {Parities(), Juntas(), Conjunctions(), Trees(2), Circuits(2)}) {
      EXPECT_EQ(AccuracyOnFreshRows(10, formula, {.goal = goal, .families = {family}}), 1);
    }
  }
}

TEST(Fit, FindsNothingInNoise) {
  regula::internal::FastRandom random(1);
  const auto coin = [&](const Point& /*x*/) { return random.Below(2); };
  const Fitted fitted = Ok(Fit(Ok(Draw(coin, {.width = 30, .rows = 5000, .seed = 1}))));
  const Domain fresh = Ok(Draw(coin, {.width = 30, .rows = 5000, .seed = 2}));
  EXPECT_LT(Ok(Audit(fresh, Ok(Predict(fitted.simulator, fresh.inputs)))).brier, 0.256);
}

TEST(Fit, GivesTheSameModelOnAnyNumberOfThreads) {
  const auto chance = [](const Point& x) { return 0.1 + 0.5 * (x[0] && x[9]) + 0.3 * x[70]; };
  const Domain sample = Ok(Draw(chance, {.width = 100, .rows = 40'000, .seed = 1}));
  const auto fit_on = [&](int threads) {
    const test::ScopedThreads scoped(threads);
    const Simulator simulator = Ok(Fit(sample, {.max_rounds = 10})).simulator;
    return Ok(ToJson({{.columns = sample.inputs.columns()}, simulator}));
  };
  EXPECT_EQ(fit_on(1), fit_on(2));
}

TEST(Fit, IsAccurateOnTheContestFunctions) {
  std::vector<double> accuracies;
  for (const auto& entry :
       std::filesystem::directory_iterator(test::SharedPath("data/functions/iwls2020"))) {
    const std::string path = entry.path();
    if (!path.ends_with(".train.pla.gz")) continue;
    const Split split = ReadSplit(path, path.substr(0, path.rfind("train")) + "test.pla.gz");
    const Simulator simulator = Ok(Fit(split.train)).simulator;
    accuracies.push_back(AccuracyOn(split.test, Ok(Predict(simulator, split.test.inputs))));
  }
  ASSERT_EQ(accuracies.size(), 12);
  EXPECT_GE(std::reduce(accuracies.begin(), accuracies.end()) / 12, 0.97);
}

// The score is the share of high incomes among training rows of like age and education.
TEST(Fit, MulticalibrationRepairsAWeakScoreOnAdult) {
  Split adult = ReadSplit(test::SharedPath("data/functions/tabular/adult.data.gz"),
                          test::SharedPath("data/functions/tabular/adult.test.gz"));
  const auto cell = [](const Inputs& inputs, size_t row) {
    return std::pair(inputs.codes(0)[row] / 10, inputs.codes(4)[row]);
  };
  std::map<std::pair<int, int>, std::pair<double, double>> counts;
  for (size_t row = 0; row < adult.train.rows(); ++row) {
    auto& [high, all] = counts[cell(adult.train.inputs, row)];
    high += adult.train.target[row];
    ++all;
  }
  for (Domain* domain : {&adult.train, &adult.test}) {
    std::vector<double> scores;
    for (size_t row = 0; row < domain->rows(); ++row) {
      const auto [high, all] = counts[cell(domain->inputs, row)];
      scores.push_back((high + 0.25) / (all + 1));
    }
    ASSERT_OK(domain->inputs.SetScores(scores));
  }
  const Fitted fitted = Ok(Fit(adult.train, {.goal = FitOptions::Goal::kMulticalibrated}));
  const AuditReport before = Ok(Audit(adult.test, adult.test.inputs.scores()));
  const AuditReport after = Ok(Audit(adult.test, Ok(Predict(fitted.simulator, adult.test.inputs))));
  EXPECT_LT(after.worst[0].advantage, before.worst[0].advantage / 2);
  EXPECT_LT(after.brier, 1.02 * 0.0880);  // What scikit-learn's boosted trees score.
}

}  // namespace
}  // namespace regula::fn
