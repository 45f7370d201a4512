// The two-valued columns that a property reads, and the two ways to make parts of them.

#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>

namespace regula::fn::internal {

inline constexpr size_t kMaxPartBits = 20;

struct BinaryInputs {
  std::vector<size_t> bits;
  std::vector<std::string> names;

  // How many are set in this row.
  size_t Count(const Inputs& inputs, size_t row) const;
  // The row's values as a binary number, the first lowest.
  size_t Value(const Inputs& inputs, size_t row) const;
  size_t width() const;
};

// The columns with these names or, failing that, these numbers from 0. Of two numbers the greater
// counts as 1, and of two words the one that sorts later.
absl::StatusOr<BinaryInputs> FindBinaryInputs(std::span<const Column> columns,
                                              std::span<const std::string> wanted);
absl::StatusOr<BinaryInputs> AllBinaryInputs(std::span<const Column> columns);

}  // namespace regula::fn::internal
