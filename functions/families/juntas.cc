// For a given set of bits the best junta follows the sign of the residual in each of their cells,
// so the search is over sets alone. Adding a bit to a set splits every cell with one pass.

#include <algorithm>
#include <numbers>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>

namespace regula::fn {
namespace {

using internal::Doubles;

class JuntaSearch {
 public:
  JuntaSearch(const Inputs& inputs, size_t size)
      : pool_(internal::AllBits(inputs)), size_(std::min(size, pool_.size())) {}

  Finding operator()(const Residual& residual) const {
    size_t tried = size_;
    while (tried > 1 && Work(tried) > internal::kSearchBudget) --tried;
    Junta best = Grow(residual.values, {}, tried);
    while (best.bits.size() < size_) best = Grow(residual.values, best.bits, 1);
    const Predicate negative =
        Predicate::Lookup(pool_.Tests(best.bits), internal::NegativeCells(best.sums));
    return {Distinguisher::Sign(negative), internal::AbsoluteSum(best.sums),
            pool_.complete && tried == size_,
            static_cast<double>(size_) * std::log(pool_.size() + 1) +
                static_cast<double>(size_t{1} << size_) * std::numbers::ln2};
  }

 private:
  struct Junta {
    double correlation = 0;  // Plus a trace, so that any junta beats none.
    std::vector<size_t> bits;
    std::vector<double> sums;
  };
  using Cells = std::vector<uint16_t>;

  double Work(size_t size) const {
    return internal::Binomial(pool_.size() + 1, size) *
           static_cast<double>(pool_.rows + (size_t{2} << size));
  }

  Cells Refine(Cells cells, size_t bit, size_t place) const {
    internal::ForEachBit(pool_.values[bit], [&](size_t row) { cells[row] |= 1 << place; });
    return cells;
  }

  // The best junta on `bits` and `more` others.
  Junta Grow(Doubles residual, const std::vector<size_t>& bits, size_t more) const {
    Cells cells(pool_.rows);
    for (size_t i = 0; i < bits.size(); ++i) cells = Refine(std::move(cells), bits[i], i);
    const Junta base{0, bits, internal::CellSums(cells, residual, size_t{1} << bits.size())};
    if (more == 0) return base;
    return internal::BestOf(pool_.size(), Work(more), [&](size_t bit) {
      return std::ranges::count(bits, bit) != 0 ? Junta() : With(residual, base, cells, bit, more);
    });
  }

  // The best junta on base.bits, `bit`, and `more - 1` bits below it.
  Junta With(Doubles residual, Junta junta, const Cells& cells, size_t bit, size_t more) const {
    if (bit + 1 < more) return {};
    const size_t half = junta.sums.size();
    junta.sums.resize(2 * half);
    internal::ForEachBit(pool_.values[bit],
                         [&](size_t row) { junta.sums[half + cells[row]] += residual[row]; });
    for (size_t i = 0; i < half; ++i) junta.sums[i] -= junta.sums[half + i];
    junta.bits.push_back(bit);
    if (more == 1) {
      junta.correlation = internal::AbsoluteSum(junta.sums) + std::numeric_limits<double>::min();
      return junta;
    }
    const Cells finer = Refine(cells, bit, junta.bits.size() - 1);
    Junta best;
    for (size_t next = 0; next < bit; ++next) {
      internal::KeepBetter(best, With(residual, junta, finer, next, more - 1));
    }
    return best;
  }

  internal::BitPool pool_;
  size_t size_;
};

}  // namespace

Family Juntas(int size) { return internal::SizedFamily<JuntaSearch>("junta", size, 1, 10); }

}  // namespace regula::fn
