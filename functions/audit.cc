#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/core/internal/plot.h>
#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/holdout.h>
#include <regula/functions/internal/levels.h>
#include <regula/functions/internal/metrics.h>

namespace regula::fn {
namespace {

using internal::Doubles;

absl::Status CheckPredictions(const Domain& domain, Doubles predictions, size_t bins = 0) {
  REGULA_RETURN_IF_ERROR(Validate(domain));
  if (predictions.size() != domain.rows() ||
      !std::ranges::all_of(predictions, internal::IsProbability)) {
    return internal::Invalid("each of the ", domain.rows(),
                             " rows needs one prediction, from 0 to 1");
  }
  if (bins > internal::kMaxLevels) {
    return internal::Invalid("there may be at most ", internal::Commas(internal::kMaxLevels),
                             " bins");
  }
  return absl::OkStatus();
}

Scores ScoresOf(const Domain& domain, Doubles predictions) {
  return {predictions, domain.inputs.scores().empty() ? predictions : domain.inputs.scores()};
}

// The one predicate that holds where `f` is not zero, if there is only one path to such a leaf.
std::optional<std::vector<Predicate>> OnlyPath(const Distinguisher& f) {
  const Distinguisher::Branch* branch = f.branch();
  if (branch == nullptr) return std::vector<Predicate>();
  const auto zero = [](const Distinguisher& g) { return g.branch() == nullptr && g.value() == 0; };
  if (!zero(branch->yes) && !zero(branch->no)) return std::nullopt;
  auto path = OnlyPath(zero(branch->no) ? branch->yes : branch->no);
  if (!path) return std::nullopt;
  const Predicate test = zero(branch->no) ? branch->test : !branch->test;
  if (test.gate().kind == internal::Gate::Kind::kAnd) {
    path->insert(path->end(), test.gate().operands.begin(), test.gate().operands.end());
  } else {
    path->push_back(test);
  }
  return path;
}

std::string NameGroup(const Distinguisher& f, std::span<const Column> columns) {
  if (const auto path = OnlyPath(f)) {
    return path->empty() ? "all rows" : Predicate::And(*path).Describe(columns);
  }
  const Distinguisher::Branch& branch = *f.branch();
  const bool is_sign = branch.yes.value() == -1 && branch.no.value() == 1;
  return is_sign ? branch.test.Describe(columns) : f.Describe(columns);
}

class Auditor {
 public:
  Auditor(const Domain& domain, Doubles predictions)
      : domain_(domain),
        scores_(ScoresOf(domain, predictions)),
        masses_(internal::MassesOf(domain)),
        residual_(domain.rows()) {
    internal::WeighResidual(masses_, domain.target, predictions, residual_);
    left_ = residual_;
  }

  absl::Status FindWorst(const Family& family, size_t count, AuditReport& report) {
    constexpr double kNothing = 1e-12;
    REGULA_ASSIGN_OR_RETURN(const Search search, internal::Prepare(family, domain_.inputs));
    for (size_t round = 0; round < 2 * count && report.worst.size() < count; ++round) {
      const Finding found = search({left_, scores_});
      REGULA_ASSIGN_OR_RETURN(const std::vector<double> values,
                              found.distinguisher.Evaluate(domain_.inputs, scores_));
      if (round == 0) report.exact = found.exact;
      if (std::abs(internal::Dot(values, left_)) < kNothing) break;
      Correct(values);
      AuditReport::Group group = Measure(found, values);
      if (std::ranges::count(report.worst, group.description, &AuditReport::Group::description) ==
          0) {
        report.worst.push_back(std::move(group));
      }
    }
    std::ranges::stable_sort(report.worst, std::greater<>(), &AuditReport::Group::advantage);
    return absl::OkStatus();
  }

 private:
  // Projects a distinguisher out of what is left of the residual.
  void Correct(const std::vector<double>& values) {
    std::vector<double> weighted(values.size());
    std::ranges::transform(values, masses_, weighted.begin(), std::multiplies<>());
    internal::AddScaled(left_, weighted,
                        -internal::Dot(values, left_) / internal::Dot(values, weighted));
  }

  AuditReport::Group Measure(const Finding& found, const std::vector<double>& values) const {
    AuditReport::Group group{found.distinguisher,
                             NameGroup(found.distinguisher, domain_.inputs.columns()),
                             std::abs(internal::Dot(values, residual_))};
    const bool two_sided = !OnlyPath(found.distinguisher);
    double variance = 0;
    for (size_t row = 0; row < values.size(); ++row) {
      variance += std::pow(values[row] * residual_[row], 2);
      if (two_sided ? values[row] >= 0 : values[row] == 0) continue;
      group.mass += masses_[row];
      group.predicted += masses_[row] * scores_.current[row];
      group.observed += masses_[row] * domain_.target[row];
    }
    if (group.mass > 0) {
      group.predicted /= group.mass;
      group.observed /= group.mass;
    }
    group.significant =
        domain_.complete ||
        group.advantage * group.advantage > 2 * variance * (found.log_size + std::log(2 / 0.05));
    return group;
  }

  const Domain& domain_;
  Scores scores_;
  std::vector<double> masses_;
  std::vector<double> residual_;
  std::vector<double> left_;
};

// Parities of many columns mean little to the reader of a table, but much for a circuit.
Family DefaultAuditFamily(const Inputs& inputs, Family levels) {
  std::vector<Family> families = {Conjunctions(2), Multiply(Conjunctions(1), std::move(levels))};
  if (std::ranges::all_of(inputs.columns(), internal::IsBinary)) families.push_back(Parities());
  return Join(std::move(families));
}

}  // namespace

absl::StatusOr<Finding> BestDistinguisher(const Domain& domain, Doubles predictions,
                                          const Family& family) {
  REGULA_RETURN_IF_ERROR(CheckPredictions(domain, predictions));
  return internal::SearchOnce(domain, family, ScoresOf(domain, predictions));
}

absl::StatusOr<Calibration> MeasureCalibration(const Domain& domain, Doubles predictions,
                                               size_t bins) {
  REGULA_RETURN_IF_ERROR(CheckPredictions(domain, predictions, bins));
  return internal::CalibrationAt(internal::LevelCuts(predictions, bins), domain, predictions);
}

// With the levels in order of falling error, epsilon may give up any first few of them: it must
// then cover both their mass and the error of the next.
absl::StatusOr<double> MeasureMulticalibration(const Domain& domain, Doubles predictions,
                                               const Family& family, size_t bins) {
  REGULA_RETURN_IF_ERROR(CheckPredictions(domain, predictions, bins));
  REGULA_ASSIGN_OR_RETURN(const Search search, internal::Prepare(family, domain.inputs));
  const std::vector<double> masses = internal::MassesOf(domain);
  std::vector<double> residual(domain.rows());
  internal::WeighResidual(masses, domain.target, predictions, residual);
  const std::vector<double> cuts = internal::LevelCuts(predictions, bins);
  const std::vector<Finding> worst =
      internal::SearchEachLevel(search, {residual, ScoresOf(domain, predictions)}, cuts);
  std::vector<std::pair<double, double>> levels;  // Conditional error, and mass.
  for (size_t level = 0; const auto& rows : internal::RowsByLevel(predictions, cuts)) {
    double mass = 0;
    for (const uint32_t row : rows) mass += masses[row];
    if (mass > 0) levels.emplace_back(std::abs(worst[level].correlation) / mass, mass);
    ++level;
  }
  std::ranges::sort(levels, std::greater<>());
  double epsilon = 1;
  double given_up = 0;
  for (const auto& [error, mass] : levels) {
    epsilon = std::min(epsilon, std::max(error, given_up));
    given_up += mass;
  }
  return epsilon;
}

absl::StatusOr<AuditReport> Audit(const Domain& domain, Doubles predictions,
                                  const AuditOptions& options) {
  constexpr size_t kMaxFindings = 1000;
  if (options.bins == 0 || options.findings > kMaxFindings) {
    return internal::Invalid(internal::Option("bins", "--bins"), " must be at least 1, and ",
                             internal::Option("findings", "--top"), " at most ",
                             internal::Commas(kMaxFindings));
  }
  REGULA_RETURN_IF_ERROR(CheckPredictions(domain, predictions, options.bins));
  const std::vector<double> masses = internal::MassesOf(domain);
  const std::vector<double> cuts = options.quantile_bins
                                       ? internal::QuantileCuts(predictions, masses, options.bins)
                                       : internal::LevelCuts(predictions, options.bins);
  AuditReport report{.accuracy = internal::AccuracyOf(domain, predictions),
                     .brier = internal::SquaredError(masses, domain.target, predictions),
                     .calibration = internal::CalibrationAt(cuts, domain, predictions),
                     .worst = {},
                     .log_loss = internal::LogLoss(masses, domain.target, predictions),
                     .auc = internal::AreaUnderCurve(domain, predictions)};
  const Family family = options.families.empty()
                            ? DefaultAuditFamily(domain.inputs, internal::LevelSetsAt(cuts))
                            : Join(options.families);
  REGULA_RETURN_IF_ERROR(Auditor(domain, predictions).FindWorst(family, options.findings, report));
  return report;
}

std::string ReliabilityDiagram(const Calibration& calibration) {
  using regula::internal::PlotReference;
  using regula::internal::PlotSeries;
  using regula::internal::PlotStyle;
  PlotSeries observed{.name = "observed frequency"};
  PlotSeries shares{.name = "share of the rows", .style = PlotStyle::kDashedLine};
  for (const Calibration::Level& level : calibration.levels) {
    observed.points.push_back({level.predicted, level.observed});
    shares.points.push_back({level.predicted, level.mass});
  }
  return regula::internal::PlotSvg(
      {.title = absl::StrFormat("Reliability (expected calibration error %.4f)",
                                calibration.expected_error),
       .x = {.label = "predicted probability", .min = 0, .max = 1},
       .y = {.label = "frequency", .min = 0, .max = 1},
       .series = {std::move(observed), std::move(shares)},
       .references = {{.kind = PlotReference::kDiagonal, .label = "calibrated"}}});
}

}  // namespace regula::fn
