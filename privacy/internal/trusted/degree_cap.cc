#include <algorithm>

#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/privacy/internal/trusted/real_bounds.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

// Noise cut off at -margin lands there with probability at most min(1, epsilon) e^(-epsilon
// margin).
mpz_class CapPlan::Margin() const {
  const Rational log_odds = LogBounds(std::min<Rational>(epsilon, 1) / delta).upper;
  return std::max<Rational>(log_odds / epsilon, 0).Ceil();
}

DegreeCap CapPlan::At(uint64_t index) const {
  // A cap drops edges, so it is used only where it halves the noise.
  const bool pays = epsilon > 0 && 2 * (2 * slope + 1) * index < vertices - 1;
  return {vertices, pays ? slope * index : vertices - 1, pays ? index : 0, index};
}

uint64_t CapIndex(std::span<const uint32_t> degrees, uint64_t slope) {
  std::vector<uint64_t> counts(1);  // Of floor(degree / slope).
  for (const uint32_t degree : degrees) {
    if (degree / slope >= counts.size()) counts.resize(degree / slope + 1);
    ++counts[degree / slope];
  }
  uint64_t index = 1;
  for (uint64_t reaching = degrees.size() - counts[0]; reaching > index; ++index) {
    reaching -= counts[index];
  }
  return index;
}

absl::StatusOr<DegreeCap> DrawCap(const CapPlan& plan, std::span<const uint32_t> degrees,
                                  Curator& curator) {
  if (plan.vertices != degrees.size()) return absl::InternalError("the plan is for another graph");
  if (plan.epsilon == 0) return DegreeCap::None(plan.vertices);
  REGULA_RETURN_IF_ERROR(CheckPositive("delta", plan.delta));
  REGULA_RETURN_IF_ERROR(curator.Spend(plan.epsilon, plan.delta));
  const mpz_class margin = plan.Margin();
  mpz_class excess = -1;
  while (excess < 0) {
    REGULA_ASSIGN_OR_RETURN(excess, DiscreteLaplace(1 / plan.epsilon, curator.random()));
    excess += margin;
  }
  const mpz_class index = excess + CapIndex(degrees, plan.slope);
  return plan.At(index < plan.vertices ? index.get_ui() : plan.vertices);
}

std::vector<uint32_t> CapWeights(std::span<const uint32_t> degrees, const DegreeCap& cap) {
  std::vector<uint32_t> weights(degrees.size(), kWholeEdge);
  for (size_t v = 0; v < degrees.size(); ++v) {
    if (degrees[v] > cap.degree) weights[v] = kWholeEdge * cap.degree / degrees[v];
  }
  return weights;
}

}  // namespace regula::internal
