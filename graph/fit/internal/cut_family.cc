#include <algorithm>
#include <cmath>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit/internal/cut_family.h>

namespace regula::internal {

// The atoms cut further by a cut, with the sum and the cut's value on each of their cells.
struct CutSum::Split {
  Partition atoms;
  std::vector<double> sum;
  std::vector<double> value;
};

CutSum::CutSum(Graph graph, Partition start)
    : graph_(std::move(graph)),
      atoms_(std::move(start)),
      sum_(BlockCounts(graph_, atoms_).Densities()) {}

CutSum::Split CutSum::SplitBy(const Cut& cut) const {
  Split split;
  std::vector<int> atom_of(4 * atoms_.parts, -1);
  std::vector<uint32_t> example;  // A vertex of each new atom.
  for (uint32_t v = 0; v < graph_.vertex_count(); ++v) {
    int& atom = atom_of[4 * atoms_.part_of[v] + 2 * cut.in_rows[v] + cut.in_columns[v]];
    if (atom < 0) {
      atom = split.atoms.parts++;
      example.push_back(v);
    }
    split.atoms.part_of.push_back(atom);
  }
  for (const uint32_t u : example) {
    for (const uint32_t v : example) {
      split.sum.push_back(sum_[atoms_.part_of[u] * atoms_.parts + atoms_.part_of[v]]);
      split.value.push_back(
          ((cut.in_rows[u] && cut.in_columns[v]) + (cut.in_rows[v] && cut.in_columns[u])) / 2.0);
    }
  }
  return split;
}

std::function<double(double)> CutSum::Along(const Cut& cut) const {
  Split split = SplitBy(cut);
  BlockCounts counts(graph_, split.atoms);
  const double pairs = std::pow(graph_.vertex_count(), 2);
  return [split = std::move(split), counts = std::move(counts), pairs](double weight) {
    double total = 0;
    for (int i = 0; i < counts.parts(); ++i) {
      for (int j = i; j < counts.parts(); ++j) {
        const size_t cell = i * counts.parts() + j;
        const double simulated = std::clamp(split.sum[cell] + weight * split.value[cell], 0.0, 1.0);
        total += 2 * split.value[cell] * (counts.edges(i, j) - simulated * counts.capacity(i, j));
      }
    }
    return total / pairs;
  };
}

void CutSum::Add(const Cut& cut, double weight) {
  Split split = SplitBy(cut);
  for (size_t cell = 0; cell < split.sum.size(); ++cell)
    split.sum[cell] += weight * split.value[cell];
  atoms_ = std::move(split.atoms);
  sum_ = std::move(split.sum);
}

std::vector<double> CutSum::Simulator() const {
  std::vector<double> clipped = sum_;
  for (double& value : clipped) value = std::clamp(value, 0.0, 1.0);
  return clipped;
}

std::optional<regularity::Candidate<Cut, double>> CutFamily::Best(const CutSum& state) {
  const uint64_t n = state.graph().vertex_count();
  const std::vector<double> simulator = state.Simulator();
  Cut cut = FindCut({state.graph(), state.atoms(), simulator}, random_.Next());
  const double correlation = cut.sum / std::pow(n, 2);
  return {{std::move(cut), correlation, n <= kMaxExactCutVertices}};
}

}  // namespace regula::internal
