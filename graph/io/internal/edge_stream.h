// Reads edge lists once, in memory that does not grow with the edges.
//
// Each name is given a position below n, the size of the public vertex set. The map is one to one
// and never sees the sample, and a uniform sample of positions is a uniform sample of vertices
// under any such map. So a release from a stream has the law of a release from the stored graph.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

class GraphFile;

// With a vertex file, a name's position is its row there. With a count n, the numbers 0 to n - 1,
// or 1 to n, stand at their value modulo n. Neither depends on the order of the edges.
enum class OtherNames {
  kPlace,   // Any other name takes the first free position. Costs a bit a vertex, and those names.
  kRefuse,  // For processes that each read some shards, and must agree on every position.
};

// Receives edges as consecutive pairs of positions, loops and repeats included, one call at a time.
using EdgeVisitor = absl::FunctionRef<void(std::span<const Vertex> ends)>;

class EdgeStream {
 public:
  // `options` must give the vertex set. Reads the vertex file, and no edges.
  static absl::StatusOr<EdgeStream> Create(const ReadOptions& options,
                                           OtherNames other_names = OtherNames::kPlace);
  EdgeStream(EdgeStream&&) noexcept;
  EdgeStream& operator=(EdgeStream&&) noexcept;
  ~EdgeStream();

  uint64_t vertex_count() const;

  // Reads one edge list to its end. Call it once for each shard. After an error, discard all that
  // was visited.
  absl::Status Read(const std::string& path, EdgeVisitor visit);
  absl::Status Read(GraphFile& file, EdgeVisitor visit);

  // Under kRefuse, 0 and n share a position, so the shards may not use both. Processes combine
  // their numbering() with a bitwise or, and pass the result to CheckNumbering.
  uint32_t numbering() const;
  absl::Status CheckNumbering(uint32_t combined) const;

 private:
  class Positions;
  explicit EdgeStream(std::unique_ptr<Positions> positions);

  std::unique_ptr<Positions> positions_;
};

}  // namespace regula::internal
