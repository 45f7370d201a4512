#include <algorithm>
#include <numeric>
#include <set>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/template.h>

namespace regula {
namespace {

using internal::Invalid;

absl::Status ValidateDensity(const Template& shape) {
  const size_t k = shape.density.size();
  if (k == 0 || k > Template::kMaxParts) {
    return Invalid("a template must have 1 to ", internal::Commas(Template::kMaxParts),
                   " parts, and this has ", k);
  }
  for (size_t i = 0; i < k; ++i) {
    if (shape.density[i].size() != k) {
      return Invalid("density[", i, "] has ", shape.density[i].size(), " entries, but there are ",
                     k, " rows: the table must be square");
    }
    for (size_t j = 0; j < k; ++j) {
      const Rational& cell = shape.density[i][j];
      if (cell < 0 || cell > 1) {
        return Invalid("density[", i, "][", j, "] must lie in [0, 1], and is ", cell);
      }
      if (j < i && cell != shape.density[j][i]) {
        return Invalid("density[", i, "][", j, "] is ", cell, " but density[", j, "][", i, "] is ",
                       shape.density[j][i], ": the table must be symmetric");
      }
    }
  }
  return absl::OkStatus();
}

absl::Status ValidateParts(const Template& shape) {
  const size_t k = shape.density.size();
  if (!shape.names.empty() && shape.names.size() != k) {
    return Invalid("there are ", shape.names.size(), " names for ", k, " parts");
  }
  if (shape.sizes.empty()) return absl::OkStatus();
  if (shape.sizes.size() != k) {
    return Invalid("there are ", shape.sizes.size(), " sizes for ", k, " parts");
  }
  const mpz_class total = std::accumulate(shape.sizes.begin(), shape.sizes.end(), mpz_class());
  if (total == 0 || !total.fits_ulong_p()) {
    return Invalid("the sizes must add up to between 1 and 2^64 - 1, not ", total.get_str());
  }
  if (shape.vertices && total != *shape.vertices) {
    return Invalid("the sizes add up to ", total.get_str(), ", but there are ", *shape.vertices,
                   " vertices");
  }
  return absl::OkStatus();
}

absl::Status ValidateRegularity(const Template& shape) {
  if (!shape.gamma) {
    return shape.irregular.empty() ? absl::OkStatus()
                                   : Invalid("irregular pairs are listed, but there is no gamma");
  }
  if (*shape.gamma <= 0 || *shape.gamma > 1) {
    return Invalid("gamma must lie in (0, 1], and is ", *shape.gamma);
  }
  const int k = shape.parts();
  std::set<std::pair<int, int>> seen;
  for (const auto& [i, j] : shape.irregular) {
    if (i == j || std::min(i, j) < 0 || std::max(i, j) >= k) {
      return Invalid("the irregular pair [", i, ", ", j, "] must be two different parts from 0 to ",
                     k - 1);
    }
    if (!seen.insert(std::minmax(i, j)).second) {
      return Invalid("the irregular pair [", i, ", ", j, "] is listed twice");
    }
  }
  const mpz_class allowed = (*shape.gamma * k * k / 2).Floor();
  if (allowed < seen.size()) {
    return Invalid("too many irregular pairs: ", seen.size(), " are listed, and gamma ",
                   *shape.gamma, " with ", k, " parts allows ", allowed.get_str());
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Validate(const Template& shape) {
  REGULA_RETURN_IF_ERROR(ValidateDensity(shape));
  REGULA_RETURN_IF_ERROR(ValidateParts(shape));
  return ValidateRegularity(shape);
}

std::vector<uint64_t> PartSizes(const Template& shape, uint64_t vertices) {
  std::vector<uint64_t> weights = shape.sizes;
  if (weights.empty()) weights.assign(shape.density.size(), 1);
  const uint64_t total = std::accumulate(weights.begin(), weights.end(), uint64_t{0});
  if (total == 0) return weights;

  // Round every share down, and give the vertices left over to the largest remainders.
  std::vector<uint64_t> sizes;
  std::vector<uint64_t> remainders;
  uint64_t left = vertices;
  for (const uint64_t weight : weights) {
    const __uint128_t scaled = static_cast<__uint128_t>(weight) * vertices;
    sizes.push_back(static_cast<uint64_t>(scaled / total));
    remainders.push_back(static_cast<uint64_t>(scaled % total));
    left -= sizes.back();
  }
  std::vector<size_t> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order,
                           [&](size_t a, size_t b) { return remainders[a] > remainders[b]; });
  for (uint64_t i = 0; i < left; ++i) ++sizes[order[i]];
  return sizes;
}

}  // namespace regula
