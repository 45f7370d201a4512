#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/partition.h>

namespace regula {

using internal::Commas;
using internal::Invalid;

absl::Status Validate(const Partition& partition, uint64_t vertex_count) {
  if (partition.parts < 1 || partition.parts > Template::kMaxParts) {
    return Invalid("a partition must have 1 to ", Commas(Template::kMaxParts), " parts, not ",
                   partition.parts);
  }
  if (partition.part_of.size() != vertex_count) {
    return Invalid("the partition places ", Commas(partition.part_of.size()),
                   " vertices, but the graph has ", Commas(vertex_count));
  }
  for (size_t v = 0; v < vertex_count; ++v) {
    if (const int part = partition.part_of[v]; part < 0 || part >= partition.parts) {
      return Invalid("vertex ", v, " is in part ", part, ", but the parts are 0 to ",
                     partition.parts - 1);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Template> TemplateOf(const Graph& graph, const Partition& partition) {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  return internal::BlockCounts(graph, partition).ToTemplate();
}

absl::StatusOr<double> Explained(const Graph& graph, const Partition& partition) {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  return internal::BlockCounts(graph, partition).Explained();
}

}  // namespace regula
