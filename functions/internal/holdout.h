// Holding rows back, and what they then prove.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/internal/dense.h>
#include <regula/functions/simulate.h>

namespace regula::fn::internal {

// A domain, which must outlive this, less `count` random rows. One row at least is kept, and
// none is held if one side would have all the weight.
class Holdout {
 public:
  Holdout(const Domain& domain, size_t count, std::optional<uint64_t> seed);
  // Less the given rows, which are in order.
  Holdout(const Domain& domain, std::vector<uint32_t> held_rows);

  const Domain& whole() const { return whole_; }
  const std::vector<uint32_t>& held_rows() const { return held_rows_; }
  const Domain& kept() const { return kept_ ? *kept_ : whole_; }
  const Domain* held() const { return held_ ? &*held_ : nullptr; }
  // The rows to judge a simulator on: those held back, if there are any.
  const Domain& judged() const { return held_ ? *held_ : whole_; }

  // The advantage left by a simulator that has these scores on judged(). The held rows may have
  // been used to choose it from at most exp(log_choices) simulators.
  absl::StatusOr<Advantage> Measure(const Family& family, const Scores& scores, double confidence,
                                    double log_choices = 0) const;

 private:
  const Domain& whole_;
  std::vector<uint32_t> held_rows_;
  std::optional<Domain> kept_;
  std::optional<Domain> held_;
};

// The best member of `family` against mass * (target - scores.current), with its true correlation.
absl::StatusOr<Finding> SearchOnce(const Domain& domain, const Family& family,
                                   const Scores& scores);

}  // namespace regula::fn::internal
