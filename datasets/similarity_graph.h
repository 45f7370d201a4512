#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>

namespace regula {

namespace internal {
class VectorFile;
}

struct SimilarityOptions {
  // In [-1, 1]. Cosines are computed in single precision, and one within 1e-6 of this passes.
  double min_cosine = 0.5;
  // First subtract from each vector its own mean, which makes the cosine a correlation.
  bool center = false;
};

// The graph whose vertices are vectors, joined when their cosine is at least a threshold. An edge
// depends on its two vectors alone, so a private release of this graph protects each vector. A
// vector of zeros, or with `center` a constant one, is joined to nothing.
class SimilarityGraph {
 public:
  // Reads NumPy (.npy) or IDX files, compressed or not, and numbers their vectors one file after
  // another. The first axis counts the vectors, and the others are flattened. Refuses a value that
  // is NaN or infinite, and vectors of more than 2^20 values.
  static absl::StatusOr<SimilarityGraph> Read(std::span<const std::string> paths,
                                              const SimilarityOptions& options);

  uint64_t vertex_count() const { return file_ends_.back(); }
  BitMatrix Induced(std::span<const Vertex> vertices) const;
  BitMatrix Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const;

 private:
  struct UnitVectors;

  SimilarityGraph() = default;
  UnitVectors Gather(std::span<const Vertex> vertices) const;

  SimilarityOptions options_;
  std::vector<std::shared_ptr<const internal::VectorFile>> files_;
  std::vector<uint64_t> file_ends_;
};

}  // namespace regula
