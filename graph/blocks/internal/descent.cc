// A sweep takes the vertices in batches. All threads find the moves that would gain as things stand
// at the start of a batch. One thread then goes through those few in order, and makes each that
// still gains. So a sweep never loses, as one of simultaneous moves can.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include <regula/core/interrupt.h>
#include <regula/graph/blocks/internal/descent.h>

namespace regula::internal {
namespace {

class Sweeper {
 public:
  Sweeper(MovablePartition& partition, Objective& objective, const SweepOptions& options,
          FastRandom& random)
      : partition_(partition),
        objective_(objective),
        options_(options),
        random_(random),
        seed_(random.Next()),
        links_(partition.parts()),
        partner_(partition.parts()) {}

  double Run() {
    // Below this, waking the threads for each batch costs more than they save.
    constexpr uint64_t kLeastParallelWork = 1 << 17;
    constexpr uint32_t kBatches = 16;
    const uint32_t n = partition_.vertices();
    const bool parallel = partition_.graph().entries() + n >= kLeastParallelWork;
    std::vector<int> targets(n / kBatches + 1);
    for (uint64_t batch = 0; batch < kBatches; ++batch) {
      CheckInterrupt();
      const uint32_t first = n * batch / kBatches;
      const uint32_t count = n * (batch + 1) / kBatches - first;
      slopes_ = objective_.Linearize(counts());
      if (parallel) {
        ParallelForSlices(count, [&](size_t begin, size_t end) {
          Links links(partition_.parts());
          for (size_t i = begin; i < end; ++i) targets[i] = Propose(first + i, links);
        });
      }
      for (uint32_t i = 0; i < count; ++i) {
        const int to = parallel ? targets[i] : Propose(first + i, links_);
        if (to != kStay) Commit(first + i, to);
      }
    }
    return gained_;
  }

 private:
  static constexpr int kStay = -1;

  const BlockCounts& counts() const { return partition_.counts(); }

  int Propose(uint32_t v, Links& links) const {
    const int from = partition_.part_of(v);
    partition_.Gather(v, links);
    std::pair<double, int> best = {-HUGE_VAL, kStay};
    const auto consider = [&](int to) {
      if (to == from || to == best.second) return;
      best = std::max(best, {objective_.Gain(counts(), links, from, to), to});
    };
    if (slopes_ != nullptr) {
      consider(slopes_->BestOther(links, from).part);
    } else if (partition_.parts() <= options_.targets + 1) {
      for (int to = 0; to < partition_.parts(); ++to) consider(to);
    } else {
      FastRandom random(seed_, v);
      consider(static_cast<int>(random.Below(partition_.parts())));
      for (int i = 1; i < options_.targets; ++i) consider(PartNear(v, 1 + i % 2, random));
    }
    return best.first > 0 || options_.swap_after_loss ? best.second : kStay;
  }

  // The part at the end of a random walk. One step finds a community, and two a like vertex.
  int PartNear(uint32_t v, int steps, FastRandom& random) const {
    for (; steps > 0; --steps) {
      const std::span<const uint32_t> neighbors = partition_.graph().neighbors(v);
      if (neighbors.empty()) return static_cast<int>(random.Below(partition_.parts()));
      v = neighbors[random.Below(neighbors.size())];
    }
    return partition_.part_of(v);
  }

  bool Fits(int64_t moved, int from, int to) const {
    if (options_.fewest.empty()) return true;
    const auto holds = [&](int part, int64_t more) {
      const uint64_t size = counts().sizes()[part] + more;
      return size >= options_.fewest[part] && size <= options_.most[part];
    };
    return holds(from, -moved) && holds(to, moved);
  }

  void Commit(uint32_t v, int to) {
    const int from = partition_.part_of(v);
    if (from == to) return;  // A swap has brought it there.
    partition_.Gather(v, links_);
    const double gain = objective_.Gain(counts(), links_, from, to);
    if (gain > 0 && Fits(links_.size, from, to)) {
      gained_ += gain;
      Make(to);
    } else if (gain > 0 || options_.swap_after_loss) {
      Swap(v, from, to);
    }
  }

  // Tries the members of `to` that follow a random vertex.
  void Swap(uint32_t v, int from, int to) {
    const uint32_t n = partition_.vertices();
    std::pair<double, uint32_t> best = {0, v};
    uint32_t u = random_.Below(n);
    for (uint32_t seen = 0, left = options_.partners; seen < n && left > 0; ++seen) {
      if (++u == n) u = 0;
      if (partition_.part_of(u) != to) continue;
      --left;
      // The swap as u sees it, which leaves v's links whole for the next.
      partition_.Gather(u, partner_);
      partner_.SwapWith(links_, to, from, partition_.Joining(u, v));
      if (!Fits(partner_.size, to, from)) continue;
      const double gain = objective_.Gain(counts(), partner_, to, from);
      if (gain > best.first) best = {gain, u};
    }
    if (best.second == v) return;
    gained_ += best.first;
    Make(to);
    partition_.Gather(best.second, links_);
    Make(from);
  }

  // Moves the vertex that links_ holds.
  void Make(int to) {
    objective_.Moving(counts(), links_, partition_.part_of(links_.vertex), to);
    partition_.Move(links_, to);
  }

  MovablePartition& partition_;
  Objective& objective_;
  const SweepOptions& options_;
  FastRandom& random_;
  uint64_t seed_;
  const Slopes* slopes_ = nullptr;
  Links links_;
  Links partner_;
  double gained_ = 0;
};

}  // namespace

double Sweep(MovablePartition& partition, Objective& objective, const SweepOptions& options,
             FastRandom& random) {
  return partition.parts() < 2 ? 0 : Sweeper(partition, objective, options, random).Run();
}

}  // namespace regula::internal
