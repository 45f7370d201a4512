#include <algorithm>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/search.h>

namespace regula {
namespace {

absl::Status CheckSearch(const Graph& graph, int parts, int effort) {
  constexpr int kMaxEffort = 1000;
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(graph.vertex_count(), parts));
  if (effort < 1 || effort > kMaxEffort) {
    return internal::Invalid(internal::Option("effort", "--effort"), " must be from 1 to ",
                             internal::Commas(kMaxEffort), ", not ", effort);
  }
  return internal::CheckSearchEdges(graph);
}

// One class for each degree in each part.
GraphModel DegreeCorrectedModel(const Graph& graph, const Partition& partition,
                                const internal::BlockCounts& counts) {
  GraphModel model;
  for (int part = 0; std::vector<uint32_t> & degrees : internal::Members(partition)) {
    for (uint32_t& member : degrees) member = graph.degree(member);
    std::ranges::sort(degrees, std::greater());
    for (size_t i = 0; i < degrees.size(); ++i) {
      if (i == 0 || degrees[i] != degrees[i - 1]) {
        model.classes.push_back({part, part, 0, static_cast<double>(degrees[i])});
      }
      ++model.classes.back().vertices;
    }
    model.edges.emplace_back(counts.row(part).begin(), counts.row(part).end());
    ++part;
  }
  return model;
}

}  // namespace

absl::StatusOr<Partition> FitEquipartition(const Graph& graph,
                                           const EquipartitionOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckSearch(graph, options.parts, options.effort));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  return internal::InReadingOrder(
      graph,
      internal::SearchEquipartition(graph, options.parts, options.effort, seed, options.progress));
}

absl::StatusOr<Partition> FitFreeSizes(const Graph& graph, const FreeSizesOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckSearch(graph, options.parts, options.effort));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  return internal::InReadingOrder(
      graph,
      internal::SearchFreeSizes(graph, options.parts, options.effort, seed, options.progress));
}

absl::StatusOr<BlockModelFit> FitBlockModel(const Graph& graph, const BlockModelOptions& options) {
  REGULA_ASSIGN_OR_RETURN(
      const int max_parts,
      internal::PartLimit(graph.vertex_count(), options.max_parts, internal::kMaxSearchParts));
  REGULA_RETURN_IF_ERROR(CheckSearch(graph, max_parts, options.effort));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  BlockModelFit fit =
      internal::SearchBlockModel(graph, max_parts, options.effort, seed, options.progress);
  fit.partition = internal::InReadingOrder(graph, std::move(fit.partition));
  const internal::BlockCounts counts(graph, fit.partition);
  fit.shape = counts.ToTemplate();
  fit.shape.sizes = counts.sizes();  // The model needs them, even if they are nearly equal.
  fit.shape.model = DegreeCorrectedModel(graph, fit.partition, counts);
  return fit;
}

}  // namespace regula
