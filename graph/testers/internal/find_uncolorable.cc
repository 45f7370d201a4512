// Backtracking in Brelaz's order: colour next the vertex that sees the most colours.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/finding.h>

namespace regula::internal {
namespace {

class ColoringSearch {
 public:
  // Works on the first `prefix` vertices of `graph`.
  ColoringSearch(const BitMatrix& graph, size_t prefix, size_t colors)
      : graph_(graph),
        colors_(colors),
        neighbors_colored_(prefix * colors),
        priority_(prefix),
        tried_(prefix) {
    for (size_t v = 0; v < prefix; ++v) ForNeighbors(v, [&](size_t) { ++priority_[v]; });
    SetAsideEasyVertices();
  }

  Finding Run(size_t effort) {
    const size_t prefix = priority_.size();
    for (size_t steps = 0; steps < 2 * prefix + effort / prefix; ++steps) {
      const size_t v = std::ranges::max_element(priority_) - priority_.begin();
      if (priority_[v] < 0) return {};
      // No vertex left sees a colour, so the choices made so far can never be at fault.
      if (priority_[v] < kPerColorSeen) {
        choices_.clear();
        tried_.assign(prefix, false);
      }
      tried_[v] = true;
      const size_t in_use =
          choices_.empty() ? 0 : std::max(choices_.back().in_use, choices_.back().color + 1);
      if (!ColorOrBacktrack({.vertex = v, .color = 0, .in_use = in_use})) return Refutation();
    }
    return {.outcome = Finding::kGaveUp};
  }

 private:
  // A priority is the degree, plus this for each colour seen, less kDone once out of the search.
  static constexpr int64_t kPerColorSeen = int64_t{1} << 24;
  static constexpr int64_t kDone = int64_t{1} << 48;

  struct Choice {
    size_t vertex;
    size_t color;
    size_t in_use;  // Colours used before this choice. The unused ones are all alike.
  };

  template <typename Visit>
  void ForNeighbors(size_t v, Visit visit) const {
    ForEachBit(graph_.row(v).first((priority_.size() + 63) / 64), [&](size_t u) {
      if (u < priority_.size()) visit(u);
    });
  }

  // A vertex with fewer neighbours than there are colours can always be coloured last.
  void SetAsideEasyVertices() {
    std::vector<size_t> easy;
    const auto check = [&](size_t v) {
      if (priority_[v] < 0 || std::cmp_greater_equal(priority_[v], colors_)) return;
      priority_[v] -= kDone;
      easy.push_back(v);
    };
    for (size_t v = 0; v < priority_.size(); ++v) check(v);
    while (!easy.empty()) {
      const size_t v = easy.back();
      easy.pop_back();
      ForNeighbors(v, [&](size_t u) {
        --priority_[u];
        check(u);
      });
    }
  }

  // Makes a choice (sign 1) or takes it back (sign -1).
  void Apply(const Choice& choice, int sign) {
    priority_[choice.vertex] -= sign * kDone;
    ForNeighbors(choice.vertex, [&](size_t u) {
      int32_t& count = neighbors_colored_[u * colors_ + choice.color];
      const bool seen_before = count > 0;
      count += sign;
      if (seen_before != (count > 0)) priority_[u] += sign * kPerColorSeen;
    });
  }

  // Makes the first legal choice from `next` on. False if there is none at any depth.
  bool ColorOrBacktrack(Choice next) {
    while (true) {
      for (; next.color < std::min(colors_, next.in_use + 1); ++next.color) {
        if (neighbors_colored_[next.vertex * colors_ + next.color] > 0) continue;
        Apply(choices_.emplace_back(next), 1);
        return true;
      }
      if (choices_.empty()) return false;
      next = choices_.back();
      choices_.pop_back();
      Apply(next, -1);
      ++next.color;
    }
  }

  // The search failed for reasons that lie wholly among the vertices it tried.
  Finding Refutation() const {
    Finding finding = {.outcome = Finding::kFound};
    for (size_t v = 0; v < tried_.size(); ++v) {
      if (!tried_[v]) continue;
      for (const size_t u : finding.vertices) {
        if (graph_.Get(u, v)) finding.edges.emplace_back(u, v);
      }
      finding.vertices.push_back(v);
    }
    return finding;
  }

  const BitMatrix& graph_;
  size_t colors_;
  std::vector<int32_t> neighbors_colored_;  // For each vertex and colour.
  std::vector<int64_t> priority_;
  std::vector<bool> tried_;
  std::vector<Choice> choices_;
};

}  // namespace

Finding FindUncolorable(const BitMatrix& graph, size_t colors, size_t effort) {
  if (colors == 2) return FindOddCycle(graph);
  if (graph.rows() <= colors) return {};
  return SearchPrefixes(graph.rows(), [&](size_t prefix) {
    return ColoringSearch(graph, prefix, colors).Run(effort);
  });
}

}  // namespace regula::internal
