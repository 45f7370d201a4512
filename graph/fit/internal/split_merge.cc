// Moves of single vertices cannot split a part or merge two, which is how a search with free sizes
// gets stuck. So each cycle cuts every part along what it leaves unexplained, lets the vertices
// settle among the pieces, merges the pieces that are best merged, and lets them settle again. The
// counts of cycles and sweeps were chosen on the graphs of the `fit_peers` benchmark.

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <regula/graph/fit/internal/clusters.h>
#include <regula/graph/fit/internal/communities.h>
#include <regula/graph/fit/internal/description_length.h>
#include <regula/graph/fit/internal/merge.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/fit/internal/squared_error.h>

namespace regula::internal {
namespace {

Partition OnePart(const Graph& graph) { return {1, std::vector<int>(graph.vertex_count())}; }

struct SplitMergePlan {
  int fewest;  // Parts.
  int most;
  bool degree_corrected;
  // As in SweepOptions, in the objective's own scale.
  double temperature;
  double settled;
};

class SplitMerge {
 public:
  SplitMerge(const Graph& graph, BlockObjective& objective, const SplitMergePlan& plan,
             uint64_t seed)
      : graph_(graph),
        objective_(objective),
        plan_(plan),
        random_(seed),
        state_(graph, OnePart(graph)) {
    objective_.Reset(state_);
    floor_ = objective_.Value(state_.counts());
    if (plan.fewest == 1) Keep(floor_);
  }

  const Partition& best() const { return best_; }
  double best_value() const { return best_value_; }

  // Cuts each part in two by degree, and goes on from there if that comes near `bar`.
  void TryDegreeClasses(const Partition& partition, double bar) {
    constexpr double kNatsPerVertex = 0.5;  // The most that settling and merging win back.
    Load(BisectByDegree(graph_, partition));
    if (objective_.Value(state_.counts()) > bar - kNatsPerVertex * state_.vertices()) Condense();
  }

  void Run(int effort, const Progress& progress) {
    constexpr int kMostCycles = 16;
    // The cycles end after two in a row that add less than this share to what is saved.
    constexpr int kPatience = 2;
    constexpr double kWorthACycle = 0.003;
    // With more parts than this, the cycles have already told the degrees apart.
    constexpr int kFewParts = 16;
    constexpr int kWarmSweeps = 8;
    // A description length seldom has more parts than half the root of the number of edges.
    const int pieces =
        MostPieces(std::min(plan_.most, static_cast<int>(std::sqrt(graph_.edge_count()) / 4)));
    Load(Communities(graph_, pieces));
    Condense();
    for (int cycle = 0, idle = 0; cycle < kMostCycles * effort && idle < kPatience * effort;
         ++cycle) {
      const double before = best_value_;
      Split(cycle);
      Condense();
      idle = best_value_ - before > kWorthACycle / effort * (best_value_ - floor_) ? 0 : idle + 1;
      if (progress) progress(1 - std::pow(0.8, (cycle + 1.0) / effort));
    }
    RestartIfSmall(effort);
    if (plan_.degree_corrected && best_.parts <= kFewParts) TryDegreeClasses(best_, best_value_);
    Load(best_);
    Settle(kWarmSweeps * effort, plan_.temperature);
    Settle(kSweepsAfterMerging, 0);
    Keep(objective_.Value(state_.counts()));
    if (progress) progress(1);
  }

 private:
  static constexpr int kSweepsAfterSplitting = 6;
  static constexpr int kSweepsAfterMerging = 4;

  // How many pieces so many parts are cut into. A few parts are cut many times over, since weak
  // structure pays only as a whole. Very many are cut less, since the table grows as the square.
  int MostPieces(int parts) const {
    constexpr int kLeastPieces = 24;
    constexpr int kMostNewPieces = 512;
    return std::max({kLeastPieces, parts + std::min(parts, kMostNewPieces), plan_.fewest});
  }

  // A small graph has many optima that are nearly as good, and trying random starts costs little.
  void RestartIfSmall(int effort) {
    constexpr uint64_t kWork = 20'000;  // In vertices and edges, for all the starts together.
    constexpr uint64_t kMostStarts = 64;
    const uint64_t n = graph_.vertex_count();
    const uint64_t starts = effort * std::min(kMostStarts, kWork / (n + graph_.edge_count()));
    for (uint64_t start = 0; start < starts; ++start) {
      Partition scattered{best_.parts + static_cast<int>(start % 3), std::vector<int>(n)};
      for (int& part : scattered.part_of) part = static_cast<int>(random_.Below(scattered.parts));
      Load(WithoutEmptyParts(std::move(scattered)));
      Condense();
    }
  }

  void Load(Partition partition) {
    state_.Assign(std::move(partition));
    objective_.Reset(state_);
  }

  void Keep(double value) {
    if (!best_.part_of.empty() && value <= best_value_) return;
    best_value_ = value;
    best_ = WithoutEmptyParts(state_.partition());
  }

  void Split(int cycle) {
    // The cycles take turns at looking further or less far, and at heeding the degrees. With one
    // part there is no model to start from, and the leading eigenvectors need longer to emerge.
    constexpr std::array kPasses = {3, 1, 2};
    constexpr int kPassesFromNothing = 6;
    const int passes = best_.parts == 1 ? kPassesFromNothing : kPasses[cycle % kPasses.size()];
    const bool corrected = plan_.degree_corrected != (cycle % kPasses.size() == 1);
    Load(Bisect(ResidualPoints(graph_, best_, passes, corrected, random_.Next()), best_,
                MostPieces(best_.parts), 1));
  }

  // Sweeps while that pays, up to `sweeps` times, cooling to nothing.
  void Settle(int sweeps, double temperature) {
    constexpr double kWorthASweep = 0.005;  // As a share of what is saved.
    const bool full = state_.parts() == plan_.fewest;
    const std::vector<uint64_t> fewest(full ? state_.parts() : 0, 1);
    const std::vector<uint64_t> most(fewest.size(), state_.vertices());
    std::vector<uint8_t> rests(state_.vertices());
    double value = objective_.Value(state_.counts());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      const double gain = Sweep(state_, objective_,
                                {.fewest = fewest,
                                 .most = most,
                                 .temperature = temperature * (sweeps - sweep) / sweeps,
                                 .rests = rests,
                                 .settled = plan_.settled},
                                random_);
      value += gain;
      if (temperature == 0 && gain <= kWorthASweep * std::abs(value - floor_)) break;
    }
  }

  // From pieces to a partition that is allowed.
  void Condense() {
    Settle(kSweepsAfterSplitting, 0);
    Partition merged = MergeParts(state_, objective_, plan_.fewest, plan_.most);
    if (merged.parts < plan_.fewest) {
      merged =
          Bisect(ResidualPoints(graph_, merged, 1, false, random_.Next()), merged, plan_.fewest, 1);
    }
    Load(std::move(merged));
    Settle(kSweepsAfterMerging, 0);
    Keep(objective_.Value(state_.counts()));
  }

  const Graph& graph_;
  BlockObjective& objective_;
  SplitMergePlan plan_;
  FastRandom random_;
  MovablePartition state_;
  double floor_ = 0;  // The value of one part.
  Partition best_;
  double best_value_ = 0;
};

}  // namespace

Partition SearchFreeSizes(const Graph& graph, int parts, int effort, uint64_t seed,
                          const Progress& progress) {
  if (parts == 1) return OnePart(graph);
  SquaredError objective;
  const SplitMergePlan plan = {.fewest = parts,
                               .most = parts,
                               .degree_corrected = false,
                               .temperature = 0.02,
                               .settled = 0.3};
  SplitMerge search(graph, objective, plan, seed);
  search.Run(effort, progress);
  return search.best();
}

BlockModelFit SearchBlockModel(const Graph& graph, int max_parts, int effort, uint64_t seed,
                               const Progress& progress) {
  DescriptionLength corrected(graph);
  const SplitMergePlan plan = {
      .fewest = 1, .most = max_parts, .degree_corrected = true, .temperature = 1, .settled = 5};
  SplitMerge search(graph, corrected, plan, seed);
  const double one_part_length = -search.best_value();
  const auto result = [&](const SplitMerge& winner) {
    return BlockModelFit{.partition = winner.best(),
                         .description_length = -winner.best_value(),
                         .one_part_length = one_part_length,
                         .degree_corrected = &winner == &search};
  };
  if (max_parts == 1 || graph.edge_count() == 0) return result(search);
  search.Run(effort, progress);

  // A core that differs from the rest by degree alone is no part of a degree-corrected model. It is
  // one of the plain model, if that describes the graph in fewer bits still.
  DescriptionLength uncorrected(graph, /*degree_corrected=*/false);
  SplitMerge plain(graph, uncorrected, plan, seed);
  plain.TryDegreeClasses(search.best(), search.best_value());
  const bool finer = plain.best().parts > search.best().parts;
  return result(finer && plain.best_value() > search.best_value() ? plain : search);
}

}  // namespace regula::internal
