#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/graph/fit/internal/refiner.h>

namespace regula::internal {
namespace {

constexpr size_t kNoiseOffsets = 4096;

// Gumbel noise turns a best choice into a draw from the Boltzmann distribution. Vertices read
// their noise from one table, at random offsets.
std::span<const float> GumbelTable() {
  static const std::vector<float> table = [] {
    FastRandom random(0);
    std::vector<float> draws(kNoiseOffsets + Template::kMaxParts);
    for (float& draw : draws) draw = static_cast<float>(-std::log(-std::log(random.Unit())));
    return draws;
  }();
  return table;
}

// How much a vertex's scores differ between parts by the mere chance of which neighbours it has.
double TypicalScoreNoise(const Placement& placement) {
  const BlockCounts& counts = placement.counts();
  const double k = counts.parts();
  double variance = 0;
  for (int i = 0; i < counts.parts(); ++i) {
    double mean = 0;
    for (int j = 0; j < counts.parts(); ++j) mean += counts.density(i, j) / k;
    for (int j = 0; j < counts.parts(); ++j)
      variance += std::pow((counts.density(i, j) - mean) / k, 2);
  }
  return std::sqrt(variance * 2 * placement.graph().edge_count() /
                   placement.graph().vertex_count());
}

}  // namespace

Refiner::Refiner(const Graph& graph, Partition start, FastRandom random)
    : placement_(graph, std::move(start)),
      exchange_(current().parts),
      random_(random),
      best_(current()),
      explained_(placement_.counts().Explained()) {}

void Refiner::Descend(int rounds) {
  constexpr int kPatience = 4;
  constexpr double kWorthwhile = 1e-5;
  for (int idle = 0; rounds > 0 && idle < kPatience; --rounds) {
    const double before = placement_.counts().Explained();
    Round(placement_.counts().Densities(), 0);
    idle = placement_.counts().Explained() > before * (1 + kWorthwhile) ? 0 : idle + 1;
  }
}

void Refiner::Anneal(int rounds) {
  constexpr double kHottest = 0.5;
  const double hottest = kHottest * TypicalScoreNoise(placement_);
  for (int round = 0; round < rounds; ++round) {
    Round(placement_.counts().Densities(), hottest * (rounds - round) / rounds);
  }
  Descend(rounds);
}

void Refiner::Follow(std::span<const double> table, int rounds) {
  for (int round = 0; round < rounds; ++round) Round(table, 0);
}

void Refiner::Round(std::span<const double> table, double temperature) {
  // Neighbours that all moved at once could chase each other for ever, so some sit a round out.
  constexpr uint64_t kOneRestsIn = 8;
  const std::vector<float> weights(table.begin(), table.end());
  const std::span<const float> gumbel = GumbelTable();
  const auto heat = static_cast<float>(temperature);
  std::vector<float> scores(current().parts);
  for (uint32_t v = 0; v < current().part_of.size(); ++v) {
    const uint64_t draw = random_.Next();
    if (draw / kNoiseOffsets % kOneRestsIn == 0) continue;
    ScoreParts(placement_.links(v), weights, scores);
    const std::span<const float> noise = gumbel.subspan(draw % kNoiseOffsets);
    for (size_t i = 0; i < scores.size(); ++i) scores[i] += heat * noise[i];
    exchange_.Offer(v, current().part_of[v], scores);
  }
  for (const Move& move : exchange_.Settle()) placement_.Move(move.vertex, move.to);
  if (const double explained = placement_.counts().Explained(); explained > explained_) {
    explained_ = explained;
    best_ = current();
  }
}

}  // namespace regula::internal
