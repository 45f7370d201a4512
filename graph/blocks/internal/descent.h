// Local search by moves and swaps of single vertices, for any objective of the cells' counts.
#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/movable_partition.h>
#include <regula/graph/blocks/internal/slopes.h>

namespace regula::internal {

// What a search improves. Its const members may be called from many threads at once.
class Objective {
 public:
  virtual ~Objective() = default;

  // How much better the partition is after this move, or swap.
  virtual double Gain(const BlockCounts& counts, const Links& links, int from, int to) const = 0;
  // Whatever of that is a price on the parts' sizes, which changes faster than the rest.
  virtual double PriceGain(const BlockCounts& /*counts*/, int64_t /*size*/, int /*from*/,
                           int /*to*/) const {
    return 0;
  }
  // The unit of temperature for a vertex in part `from`.
  virtual double Scale(const Links& /*links*/, int /*from*/) const { return 1; }
  // The objective to first order, if it has a useful one. With it every part is considered for
  // every vertex. It may take O(k^2) time if `thorough`, as the first call is, and else O(k).
  virtual const Slopes* Linearize(const BlockCounts& /*counts*/, bool /*thorough*/) {
    return nullptr;
  }
  // Told of each move, before `counts` is.
  virtual void Moving(const BlockCounts& /*counts*/, const Links& /*links*/, int /*from*/,
                      int /*to*/) {}
};

// Lowers the sum over the cells i <= j of cost(i, j, edges, pairs), which takes two ints and two
// doubles and must be symmetric in i and j. A gain costs O(k).
template <typename Cost>
class CellObjective final : public Objective {
 public:
  explicit CellObjective(Cost cost) : cost_(std::move(cost)) {}

  double Gain(const BlockCounts& counts, const Links& links, int from, int to) const override {
    const auto saving = [&](int i, int j, int64_t more_edges, int64_t more_pairs) {
      if (more_edges == 0 && more_pairs == 0) return 0.0;
      const int64_t edges = counts.edges(i, j);
      const auto pairs = static_cast<int64_t>(counts.capacity(i, j));
      return CostOf(i, j, edges, pairs) - CostOf(i, j, edges + more_edges, pairs + more_pairs);
    };
    const auto size = [&](int part) { return static_cast<int64_t>(counts.sizes()[part]); };
    const int64_t moved = links.size;
    const int64_t left = size(from) - moved;
    const int64_t among = moved * (moved - 1) / 2;
    double gain = saving(from, from, -links[from] - links.inner, -moved * left - among) +
                  saving(to, to, links[to] + links.inner, moved * size(to) + among) +
                  saving(from, to, links[from] - links[to], moved * (left - size(to)));
    for (int j = 0; j < counts.parts(); ++j) {
      if (j == from || j == to) continue;
      gain +=
          saving(from, j, -links[j], -moved * size(j)) + saving(to, j, links[j], moved * size(j));
    }
    return gain;
  }

 private:
  double CostOf(int i, int j, int64_t edges, int64_t pairs) const {
    return cost_(i, j, static_cast<double>(edges), static_cast<double>(pairs));
  }

  Cost cost_;
};

struct SweepOptions {
  // The bounds on each part's size, which must hold at the start. Empty for none.
  std::span<const uint64_t> fewest = {};
  std::span<const uint64_t> most = {};
  // Without slopes, how many other parts a vertex tries: all, if there are no more than this, and
  // otherwise those of vertices near it and one at random.
  int targets = 8;
  // How many vertices it tries for a swap, if its best move gains but breaks a bound.
  int partners = 0;
  // Tries them even if that move loses. One move says little of a swap if the parts are small, or
  // if the objective is near its best.
  bool swap_after_loss = false;
  // Moves that lose are made too, by Metropolis's rule at this temperature.
  double temperature = 0;
  // A byte for each vertex, kept from one sweep to the next and 0 at first. A vertex whose best
  // move loses many times `settled` then sits out a few sweeps. Empty to try every vertex.
  std::span<uint8_t> rests = {};
  double settled = 1;
};

// Offers each vertex its best move, and returns the total gain. The result depends
// on `random` but not on the number of threads.
double Sweep(MovablePartition& partition, Objective& objective, const SweepOptions& options,
             FastRandom& random);

}  // namespace regula::internal
