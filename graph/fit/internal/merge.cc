#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/fit/internal/merge.h>

namespace regula::internal {
namespace {

struct Merger {
  double gain;
  int from;
  int to;
};

// The best of the few parts that the slopes or the shared edges suggest.
Merger BestMerger(const BlockCounts& counts, const BlockObjective& objective, const Slopes& slopes,
                  std::span<const int> alive, int from, Links& links) {
  constexpr size_t kSuggestions = 3;
  counts.Gather(from, links);
  std::vector<float> scores(counts.parts());
  slopes.Score(links, scores);
  std::vector<int> others(alive.begin(), alive.end());
  std::erase(others, from);
  const int densest = std::ranges::max(others, {}, [&](int to) {
    return static_cast<float>(links[to]) / static_cast<float>(counts.sizes()[to]);
  });
  const auto last = others.begin() + std::min(kSuggestions, others.size());
  std::ranges::partial_sort(others, last, std::greater(),
                            [&](int to) { return std::pair(scores[to], to); });
  others.erase(last, others.end());
  if (std::ranges::count(others, densest) == 0) others.push_back(densest);

  Merger best = {-HUGE_VAL, from, densest};
  for (const int to : others) {
    const double gain = objective.Gain(counts, links, from, to);
    if (gain > best.gain) best = {gain, from, to};
  }
  return best;
}

}  // namespace

Partition MergeParts(const MovablePartition& partition, BlockObjective& objective, int fewest,
                     int most) {
  // Either part of a merger may have grown since it was chosen. It stands if it keeps this much of
  // its gain, or is still among those that are needed.
  constexpr double kStillGood = 0.8;
  objective.Reset(partition);
  BlockCounts counts = partition.counts();
  Partition merged{counts.parts(), std::vector<int>(counts.parts())};
  std::iota(merged.part_of.begin(), merged.part_of.end(), 0);
  std::vector<int> alive = merged.part_of;
  PerThread<Links> scratch(counts.parts());
  Links links(counts.parts());
  for (bool changed = true; changed;) {
    std::erase_if(alive, [&](int part) { return counts.sizes()[part] == 0; });
    int left = static_cast<int>(alive.size());
    if (left <= fewest) break;
    const Slopes& slopes = objective.SlopesAt(counts);
    std::vector<Merger> mergers(left);
    scratch.ForSlices(left, [&](size_t first, size_t last, Links& own) {
      for (size_t i = first; i < last; ++i) {
        mergers[i] = BestMerger(counts, objective, slopes, alive, alive[i], own);
      }
    });
    std::ranges::stable_sort(mergers, std::greater(), &Merger::gain);

    // A merger that loses is made only if it ranks well among those that are needed, and so would
    // probably have been made by a search that looked again after each.
    const int needed = (left - most) * 3 / 4;
    const double last_needed = mergers[std::max(needed, 0)].gain;
    changed = false;
    for (int rank = 0; rank < std::ssize(mergers) && left > fewest; ++rank) {
      const Merger& merger = mergers[rank];
      const bool forced = left > most && rank <= needed;
      if (!forced && merger.gain <= 0) break;
      const int from = merger.from;
      const int to = merged.part_of[merger.to];
      if (from == to) continue;
      counts.Gather(from, links);
      const double gain = objective.Gain(counts, links, from, to);
      const double bar = forced ? last_needed : 0;
      if (changed && gain < std::min(merger.gain, std::max(bar, merger.gain * kStillGood)))
        continue;
      objective.Moving(counts, links, from, to);
      counts.Move(links, from, to);
      std::ranges::replace(merged.part_of, from, to);
      changed = true;
      --left;
    }
  }
  return WithoutEmptyParts(Project(merged, partition.partition()));
}

}  // namespace regula::internal
