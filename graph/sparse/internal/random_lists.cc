#include <algorithm>
#include <array>
#include <cmath>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/sparse/internal/random_lists.h>

namespace regula::internal {
namespace {

// With more slots for each edge, degrees are nearer to Poisson and lists take longer.
constexpr double kSlotsPerEdge = 4;
// Above this density, hashing every pair costs no more than trying the slots.
constexpr double kDenseCell = 1 / (2 * kSlotsPerEdge);
constexpr int kLeastSlotBits = 8;  // The permutation mixes fewer poorly.

// Newton's iteration doubles the number of correct bits.
constexpr uint64_t InverseOfOdd(uint64_t odd) {
  uint64_t inverse = odd;
  for (int step = 0; step < 5; ++step) inverse *= 2 - odd * inverse;
  return inverse;
}

// A keyed permutation of the numbers of `bits` bits: three rounds of add, multiply and xorshift.
class SlotPermutation {
 public:
  SlotPermutation(int bits, uint64_t key)
      : mask_((uint64_t{1} << bits) - 1),
        shift_((bits + 1) / 2),
        keys_{key, key * kOdd[0] >> 7, key * kOdd[1] >> 7} {}

  uint64_t Forward(uint64_t x) const {
    const auto round = [&](uint64_t y, int i) { return Fold((y + keys_[i]) * kOdd[i] & mask_); };
    return round(round(round(x, 0), 1), 2);
  }

  uint64_t Backward(uint64_t x) const {
    const auto round = [&](uint64_t y, int i) {
      return (Fold(y) * kInverse[i] - keys_[i]) & mask_;
    };
    return round(round(round(x, 2), 1), 0);
  }

 private:
  static constexpr std::array<uint64_t, 3> kOdd = {0xBF58476D1CE4E5B9, 0x94D049BB133111EB,
                                                   0x9E3779B97F4A7C15};
  static constexpr std::array<uint64_t, 3> kInverse = {InverseOfOdd(kOdd[0]), InverseOfOdd(kOdd[1]),
                                                       InverseOfOdd(kOdd[2])};

  // Its own inverse, since the shift is at least half the width.
  uint64_t Fold(uint64_t x) const { return x ^ (x >> shift_); }

  uint64_t mask_;
  int shift_;
  std::array<uint64_t, 3> keys_;
};

}  // namespace

ExpectedDegrees DegreesOf(const Template& shape, uint64_t vertices) {
  const std::vector<uint64_t> sizes = PartSizes(shape, vertices);
  ExpectedDegrees degrees;
  for (size_t a = 0; a < sizes.size(); ++a) {
    if (sizes[a] == 0) continue;
    double degree = 0;
    for (size_t b = 0; b < sizes.size(); ++b) {
      degree += shape.density[a][b].ToDouble() * static_cast<double>(sizes[b] - (a == b ? 1 : 0));
    }
    degrees.mean += degree * static_cast<double>(sizes[a]) / static_cast<double>(vertices);
    degrees.largest = std::max(degrees.largest, degree);
  }
  return degrees;
}

RandomLists::RandomLists(const Template& shape, uint64_t vertices, uint64_t seed)
    : starts_{0}, sides_(shape.density.size()) {
  for (const uint64_t size : PartSizes(shape, vertices)) starts_.push_back(starts_.back() + size);
  for (uint32_t a = 0; a < sides_.size(); ++a) {
    for (uint32_t b = 0; b <= a; ++b) {
      const double density = shape.density[a][b].ToDouble();
      if (density > 0 && SizeOf(a) > 0 && SizeOf(b) > 0) AddCell(a, b, density, seed);
    }
  }
}

void RandomLists::AddCell(uint32_t a, uint32_t b, double density, uint64_t seed) {
  FastRandom random(seed, uint64_t{a} << 32 | b);
  const uint64_t key_a = random.Next();
  const uint64_t key_b = random.Next();
  if (density > kDenseCell) {
    const auto bound = static_cast<uint64_t>(density * 0x1p63);
    sides_[a].push_back({.other = b, .bound = bound, .own_key = key_a});
    if (a != b) sides_[b].push_back({.other = a, .bound = bound, .own_key = key_a});
    return;
  }
  // A pair drawn twice is one edge, so a few more are drawn. Inside a part, a vertex is on both
  // sides, and each order of a pair draws half.
  const auto size_a = static_cast<double>(SizeOf(a));
  const auto size_b = static_cast<double>(SizeOf(b));
  const double draws = -std::log1p(-density) * size_a * size_b / (a == b ? 2 : 1);
  int bits = kLeastSlotBits;
  while (std::ldexp(1, bits) < std::max({kSlotsPerEdge * draws, size_a, size_b})) ++bits;
  const uint64_t slots_a = (uint64_t{1} << bits) / SizeOf(a);
  const uint64_t slots_b = (uint64_t{1} << bits) / SizeOf(b);
  // At least half of the numbers are slots on each side, and an edge needs one on both.
  const double reach = std::ldexp(size_a * static_cast<double>(slots_a), -bits) *
                       std::ldexp(size_b * static_cast<double>(slots_b), -bits);
  const auto bound = static_cast<uint64_t>(draws / reach + random.Unit());
  sides_[a].push_back({b, bits, bound, key_a, key_b, slots_a, slots_b});
  sides_[b].push_back({a, bits, bound, key_b, key_a, slots_b, slots_a});
}

size_t RandomLists::PartOf(Vertex v) const {
  return std::upper_bound(starts_.begin(), starts_.end() - 1, v) - starts_.begin() - 1;
}

void RandomLists::Append(Vertex v, size_t part, const Side& side, std::vector<Vertex>& list) const {
  const Vertex first = starts_[side.other];
  const uint64_t size = SizeOf(side.other);
  if (side.bits == 0) {
    for (Vertex u = first; u < first + size; ++u) {
      const uint64_t hash = Mix64(Mix64(std::min(u, v) + side.own_key) + std::max(u, v));
      if (hash >> 1 < side.bound) list.push_back(u);
    }
    return;
  }
  // Both loops write always and advance sometimes, since neither test can be predicted.
  const SlotPermutation own(side.bits, side.own_key);
  const SlotPermutation other(side.bits, side.other_key);
  const size_t begin = list.size();
  list.resize(begin + side.own_slots);
  size_t edges_end = begin;
  const uint64_t first_slot = (v - starts_[part]) * side.own_slots;
  for (uint64_t slot = first_slot; slot < first_slot + side.own_slots; ++slot) {
    const uint64_t edge = own.Forward(slot);
    list[edges_end] = edge;
    edges_end += edge < side.bound ? 1 : 0;
  }
  size_t end = begin;
  for (size_t i = begin; i < edges_end; ++i) {
    const uint64_t index = other.Backward(list[i]) / side.other_slots;
    list[end] = first + index;
    end += index < size ? 1 : 0;
  }
  list.resize(end);
}

void RandomLists::RawList(Vertex v, std::vector<Vertex>& list) const {
  const size_t part = PartOf(v);
  list.clear();
  for (const Side& side : sides_[part]) Append(v, part, side, list);
}

std::vector<Vertex> RandomLists::List(Vertex v) const {
  std::vector<Vertex> list;
  RawList(v, list);
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  std::erase(list, v);
  list.shrink_to_fit();
  return list;
}

bool RandomLists::HasEdge(Vertex u, Vertex v) const {
  // The end in the larger part has the fewer slots in their cell.
  if (SizeOf(PartOf(u)) < SizeOf(PartOf(v))) std::swap(u, v);
  const size_t part = PartOf(u);
  const size_t other = PartOf(v);
  std::vector<Vertex> list;
  for (const Side& side : sides_[part]) {
    if (side.other == other) Append(u, part, side, list);
  }
  return u != v && std::ranges::find(list, v) != list.end();
}

}  // namespace regula::internal
