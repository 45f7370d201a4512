// The one-way restrictions of testers, as a distinguisher family on the domain: fix every input
// of the tester but the point in one slot.

#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <regula/core/rational.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn::internal {

struct TabulatedRestriction {
  int slot = 0;
  size_t cell = 0;  // The fixed inputs, with point 0 in the open slot.
  std::vector<Rational> values;
};

// One of each. With `differences`, the functions T(..., (x, 1), ...) - T(..., (x, 0), ...) instead.
std::vector<TabulatedRestriction> DistinctRestrictions(const TesterTable& table,
                                                       bool differences = false);

class RestrictionFamily {
 public:
  struct Distinguisher {
    size_t index = 0;
    std::span<const Rational> values;  // Owned by the family.
    const Rational& operator()(size_t x) const { return values[x]; }
  };

  explicit RestrictionFamily(std::vector<TabulatedRestriction> members);

  std::span<const TabulatedRestriction> members() const { return members_; }

  // Exact. Floating point only rules out the members that are plainly not the best.
  std::optional<regularity::Candidate<Distinguisher, Rational>> Best(
      const regularity::TableState<Rational>& state) const;

 private:
  std::vector<TabulatedRestriction> members_;
  std::vector<double> rounded_;  // The members' values, one after another.
};

}  // namespace regula::fn::internal
