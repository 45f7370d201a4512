#include <algorithm>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>

namespace regula {

absl::StatusOr<Partition> FitByAnchors(const GraphRef& graph, const AnchorOptions& options) {
  constexpr uint64_t kMaxAnchors = 8;
  constexpr uint64_t kMaxVertices = 1'000'000'000;
  constexpr uint64_t kBatch = 4096;
  const uint64_t n = graph.vertex_count();
  if (n == 0 || n > kMaxVertices) {
    return internal::Invalid("anchors partition 1 to ", internal::Commas(kMaxVertices),
                             " vertices, not ", internal::Commas(n));
  }
  if (const uint64_t most = std::min(kMaxAnchors, n);
      options.anchors < 1 || static_cast<uint64_t>(options.anchors) > most) {
    return internal::Invalid("the number of anchors must be from 1 to ", most, ", not ",
                             options.anchors);
  }
  RandomStream random = RandomStream::From(options.seed);
  const std::vector<Vertex> anchors = internal::SampleDistinct(n, options.anchors, random);

  Partition partition{0, std::vector<int>(n)};
  const auto read_signatures = [&](size_t batch) -> absl::Status {
    std::vector<Vertex> vertices(std::min(kBatch, n - batch * kBatch));
    std::iota(vertices.begin(), vertices.end(), batch * kBatch);
    REGULA_ASSIGN_OR_RETURN(const BitMatrix joined, graph.Between(vertices, anchors));
    for (size_t i = 0; i < vertices.size(); ++i) partition.part_of[vertices[i]] = joined.row(i)[0];
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(internal::TryParallelFor((n + kBatch - 1) / kBatch, read_signatures));

  std::vector<int> part_of_signature(size_t{1} << options.anchors, -1);
  for (int& entry : partition.part_of) {
    int& part = part_of_signature[entry];
    if (part < 0) part = partition.parts++;
    entry = part;
  }
  return partition;
}

}  // namespace regula
