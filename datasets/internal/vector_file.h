#pragma once

#include <cstdint>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/internal/npy.h>
#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// An array of numbers in NumPy's .npy format or in IDX, as vectors along its first axis.
class VectorFile {
 public:
  static constexpr uint64_t kMaxDimension = 1 << 20;

  // Checks the size against the header, and that every value is finite.
  static absl::StatusOr<VectorFile> Read(const std::string& path);
  static absl::StatusOr<VectorFile> Parse(Bytes bytes);

  uint64_t count() const { return count_; }
  uint64_t dimension() const { return dimension_; }

  // Sets `values`, which must have dimension() entries, to the vector at `index`.
  void Get(uint64_t index, std::span<double> values) const;

 private:
  absl::Status CheckFinite() const;

  Bytes bytes_;
  ArrayLayout layout_;
  NumberDecoder decode_ = nullptr;
  uint64_t count_ = 0;
  uint64_t dimension_ = 1;
};

}  // namespace regula::internal
