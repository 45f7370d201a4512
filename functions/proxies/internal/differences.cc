#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

#include <absl/container/btree_map.h>

#include <regula/core/internal/status.h>
#include <regula/functions/families.h>
#include <regula/functions/proxies/internal/differences.h>
#include <regula/functions/simulate.h>

namespace regula::fn::internal {
namespace {

// What tells the tables apart is what is wrong with the prediction that nothing does.
std::vector<double> EvenOdds(const Domain& domain) { return std::vector(domain.rows(), 0.5); }

// Each is sought after moving the odds on both sides of those before it, which keeps their mean.
absl::StatusOr<std::vector<AuditReport::Group>> SeekInSingleColumns(const Domain& domain) {
  constexpr size_t kMost = 5;
  std::vector<double> odds = EvenOdds(domain);
  std::vector<AuditReport::Group> groups;
  // The audit's test is strict, so a finding that fails it may yet be confirmed on fresh rows.
  while (groups.size() < kMost &&
         std::ranges::count(groups, false, &AuditReport::Group::significant) < 2) {
    REGULA_ASSIGN_OR_RETURN(const AuditReport audit,
                            Audit(domain, odds, {.families = {Conjunctions(1)}, .findings = 1}));
    if (audit.worst.empty()) break;
    const AuditReport::Group& group = groups.emplace_back(audit.worst[0]);
    REGULA_ASSIGN_OR_RETURN(const std::vector<double> inside,
                            group.distinguisher.Evaluate(domain.inputs, {odds, odds}));
    const double rise = group.observed - group.predicted;
    const double fall = group.mass < 1 ? rise * group.mass / (1 - group.mass) : 0;
    for (size_t row = 0; row < odds.size(); ++row) {
      odds[row] = std::clamp(odds[row] + (inside[row] != 0 ? rise : -fall), 0.0, 1.0);
    }
  }
  return groups;
}

// Among ten conditions, chance goes this far once in 400 comparisons.
constexpr double kStandardErrors = 3.5;

// A condition, and whether each fresh row meets it.
struct Difference {
  Comparison::Feature feature;
  std::vector<bool> met;
};

absl::StatusOr<Difference> MeasureDifference(const Domain& fresh, const AuditReport::Group& group) {
  const std::vector<double> even = EvenOdds(fresh);
  REGULA_ASSIGN_OR_RETURN(const std::vector<double> values,
                          group.distinguisher.Evaluate(fresh.inputs, {even, even}));
  const bool has_zero = std::ranges::find(values, 0.0) != values.end();
  std::vector<bool> met(values.size());
  std::array<double, 2> rows = {};
  std::array<double, 2> counts = {};
  for (size_t row = 0; row < values.size(); ++row) {
    const auto table = static_cast<size_t>(fresh.target[row]);
    met[row] = has_zero ? values[row] != 0 : values[row] < 0;
    ++rows[table];
    if (met[row]) ++counts[table];
  }
  return Difference{{group.description, counts[0] / rows[0], counts[1] / rows[1]}, std::move(met)};
}

// Sorts the rows by which of the conditions already listed they meet.
class Strata {
 public:
  explicit Strata(const Domain& fresh) : table_(fresh.target), stratum_(fresh.rows()) {}

  // By how many standard errors the condition is commoner in the second table than in the first,
  // within strata: the Cochran-Mantel-Haenszel statistic.
  double Excess(const std::vector<bool>& met) const {
    struct Counts {
      double rows = 0, second = 0, met = 0, both = 0;
    };
    absl::btree_map<uint64_t, Counts> strata;
    for (size_t row = 0; row < met.size(); ++row) {
      Counts& counts = strata[stratum_[row]];
      ++counts.rows;
      counts.second += table_[row];
      counts.met += met[row] ? 1 : 0;
      counts.both += met[row] ? table_[row] : 0;
    }
    double excess = 0;
    double variance = 0;
    for (const auto& [stratum, c] : strata) {
      if (c.rows < 2) continue;
      excess += c.both - c.second * c.met / c.rows;
      variance += c.second * (c.rows - c.second) * c.met * (c.rows - c.met) /
                  (c.rows * c.rows * (c.rows - 1));
    }
    return variance > 0 ? excess / std::sqrt(variance) : 0;
  }

  // At most 64 times.
  void Split(const std::vector<bool>& met) {
    for (size_t row = 0; row < met.size(); ++row) {
      stratum_[row] = 2 * stratum_[row] + (met[row] ? 1 : 0);
    }
  }

 private:
  std::span<const double> table_;
  std::vector<uint64_t> stratum_;
};

// The difference that adds most to those listed, or one put more briefly that is within a standard
// error of it. Nothing if chance could explain them all.
std::optional<size_t> NextDifference(std::span<const Difference> differences,
                                     const Strata& strata) {
  std::vector<double> excess;
  double least = kStandardErrors;
  for (const Difference& difference : differences) {
    excess.push_back(std::abs(strata.Excess(difference.met)));
    least = std::max(least, excess.back() - 1);
  }
  const auto length = [&](size_t i) { return differences[i].feature.description.size(); };
  std::optional<size_t> next;
  for (size_t i = 0; i < differences.size(); ++i) {
    if (excess[i] > least && (!next || length(i) < length(*next))) next = i;
  }
  return next;
}

}  // namespace

absl::StatusOr<std::vector<AuditReport::Group>> SeekDifferences(
    const Domain& domain, const std::vector<Family>& families) {
  const std::vector<double> even = EvenOdds(domain);
  REGULA_ASSIGN_OR_RETURN(AuditReport audit, Audit(domain, even, {.families = families}));
  if (!families.empty()) return std::move(audit.worst);
  if (std::ranges::none_of(audit.worst, &AuditReport::Group::significant)) {
    // Among millions of distinguishers the best is noise. A small family can hear a fainter signal.
    REGULA_ASSIGN_OR_RETURN(audit, Audit(domain, even, {.families = {Parities(2)}, .findings = 1}));
  }
  // A search over pairs of columns adorns a difference in one column with noise from another.
  REGULA_ASSIGN_OR_RETURN(auto single, SeekInSingleColumns(domain));
  std::ranges::move(single, std::back_inserter(audit.worst));
  return std::move(audit.worst);
}

absl::StatusOr<std::vector<Simulator>> SimpleSimulators(
    const Domain& domain, std::span<const AuditReport::Group> groups) {
  std::vector<std::vector<Distinguisher>> choices;
  if (!groups.empty()) choices.push_back({groups.front().distinguisher});
  std::vector<Distinguisher> significant;
  for (const AuditReport::Group& group : groups) {
    if (group.significant) significant.push_back(group.distinguisher);
  }
  if (significant.size() > 1) choices.push_back(std::move(significant));

  const SimulateOptions options = {
      .delta = 1e-4, .step = regularity::Step::kReal, .max_rounds = 10, .holdout = 0};
  std::vector<Simulator> simulators;
  for (std::vector<Distinguisher>& members : choices) {
    REGULA_ASSIGN_OR_RETURN(Simulation simulation,
                            Simulate(domain, Listed("differences", std::move(members)), options));
    simulators.push_back(std::move(simulation.simulator));
  }
  return simulators;
}

absl::StatusOr<std::vector<Comparison::Feature>> ConfirmDifferences(
    const Domain& fresh, std::span<const AuditReport::Group> groups) {
  Strata strata(fresh);
  std::vector<Difference> differences;
  for (const AuditReport::Group& group : groups) {
    REGULA_ASSIGN_OR_RETURN(Difference difference, MeasureDifference(fresh, group));
    const double sign = group.observed > group.predicted ? 1 : -1;
    if (sign * strata.Excess(difference.met) > kStandardErrors) {
      differences.push_back(std::move(difference));
    }
  }
  // Once a difference splits the strata, it has no excess within them and is not chosen again.
  std::vector<Comparison::Feature> features;
  while (const std::optional<size_t> next = NextDifference(differences, strata)) {
    strata.Split(differences[*next].met);
    features.push_back(differences[*next].feature);
  }
  return features;
}

}  // namespace regula::fn::internal
