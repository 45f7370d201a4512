// Which regions of a graph deserve parts of their own is a global question that moves of single
// vertices rarely revisit. It is settled on coarse graphs, where a whole annealing run takes
// milliseconds, and the answers are refined level by level. No one way to start suits every graph,
// so three compete, and most of the time goes to the leaders. The counts of runs and sweeps were
// chosen on the graphs of the `fit` and `fit_peers` benchmarks.

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include <regula/core/internal/parallel.h>
#include <regula/graph/fit/internal/contender.h>
#include <regula/graph/fit/internal/search.h>

namespace regula::internal {
namespace {

// From this many vertices one sweep keeps all threads busy. Below it each contender has a thread,
// and there is time for more of them.
constexpr uint64_t kLargeGraph = 30'000;
// From this many parts the points' 16 dimensions cannot tell all apart, and communities lead.
constexpr int kManyParts = 32;
// From this many, each contender's table is itself large.
constexpr int kVeryManyParts = 256;

// Has each contender improve, and keeps the best that differ.
template <typename Improve>
void Compete(std::vector<Contender>& contenders, size_t survivors, const Improve& improve) {
  if (contenders.empty() || contenders.front().state().vertices() < kLargeGraph) {
    ParallelFor(contenders.size(), [&](size_t i) { improve(contenders[i]); });
  } else {
    for (Contender& contender : contenders) improve(contender);
  }
  std::ranges::stable_sort(contenders, std::greater(), &Contender::value);
  const auto tie = [](const Contender& a, const Contender& b) { return a.value() == b.value(); };
  contenders.erase(std::unique(contenders.begin(), contenders.end(), tie), contenders.end());
  while (contenders.size() > survivors) contenders.pop_back();
}

class Tournament {
 public:
  Tournament(const Graph& graph, int parts, int effort, uint64_t seed)
      : graph_(graph),
        parts_(parts),
        effort_(effort),
        large_(graph.vertex_count() >= kLargeGraph || parts > kVeryManyParts),
        thorough_(!large_ || effort > 1),
        random_(seed) {}

  Partition Run(const Progress& progress) {
    const auto report = [&](double share) { progress ? progress(share) : void(); };
    // Communities are skipped once others are this near to what they could be expected to save.
    constexpr double kNearlyPerfect = 0.9;
    // With this share of the edges inside parts, a graph is one of communities.
    constexpr double kAssortative = 0.4;
    if (parts_ < kManyParts) {
      Enter({{graph_}, {}, ByDepth(graph_, parts_)});
      report(0.1);
      EnterLikeRows();
      if (thorough_) EnterCommunities(/*only_if_tight=*/effort_ == 1);
      Qualify();
      if (!thorough_ && leaders_.front().value() < kNearlyPerfect * SavedByPerfectCommunities()) {
        EnterCommunities(/*only_if_tight=*/true);
      }
    } else {
      EnterCommunities(/*only_if_tight=*/false);
      Qualify();
      report(0.3);
      if (thorough_ || ShareInside(leaders_.front().state().counts()) < kAssortative)
        EnterLikeRows();
    }
    Qualify();
    report(0.6);
    const int sweeps = effort_ * (large_ ? 10 : 30);
    Compete(leaders_, 1, [&](Contender& contender) {
      contender.AnnealVertices(sweeps);
      contender.Finish();
    });
    report(1);
    return leaders_.front().state().partition();
  }

 private:
  // The squared error that equal parts would save if they shared all the edges evenly inside them.
  double SavedByPerfectCommunities() const {
    const double edges_per_vertex =
        static_cast<double>(graph_.edge_count()) / graph_.vertex_count();
    return 2 * (parts_ - 1) * edges_per_vertex * edges_per_vertex;
  }

  double ShareInside(const BlockCounts& counts) const {
    int64_t inside = 0;
    for (int part = 0; part < parts_; ++part) inside += counts.edges(part, part);
    return static_cast<double>(inside) / static_cast<double>(graph_.edge_count());
  }

  void Enter(Hierarchy hierarchy) {
    const Hierarchy& kept = hierarchies_.emplace_back(std::move(hierarchy));
    entrants_.emplace_back(kept, kept.start, random_.Next());
  }

  void EnterCommunities(bool only_if_tight) {
    std::optional<Hierarchy> hierarchy = ByCommunities(graph_, parts_, only_if_tight);
    if (hierarchy) Enter(*std::move(hierarchy));
  }

  // The best few of many annealing runs: one from each hierarchy's start, the rest from random
  // ones.
  void EnterLikeRows() {
    constexpr int kRunsTimesParts = 96;
    constexpr uint64_t kFewEdges = 200'000;  // Refining a run then costs less than making it.
    const bool cheap = !large_ && graph_.edge_count() < kFewEdges;
    const int most_runs = cheap ? 12 : 8;
    const size_t survivors = large_ ? 1 : cheap ? 3 : 2;
    const int sweeps = parts_ > kVeryManyParts ? 5 : 25;
    for (Hierarchy& made : ByLikeRows(graph_, parts_, thorough_, random_.Next())) {
      const Hierarchy& hierarchy = hierarchies_.emplace_back(std::move(made));
      std::vector<uint32_t> order(hierarchy.levels.back().vertex_count());
      std::iota(order.begin(), order.end(), 0);
      for (int round = 0; round < effort_; ++round) {
        std::vector<Contender> runs;
        runs.emplace_back(hierarchy, hierarchy.start, random_.Next());
        while (std::ssize(runs) < std::min(kRunsTimesParts / parts_, most_runs)) {
          Shuffle(order, random_);
          runs.emplace_back(hierarchy, CutInOrder(hierarchy.levels.back(), order, parts_),
                            random_.Next());
        }
        const Contender* const first = runs.data();
        Compete(runs, survivors,
                [&](Contender& run) { run.AnnealClusters(sweeps, &run != first); });
        std::ranges::move(runs, std::back_inserter(entrants_));
        if (effort_ > 1) Qualify();  // Which bounds the memory.
      }
    }
  }

  // Takes the entrants down to the graph itself, and keeps the best so far.
  void Qualify() {
    const int sweeps = large_ ? 2 : 5;
    const size_t finalists = thorough_ ? 2 : 1;
    Compete(entrants_, finalists, [&](Contender& entrant) { entrant.Uncoarsen(effort_, sweeps); });
    std::ranges::move(entrants_, std::back_inserter(leaders_));
    entrants_.clear();
    Compete(leaders_, finalists, [](Contender& /*leader*/) {});
  }

  const Graph& graph_;
  int parts_;
  int effort_;
  bool large_;
  bool thorough_;
  FastRandom random_;
  std::deque<Hierarchy> hierarchies_;
  std::vector<Contender> entrants_;
  std::vector<Contender> leaders_;
};

}  // namespace

Partition SearchEquipartition(const Graph& graph, int parts, int effort, uint64_t seed,
                              const Progress& progress) {
  const uint64_t n = graph.vertex_count();
  if (parts > 1 && graph.edge_count() > 0 && n > static_cast<uint64_t>(parts)) {
    return Tournament(graph, parts, effort, seed).Run(progress);
  }
  Partition any{parts, std::vector<int>(n)};
  for (uint64_t v = 0; v < n; ++v) any.part_of[v] = static_cast<int>(v * parts / n);
  return any;
}

Partition ImproveEquipartition(const Graph& graph, Partition start, uint64_t seed) {
  constexpr int kSweeps = 20;
  const Hierarchy flat{{graph}, {}, {}};
  Contender contender(flat, std::move(start), seed);
  contender.AnnealVertices(kSweeps);
  contender.Finish();
  return contender.state().partition();
}

}  // namespace regula::internal
