#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include <regula/functions/testing/internal/product_search.h>

namespace regula::fn::internal {
namespace {

class ProductSearch {
 public:
  explicit ProductSearch(const SampleSpace& space) : space_(space), sets_(space.samples) {}

  // `sums` is the table with the slots after `slot` summed over their sets. This slot's sets are
  // visited in Gray code order, so each costs one slice.
  void Visit(int slot, std::span<const int64_t> sums) {
    if (slot == 0) return ChooseFirstSet(sums);
    std::vector<int64_t> inner(space_.Stride(slot));
    sets_[slot] = 0;
    for (Labeling step = 1; step >> space_.points == 0; ++step) {
      const int x = std::countr_zero(step);
      sets_[slot] ^= Labeling{1} << x;
      const int64_t sign = (sets_[slot] >> x & 1) != 0 ? 1 : -1;
      for (size_t i = 0; i < inner.size(); ++i) inner[i] += sign * sums[x * inner.size() + i];
      Visit(slot - 1, inner);
    }
  }

  int64_t largest() const { return largest_; }
  const std::vector<Labeling>& best() const { return best_; }

 private:
  // The last free set is plain: all the positive points, or all the negative ones.
  void ChooseFirstSet(std::span<const int64_t> sums) {
    int64_t positive = 0;
    int64_t negative = 0;
    for (const int64_t sum : sums) {
      positive += std::max<int64_t>(sum, 0);
      negative -= std::min<int64_t>(sum, 0);
    }
    if (std::max(positive, negative) <= largest_) return;
    largest_ = std::max(positive, negative);
    best_ = sets_;
    for (size_t x = 0; x < sums.size(); ++x) {
      if (positive >= negative ? sums[x] > 0 : sums[x] < 0) best_[0] |= Labeling{1} << x;
    }
  }

  SampleSpace space_;
  std::vector<Labeling> sets_;
  std::vector<Labeling> best_;
  int64_t largest_ = -1;
};

}  // namespace

HeaviestProduct FindHeaviestProduct(const TesterTable& table) {
  // Each cell is rounded down by less than one unit, and the bound gives those units back.
  constexpr int64_t kUnits = int64_t{1} << 60;
  std::vector<int64_t> fixed;
  for (const Rational& value : table.values) fixed.push_back((value * kUnits).Floor().get_si());
  ProductSearch search(table.space);
  search.Visit(table.space.samples - 1, fixed);
  return {search.best(), Rational(search.largest() + std::ssize(fixed)) / kUnits};
}

}  // namespace regula::fn::internal
