#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace regula::internal {

// Sorts the half-edges of one bucket at a time, and keeps its scratch. A half-edge's key is its row
// in the bucket, and below that its target. Keys of 32 bits lie whole in the array of targets; for
// longer ones the rows are in an array of their own.
template <typename Key>
class BucketSorter {
 public:
  BucketSorter(int target_bits, size_t radix_limit)
      : target_bits_(target_bits),
        passes_(std::max((target_bits + kMaxDigitBits - 1) / kMaxDigitBits, 2)),
        radix_limit_(radix_limit) {}

  // Leaves the lists, without repeats, at the front of `targets` and their lengths in `degrees`.
  // Returns their total length.
  size_t Sort(const uint16_t* rows, std::span<uint32_t> targets, std::span<uint64_t> degrees) {
    const auto key = [rows, targets, bits = target_bits_](size_t i) -> Key {
      return sizeof(Key) == 4 ? targets[i] : Key{rows[i]} << bits | targets[i];
    };
    ends_.assign(degrees.size(), 0);
    if (targets.size() >= 1024 && targets.size() <= radix_limit_) {
      SortByRadix(key, targets);
    } else {
      SortByComparison(key, targets);
    }
    size_t kept = 0;
    size_t read = 0;
    for (size_t row = 0; row < degrees.size(); ++row) {
      const size_t start = kept;
      uint32_t previous = UINT32_MAX;
      for (const size_t end = ends_[row]; read < end; ++read) {
        const uint32_t target = targets[read];
        targets[kept] = target;
        kept += target != previous ? 1 : 0;
        previous = target;
      }
      degrees[row] = kept - start;
    }
    return kept;
  }

 private:
  static constexpr int kMaxDigitBits = 11;

  // By the digits of the target, from the lowest, and last by row.
  template <typename KeyAt>
  void SortByRadix(KeyAt key, std::span<uint32_t> targets) {
    const size_t size = targets.size();
    if (scratch_.size() < 2 * size) scratch_.resize(2 * size);
    Key* sorted = scratch_.data();
    Key* spare = sorted + size;
    const int bits = (target_bits_ + passes_ - 1) / passes_;
    const uint32_t mask = (1U << bits) - 1;
    const int row_shift = target_bits_;
    size_t* const ends = ends_.data();
    // Each pass counts the digits for the next.
    std::array<uint32_t, 1 << kMaxDigitBits> next = {};
    std::array<uint32_t, 1 << kMaxDigitBits> counts = {};
    for (size_t i = 0; i < size; ++i) ++counts[key(i) & mask];
    const auto pass = [&](int shift, auto key_at, Key* to, auto count_next) {
      std::exclusive_scan(counts.begin(), counts.end(), next.begin(), 0U);
      counts = {};
      for (size_t i = 0; i < size; ++i) {
        const Key value = key_at(i);
        to[next[value >> shift & mask]++] = value;
        count_next(value);
      }
    };
    const auto from_sorted = [&](size_t i) { return sorted[i]; };
    const auto count_row = [&](Key value) { ++ends[value >> row_shift]; };
    pass(0, key, sorted, [&](Key value) { ++counts[value >> bits & mask]; });
    for (int digit = 1; digit + 1 < passes_; ++digit, std::swap(sorted, spare)) {
      pass(digit * bits, from_sorted, spare,
           [&](Key value) { ++counts[value >> (digit + 1) * bits & mask]; });
    }
    pass((passes_ - 1) * bits, from_sorted, spare, count_row);
    PlaceInRows({spare, size}, targets);
  }

  // For tiny buckets, and for one that a hub makes too large for the scratch of a radix sort.
  template <typename KeyAt>
  void SortByComparison(KeyAt key, std::span<uint32_t> targets) {
    std::vector<Key> keys(targets.size());
    for (size_t i = 0; i < keys.size(); ++i) {
      keys[i] = key(i);
      ++ends_[keys[i] >> target_bits_];
    }
    PlaceInRows(keys, targets);
    for (size_t begin = 0; const size_t end : ends_) {
      std::sort(targets.begin() + begin, targets.begin() + end);
      begin = end;
    }
  }

  // Keeps the order within each row. Turns `ends_` from the rows' lengths into their ends.
  void PlaceInRows(std::span<const Key> keys, std::span<uint32_t> targets) {
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), size_t{0});
    const int shift = target_bits_;
    for (const Key key : keys) targets[ends_[key >> shift]++] = key & ((1U << shift) - 1);
  }

  int target_bits_;
  int passes_;
  size_t radix_limit_;
  std::vector<size_t> ends_;
  std::vector<Key> scratch_;
};

}  // namespace regula::internal
