#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace regula::internal {

struct Move {
  uint32_t vertex;
  int to;
};

// A market in which vertices change parts and no part changes size.
//
// Each vertex offers to go to the one part that it likes best at the present prices. Offers are
// taken along cycles of parts for as long as a cycle gains, and the prices then rise just enough
// that no offer left would gain. With fixed scores, repeating this until nothing moves and no price
// changes solves the transportation problem, at O(k) a vertex each time.
class Exchange {
 public:
  explicit Exchange(int parts) : prices_(parts), queues_(parts * parts) {}

  // `scores` says what `vertex`, now in part `from`, is worth in each part.
  void Offer(uint32_t vertex, int from, std::span<const float> scores);
  // Clears the offers, and returns those that were taken.
  std::vector<Move> Settle();

  std::span<const double> prices() const { return prices_; }

 private:
  struct Bid {
    float gain;
    uint32_t vertex;

    friend bool operator<(const Bid& a, const Bid& b) {
      return a.gain < b.gain || (a.gain == b.gain && a.vertex < b.vertex);
    }
  };

  int parts() const { return static_cast<int>(prices_.size()); }
  std::vector<Bid>& queue(int from, int to) { return queues_[from * parts() + to]; }
  bool Rotate(std::span<const int> cycle, std::vector<Move>& moves);
  std::vector<int> RaisePricesOrFindCycle();

  std::vector<double> prices_;
  std::vector<std::vector<Bid>> queues_;   // A heap for each ordered pair of parts.
  std::vector<std::pair<int, int>> arcs_;  // The pairs that have had an offer.
};

}  // namespace regula::internal
