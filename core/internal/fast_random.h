#pragma once

#include <cstdint>
#include <limits>
#include <utility>

namespace regula::internal {

// SplitMix64's finaliser: a bijection in which every input bit affects every output bit.
constexpr uint64_t Mix64(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

// A small, fast generator (SplitMix64) for searches and synthetic data. No privacy may rest on it.
class FastRandom {
 public:
  using result_type = uint64_t;

  explicit FastRandom(uint64_t seed, uint64_t stream = 0)
      : state_(Mix64(Mix64(seed + kGoldenRatio) + stream)) {}

  uint64_t Next() { return Mix64(state_ += kGoldenRatio); }
  // In {0, ..., bound - 1}, with a bias of at most bound / 2^64.
  uint64_t Below(uint64_t bound) { return static_cast<__uint128_t>(Next()) * bound >> 64; }
  // In [0, 1).
  double Unit() { return static_cast<double>(Next() >> 11) * 0x1p-53; }

  uint64_t operator()() { return Next(); }
  static constexpr uint64_t min() { return 0; }
  static constexpr uint64_t max() { return std::numeric_limits<uint64_t>::max(); }

 private:
  static constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

  uint64_t state_;
};

// Unlike std::shuffle, gives the same order with every standard library.
template <typename Items, typename Random>
void Shuffle(Items&& items, Random& random) {
  for (uint64_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[random.Below(left)]);
  }
}

}  // namespace regula::internal
