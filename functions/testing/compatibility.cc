#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/draw_rows.h>
#include <regula/functions/testing/templates.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

double Tolerance(const CompatibilityOptions& options) {
  return (options.proximity * options.delta / 6).ToDouble();
}

// Mixing an accepted g with a share lambda of h and rounding at random gives a compatible function
// near g, provided that there are enough points for both to concentrate.
bool LargeEnoughToRound(const Domain& domain, double log_size,
                        const CompatibilityOptions& options) {
  double points = 1;
  for (const Column& column : domain.inputs.columns()) {
    points *=
        static_cast<double>(column.width() + (column.kind == Column::Kind::kCategory ? 0 : 1));
  }
  if (domain.complete) points = static_cast<double>(domain.rows());
  const double alpha = Tolerance(options);
  const double lambda = 3 * alpha / (options.delta.ToDouble() + 2 * alpha);
  const double failure = std::min(options.failure, 0.25);  // Both must hold for one rounding.
  return points >= -3 * std::log(failure) / lambda &&
         points >= (log_size + std::log(2 / failure)) / (2 * alpha * alpha);
}

// The best of the family and the template's own 2h - 1, on `count` random rows.
absl::StatusOr<Finding> SearchRows(const Domain& domain, const Simulator& simulator,
                                   const Family& family, int64_t count, RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(const auto rows, internal::DrawLabelledRows(domain, count, random));
  const Domain sample = Select(domain, rows);
  REGULA_ASSIGN_OR_RETURN(const std::vector<double> h, Predict(simulator, sample.inputs));
  REGULA_ASSIGN_OR_RETURN(Finding best, BestDistinguisher(sample, h, family));
  if (!std::isfinite(best.log_size)) {
    return Invalid("the family ", regula::internal::Quoted(family.name),
                   " does not state its size, so no sample can bound its advantage; use parities");
  }
  double own = 0;
  for (size_t row = 0; row < h.size(); ++row) {
    own += (2 * h[row] - 1) * (sample.target[row] - h[row]);
  }
  best.correlation = std::max(std::abs(best.correlation), std::abs(own) / std::ssize(h));
  best.log_size += std::log1p(std::exp(-best.log_size));
  return best;
}

// Gathers what each template shows, and then decides.
class CompatibilityTest {
 public:
  CompatibilityTest(size_t templates, const CompatibilityOptions& options)
      : templates_(templates), options_(options), seed_(RandomStream::From(options.seed).Next()) {}

  absl::Status Measure(const Domain& domain, const Simulator& simulator) {
    constexpr size_t kAllParitiesUpTo = 20;
    constexpr int64_t kPilotRows = 256;
    const Family family = options_.family.value_or(
        domain.inputs.width() <= kAllParitiesUpTo ? Parities() : Parities(2));
    // Only a search tells the family's size. Every template draws from the same stream, so that
    // they share their rows as far as they can.
    RandomStream random = RandomStream::Seeded(seed_);
    REGULA_ASSIGN_OR_RETURN(const Finding pilot,
                            SearchRows(domain, simulator, family, kPilotRows, random));
    REGULA_ASSIGN_OR_RETURN(const int64_t enough,
                            RowsToTestCompatibility(pilot.log_size, templates_, options_));
    REGULA_ASSIGN_OR_RETURN(const Finding found,
                            SearchRows(domain, simulator, family, enough, random));
    REGULA_ASSIGN_OR_RETURN(const int64_t needed,
                            RowsToTestCompatibility(found.log_size, templates_, options_));

    const int64_t rows = std::min(enough, static_cast<int64_t>(domain.rows()));
    const bool whole = domain.complete && rows == static_cast<int64_t>(domain.rows());
    needed_ = std::max(needed_, needed);
    measured_.push_back({
        .queries = rows,
        .nearest = measured_.size(),
        .advantage = found.correlation,
        .radius = whole ? 0 : Tolerance(options_) * std::sqrt(1.0 * needed / rows),
        .exhaustive = found.exact,
        .implies_closeness = LargeEnoughToRound(domain, found.log_size, options_),
    });
    return absl::OkStatus();
  }

  absl::StatusOr<CompatibilityVerdict> Decide() const {
    constexpr double kRounding = 1e-12;
    const double delta = options_.delta.ToDouble() + kRounding;
    const auto lower = [](const CompatibilityVerdict& m) { return m.advantage - m.radius; };
    const auto upper = [](const CompatibilityVerdict& m) { return m.advantage + m.radius; };
    CompatibilityVerdict verdict = std::ranges::min(measured_, {}, lower);
    if (lower(verdict) <= delta) {
      verdict = std::ranges::min(measured_, {}, upper);
      verdict.accept = true;
    }
    if (verdict.accept && upper(verdict) > delta + 2 * Tolerance(options_)) {
      return Invalid(
          Commas(verdict.queries), " rows are too few at proximity ", options_.proximity,
          absl::StrFormat(": the advantage is %.3f, give or take %.3f, against a delta of ",
                          verdict.advantage, verdict.radius),
          options_.delta, "; it needs up to ", Commas(needed_), " rows");
    }
    verdict.queries = std::ranges::max(measured_, {}, &CompatibilityVerdict::queries).queries;
    return verdict;
  }

 private:
  size_t templates_;
  const CompatibilityOptions& options_;
  uint64_t seed_;
  int64_t needed_ = 0;
  std::vector<CompatibilityVerdict> measured_;
};

}  // namespace

absl::StatusOr<int64_t> RowsToTestCompatibility(double log_distinguishers, size_t templates,
                                                const CompatibilityOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(
      options.proximity, regula::internal::Option("proximity", "--proximity")));
  REGULA_RETURN_IF_ERROR(
      internal::CheckOpenUnit(options.delta, regula::internal::Option("delta", "--delta")));
  REGULA_RETURN_IF_ERROR(
      internal::CheckOpenUnit(options.failure, regula::internal::Option("failure", "--failure")));
  if (templates == 0 || !(log_distinguishers >= 0)) {
    return Invalid("a test needs at least one template and one distinguisher");
  }
  const double events = log_distinguishers + std::log(2.0 * templates / options.failure);
  return internal::WholeRows(2 * events / std::pow(Tolerance(options), 2));
}

absl::StatusOr<CompatibilityVerdict> TestCompatibility(const Domain& domain,
                                                       std::span<const Simulator> templates,
                                                       const CompatibilityOptions& options) {
  REGULA_RETURN_IF_ERROR(RowsToTestCompatibility(0, templates.size(), options).status());
  CompatibilityTest test(templates.size(), options);
  for (const Simulator& simulator : templates) {
    REGULA_RETURN_IF_ERROR(test.Measure(domain, simulator));
  }
  return test.Decide();
}

absl::StatusOr<CompatibilityVerdict> TestCompatibility(const Table& table,
                                                       std::span<const Model> templates,
                                                       const CompatibilityOptions& options) {
  REGULA_RETURN_IF_ERROR(RowsToTestCompatibility(0, templates.size(), options).status());
  CompatibilityTest test(templates.size(), options);
  for (const Model& model : templates) {
    Encoding encoding = model.encoding;
    encoding.weights.clear();  // They belong to the training table.
    REGULA_ASSIGN_OR_RETURN(const Domain domain, Encode(table, encoding));
    REGULA_RETURN_IF_ERROR(test.Measure(domain, model.simulator));
  }
  return test.Decide();
}

}  // namespace regula::fn
