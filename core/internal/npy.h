// Arrays of numbers in NumPy's .npy format. Errors have a cause and no place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// How a header says that the numbers after it are laid out.
struct ArrayLayout {
  char kind = 'u';  // As NumPy has it: 'u', 'i', 'f' or 'b'.
  size_t width = 1;
  bool big_endian = false;
  bool column_major = false;
  std::vector<uint64_t> shape;
  size_t header_bytes = 0;
};

bool IsNpy(std::string_view start);

absl::StatusOr<ArrayLayout> ReadNpyHeader(std::string_view file);

// Sets `values` to the numbers that lie `step` bytes apart from `first` on.
using NumberDecoder = void (*)(const char* first, size_t step, bool big_endian,
                               std::span<double> values);

// Fails unless the array holds real numbers or booleans.
absl::StatusOr<NumberDecoder> DecoderOf(const ArrayLayout& layout);

class NumberArray {
 public:
  // Whole numbers come back exactly if their size is below this.
  static constexpr uint64_t kExactBelow = uint64_t{1} << 53;

  // Checks the size against the header. Only an array of up to two axes may be in Fortran order.
  static absl::StatusOr<NumberArray> FromNpy(Bytes bytes);

  std::span<const uint64_t> shape() const { return layout_.shape; }
  uint64_t size() const { return size_; }

  // In the order in which the numbers are stored.
  double operator[](uint64_t index) const;

  // For an array of two axes.
  double At(uint64_t row, uint64_t column) const;
  void GetRow(uint64_t row, std::span<double> values) const;

 private:
  void Decode(uint64_t first, uint64_t step, std::span<double> values) const;

  Bytes bytes_;
  ArrayLayout layout_;
  NumberDecoder decode_ = nullptr;
  uint64_t size_ = 1;
};

}  // namespace regula::internal
