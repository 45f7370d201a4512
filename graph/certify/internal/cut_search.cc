// Given the rows of a cut, its best columns are those with a positive sum, and likewise the other
// way round. Some lanes do just that from random sets, and stop at the first local optimum. In the
// others memberships start out fractional and harden gradually, which usually finds a better one.
// The lanes are then crossed with the best and run again, and the leaders are polished exactly.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <tuple>
#include <utility>

#include <regula/core/internal/parallel.h>
#include <regula/graph/certify/internal/cut_lanes.h>
#include <regula/graph/certify/internal/cut_search.h>

namespace regula::internal {
namespace {

// One side of a cut, with what each vertex of the other side would add to the sum.
class CutSide {
 public:
  explicit CutSide(const Residual& residual)
      : residual_(residual),
        members_(residual.graph.vertex_count()),
        links_(members_.size()),
        expected_(residual.partition.parts),
        uncounted_(expected_.size()) {}

  const std::vector<bool>& members() const { return members_; }

  double Field(uint32_t v) const {
    const int part = residual_.partition.part_of[v];
    return links_[v] - expected_[part] + (members_[v] ? residual_.expected(part, part) : 0);
  }

  void Become(const std::vector<bool>& members) {
    for (uint32_t v = 0; v < members.size(); ++v) {
      if (members_[v] != members[v]) Toggle(v);
    }
    CountToggles();
  }

  // Becomes the best reply to `other` after each field is shaken by up to `noise`, and returns the
  // sum of the cut.
  double ReplyTo(const CutSide& other, double sign, double noise, FastRandom& random) {
    double sum = 0;
    for (uint32_t v = 0; v < members_.size(); ++v) {
      const double field = other.Field(v);
      const double bar = std::abs(field) < noise ? noise * (2 * random.Unit() - 1) : 0;
      if (members_[v] != (sign * field > bar)) Toggle(v);
      sum += members_[v] * field;
    }
    CountToggles();
    return sum;
  }

 private:
  void Toggle(uint32_t v) {
    members_[v].flip();
    const int change = members_[v] ? 1 : -1;
    for (const uint32_t u : residual_.graph.neighbors(v)) links_[u] += change;
    uncounted_[residual_.partition.part_of[v]] += change;
  }

  // Once for each part, since a row of the table can be far longer than a list of neighbours.
  void CountToggles() {
    const int parts = residual_.partition.parts;
    for (int j = 0; j < parts; ++j) {
      const int change = std::exchange(uncounted_[j], 0);
      for (int i = 0; change != 0 && i < parts; ++i)
        expected_[i] += change * residual_.expected(j, i);
    }
  }

  const Residual& residual_;
  std::vector<bool> members_;
  std::vector<int32_t> links_;
  std::vector<double> expected_;
  std::vector<int> uncounted_;  // By part: the change in members that `expected_` lacks.
};

struct Start {
  std::vector<bool> rows;
  double sign;  // Of the sum to look for.
};

// Alternates to a local optimum, and `shakes` times more after noise of about one edge. It stops
// short once a round adds no more than the share `enough`.
Cut Polish(const Residual& residual, const Start& start, int shakes, double enough,
           FastRandom random) {
  const double sign = start.sign;
  constexpr int kMaxRounds = 100;
  constexpr int kNoisyRounds = 8;
  CutSide rows(residual);
  CutSide columns(residual);
  rows.Become(start.rows);
  const auto alternate = [&](double noise) {
    columns.ReplyTo(rows, sign, noise, random);
    return rows.ReplyTo(columns, sign, noise, random);
  };
  Cut best{start.rows, std::vector<bool>(start.rows.size())};
  for (int shake = 0; shake <= shakes; ++shake) {
    for (int round = 0; shake > 0 && round < kNoisyRounds; ++round) {
      alternate(1.0 * (kNoisyRounds - round) / kNoisyRounds);
    }
    double sum = alternate(0);
    for (int round = 0; round < kMaxRounds; ++round) {
      const double before = std::exchange(sum, alternate(0));
      if (sign * sum <= sign * before * (1 + enough)) break;
    }
    if (sign * sum > sign * best.sum) best = {rows.members(), columns.members(), sum};
  }
  return best;
}

// Hardens the lanes over `steps` steps. The first ten of them are hard throughout.
void Harden(CutLanes& lanes, int steps, float softest) {
  constexpr size_t kHardLanes = 10;
  for (int step = 1; step <= steps; ++step) {
    CutLanes::PerLane softness{};
    for (size_t lane = kHardLanes; lane < softness.size(); ++lane) {
      const float share = (lane - kHardLanes + 2.0F) / (softness.size() - kHardLanes);
      softness[lane] = softest * share * std::pow(std::max(0.0F, 1 - (step + 2.0F) / steps), 2);
    }
    lanes.Step(softness);
  }
}

std::array<Start, 2> Leaders(const CutLanes& lanes) {
  const std::vector<size_t> order = lanes.LanesFromBest();
  return {{{lanes.Side(order[0]), CutLanes::Sign(order[0])},
           {lanes.Side(order[1]), CutLanes::Sign(order[1])}}};
}

// The intersection and the union of a cut's sides. A clique that is on one side only keeps itself
// there, though it may do better on both or on neither.
std::array<Start, 2> SquaresNear(const Cut& cut) {
  const Start start{cut.in_rows, std::copysign(1.0, cut.sum)};
  std::array<Start, 2> squares = {start, start};
  for (size_t v = 0; v < cut.in_rows.size(); ++v)
    squares[cut.in_columns[v]].rows[v] = cut.in_columns[v];
  return squares;
}

// Every set of rows, in Gray code order.
Cut ExhaustiveCut(const Residual& residual) {
  const size_t n = residual.graph.vertex_count();
  using Row = std::array<double, kMaxExactCutVertices>;
  std::vector<Row> matrix(n);
  for (size_t u = 0; u < n; ++u) {
    for (size_t v = 0; v < n; ++v) {
      const std::vector<int>& part = residual.partition.part_of;
      if (u != v) matrix[u][v] = residual.graph.HasEdge(u, v) - residual.expected(part[u], part[v]);
    }
  }
  Row fields{};
  double best_sum = 0;
  uint32_t best_rows = 0;
  for (uint32_t step = 1; step < 1U << n; ++step) {
    const uint32_t rows = step ^ step >> 1;
    const int toggled = std::countr_zero(step);
    const double change = (rows >> toggled & 1) != 0 ? 1 : -1;
    double total = 0;
    double size = 0;
    for (size_t v = 0; v < n; ++v) {
      fields[v] += change * matrix[toggled][v];
      total += fields[v];
      size += std::abs(fields[v]);
    }
    const double sum = (total + std::copysign(size, total)) / 2;
    if (std::abs(sum) > std::abs(best_sum)) std::tie(best_sum, best_rows) = std::pair(sum, rows);
  }
  std::vector<bool> start(n);
  for (size_t v = 0; v < n; ++v) start[v] = (best_rows >> v & 1) != 0;
  return Polish(residual, {start, std::copysign(1.0, best_sum)}, /*shakes=*/0, /*enough=*/0,
                FastRandom(0));
}

}  // namespace

Cut FindCut(const Residual& residual, uint64_t seed) {
  constexpr int kShakes = 2;
  // On a larger graph the search is cut short, or it would take longer than the fit that it judges.
  // The witness is then a few percent smaller.
  constexpr uint64_t kMostThorough = 30'000;
  constexpr double kEnough = 3e-3;
  const bool thorough = residual.graph.vertex_count() <= kMostThorough;
  if (residual.graph.vertex_count() <= kMaxExactCutVertices) return ExhaustiveCut(residual);

  FastRandom random(seed);
  Cut best;
  const auto try_both = [&](const std::array<Start, 2>& starts) {
    const uint64_t polish_seed = random.Next();
    std::array<Cut, 2> cuts;
    ParallelFor(cuts.size(), [&](size_t i) {
      cuts[i] = Polish(residual, starts[i], thorough ? kShakes : 0, thorough ? 0 : kEnough,
                       FastRandom(polish_seed, i));
    });
    for (Cut& cut : cuts) {
      if (std::abs(cut.sum) >= std::abs(best.sum)) best = std::move(cut);
    }
  };
  CutLanes lanes(residual, random);
  Harden(lanes, /*steps=*/thorough ? 30 : 16, /*softest=*/4);
  try_both(Leaders(lanes));
  if (thorough) {
    lanes.CrossWithBest();
    Harden(lanes, /*steps=*/14, /*softest=*/1);
    try_both(Leaders(lanes));
  }
  try_both(SquaresNear(best));
  return best;
}

}  // namespace regula::internal
