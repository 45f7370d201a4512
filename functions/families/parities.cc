#include <limits>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/crosstab.h>
#include <regula/functions/families/internal/parity_search.h>

namespace regula::fn {
namespace {

class BoundedParities : public internal::ParitySearch {
 public:
  BoundedParities(const Inputs& inputs, size_t max_degree)
      : ParitySearch(internal::AllBits(inputs), max_degree, internal::kSearchBudget) {}
};

class AllParities {
 public:
  explicit AllParities(const Inputs& inputs)
      : of_bits_(internal::AllBits(inputs), inputs.width(), internal::kSearchBudget / 10),
        of_columns_(inputs) {}

  Finding operator()(const Residual& residual) const {
    Finding best = of_bits_(residual);
    if (!best.exact) internal::KeepBetter(best, of_columns_(residual));
    return best;
  }

 private:
  internal::ParitySearch of_bits_;
  internal::ColumnParitySearch of_columns_;
};

}  // namespace

Family Parities(std::optional<int> max_degree) {
  if (!max_degree) return internal::FamilyOf<AllParities>("parity");
  return internal::SizedFamily<BoundedParities>("parity", *max_degree, 0,
                                                std::numeric_limits<int>::max());
}

}  // namespace regula::fn
