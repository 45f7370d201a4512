// The paper's repair lemma makes a cell regular by mixing it with a random one. How much mixing is
// enough it says only asymptotically, so each attempt is checked, and the least is found by
// bisection. In a small cell randomness is itself irregular, and witnesses guide the edits instead.

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/sampling.h>
#include <regula/graph/repair/internal/cell_repair.h>

namespace regula::internal {
namespace {

// The edges of a cell, as the numbers of their pairs counted row by row, in increasing order.
using Pairs = std::vector<uint64_t>;

struct CellShape {
  uint64_t rows;
  uint64_t columns;
  bool inside = false;

  uint64_t RowStart(uint64_t row) const { return inside ? row * (row - 1) / 2 : row * columns; }
  uint64_t capacity() const { return RowStart(rows); }

  Pairs PairsOf(const Cell& cell) const {
    Pairs pairs;
    for (uint64_t i = 0; i < rows; ++i) {
      for (const uint32_t j : cell.rows[i]) pairs.push_back(RowStart(i) + j);
    }
    return pairs;
  }

  Cell CellOf(const Pairs& pairs) const {
    Cell cell{std::vector<std::vector<uint32_t>>(rows), columns};
    uint64_t row = 0;
    for (const uint64_t pair : pairs) {
      while (pair >= RowStart(row + 1)) ++row;
      cell.rows[row].push_back(pair - RowStart(row));
    }
    return cell;
  }
};

Pairs Difference(const Pairs& a, const Pairs& b) {
  Pairs difference;
  std::ranges::set_symmetric_difference(a, b, std::back_inserter(difference));
  return difference;
}

// Removes so many of the edges and adds so many of the other pairs, all uniformly at random.
Pairs ToggleAtRandom(const Pairs& edges, uint64_t capacity, uint64_t removed, uint64_t added,
                     RandomStream& random) {
  Pairs toggled = SampleDistinct(capacity - edges.size(), added, random);
  std::ranges::sort(toggled);
  size_t passed = 0;
  for (uint64_t& rank : toggled) {
    while (passed < edges.size() && edges[passed] <= rank + passed) ++passed;
    rank += passed;
  }
  for (const uint64_t i : SampleDistinct(edges.size(), removed, random))
    toggled.push_back(edges[i]);
  std::ranges::sort(toggled);
  return Difference(edges, toggled);
}

Pairs WithCount(const Pairs& edges, uint64_t capacity, uint64_t count, RandomStream& random) {
  const uint64_t kept = std::min<uint64_t>(edges.size(), count);
  return ToggleAtRandom(edges, capacity, edges.size() - kept, count - kept, random);
}

class RegularCellSearch {
 public:
  RegularCellSearch(const Cell& cell, const Rational& gamma, RandomStream& random)
      : shape_{cell.rows.size(), cell.columns},
        original_(shape_.PairsOf(cell)),
        gamma_(gamma),
        random_(random),
        fast_(random.Next()) {}

  RepairedCell Run(uint64_t edges) && {
    constexpr uint64_t kMaxGuidedPairs = 1024;
    const Pairs start = WithCount(original_, shape_.capacity(), edges, random_);
    if (Try(start) == Regularity::kRegular) return *std::move(best_);
    if (Try(Mixed(start, 1)) == Regularity::kRegular) Bisect(start);
    if (shape_.capacity() <= kMaxGuidedPairs) FollowWitnesses(start);
    return *std::move(best_);
  }

 private:
  // Keeps the candidate if it is better proved than the best so far, or as well and nearer. One
  // that was tuned until no witness showed is most likely irregular still, and so needs a proof.
  Regularity Try(const Pairs& candidate, bool needs_proof = false) {
    RepairedCell repaired{shape_.CellOf(candidate), Difference(original_, candidate).size()};
    const Regularity verdict = CheckCell(repaired.cell, gamma_, fast_).regularity;
    if (needs_proof && verdict != Regularity::kRegular) return verdict;
    repaired.regularity = verdict;
    const auto rank = [](const RepairedCell& cell) {
      return std::tuple(cell.regularity == Regularity::kIrregular,
                        cell.regularity == Regularity::kUnknown, cell.edits);
    };
    if (!best_ || rank(repaired) < rank(*best_)) best_ = std::move(repaired);
    return verdict;
  }

  // At a share of 1 nothing of the start is left: it overlaps the result as much as chance would.
  Pairs Mixed(const Pairs& start, double share) {
    const double density = static_cast<double>(start.size()) / shape_.capacity();
    const auto moved = static_cast<uint64_t>(std::ceil(share * start.size() * (1 - density)));
    const uint64_t possible = std::min({moved, start.size(), shape_.capacity() - start.size()});
    return ToggleAtRandom(start, shape_.capacity(), possible, possible, random_);
  }

  void Bisect(const Pairs& start) {
    constexpr int kSteps = 7;
    double too_little = 0;
    double enough = 1;
    for (int step = 0; step < kSteps; ++step) {
      const double share = (too_little + enough) / 2;
      (Try(Mixed(start, share), /*needs_proof=*/true) == Regularity::kRegular ? enough
                                                                              : too_little) = share;
    }
  }

  // Moves one edge at a time out of a witness that is too dense, or into one that is too sparse.
  void FollowWitnesses(Pairs edges) {
    constexpr int kMaxMoves = 3000;
    for (int move = 0; move < kMaxMoves; ++move) {
      const Rectangle witness = CheckCell(shape_.CellOf(edges), gamma_, fast_).witness;
      if (witness.rows.empty()) {
        Try(edges, /*needs_proof=*/true);
        return;
      }
      Pairs within;
      for (const uint32_t i : witness.rows) {
        for (const uint32_t j : witness.columns) within.push_back(shape_.RowStart(i) + j);
      }
      const auto is_edge = [&](uint64_t pair) { return std::ranges::binary_search(edges, pair); };
      const bool too_dense =
          std::ranges::count_if(within, is_edge) * shape_.capacity() > edges.size() * within.size();
      Pairs toggled = {0, 0};
      do {
        toggled = {within[fast_.Below(within.size())], fast_.Below(shape_.capacity())};
      } while (is_edge(toggled[0]) != too_dense || is_edge(toggled[1]) == too_dense ||
               std::ranges::binary_search(within, toggled[1]));
      std::ranges::sort(toggled);
      edges = Difference(edges, toggled);
    }
  }

  CellShape shape_;
  Pairs original_;
  const Rational& gamma_;
  RandomStream& random_;
  FastRandom fast_;
  std::optional<RepairedCell> best_;
};

}  // namespace

RepairedCell SetEdgeCount(const Cell& cell, bool inside, uint64_t edges, RandomStream& random) {
  const CellShape shape{cell.rows.size(), cell.columns, inside};
  const Pairs before = shape.PairsOf(cell);
  return {shape.CellOf(WithCount(before, shape.capacity(), edges, random)),
          std::max<uint64_t>(before.size(), edges) - std::min<uint64_t>(before.size(), edges)};
}

bool CellRepairer::Impossible(uint64_t rows, uint64_t columns, uint64_t edges) {
  if (edges == 0) return false;
  if (rows * columns <= CellTable::kMaxPairs) return !TableFor(rows, columns).Satisfiable(edges);
  // The rectangles' counts are whole numbers with this mean, so some lie on each side of it.
  const RegularBand band = BandOf(rows, columns, edges, gamma_);
  const Rational mean = Rational(edges) * (band.rows * band.columns) / (rows * columns);
  return !band.Allows(mean.Floor().get_ui()) || !band.Allows(mean.Ceil().get_ui());
}

RepairedCell CellRepairer::Repair(const Cell& cell, uint64_t edges, RandomStream& random) {
  const CellShape shape{cell.rows.size(), cell.columns};
  if (Impossible(shape.rows, shape.columns, edges)) return {cell, 0, Regularity::kIrregular};
  if (edges == 0 || shape.capacity() > CellTable::kMaxPairs) {
    return RegularCellSearch(cell, gamma_, random).Run(edges);
  }
  uint32_t before = 0;
  for (const uint64_t pair : shape.PairsOf(cell)) before |= 1U << pair;
  const uint64_t after = *TableFor(shape.rows, shape.columns).Nearest(before, edges);
  Pairs pairs;
  ForEachBit({&after, 1}, [&](size_t pair) { pairs.push_back(pair); });
  return {shape.CellOf(pairs), static_cast<uint64_t>(std::popcount(before ^ after))};
}

const CellTable& CellRepairer::TableFor(uint64_t rows, uint64_t columns) {
  const std::scoped_lock lock(mutex_);
  return tables_.try_emplace({rows, columns}, rows, columns, gamma_).first->second;
}

}  // namespace regula::internal
