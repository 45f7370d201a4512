// Looks for what greedy trees are blind to: parities, counts, halfspaces and arithmetic.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/evaluator.h>

namespace regula::fn::internal {

// Searches a bounded sample of the rows, so its cost does not grow with them. It must not move.
class StructureSearch {
 public:
  // Both must outlive this.
  StructureSearch(const Inputs& inputs, Doubles masses);
  StructureSearch(const StructureSearch&) = delete;
  StructureSearch& operator=(const StructureSearch&) = delete;

  // The single test that explains most of the residual, as a branch whose two values are in
  // proportion to the mean residual on either side. Unless `thorough`, tries parities only.
  absl::StatusOr<Finding> operator()(const Residual& residual, bool thorough);

 private:
  struct Stump {
    Distinguisher distinguisher;
    double explained = 0;
  };
  struct Source {
    Family family;
    Search search = {};  // Prepared when first needed.
  };

  Stump MakeStump(const Predicate& test, const Summer& residual);

  std::vector<uint32_t> rows_;
  Inputs sample_;
  Evaluator evaluator_;
  std::vector<double> masses_;
  Summer mass_;
  std::vector<Source> parities_;
  std::vector<Source> others_;
};

}  // namespace regula::fn::internal
