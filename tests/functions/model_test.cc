#include <regula/functions/fit.h>
#include <regula/functions/model.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/functions/tables.h>
#include <regula/tests/support/files.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

std::string FrozenModel() {
  return test::ReadFile(test::SourcePath("tests/functions/data/model-v1.json"));
}

// It has every kind of column, test and step. The values were worked out from the format's rules.
TEST(Model, TheFrozenVersionOneFileOpensWhole) {
  const test::TempDir dir;
  const Table table = Ok(ReadTable(dir.Write(
      "rows.csv", "risk,age,sex,a,b\n0.1,60,F,1,1\n0.1,20,M,1,0\n0.6,,X,0,0\n0.3,55,M,0,1\n")));
  const Model model = Ok(ParseModel(FrozenModel()));
  const std::vector<double> predictions = Ok(Predict(model, table));
  EXPECT_THAT(predictions, testing::Pointwise(testing::DoubleNear(1e-12),
                                              std::vector{0.8624, 0.2558, 0.9501, 0.2159}));
  EXPECT_EQ(Ok(Predict(Ok(ParseModel(Ok(ToJson(model)))), table)), predictions);
}

// It has all that version 2 added. The log odds were worked out from the format's rules.
TEST(Model, TheFrozenVersionTwoFileOpensWhole) {
  const Table table = Ok(test::TableOf(
      "day;pay;town\n01/02/2020;1.250 €;Ayr\n02/01/2020;n.k.;Ely\n02/01/2020;999 €;Rye\n"));
  const Model model = Ok(ReadModel(test::SourcePath("tests/functions/data/model-v2.json")));
  const std::vector<double> predictions = Ok(Predict(model, table));
  const auto logistic = [](double sum) { return 1 / (1 + 4 * std::exp(-sum)); };
  EXPECT_THAT(predictions, testing::Pointwise(testing::DoubleNear(1e-11),
                                              std::vector{logistic(3.5), 0.01, logistic(0.5)}));
  EXPECT_EQ(model.encoding.weights, "n");
  EXPECT_EQ(Ok(ParseModel(Ok(ToJson(model)))).encoding, model.encoding);
  EXPECT_EQ(Ok(Predict(Ok(ParseModel(Ok(ToJson(model)))), table)), predictions);
}

TEST(Model, AFittedModelComesBackToTheLastBit) {
  regula::internal::FastRandom random(1);
  const auto noisy = [&](const Point& x) {
    return random.Unit() < 0.2 + 0.6 * (x[1] != x[2] && x[5]);
  };
  const Domain sample = Ok(Draw(noisy, {.width = 12, .rows = 2000, .seed = 1}));
  for (const auto goal : {FitOptions::Goal::kMulticalibrated, FitOptions::Goal::kSuper}) {
    const Simulator simulator = Ok(Fit(sample, {.goal = goal})).simulator;
    const Model back =
        Ok(ParseModel(Ok(ToJson({{.columns = sample.inputs.columns()}, simulator}))));
    EXPECT_EQ(Ok(Predict(back.simulator, sample.inputs)), Ok(Predict(simulator, sample.inputs)));
  }
}

TEST(Model, ADamagedOrNewerFileIsAnError) {
  const std::string text = FrozenModel();
  for (size_t size = 0; size + 1 < text.size(); size += 7) {
    EXPECT_FALSE(ParseModel(text.substr(0, size)).ok());
  }
  const auto edited = [&](const std::string& from, const std::string& to) {
    return ErrorOf(ParseModel(std::string(text).replace(text.find(from), from.size(), to)));
  };
  EXPECT_THAT(edited("\"version\": 1", "\"version\": 3"), HasSubstr("version"));
  EXPECT_THAT(edited("\"version\": 1", "\"version\": \"1\""), HasSubstr("number"));
  EXPECT_THAT(edited("\"if\": \"old woman\"", "\"if\": \"nobody\""), HasSubstr("nobody"));
  EXPECT_THAT(edited("\"column\": \"sex\"", "\"column\": \"gender\""), HasSubstr("gender"));
}

TEST(Model, CodeCannotBeSaved) {
  const Predicate own = Predicate::Custom("own", [](const Inputs&, size_t) { return true; });
  const Simulator simulator = {.steps = {Term{Distinguisher::Indicator(own), 1}}};
  EXPECT_THAT(ErrorOf(ToJson({{}, simulator})), HasSubstr("cannot be saved"));
}

}  // namespace
}  // namespace regula::fn
