#include <algorithm>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/sparse/internal/cell_estimates.h>
#include <regula/graph/sparse/internal/prices.h>

namespace regula {
namespace {

absl::StatusOr<Graph> StoreSample(const GraphRef& graph, std::span<const Vertex> sample) {
  REGULA_ASSIGN_OR_RETURN(const BitMatrix adjacency, graph.Induced(sample));
  std::vector<Edge> edges;
  for (uint32_t u = 0; u < sample.size(); ++u) {
    internal::ForEachBit(adjacency.row(u), [&](uint32_t v) {
      if (u < v) edges.push_back({u, v});
    });
  }
  return Graph::FromEdges(sample.size(), edges);
}

}  // namespace

absl::StatusOr<SampledFit> SampledFit::Create(const GraphRef& graph,
                                              const SampledFitOptions& options) {
  constexpr uint64_t kMaxSample = 10'000;
  const uint64_t size = std::min(options.sample, graph.vertex_count() / 2);
  if (options.sample > kMaxSample) {
    return internal::Invalid("a sample may have at most ", internal::Commas(kMaxSample),
                             " vertices, not ", internal::Commas(options.sample));
  }
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(kMaxSample, options.parts));
  if (size < 2 * static_cast<uint64_t>(options.parts)) {
    return internal::Invalid("samples of ", size, " vertices are too small for ", options.parts,
                             " parts; each part needs two");
  }
  RandomStream random = RandomStream::From(options.seed);
  const std::vector<Vertex> drawn =
      internal::SampleDistinct(graph.vertex_count(), 2 * size, random);
  const std::span<const Vertex> second = std::span(drawn).last(size);

  SampledFit fit;
  fit.sample_.assign(drawn.begin(), drawn.begin() + size);
  REGULA_ASSIGN_OR_RETURN(const Graph first, StoreSample(graph, fit.sample_));
  REGULA_ASSIGN_OR_RETURN(const Partition partition,
                          FitEquipartition(first, {.parts = options.parts, .seed = random.Next()}));
  fit.members_ = BitMatrix(options.parts, size);
  for (size_t v = 0; v < size; ++v) fit.members_.Set(partition.part_of[v], v);
  const std::vector<double> densities = internal::BlockCounts(first, partition).Densities();
  fit.weights_.assign(densities.begin(), densities.end());

  REGULA_ASSIGN_OR_RETURN(const std::vector<float> scores, fit.Scores(graph, second));
  fit.held_out_parts_ = partition;  // Any equipartition will do for a start.
  fit.prices_ = internal::BalancingPrices(scores, fit.held_out_parts_);
  REGULA_ASSIGN_OR_RETURN(fit.held_out_, StoreSample(graph, second));
  fit.shape_ = internal::CellEstimates(fit.held_out_, graph.vertex_count(), fit.held_out_parts_)
                   .ToTemplate(graph.vertex_count());
  return fit;
}

absl::StatusOr<std::vector<float>> SampledFit::Scores(const GraphRef& graph,
                                                      std::span<const Vertex> vertices) const {
  const size_t k = members_.rows();
  // A hundredth of the worth of the best link, and something even in a sample with no edges.
  const float jitter = 0.01F * std::ranges::max(weights_) + 1e-6F;
  REGULA_ASSIGN_OR_RETURN(const BitMatrix joined, graph.Between(vertices, sample_));
  std::vector<float> scores(vertices.size() * k);
  std::vector<int32_t> links(k);
  for (size_t i = 0; i < vertices.size(); ++i) {
    const std::span<float> own = std::span(scores).subspan(i * k, k);
    internal::CountAndRows(members_, joined.row(i), links);
    for (size_t part = 0; part < k; ++part) {
      own[part] = std::inner_product(links.begin(), links.end(), &weights_[part * k], 0.0F);
    }
    internal::AddJitter(vertices[i], jitter, own);
  }
  return scores;
}

absl::StatusOr<std::vector<int>> SampledFit::Place(const GraphRef& graph,
                                                   std::span<const Vertex> vertices) const {
  constexpr size_t kBatch = 1024;
  if (graph.vertex_count() != shape_.vertices) {
    return internal::Invalid("this graph is not the one that was fitted: its size differs");
  }
  const size_t k = prices_.size();
  std::vector<int> parts(vertices.size());
  const auto place = [&](size_t batch) -> absl::Status {
    const size_t first = batch * kBatch;
    const size_t count = std::min(kBatch, vertices.size() - first);
    REGULA_ASSIGN_OR_RETURN(const auto scores, Scores(graph, vertices.subspan(first, count)));
    for (size_t i = 0; i < count; ++i) {
      parts[first + i] = internal::BestPart(std::span(scores).subspan(i * k, k), prices_);
    }
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(internal::TryParallelFor((vertices.size() + kBatch - 1) / kBatch, place));
  return parts;
}

}  // namespace regula
