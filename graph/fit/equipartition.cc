#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/search.h>

namespace regula {

absl::StatusOr<Partition> FitEquipartition(const Graph& graph,
                                           const EquipartitionOptions& options) {
  constexpr int kMaxEffort = 1000;
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(graph.vertex_count(), options.parts));
  if (options.effort < 1 || options.effort > kMaxEffort) {
    return internal::Invalid("the effort must be from 1 to ", kMaxEffort, ", not ", options.effort);
  }
  const uint64_t seed = RandomStream::From(options.seed).Next();
  return internal::InReadingOrder(
      graph,
      internal::SearchEquipartition(graph, options.parts, options.effort, seed, options.progress));
}

}  // namespace regula
