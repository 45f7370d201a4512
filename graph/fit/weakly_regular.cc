#include <algorithm>

#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/cut_family.h>
#include <regula/graph/fit/internal/merge.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/fit/internal/squared_error.h>

namespace regula {
namespace {

// Boosts until the cuts have made more than `parts` atoms, and then keeps the best `parts`. Left
// alone, the atoms would grow fourfold with every cut, most of them tiny.
absl::StatusOr<Partition> GrowByCuts(const Graph& graph, const Partition& start, int parts,
                                     double delta, internal::FastRandom& random) {
  constexpr int kMaxCuts = 16;
  internal::CutSum sum(graph, start);
  internal::CutFamily cuts(random.Next());
  const auto until_too_many = [&](const internal::CutSum& state, const auto& /*terms*/) {
    return state.atoms().parts > parts ? regularity::Next::kStop : regularity::Next::kContinue;
  };
  const regularity::Options<double> options{
      .delta = delta, .step = regularity::Step::kReal, .max_rounds = kMaxCuts};
  REGULA_RETURN_IF_ERROR(regularity::Boost(sum, cuts, options, until_too_many).status());
  internal::SquaredError objective;
  return internal::InReadingOrder(
      graph, internal::MergeParts({graph, sum.atoms()}, objective, parts, parts));
}

}  // namespace

absl::StatusOr<WeaklyRegularPartition> FitWeaklyRegular(const Graph& graph,
                                                        const WeaklyRegularOptions& options) {
  // Once no witness is left, so many times as many parts are tried in the hope of a proof.
  constexpr int kPartsForProof = 4;
  constexpr int kMaxBoostedParts = 256;  // Each cut tabulates up to four times as many.
  const double target = options.cut_error;
  if (!(target > 0 && target <= 1)) {
    return internal::Invalid("the cut error must be above 0 and at most 1, not ", target);
  }
  REGULA_ASSIGN_OR_RETURN(int max_parts, internal::PartLimit(graph.vertex_count(),
                                                             options.max_parts, kMaxBoostedParts));
  internal::FastRandom random(RandomStream::From(options.seed).Next());

  std::optional<WeaklyRegularPartition> unproved;
  WeaklyRegularPartition fit{{1, std::vector<int>(graph.vertex_count())}, {}};
  for (int parts = 1;;) {
    REGULA_ASSIGN_OR_RETURN(fit.cut_error, MeasureCutError(graph, fit.partition, {random.Next()}));
    if (fit.cut_error.upper <= target) return fit;
    if (fit.cut_error.lower <= target && !unproved) {
      unproved = fit;
      max_parts = std::min(max_parts, kPartsForProof * parts);
    }
    if (parts == max_parts) break;
    parts = std::min(max_parts, parts + std::max(1, parts / 3));
    const double delta = std::min(target, fit.cut_error.lower) / 2;
    REGULA_ASSIGN_OR_RETURN(fit.partition, GrowByCuts(graph, fit.partition, parts, delta, random));
  }
  if (unproved) return *std::move(unproved);
  return absl::FailedPreconditionError(
      internal::Cat("the cut error is still at least ", fit.cut_error.lower, " with ",
                    fit.partition.parts, " parts; ask for a larger one than ", target));
}

}  // namespace regula
