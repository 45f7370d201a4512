// Moves that keep the parts at given sizes, or bring them there. Every vertex counts as one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/movable_partition.h>
#include <regula/graph/blocks/internal/slopes.h>

namespace regula::internal {

struct Move {
  uint32_t vertex;
  int to;
};

// Sets what a vertex is worth in each part.
using PartScores = absl::FunctionRef<void(uint32_t vertex, std::span<float> scores)>;

// The fewest moves that give the parts these sizes: from parts too large to parts too small, those
// that lose the least score first.
std::vector<Move> MovesToSizes(const Partition& partition, std::span<const uint64_t> sizes,
                               PartScores scores);
// Makes those moves. Slopes::OfSquaredError moves the vertices that fit their new parts best.
void Resize(MovablePartition& partition, std::span<const uint64_t> sizes, const Slopes& slopes);

// A market in which vertices change parts and no part changes size.
//
// Each vertex offers to go to the one part that it likes best at the present prices. Offers are
// taken along cycles of parts for as long as a cycle gains, and the prices then rise just enough
// that no offer left would gain. With fixed scores, repeating this until nothing moves and no price
// changes solves the transportation problem, at O(k) a vertex each time.
class Balancer {
 public:
  explicit Balancer(int parts) : prices_(parts), arc_of_(parts * parts, -1) {}

  // `scores` says what `vertex`, now in part `from`, is worth in each part.
  void Offer(uint32_t vertex, int from, std::span<const float> scores);
  // Clears the offers, and returns those that were taken.
  std::vector<Move> Settle();

  // One round of offers from the vertices of a partition, and its moves.
  void Exchange(MovablePartition& partition, const Slopes& slopes, FastRandom& random);

  std::span<const double> prices() const { return prices_; }

 private:
  struct Bid {
    float gain;
    uint32_t vertex;

    friend bool operator<(const Bid& a, const Bid& b) {
      return a.gain < b.gain || (a.gain == b.gain && a.vertex < b.vertex);
    }
  };
  // An ordered pair of parts that has had an offer.
  struct Arc {
    int from;
    int to;
    std::vector<Bid> bids;  // A heap.
  };

  int parts() const { return static_cast<int>(prices_.size()); }
  std::vector<Bid>* BidsFrom(int from, int to);
  bool Rotate(std::span<const int> cycle, std::vector<Move>& moves);
  std::vector<int> RaisePricesOrFindCycle();

  std::vector<double> prices_;
  std::vector<Arc> arcs_;
  std::vector<int> arc_of_;  // By ordered pair of parts; -1 for none.
};

}  // namespace regula::internal
