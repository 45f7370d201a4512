#include <cmath>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/draw_rows.h>

namespace regula::fn::internal {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

absl::StatusOr<std::vector<uint32_t>> DrawLabelledRows(const Domain& domain, int64_t count,
                                                       RandomStream& random) {
  if (domain.rows() == 0 || domain.target.size() != domain.rows()) {
    return Invalid("a test needs at least one row, and one label for each");
  }
  if (!domain.weights.empty()) {
    return Invalid("testers assume uniform samples, but these rows have weights");
  }
  std::vector<uint32_t> rows(std::min<size_t>(count, domain.rows()));
  if (rows.size() == domain.rows()) {
    std::iota(rows.begin(), rows.end(), 0);
  } else if (domain.complete) {
    for (uint32_t& row : rows) row = random.Below(uint64_t{domain.rows()});
  } else {
    // The rows are already independent draws; taking one twice would make them less so.
    std::ranges::copy(regula::internal::SampleDistinct(domain.rows(), count, random), rows.begin());
  }
  for (const uint32_t row : rows) {
    if (domain.target[row] == 0 || domain.target[row] == 1) continue;
    return Invalid("testers take labels of 0 or 1, but row ", Commas(row + 1), " has ",
                   domain.target[row]);
  }
  return rows;
}

absl::StatusOr<int64_t> WholeRows(double rows) {
  if (rows <= 1e18) return static_cast<int64_t>(std::ceil(rows));
  return Invalid("this test would need more than 10^18 rows; use a larger proximity");
}

}  // namespace regula::fn::internal
