#include <algorithm>
#include <numeric>

#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/sampling.h>

namespace regula::internal {

std::vector<uint64_t> SampleDistinct(uint64_t population, uint64_t count, RandomStream& random) {
  count = std::min(count, population);
  std::vector<uint64_t> sample;
  if (population / 4 <= count) {  // The first steps of a Fisher-Yates shuffle.
    sample.resize(population);
    std::iota(sample.begin(), sample.end(), 0);
    for (uint64_t i = 0; i < count; ++i) {
      std::swap(sample[i], sample[i + random.Below(population - i)]);
    }
    sample.resize(count);
    return sample;
  }
  // Redrawing repeats leaves each draw uniform on the numbers not yet taken.
  absl::flat_hash_set<uint64_t> taken;
  taken.reserve(count);
  sample.reserve(count);
  while (sample.size() < count) {
    const uint64_t candidate = random.Below(population);
    if (taken.insert(candidate).second) sample.push_back(candidate);
  }
  return sample;
}

}  // namespace regula::internal
