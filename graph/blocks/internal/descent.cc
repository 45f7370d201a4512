// A sweep takes the vertices in batches. All threads find the moves that would gain as things stand
// at the start of a batch. One thread then goes through those few in order, and makes each that
// still gains. So a sweep never loses, as one of simultaneous moves can.

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <regula/core/interrupt.h>
#include <regula/graph/blocks/internal/descent.h>
#include <regula/graph/blocks/internal/slices.h>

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
    // Below this many links read in a batch, waking the threads costs more than they save.
    constexpr uint64_t kLeastBatchWork = 1 << 14;
    // Slopes are refreshed once the batches have read this many links for each of their cells.
    constexpr uint64_t kWorkPerCell = 8;
    constexpr uint64_t kLinksPerVertex = 16;  // What a vertex costs, apart from its links.
    const uint64_t n = partition_.vertices();
    const uint64_t k = partition_.parts();
    const uint64_t work = std::min(partition_.graph().entries(), n * k) + kLinksPerVertex * n;
    const bool parallel = work >= kLeastBatchWork * Batches::kFewest;
    const Batches batches(n, work / kLeastBatchWork);
    const uint64_t refresh = 1 + kWorkPerCell * k * k * batches.count() / work;

    PerThread<Links> scratch(partition_.parts());
    std::vector<Proposal> proposals;
    for (size_t batch = 0; batch < batches.count(); ++batch) {
      CheckInterrupt();
      slopes_ = objective_.Linearize(counts(), /*thorough=*/batch % refresh == 0);
      if (!parallel) {
        batches.ForEach(batch, [&](uint32_t v) {
          if (const std::optional<Proposal> proposal = Propose(v, links_)) Commit(*proposal);
        });
        continue;
      }
      const auto propose = [&](uint32_t v, Links& links) { return Propose(v, links); };
      batches.Collect(batch, scratch, propose, proposals);
      for (Proposal& proposal : proposals) {
        if (Refresh(proposal)) Commit(proposal);
      }
    }
    return gained_;
  }

 private:
  struct Proposal {
    uint32_t vertex;
    int to;
    double gain;
    double price_gain;  // Of that.
    double tolerance;   // The loss that it would accept.
  };

  const BlockCounts& counts() const { return partition_.counts(); }

  // Leaves the vertex in `links` if it proposes.
  std::optional<Proposal> Propose(uint32_t v, Links& links) const {
    if (!options_.rests.empty() && options_.rests[v] > 0) {
      --options_.rests[v];
      return std::nullopt;
    }
    const int from = partition_.part_of(v);
    partition_.Gather(v, links);
    FastRandom random(seed_ + v);
    const auto [gain, to] = BestMove(links, from, random);
    double tolerance = 0;
    if (options_.temperature > 0 || !options_.rests.empty()) {
      const double scale = objective_.Scale(links, from);
      // Metropolis's rule accepts a loss of more temperatures than this once in 3,000 times.
      constexpr double kNever = 8;
      if (gain > -kNever * options_.temperature * scale && options_.temperature > 0) {
        tolerance = -options_.temperature * scale * std::log1p(-random.Unit());
      }
      if (!options_.rests.empty() && gain + tolerance < 0) {
        constexpr double kLongestRest = 6;
        options_.rests[v] =
            static_cast<uint8_t>(std::min(kLongestRest, -gain / (options_.settled * scale)));
      }
    }
    if (to == from || (gain <= -tolerance && !options_.swap_after_loss)) return std::nullopt;
    return Proposal{v, to, gain, objective_.PriceGain(counts(), links.size, from, to), tolerance};
  }

  // The gain and the part.
  std::pair<double, int> BestMove(const Links& links, int from, FastRandom& random) const {
    std::pair<double, int> best = {-HUGE_VAL, from};
    const auto consider = [&](int to) {
      if (to == from || to == best.second) return;
      best = std::max(best, {objective_.Gain(counts(), links, from, to), to});
    };
    // Among this few vertices one move changes too much for the first order to judge it.
    constexpr uint32_t kFewVertices = 64;
    const bool few_parts = partition_.parts() <= options_.targets + 1;
    if (few_parts && (slopes_ == nullptr || partition_.vertices() <= kFewVertices)) {
      for (int to = 0; to < partition_.parts(); ++to) consider(to);
    } else if (slopes_ != nullptr) {
      consider(slopes_->BestOther(links, from).part);
    } else {
      consider(static_cast<int>(random.Below(partition_.parts())));
      for (int i = 1; i < options_.targets; ++i) {
        consider(PartNear(links.vertex, 1 + i % 2, random));
      }
    }
    return best;
  }

  // Brings a proposal from the start of the batch up to date, unless it is plainly spoilt.
  bool Refresh(Proposal& proposal) {
    const int from = partition_.part_of(proposal.vertex);
    if (from == proposal.to) return false;  // A swap has brought it there.
    const int64_t size = partition_.graph().size(proposal.vertex);
    proposal.gain += objective_.PriceGain(counts(), size, from, proposal.to) - proposal.price_gain;
    if (proposal.gain <= -proposal.tolerance && !options_.swap_after_loss) return false;
    partition_.Gather(proposal.vertex, links_);
    proposal.gain = objective_.Gain(counts(), links_, from, proposal.to);
    return true;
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

  // links_ must hold the vertex.
  void Commit(const Proposal& proposal) {
    const int from = partition_.part_of(proposal.vertex);
    const bool gains = proposal.gain > -proposal.tolerance;
    if (gains && Fits(links_.size, from, proposal.to)) {
      gained_ += proposal.gain;
      Make(proposal.to);
    } else if (gains || options_.swap_after_loss) {
      Swap(proposal.vertex, from, proposal.to, proposal.tolerance);
    }
  }

  // Tries the members of `to` that follow a random vertex.
  void Swap(uint32_t v, int from, int to, double tolerance) {
    const uint32_t n = partition_.vertices();
    std::pair<double, uint32_t> best = {-tolerance, v};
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
