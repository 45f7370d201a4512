// The best tree under a node does not depend on the rest of the tree, which gives both exact
// searches: one recurses over sets of rows, and one tabulates every subcube.

#include <algorithm>
#include <numbers>
#include <numeric>
#include <optional>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>
#include <regula/functions/families/internal/tree_grower.h>

namespace regula::fn {
namespace {

using internal::BitPool;

Finding SignLeaf(double sum) { return {Distinguisher(sum < 0 ? -1 : 1), std::abs(sum)}; }

// A subcube is a number in base 3 whose digit i is the value of bit i, or 2 if that bit is free.
// Both halves of a subcube are smaller numbers, so one ascending pass fills the tables.
class SubcubeTable {
 public:
  SubcubeTable(const BitPool& pool, internal::Doubles residual, size_t depth)
      : pool_(pool), powers_{1} {
    const size_t width = pool.size();
    for (size_t i = 0; i < width; ++i) powers_.push_back(3 * powers_.back());
    std::vector<uint32_t> cube_of(pool.rows);
    for (size_t i = 0; i < width; ++i) {
      internal::ForEachBit(pool.values[i], [&](size_t row) { cube_of[row] += powers_[i]; });
    }
    sums_ = internal::CellSums(cube_of, residual, powers_.back());
    best_.resize(sums_.size());
    split_.assign(sums_.size(), kLeaf);
    std::vector<uint8_t> digits(width + 1);
    uint64_t free = 0;
    for (size_t cube = 0; cube < sums_.size(); ++cube) {
      Fill(cube, free, width - std::popcount(free) < depth);
      size_t place = 0;
      for (; digits[place] == 2; ++place) digits[place] = 0;
      free = (free >> place | static_cast<uint64_t>(++digits[place] == 2)) << place;
    }
  }

  Finding Best() const { return {TreeOf(sums_.size() - 1), best_.back()}; }

 private:
  static constexpr uint8_t kLeaf = 255;

  void Fill(size_t cube, uint64_t free, bool may_split) {
    if (free != 0) {
      const size_t power = powers_[std::countr_zero(free)];
      sums_[cube] = sums_[cube - power] + sums_[cube - 2 * power];
    }
    best_[cube] = std::abs(sums_[cube]);
    if (!may_split) return;
    internal::ForEachBit({&free, 1}, [&](size_t bit) {
      const double value = best_[cube - powers_[bit]] + best_[cube - 2 * powers_[bit]];
      if (value <= best_[cube]) return;
      best_[cube] = value;
      split_[cube] = static_cast<uint8_t>(bit);
    });
  }

  Distinguisher TreeOf(size_t cube) const {
    if (split_[cube] == kLeaf) return SignLeaf(sums_[cube]).distinguisher;
    const size_t power = powers_[split_[cube]];
    return {pool_.tests[split_[cube]], TreeOf(cube - power), TreeOf(cube - 2 * power)};
  }

  const BitPool& pool_;
  std::vector<uint32_t> powers_;
  std::vector<double> sums_;
  std::vector<double> best_;
  std::vector<uint8_t> split_;
};

class TreeSearch {
 public:
  TreeSearch(const Inputs& inputs, size_t depth)
      : inputs_(inputs), pool_(internal::AllBits(inputs)), depth_(std::min(depth, pool_.size())) {}

  Finding operator()(const Residual& residual) {
    constexpr size_t kMaxTabulated = 14;
    const internal::Summer summer(residual.values);
    const auto width = static_cast<double>(pool_.size());
    const double recursion = std::pow(2 * width, depth_) / 2 * (summer.cost() + 20);
    const bool tabulate = pool_.size() <= kMaxTabulated && std::pow(3, width) * width < recursion;
    const bool exhaustive = tabulate || recursion <= internal::kSearchBudget;
    Finding best = tabulate ? SubcubeTable(pool_, residual.values, depth_).Best()
                   : exhaustive
                       ? Recurse(summer, internal::AllRows(pool_.rows), summer.total(), depth_)
                       : Greedy(residual.values);
    best.exact = exhaustive && pool_.complete;
    best.log_size = std::ldexp(std::log(2 * inputs_.width() + 2), static_cast<int>(depth_));
    return best;
  }

 private:
  Finding Recurse(const internal::Summer& summer, const internal::Bits& rows, double sum,
                  size_t depth) const {
    Finding best = SignLeaf(sum);
    for (size_t bit = 0; depth > 0 && bit < pool_.size(); ++bit) {
      const internal::Bits& values = pool_.values[bit];
      const double set = summer.OverBoth(rows, values);
      const Finding yes = depth == 1
                              ? SignLeaf(set)
                              : Recurse(summer, internal::Both(rows, values), set, depth - 1);
      const Finding no =
          depth == 1 ? SignLeaf(sum - set)
                     : Recurse(summer, internal::Without(rows, values), sum - set, depth - 1);
      if (yes.correlation + no.correlation <= best.correlation) continue;
      best = {{pool_.tests[bit], yes.distinguisher, no.distinguisher},
              yes.correlation + no.correlation};
    }
    return best;
  }

  Finding Greedy(internal::Doubles residual) {
    if (!grower_) grower_.emplace(inputs_);
    std::vector<uint32_t> rows(residual.size());
    std::iota(rows.begin(), rows.end(), 0);
    const Distinguisher tree =
        grower_
            ->Grow(rows, residual, {},
                   {.leaves = size_t{1} << depth_, .depth = depth_, .signs = true})
            .tree;
    return {tree, internal::Dot(*tree.Evaluate(inputs_), residual)};
  }

  const Inputs& inputs_;
  BitPool pool_;
  size_t depth_;
  std::optional<internal::TreeGrower> grower_;
};

}  // namespace

Family Trees(int depth) { return internal::SizedFamily<TreeSearch>("tree", depth, 1, 16); }

}  // namespace regula::fn
