// The inner loop of fitting blocks to a sample: how many neighbours each vertex has in each part.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/bit_matrix.h>

namespace regula::internal {

class NeighborCounter {
 public:
  virtual ~NeighborCounter() = default;

  virtual size_t vertices() const = 0;
  // Sets counts[b * vertices() + v] to the number of neighbours of v in part b.
  virtual void Count(std::span<const int> part_of, int parts, std::span<int32_t> counts) const = 0;
};

// A part is a mask, and a count is the population of a row under it: 256 pairs an instruction.
// The last part's counts are what the others leave of each degree.
class PackedCounter final : public NeighborCounter {
 public:
  // Keeps a reference.
  explicit PackedCounter(const BitMatrix& adjacency);

  size_t vertices() const override { return adjacency_.rows(); }
  void Count(std::span<const int> part_of, int parts, std::span<int32_t> counts) const override;

 private:
  const BitMatrix& adjacency_;
  std::vector<int32_t> degrees_;
};

// One byte a pair, in the obvious loop: the check on PackedCounter, and its baseline.
class PlainCounter final : public NeighborCounter {
 public:
  explicit PlainCounter(const BitMatrix& adjacency);

  size_t vertices() const override { return vertices_; }
  void Count(std::span<const int> part_of, int parts, std::span<int32_t> counts) const override;

 private:
  size_t vertices_;
  std::vector<uint8_t> joined_;
};

}  // namespace regula::internal
