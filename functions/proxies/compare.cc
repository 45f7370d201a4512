#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/plot.h>
#include <regula/core/internal/status.h>
#include <regula/functions/data/internal/encode.h>
#include <regula/functions/proxies/compare.h>
#include <regula/functions/proxies/internal/advantage_curve.h>
#include <regula/functions/proxies/internal/differences.h>
#include <regula/functions/proxies/internal/score_levels.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

// Half of each table, with the target 1 on the rows of the second.
struct ComparedHalf {
  Domain domain;
  std::vector<uint8_t> quarter;  // 0 or 1, for each row.
};

std::array<ComparedHalf, 2> SplitTables(const Inputs& stacked, size_t first_rows, uint64_t seed) {
  const std::array<size_t, 2> sizes = {first_rows, stacked.rows() - first_rows};
  regula::internal::FastRandom random(seed);
  std::vector<uint8_t> quarter(stacked.rows());
  for (size_t row = 0; row < quarter.size(); ++row) quarter[row] = row % 4;
  regula::internal::Shuffle(std::span(quarter).first(first_rows), random);
  regula::internal::Shuffle(std::span(quarter).subspan(first_rows), random);

  std::array<ComparedHalf, 2> halves;
  for (size_t side = 0; side < 2; ++side) {
    ComparedHalf& half = halves[side];
    std::vector<uint32_t> rows;
    for (uint32_t row = 0; row < quarter.size(); ++row) {
      if (quarter[row] / 2 != side) continue;
      const size_t table = row < first_rows ? 0 : 1;
      rows.push_back(row);
      half.quarter.push_back(quarter[row] % 2);
      half.domain.target.push_back(static_cast<double>(table));
      // The two tables weigh the same in all.
      if (sizes[0] != sizes[1]) half.domain.weights.push_back(1.0 * sizes[0] / sizes[table]);
    }
    half.domain.inputs = stacked.Select(rows);
  }
  return halves;
}

// The Hellinger distance between the proxies, which decides how fast they part as draws add up. Its
// unit is the standard error of measuring it on so many rows of each table.
double Separation(const DrawTest& test, size_t first_rows, size_t second_rows) {
  double overlap = 0;
  for (size_t level = 0; level < test.first_proxy.size(); ++level) {
    overlap += std::sqrt(test.first_proxy[level] * test.second_proxy[level]);
  }
  return std::sqrt(8 * std::max(0.0, 1 - overlap) / (1.0 / first_rows + 1.0 / second_rows));
}

// For each quarter of `half`: calibrates every simulator on it, keeps the one that separates the
// tables best there, and measures that one on the other quarter. The simplest simulator comes
// first, and a later one must beat it by more than noise.
absl::StatusOr<std::array<internal::MeasuredTest, 2>> CalibrateAndMeasure(
    const Encoding& encoding, std::span<const Simulator> simulators, const ComparedHalf& half) {
  // Half a row on every level keeps one row from ever being infinite evidence.
  constexpr double kPrior = 0.5;
  std::array<internal::MeasuredTest, 2> best;
  for (const Simulator& simulator : simulators) {
    REGULA_ASSIGN_OR_RETURN(const std::vector<double> h, Predict(simulator, half.domain.inputs));
    std::array<std::array<std::vector<double>, 2>, 2> scores;  // By quarter, then by table.
    for (size_t row = 0; row < h.size(); ++row) {
      scores[half.quarter[row]][static_cast<size_t>(half.domain.target[row])].push_back(h[row]);
    }
    for (size_t quarter = 0; quarter < 2; ++quarter) {
      const auto& seen = scores[quarter];
      const auto& held_out = scores[1 - quarter];
      const std::vector<double> cuts = internal::SignificantCuts(seen[0], seen[1]);
      DrawTest test{{encoding, simulator},
                    cuts,
                    internal::LevelShares(cuts, seen[0], kPrior),
                    internal::LevelShares(cuts, seen[1], kPrior)};
      const bool is_first = &simulator == simulators.data();
      const auto separation = [&](const DrawTest& of) {
        return Separation(of, seen[0].size(), seen[1].size());
      };
      if (!is_first && separation(test) <= separation(best[quarter].test) + 1) continue;
      best[quarter] = {.test = std::move(test),
                       .first = internal::LevelShares(cuts, held_out[0]),
                       .second = internal::LevelShares(cuts, held_out[1]),
                       .first_rows = held_out[0].size(),
                       .second_rows = held_out[1].size()};
    }
  }
  return best;
}

// A row with no value at all, among several columns, is a spreadsheet's padding and not a draw.
absl::StatusOr<std::vector<uint32_t>> RowsToCompare(const Table& table, internal::Notes& notes) {
  constexpr size_t kLeastRows = 20;  // Five for each quarter.
  std::vector<uint32_t> rows;
  for (uint32_t row = 0; row < table.rows(); ++row) {
    if (table.columns.size() == 1 || !internal::IsEmptyRow(table, row)) rows.push_back(row);
  }
  if (rows.size() < table.rows()) {
    notes.push_back(
        regula::internal::Cat(internal::TablePlace(table), "left out ",
                              regula::internal::Counted(table.rows() - rows.size(), "empty row")));
  }
  if (rows.size() >= kLeastRows) return rows;
  return Invalid(table.source.empty() ? "a table" : table.source, " has ",
                 regula::internal::Counted(rows.size(), "row"),
                 ", too few to hold any out; a comparison needs ", kLeastRows, " in each");
}

// The test needs only the order of the scores, which is not worth cross-validating.
FitOptions FitOptionsFor(size_t side, const FitOptions& asked) {
  FitOptions options = asked;
  options.cross_validate = false;
  if (asked.progress) {
    options.progress = [&asked, side](double share) {
      asked.progress((static_cast<double>(side) + share) / 2);
    };
  }
  return options;
}

}  // namespace

absl::StatusOr<bool> GuessesSecond(const DrawTest& test, const Table& rows) {
  const size_t levels = test.cuts.size() + 1;
  if (test.first_proxy.size() != levels || test.second_proxy.size() != levels) {
    return Invalid("a test with ", test.cuts.size(), " cuts needs proxies on ", levels, " levels");
  }
  REGULA_ASSIGN_OR_RETURN(const std::vector<double> h, Predict(test.model, rows));
  const std::vector<double> evidence = internal::LevelEvidence(test);
  double sum = 0;
  for (const double score : h) sum += evidence[internal::LevelOfScore(test.cuts, score)];
  return sum > 0;
}

absl::StatusOr<Comparison> Compare(const Table& first, const Table& second,
                                   const CompareOptions& options) {
  if (options.draws < 1 || options.draws > internal::kMaxComparedDraws) {
    return Invalid(regula::internal::Option("draws", "--draws"), " must be from 1 to ",
                   Commas(internal::kMaxComparedDraws), ", but is ", options.draws);
  }
  internal::Notes notes;
  REGULA_ASSIGN_OR_RETURN(const Table stacked, Stack(first, second));
  REGULA_ASSIGN_OR_RETURN(std::vector<uint32_t> rows, RowsToCompare(first, notes));
  const size_t first_rows = rows.size();
  REGULA_ASSIGN_OR_RETURN(const std::vector<uint32_t> lower, RowsToCompare(second, notes));
  for (const uint32_t row : lower) rows.push_back(static_cast<uint32_t>(first.rows()) + row);
  const EncodingOptions columns = {.ignore = options.ignore,
                                   .labelled = false,
                                   .categories = options.categories,
                                   .day_first = options.day_first};
  REGULA_ASSIGN_OR_RETURN(const Encoding encoding,
                          internal::ChooseEncoding(stacked, columns, notes));
  REGULA_ASSIGN_OR_RETURN(Inputs inputs, EncodeInputs(stacked, encoding));
  if (rows.size() < inputs.rows()) inputs = inputs.Select(rows);
  const auto halves = SplitTables(inputs, first_rows, options.fit.seed.value_or(0));

  std::vector<internal::MeasuredTest> tests;
  std::vector<Comparison::Feature> features;
  for (size_t side = 0; side < 2; ++side) {
    const Domain& training = halves[side].domain;
    const ComparedHalf& other = halves[1 - side];
    REGULA_ASSIGN_OR_RETURN(const auto groups,
                            internal::SeekDifferences(training, options.fit.families));
    REGULA_ASSIGN_OR_RETURN(auto simulators, internal::SimpleSimulators(training, groups));
    REGULA_ASSIGN_OR_RETURN(Fitted fitted, Fit(training, FitOptionsFor(side, options.fit)));
    simulators.push_back(std::move(fitted.simulator));
    REGULA_ASSIGN_OR_RETURN(auto measured, CalibrateAndMeasure(encoding, simulators, other));
    std::ranges::move(measured, std::back_inserter(tests));
    if (!features.empty()) continue;
    REGULA_ASSIGN_OR_RETURN(features, internal::ConfirmDifferences(other.domain, groups));
  }
  Comparison comparison = TraceAdvantage(tests, options.draws);
  comparison.features = std::move(features);
  comparison.notes = std::move(notes);
  for (internal::MeasuredTest& measured : tests) {
    comparison.tests.push_back(std::move(measured.test));
  }
  return comparison;
}

std::string AdvantagePlot(const Comparison& comparison) {
  using regula::internal::PlotReference;
  regula::internal::PlotSeries measured{.name = "held-out advantage"};
  regula::internal::PlotSeries predicted{.name = "distance of the proxies",
                                         .style = regula::internal::PlotStyle::kDashedLine};
  for (const Comparison::AtDraws& point : comparison.curve) {
    measured.points.push_back({static_cast<double>(point.draws), point.advantage});
    predicted.points.push_back({static_cast<double>(point.draws), point.proxy_tv});
  }
  const int64_t draws = comparison.result.draws;
  return regula::internal::PlotSvg({
      .title = "How well K rows tell the tables apart",
      .x = {.label = "rows drawn, K", .log = true},
      .y = {.label = "advantage", .min = 0, .max = 1},
      .series = {measured, predicted},
      .references = {{PlotReference::kHorizontal, 0.95, "0.95"},
                     {PlotReference::kVertical, static_cast<double>(draws),
                      "K = " + Commas(draws)}},
  });
}

}  // namespace regula::fn
