#include <algorithm>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/privacy/internal/trusted/real_bounds.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

// A heavy vertex's edges move by less than one edge in all, and by one unit each from rounding.
Rational DegreeCap::OtherChange() const { return heavy * (1 + Rational(vertices, kWholeEdge)); }

DegreeCap CapPlan::At(uint64_t index) const {
  // A cap drops edges, so it is used only where it halves the noise.
  const bool pays = epsilon > 0 && 2 * (2 * slope + 1) * index < vertices - 1;
  return {vertices, pays ? slope * index : vertices - 1, pays ? index : 0, index};
}

DegreeCap CapPlan::Typical() const {
  return At(margin + static_cast<uint64_t>(2 * std::sqrt(vertices / slope)));
}

CapPlan PlanCap(uint64_t vertices, const Rational& epsilon, const Rational& delta, uint64_t slope) {
  CapPlan none{.vertices = vertices, .epsilon = 0, .delta = 0};
  if (delta == 0) return none;
  const Rational share = epsilon * Rational(3, 20);
  // Noise cut off at -margin lands there with probability at most min(1, share) e^(-share margin).
  const Rational log_odds = LogBounds(std::min<Rational>(share, 1) / delta).upper;
  const mpz_class margin = std::max<Rational>(log_odds / share, 0).Ceil();
  if (margin >= vertices) return none;
  const CapPlan plan{vertices, share, delta, slope, margin.get_ui()};
  return plan.Typical().heavy > 0 ? plan : none;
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
                                  RandomStream& random) {
  if (plan.epsilon == 0) return DegreeCap::None(plan.vertices);
  mpz_class excess = -1;
  while (excess < 0) {
    REGULA_ASSIGN_OR_RETURN(const mpz_class noise, DiscreteLaplace(1 / plan.epsilon, random));
    excess = plan.margin + noise;
  }
  const mpz_class index = excess + CapIndex(degrees, plan.slope);
  return plan.At(index < plan.vertices ? index.get_ui() : plan.vertices);
}

std::vector<uint32_t> DegreesOf(const Graph& graph) {
  std::vector<uint32_t> degrees(graph.vertex_count());
  for (Vertex v = 0; v < degrees.size(); ++v) degrees[v] = graph.degree(v);
  return degrees;
}

std::vector<uint32_t> CapWeights(std::span<const uint32_t> degrees, const DegreeCap& cap) {
  std::vector<uint32_t> weights(degrees.size(), kWholeEdge);
  for (size_t v = 0; v < degrees.size(); ++v) {
    if (degrees[v] > cap.degree) weights[v] = kWholeEdge * cap.degree / degrees[v];
  }
  return weights;
}

}  // namespace regula::internal
