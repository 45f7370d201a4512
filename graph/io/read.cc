#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/read.h>

namespace regula {

absl::StatusOr<NamedGraph> ReadGraph(const std::string& path, const ReadOptions& options) {
  return ReadGraphs({&path, 1}, options);
}

absl::StatusOr<NamedGraph> ReadGraphs(std::span<const std::string> paths,
                                      const ReadOptions& options) {
  const auto open = [&](size_t i) { return internal::GraphFile::Open(paths[i], options); };
  return internal::Assemble(paths.size(), open, options);
}

}  // namespace regula
