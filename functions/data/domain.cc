#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include <regula/functions/data/domain.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {

using internal::Invalid;

absl::Status Validate(const Domain& domain) {
  const size_t rows = domain.rows();
  if (rows == 0 || rows > Inputs::kMaxRows) {
    return Invalid("a domain needs 1 to 2^31 rows, and this one has ", rows);
  }
  if (domain.target.size() != rows) {
    return Invalid("the domain has ", rows, " rows but ", domain.target.size(), " target values");
  }
  if (const auto bad = std::ranges::find_if_not(domain.target, internal::IsProbability);
      bad != domain.target.end()) {
    return Invalid("the target must lie from 0 to 1, but at row ", bad - domain.target.begin(),
                   " it is ", *bad);
  }
  if (domain.weights.empty()) return absl::OkStatus();
  const double total = std::accumulate(domain.weights.begin(), domain.weights.end(), 0.0);
  if (domain.weights.size() != rows || !std::isnormal(total) ||
      std::ranges::min(domain.weights) < 0) {
    return Invalid("give no weights, or one for each of the ", rows,
                   " rows: finite, not negative, and not all zero");
  }
  return absl::OkStatus();
}

Domain Select(const Domain& domain, std::span<const uint32_t> rows) {
  const auto pick = [rows](const std::vector<double>& all) {
    std::vector<double> chosen(all.empty() ? 0 : rows.size());
    for (size_t i = 0; i < chosen.size(); ++i) chosen[i] = all[rows[i]];
    return chosen;
  };
  return {domain.inputs.Select(rows), pick(domain.target), pick(domain.weights)};
}

absl::StatusOr<Domain> TruthTable(std::vector<double> values, std::vector<double> weights) {
  if (!std::has_single_bit(values.size())) {
    return Invalid("a truth table's length is a power of two, and ", values.size(), " is not");
  }
  REGULA_ASSIGN_OR_RETURN(Inputs cube, Inputs::Cube(std::countr_zero(values.size())));
  Domain domain{std::move(cube), std::move(values), std::move(weights), /*complete=*/true};
  REGULA_RETURN_IF_ERROR(Validate(domain));
  return domain;
}

absl::StatusOr<Domain> Tabulate(int width, const std::function<double(uint64_t)>& function) {
  if (!function) return Invalid("the function to tabulate is empty");
  REGULA_ASSIGN_OR_RETURN(Inputs cube, Inputs::Cube(width));
  Domain domain{.inputs = std::move(cube), .target = {}, .complete = true};
  for (uint64_t x = 0; x < domain.rows(); ++x) domain.target.push_back(function(x));
  REGULA_RETURN_IF_ERROR(Validate(domain));
  return domain;
}

absl::StatusOr<Domain> Draw(const std::function<double(const Point&)>& function,
                            const DrawOptions& options) {
  constexpr size_t kMaxBits = size_t{1} << 36;
  if (!function) return Invalid("the function to draw from is empty");
  if (options.rows == 0 || options.rows > Inputs::kMaxRows ||
      options.width > kMaxBits / std::max<size_t>(options.rows, 4096)) {
    return Invalid("draw 1 to 2^31 rows of at most 2^24 bits, and 2^36 bits in all, not ",
                   options.rows, " rows of ", options.width);
  }
  RandomStream random = RandomStream::From(options.seed);
  BitMatrix points(options.rows, options.width);
  std::vector<double> target(options.rows);
  for (size_t row = 0; row < options.rows; ++row) {
    Point point(options.width);
    if (options.distribution) {
      options.distribution(random, point);
      if (point.size() != options.width) return Invalid("the distribution resized its point");
    } else {
      uint64_t word = 0;
      for (size_t bit = 0; bit < point.size(); ++bit) {
        word = bit % 64 == 0 ? random.Next() : word >> 1;
        point[bit] = (word & 1) != 0;
      }
    }
    for (size_t bit = 0; bit < point.size(); ++bit) points.Set(row, bit, point[bit]);
    target[row] = function(point);
  }
  Domain domain{Inputs::FromRows(points), std::move(target)};
  REGULA_RETURN_IF_ERROR(Validate(domain));
  return domain;
}

}  // namespace regula::fn
