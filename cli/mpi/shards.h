#pragma once

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/edge_stream.h>

namespace regula::cli {

// Collective. Ranks that number the vertices differently would take one vertex for several, and so
// multiply its influence on a release. An empty path is passed over.
absl::Status CheckSameOnAllRanks(const std::vector<std::string>& paths);

// One graph in several edge lists. Rank r reads lists r, r + ranks, r + 2 ranks, and so on, and
// needs to see no others. Both functions are collective, and fail on all ranks or on none.
class Shards {
 public:
  // Checks that every list is there before any is read.
  static absl::StatusOr<Shards> Open(const std::vector<std::string>& paths,
                                     const ReadOptions& options);

  uint64_t vertex_count() const { return stream_.vertex_count(); }

  // Streams this rank's lists. A vertex has the same position on every rank.
  absl::Status Read(internal::EdgeVisitor visit);

 private:
  Shards(std::vector<std::string> mine, internal::EdgeStream stream)
      : mine_(std::move(mine)), stream_(std::move(stream)) {}

  std::vector<std::string> mine_;
  internal::EdgeStream stream_;
};

}  // namespace regula::cli
