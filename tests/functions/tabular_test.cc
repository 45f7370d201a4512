// Fitting, predicting and auditing whole tables, and whether the probabilities can be trusted.
#include <numeric>

#include <regula/functions/families.h>
#include <regula/functions/tabular.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/functions/tables.h>
#include <regula/tests/support/files.h>

namespace regula::fn {
namespace {

using regula::internal::Cat;
using regula::internal::FastRandom;
using test::ErrorOf;
using test::Ok;
using test::TableOf;
using testing::HasSubstr;

// Rows of two uniform numbers and a shop, with labels drawn from a known risk.
struct Shops {
  Shops(size_t rows, size_t shops, uint64_t seed,
        const std::function<double(double, uint64_t)>& risk_of) {
    FastRandom random(seed);
    for (size_t row = 0; row < rows; ++row) {
      const uint64_t number = random.Below(shops);
      x.push_back(static_cast<double>(random.Below(1000)) / 1000);
      noise.push_back(static_cast<double>(random.Below(50)));
      shop.push_back(Cat("s", number));
      risk.push_back(risk_of(x.back(), number));
      label.push_back(random.Unit() < risk.back() ? 1 : 0);
    }
  }

  Table table() const {
    return Ok(MakeTable({NumberColumn("x", x), NumberColumn("noise", noise),
                         TextColumn("shop", shop), NumberColumn("label", label)}));
  }

  // The expected log loss of predictions, as a multiple of that of the true risk.
  double LossRatio(const std::vector<double>& predictions) const {
    const auto loss = [&](const std::vector<double>& h) {
      double sum = 0;
      for (size_t i = 0; i < h.size(); ++i) {
        sum -= risk[i] * std::log(h[i]) + (1 - risk[i]) * std::log1p(-h[i]);
      }
      return sum;
    };
    return loss(predictions) / loss(risk);
  }

  std::vector<double> x, noise, risk, label;
  std::vector<std::string> shop;
};

double Logistic(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }
double SteepRisk(double x, uint64_t shop) { return Logistic(10 * x - 6 + (shop == 0 ? 2 : 0)); }

TEST(Tabular, ColumnsInMemoryGiveTheModelThatTheirFileGives) {
  Shops data(150, 4, 1, SteepRisk);
  data.x[3] = NAN;
  data.x[4] = INFINITY;
  data.shop[5] = "NA";
  std::string text = "x,noise,shop,label\n";
  for (size_t i = 0; i < data.x.size(); ++i) {
    text += Cat(data.x[i], ",", data.noise[i], ",", data.shop[i], ",", data.label[i], "\n");
  }
  const auto fitted = [](const Table& table) {
    return Ok(ToJson(Ok(FitTable(table, {.weights = "noise"}, {.seed = 7})).model));
  };
  EXPECT_EQ(fitted(data.table()), fitted(Ok(TableOf(text))));
  EXPECT_THAT(ErrorOf(MakeTable({NumberColumn("x", data.x), NumberColumn("x", data.x)})),
              HasSubstr("two columns are named"));
  EXPECT_THAT(ErrorOf(MakeTable({NumberColumn("x", data.x), NumberColumn("z", {})})),
              HasSubstr("must have 150 cells"));
}

TEST(Tabular, NoisyLabelsGetNearlyTheTrueRiskWithOrWithoutCrossValidation) {
  const Shops fresh(3000, 4, 2, SteepRisk);
  for (const size_t rows : {800, 6000}) {
    const TableFit fit = Ok(FitTable(Shops(rows, 4, 1, SteepRisk).table()));
    EXPECT_EQ(fit.fitted.cross_validated, rows == 800);
    EXPECT_EQ(fit.fitted.advantage.bound == 1, rows == 800);
    EXPECT_LT(fresh.LossRatio(Ok(Predict(fit.model, fresh.table()))), rows == 800 ? 1.15 : 1.05);
  }
}

TEST(Tabular, NoFitToASampleIsEverCertain) {
  using enum FitOptions::Goal;
  const Table table = Shops(300, 4, 1, SteepRisk).table();
  const Domain exact =
      Ok(Draw([](const Point& x) { return x[1] != x[2]; }, {.width = 8, .rows = 300, .seed = 1}));
  for (const Domain& domain : {Ok(EncodeTable(table)).domain, exact}) {
    for (const auto goal : {kAccurate, kCalibrated, kMulticalibrated, kSuper}) {
      for (const std::vector<Family>& families : {std::vector<Family>(), {Conjunctions(1)}}) {
        const Simulator simulator = Ok(Fit(domain, {.goal = goal, .families = families})).simulator;
        EXPECT_THAT(Ok(Predict(simulator, domain.inputs)),
                    testing::Each(testing::AllOf(testing::Ge(1e-6), testing::Le(1 - 1e-6))));
      }
    }
  }
}

TEST(Tabular, RarePositivesAreRankedNearlyAsTheTrueRiskRanksThem) {
  const auto risk = [](double x, uint64_t /*shop*/) { return Logistic(4 * x - 8); };
  const Model model = Ok(FitTable(Shops(20'000, 4, 1, risk).table())).model;
  Shops fresh(3000, 4, 2, risk);
  fresh.label = fresh.risk;
  const Domain domain = Ok(Encode(fresh.table(), model.encoding));
  const double best = Ok(Audit(domain, fresh.risk, {.findings = 0})).auc.value_or(1);
  EXPECT_GT(Ok(AuditModel(model, fresh.table(), {}, {.findings = 0})).report.auc, best - 0.05);
}

TEST(Tabular, ThousandsOfCategoriesAllCountAndSurviveSaving) {
  const auto risk = [](double /*x*/, uint64_t shop) {
    return regula::internal::Mix64(shop) % 2 == 0 ? 0.001 : 0.999;
  };
  const test::TempDir dir;
  const Model fitted =
      Ok(FitTable(Shops(24'000, 2000, 1, risk).table(), {}, {.max_rounds = 15})).model;
  ASSERT_OK(WriteModel(fitted, dir.Path("model.json")));
  const Model model = Ok(ReadModel(dir.Path("model.json")));
  EXPECT_EQ(model.encoding, fitted.encoding);
  EXPECT_EQ(CountInputColumns(model.encoding), 3);
  const Table fresh = Shops(3000, 2000, 2, risk).table();
  EXPECT_GT(Ok(AuditModel(model, fresh, {}, {.findings = 1})).report.accuracy, 0.99);
}

TEST(Tabular, CategoriesThatMeanNothingCostLittle) {
  const auto risk = [](double x, uint64_t /*shop*/) { return Logistic(6 * x - 3); };
  const Model model = Ok(FitTable(Shops(6000, 1500, 1, risk).table())).model;
  const Shops fresh(3000, 1500, 2, risk);
  EXPECT_LT(fresh.LossRatio(Ok(Predict(model, fresh.table()))), 1.04);
}

TEST(Tabular, ARowCountsAsMuchAsItsWeight) {
  std::string text = "code,n,ok\n";
  for (int copy = 0; copy < 100; ++copy) text += "7,9,1\n7,1,0\n5,1,1\n5,3,0\n";
  const Model model =
      Ok(FitTable(Ok(TableOf(text)), {.weights = "n", .categories = {"code"}})).model;
  EXPECT_THAT(model.encoding.columns[0].categories, testing::ElementsAre("5", "7"));
  EXPECT_THAT(Ok(Predict(model, Ok(TableOf("code\n7\n5\n")))),
              testing::Pointwise(testing::DoubleNear(0.04), {0.9, 0.25}));
  EXPECT_THAT(ErrorOf(FitTable(Ok(TableOf("a,n,ok\n1,1,0\n2,-1,1\n")), {.weights = "n"})),
              HasSubstr("data:3: the weight \"n\""));
}

TEST(Tabular, AnAuditPairsEachPredictionWithItsOwnLabel) {
  const Model model{test::Encoded("a,ok\n0,no\n1,yes\n").encoding,
                    {.start = 0, .steps = {Term{Distinguisher::Indicator(Predicate::Bit(0)), 1}}}};
  const TableAudit audit = Ok(AuditModel(model, Ok(TableOf("a,ok\n1,\n0,no\n,\n1,yes\n"))));
  EXPECT_EQ(audit.report.brier, 0);
  EXPECT_THAT(audit.notes, testing::ElementsAre(HasSubstr("left out 2 of 4 rows")));
}

TEST(Audit, LogLossAndAucFollowTheirDefinitions) {
  FastRandom random(1);
  Domain domain{Inputs(200), {}};
  std::vector<double> h;
  for (size_t row = 0; row < domain.rows(); ++row) {
    h.push_back(std::pow(0.6, static_cast<double>(1 + random.Below(30))));
    domain.target.push_back(static_cast<double>(random.Below(3)) / 2);
    domain.weights.push_back(random.Unit());
  }
  double loss = 0;
  double ordered = 0;
  double pairs = 0;
  const std::vector<double>& g = domain.target;
  for (size_t i = 0; i < h.size(); ++i) {
    loss -= domain.weights[i] * (g[i] * std::log(h[i]) + (1 - g[i]) * std::log1p(-h[i]));
    for (size_t j = 0; j < h.size(); ++j) {
      const double pair = domain.weights[i] * g[i] * domain.weights[j] * (1 - g[j]);
      pairs += pair;
      ordered += h[i] > h[j] ? pair : h[i] == h[j] ? pair / 2 : 0;
    }
  }
  const AuditReport report = Ok(Audit(domain, h, {.bins = 4, .quantile_bins = true}));
  EXPECT_NEAR(report.log_loss, loss / std::reduce(domain.weights.begin(), domain.weights.end()),
              1e-8);
  EXPECT_NEAR(report.auc.value_or(0), ordered / pairs, 1e-12);
  ASSERT_EQ(report.calibration.levels.size(), 4);
  for (const Calibration::Level& level : report.calibration.levels)
    EXPECT_NEAR(level.mass, 0.25, 0.05);
  std::ranges::fill(domain.target, 1);
  EXPECT_EQ(Ok(Audit(domain, h)).auc, std::nullopt);
}

}  // namespace
}  // namespace regula::fn
