#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/certify/internal/cut_lanes.h>
#include <regula/graph/internal/vertex_ranges.h>

namespace regula::internal {
namespace {

using Memberships = CutLanes::Memberships;
using PerLane = CutLanes::PerLane;
constexpr size_t kLanes = CutLanes::kLanes;
constexpr int kFull = 15;  // The membership of a vertex that is wholly in the set.

struct LaneTotals {
  PerLane gained{};  // The sum of the positive fields: what the best reply is worth.
  PerLane spread{};  // The sum of the fields' sizes.
};

struct LaneReply {
  const Residual& residual;
  std::span<const Memberships> to;
  std::span<const PerLane> expected;  // By part: the table times the memberships.
  PerLane sharpness;
};

// Sixteen memberships fit in a byte, and 256 such sums in 16 bits.
[[gnu::always_inline]] inline PerLane SumMemberships(std::span<const uint32_t> vertices,
                                                     const Memberships* memberships) {
  using Bytes = uint8_t __attribute__((vector_size(kLanes), may_alias));
  constexpr size_t kRun = 16;
  constexpr size_t kBlock = 256 * kRun;
  const auto* const in = reinterpret_cast<const Bytes*>(memberships);
  PerLane sum{};
  for (size_t i = 0; i < vertices.size();) {
    const size_t end = std::min(i + kBlock, vertices.size());
    std::array<uint16_t, kLanes> block{};
    while (i < end) {
      Memberships bytes;
      Bytes run = {};
      if (i + kRun <= end) {
#pragma GCC unroll 16
        for (size_t j = 0; j < kRun; ++j) run += in[vertices[i + j]];
        i += kRun;
      } else {
        for (; i < end; ++i) run += in[vertices[i]];
      }
      *reinterpret_cast<Bytes*>(&bytes) = run;
      for (size_t lane = 0; lane < kLanes; ++lane) block[lane] += bytes[lane];
    }
    for (size_t lane = 0; lane < kLanes; ++lane) sum[lane] += block[lane];
  }
  return sum;
}

REGULA_VECTORIZED LaneTotals ReplyInRange(const LaneReply& reply, uint32_t first, uint32_t last,
                                          Memberships* __restrict out) {
  LaneTotals totals;
  const PerLane sharpness = reply.sharpness;
  PerLane signs;
  for (size_t lane = 0; lane < kLanes; ++lane) signs[lane] = CutLanes::Sign(lane);
  for (uint32_t v = first; v < last; ++v) {
    PrefetchNeighbors(reply.residual.graph, v + 1, reply.to.data());
    const PerLane links = SumMemberships(reply.residual.graph.neighbors(v), reply.to.data());
    const int part = reply.residual.partition.part_of[v];
    const auto own = static_cast<float>(reply.residual.expected(part, part));
    const PerLane expected = reply.expected[part];
    const Memberships before = reply.to[v];
    std::array<int32_t, kLanes> levels;
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const float field = signs[lane] * (links[lane] - expected[lane] + own * before[lane]);
      totals.gained[lane] += (field + std::abs(field)) / 2;
      totals.spread[lane] += std::abs(field);
      const auto level = static_cast<int32_t>((kFull + 1) / 2.0F + field * sharpness[lane]);
      levels[lane] = level < 0 ? 0 : level > kFull ? kFull : level;
    }
    for (size_t lane = 0; lane < kLanes; ++lane) out[v][lane] = levels[lane];
  }
  return totals;
}

// At most kFull for each of 50 million vertices.
using Mass = std::array<uint32_t, kLanes>;

REGULA_VECTORIZED void SumByPart(std::span<const Memberships> side, std::span<const int> part_of,
                                 std::span<Mass> mass) {
  for (size_t v = 0; v < side.size(); ++v) {
    const Memberships memberships = side[v];
    Mass& sum = mass[part_of[v]];
    for (size_t lane = 0; lane < kLanes; ++lane) sum[lane] += memberships[lane];
  }
}

}  // namespace

CutLanes::CutLanes(const Residual& residual, FastRandom& random)
    : residual_(residual), side_(residual.graph.vertex_count()), other_(side_.size()) {
  for (Memberships& memberships : side_) {
    const uint64_t bits = random.Next();
    for (size_t lane = 0; lane < kLanes; ++lane) memberships[lane] = (bits >> lane & 1) * kFull;
  }
}

void CutLanes::Step(const PerLane& softness) {
  const std::vector<PerLane> expected = ExpectedLinks();
  const auto n = static_cast<double>(side_.size());
  LaneReply reply{residual_, side_, expected, {}};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    // A field is at most kFull n, so the floor keeps a level within the range of an integer.
    reply.sharpness[lane] = kFull / 2.0 / std::max(softness[lane] * spread_[lane] / n, 1e-7 * n);
  }
  std::vector<LaneTotals> totals(RangeCount(residual_.graph));
  ParallelForVertices(residual_.graph, [&](uint32_t first, uint32_t last) {
    totals[first / kVerticesPerRange] = ReplyInRange(reply, first, last, other_.data());
  });
  side_.swap(other_);
  gained_ = spread_ = {};
  for (const LaneTotals& range : totals) {
    for (size_t lane = 0; lane < kLanes; ++lane) {
      gained_[lane] += range.gained[lane];
      spread_[lane] += range.spread[lane];
    }
  }
}

void CutLanes::CrossWithBest() {
  std::array<size_t, 2> best = {0, 1};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    if (gained_[lane] > gained_[best[lane % 2]]) best[lane % 2] = lane;
  }
  for (Memberships& memberships : side_) {
    const std::array<int, 2> leader = {memberships[best[0]], memberships[best[1]]};
    for (size_t lane = 0; lane < kLanes; ++lane) {
      memberships[lane] = (memberships[lane] + leader[lane % 2]) / 2;
    }
  }
}

std::vector<size_t> CutLanes::LanesFromBest() const {
  std::vector<size_t> lanes(kLanes);
  std::iota(lanes.begin(), lanes.end(), 0);
  std::ranges::stable_sort(lanes, std::greater(), [&](size_t lane) { return gained_[lane]; });
  return lanes;
}

std::vector<bool> CutLanes::Side(size_t lane) const {
  std::vector<bool> side(side_.size());
  for (size_t v = 0; v < side.size(); ++v) side[v] = side_[v][lane] > kFull / 2;
  return side;
}

std::vector<PerLane> CutLanes::ExpectedLinks() const {
  const int parts = residual_.partition.parts;
  std::vector<Mass> mass(parts);
  SumByPart(side_, residual_.partition.part_of, mass);
  std::vector<PerLane> expected(parts);
  for (int j = 0; j < parts; ++j) {
    PerLane column;
    std::ranges::copy(mass[j], column.begin());
    for (int i = 0; i < parts; ++i) {
      const auto entry = static_cast<float>(residual_.expected(j, i));
      if (entry == 0) continue;
      for (size_t lane = 0; lane < kLanes; ++lane) expected[i][lane] += entry * column[lane];
    }
  }
  return expected;
}

}  // namespace regula::internal
