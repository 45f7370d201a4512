// Places the pattern's vertices one by one, keeping for each of the others the set of vertices that
// could still stand for it.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/finding.h>

namespace regula::internal {
namespace {

// Each vertex has as many neighbours before it as can be, so that dead ends show early.
std::vector<size_t> PlacingOrder(const BitMatrix& pattern) {
  std::vector<size_t> order(pattern.rows());
  std::iota(order.begin(), order.end(), 0);
  for (auto next = order.begin(); next != order.end(); ++next) {
    const auto rank = [&](size_t v) {
      return std::pair(
          std::count_if(order.begin(), next, [&](size_t u) { return pattern.Get(u, v); }),
          CountOnes(pattern.row(v)));
    };
    std::iter_swap(next, std::ranges::max_element(next, order.end(), {}, rank));
  }
  return order;
}

// Whether exchanging u and v is a symmetry. Such vertices need be placed in one order only.
bool AreTwins(const BitMatrix& pattern, size_t u, size_t v) {
  return CountXor(pattern.row(u), pattern.row(v)) == (pattern.Get(u, v) ? 2 : 0);
}

class CopySearch {
 public:
  // Works on the first `prefix` vertices of `graph`. `distinct` forbids using a vertex twice.
  CopySearch(const BitMatrix& graph, size_t prefix, const BitMatrix& pattern, bool distinct)
      : graph_(graph),
        pattern_(pattern),
        distinct_(distinct),
        prefix_(prefix),
        words_((prefix + 63) / 64),
        order_(PlacingOrder(pattern)),
        twins_(pattern.rows(), pattern.rows()),
        candidates_(pattern.rows() * pattern.rows(), prefix),
        image_(pattern.rows()) {
    for (size_t p = 0; p < order_.size(); ++p) {
      for (size_t v = 0; v < prefix; ++v) candidates_.Set(p, v);
      for (size_t r = 0; r < p; ++r) twins_.Set(r, p, AreTwins(pattern, order_[r], order_[p]));
    }
  }

  Finding Run(size_t effort) {
    bool complete = true;
    for (size_t root = 0; root < prefix_; ++root) {
      if (steps_ >= effort) return {.outcome = Finding::kGaveUp};
      // No one vertex may use up the effort: it could lie where there is no copy.
      limit_ = steps_ + effort / 16;
      if (Place(0, root)) return Copy();
      complete = complete && steps_ < limit_;
    }
    return {.outcome = complete ? Finding::kAbsent : Finding::kGaveUp};
  }

 private:
  // Where the p-th vertex in order may go, once `depth` are placed.
  std::span<uint64_t> Candidates(size_t depth, size_t p) {
    return candidates_.row(depth * order_.size() + p).first(words_);
  }

  // Narrows the candidates for p, given that the vertex at `depth` goes to v. False if none is
  // left.
  bool Narrow(size_t depth, size_t v, size_t p) {
    const Words before = Candidates(depth, p);
    const Words neighbors = graph_.row(v);
    const std::span<uint64_t> after = Candidates(depth + 1, p);
    const uint64_t anywhere = pattern_.Get(order_[depth], order_[p]) ? 0 : ~uint64_t{0};
    for (size_t w = 0; w < words_; ++w) after[w] = before[w] & (neighbors[w] | anywhere);
    if (twins_.Get(depth, p)) {
      std::ranges::fill(after.first(v / 64), 0);
      after[v / 64] &= ~uint64_t{0} << (v % 64);
    }
    if (distinct_) after[v / 64] &= ~(uint64_t{1} << (v % 64));
    steps_ += 8 + words_;
    return std::ranges::any_of(after, [](uint64_t word) { return word != 0; });
  }

  // NOLINTNEXTLINE(misc-no-recursion): no deeper than the pattern has vertices.
  bool Place(size_t depth, size_t v) {
    image_[order_[depth]] = v;
    if (depth + 1 == order_.size()) return true;
    for (size_t p = depth + 1; p < order_.size(); ++p) {
      if (!Narrow(depth, v, p)) return false;
    }
    const Words next = Candidates(depth + 1, depth + 1);
    for (size_t w = 0; w < words_; ++w) {
      for (uint64_t rest = next[w]; rest != 0 && steps_ < limit_; rest &= rest - 1) {
        if (Place(depth + 1, 64 * w + std::countr_zero(rest))) return true;
      }
    }
    return false;
  }

  Finding Copy() const {
    Finding finding = {.outcome = Finding::kFound, .vertices = image_};
    for (size_t u = 0; u < image_.size(); ++u) {
      for (size_t v = u + 1; v < image_.size(); ++v) {
        if (pattern_.Get(u, v)) finding.edges.emplace_back(image_[u], image_[v]);
      }
    }
    return finding;
  }

  const BitMatrix& graph_;
  const BitMatrix& pattern_;
  bool distinct_;
  size_t prefix_;
  size_t words_;
  std::vector<size_t> order_;
  BitMatrix twins_;  // By place in the order.
  BitMatrix candidates_;
  std::vector<size_t> image_;
  size_t steps_ = 0;
  size_t limit_ = 0;
};

}  // namespace

Finding FindCopy(const BitMatrix& graph, const BitMatrix& pattern, size_t effort) {
  if (graph.rows() < pattern.rows()) return {};
  return SearchPrefixes(graph.rows(), [&](size_t prefix) {
    return CopySearch(graph, prefix, pattern, /*distinct=*/true).Run(effort);
  });
}

Finding FindHomomorphism(const BitMatrix& graph, const BitMatrix& pattern, size_t effort) {
  return CopySearch(graph, graph.rows(), pattern, /*distinct=*/false).Run(effort);
}

}  // namespace regula::internal
