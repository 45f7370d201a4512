#include <algorithm>
#include <cmath>
#include <numbers>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/graph/sparse/internal/cell_estimates.h>
#include <regula/graph/sparse/internal/placement_rule.h>

namespace regula {
namespace {

absl::Status CheckFitOptions(const NeighborFitOptions& options, uint64_t vertices) {
  constexpr uint64_t kMaxParts = 256;
  if (!(options.read > 0 && options.read <= 1)) {
    return internal::Invalid(internal::Option("read", "--read"),
                             " is a share of the neighbour entries, so it must be above 0 and at "
                             "most 1, not ",
                             options.read);
  }
  if (vertices == 0) return internal::Invalid("the graph has no vertices");
  const uint64_t most = std::min(kMaxParts, vertices);
  if (options.parts >= 1 && static_cast<uint64_t>(options.parts) <= most) return absl::OkStatus();
  return internal::Invalid(internal::Option("parts", "-k"), " must be from 1 to ", most, ", not ",
                           options.parts);
}

}  // namespace

absl::StatusOr<NeighborFit> NeighborFit::Create(const NeighborRef& graph,
                                                const NeighborFitOptions& options) {
  constexpr uint64_t kMostSummedDegrees = uint64_t{1} << 22;
  constexpr double kMaxMemberships = 0x1p31;  // A byte for each column and part.
  REGULA_RETURN_IF_ERROR(CheckFitOptions(options, graph.vertex_count()));
  const NeighborRef counted = graph.WithOwnCount();
  internal::FastRandom random(RandomStream::From(options.seed).Next());
  REGULA_ASSIGN_OR_RETURN(const internal::GraphSize size,
                          internal::MeasureSize(counted, kMostSummedDegrees, random));
  double entries = options.read * size.entries() - static_cast<double>(counted.queries().entries);
  entries = std::clamp(entries, 0.0, internal::kMaxSampledEntries);
  if (size.vertices * options.parts > kMaxMemberships) {
    entries = std::min(entries, kMaxMemberships / options.parts);
  }
  REGULA_ASSIGN_OR_RETURN(
      const internal::ListSample sample,
      internal::SampleLists(counted, size, {.entries = entries, .in_runs = true}, random));
  REGULA_ASSIGN_OR_RETURN(
      internal::PlacementRule rule,
      internal::PlacementRule::Learn(sample, options.parts, random, options.progress));

  NeighborFit fit;
  fit.shape_ = internal::CellEstimates(sample, rule.rows()).ToTemplate(graph.vertex_count());
  fit.rule_ = std::make_shared<const internal::PlacementRule>(std::move(rule));
  fit.queries_ = counted.queries();
  fit.read_ = size.edges > 0 ? static_cast<double>(fit.queries_.entries) / size.entries() : 0;
  fit.sampled_vertices_ = sample.rows.size();
  fit.measured_edges_ = sample.held_out.size();
  return fit;
}

absl::StatusOr<std::vector<int>> NeighborFit::Place(const NeighborRef& graph,
                                                    std::span<const Vertex> vertices) const {
  constexpr size_t kBatch = 1024;
  if (graph.vertex_count() != shape_.vertices) {
    return internal::Invalid("this graph is not the one that was fitted: its size differs");
  }
  std::vector<int> parts(vertices.size());
  const auto place = [&](size_t batch) -> absl::Status {
    for (size_t i = batch * kBatch; i < std::min(vertices.size(), (batch + 1) * kBatch); ++i) {
      REGULA_ASSIGN_OR_RETURN(parts[i], rule_->Place(graph, vertices[i]));
    }
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(internal::TryParallelFor((vertices.size() + kBatch - 1) / kBatch, place));
  return parts;
}

absl::StatusOr<FitAccuracy> AccuracyOf(const Template& estimate) {
  constexpr double kDeviationsInInterval = 2 * 1.96;
  REGULA_RETURN_IF_ERROR(Validate(estimate));
  const std::optional<CellIntervals>& interval = estimate.interval;
  if (!interval || interval->level != Rational(95, 100) || !estimate.sizes.empty()) {
    return internal::Invalid("only a template of equal parts with 95% intervals has an accuracy");
  }
  const double cells = std::pow(estimate.parts(), 2);
  FitAccuracy accuracy;
  double mean = 0;
  double mean_square = 0;
  double mean_deviation = 0;
  for (int a = 0; a < estimate.parts(); ++a) {
    for (int b = 0; b < estimate.parts(); ++b) {
      const double density = estimate.density[a][b].ToDouble();
      const double deviation =
          (interval->upper[a][b] - interval->lower[a][b]).ToDouble() / kDeviationsInInterval;
      accuracy.shows_structure |= estimate.density[a][b] != estimate.density[0][0];
      mean += density / cells;
      mean_square += (density * density - deviation * deviation) / cells;
      mean_deviation += deviation / cells;
    }
  }
  if (accuracy.shows_structure) {
    accuracy.explained = std::clamp((mean_square - mean * mean) / (mean * (1 - mean)), 0.0, 1.0);
  }
  // No two tables of one density are further apart than twice the edges.
  const double error = std::sqrt(2 / std::numbers::pi) * mean_deviation;
  accuracy.misplaced = error == 0 ? 0 : error < 2 * mean ? error / mean : 2;
  return accuracy;
}

}  // namespace regula
