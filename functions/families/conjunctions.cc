// No subset of a group sums to more than the group's positive residuals, or less than its negative
// ones. That bound prunes the exhaustive search.

#include <algorithm>
#include <numeric>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/crosstab.h>
#include <regula/functions/families/internal/search.h>

namespace regula::fn {
namespace {

using internal::Bits;
using internal::Summer;

class ConjunctionSearch {
 public:
  ConjunctionSearch(const Inputs& inputs, size_t width) : inputs_(inputs), width_(width) {
    const bool binary = std::ranges::all_of(inputs.columns(), internal::IsBinary);
    by_columns_ = width == 1 || (width == 2 && !binary &&
                                 internal::ShortConjunctionWork(inputs) <= internal::kSearchBudget);
    if (!by_columns_) pool_ = internal::AllBits(inputs);
  }

  Finding operator()(const Residual& residual) const {
    if (by_columns_) return internal::BestShortConjunction(inputs_, residual.values, width_ == 2);
    const Summer summer(residual.values);
    double work = 0;
    for (size_t k = 1; k <= width_; ++k) {
      work +=
          std::ldexp(internal::Binomial(pool_.size(), k), static_cast<int>(k) - 1) * summer.cost();
    }
    const bool exhaustive = work <= internal::kSearchBudget;
    Group best = ByBeam(summer);
    if (exhaustive) internal::KeepBetter(best, ByBounds(summer, residual.values, best, work));
    std::ranges::sort(best.literals);
    std::vector<Predicate> tests;
    for (const size_t literal : best.literals) {
      const Predicate& test = pool_.tests[literal / 2];
      tests.push_back(literal % 2 == 0 ? test : !test);
    }
    return {tests.empty() ? Distinguisher(1) : Distinguisher::Indicator(Predicate::And(tests)),
            best.correlation, exhaustive && pool_.complete,
            static_cast<double>(width_) * std::log(2 * pool_.size() + 1)};
  }

 private:
  // Literal 2i is bit i, and literal 2i + 1 is its negation.
  struct Group {
    double correlation = 0;
    std::vector<size_t> literals;

    Group With(size_t literal, double sum) const {
      Group narrower{sum, literals};
      narrower.literals.push_back(literal);
      return narrower;
    }
  };

  Bits Narrow(const Bits& rows, size_t literal) const {
    const Bits& bit = pool_.values[literal / 2];
    return literal % 2 == 0 ? internal::Both(rows, bit) : internal::Without(rows, bit);
  }

  Group ByBeam(const Summer& summer) const {
    constexpr size_t kBeam = 12;
    Group best{summer.total(), {}};
    std::vector<Group> beam = {best};
    for (size_t level = 0; level < width_; ++level) {
      std::vector<Group> next;
      for (const Group& group : beam) {
        Bits rows = internal::AllRows(pool_.rows);
        for (const size_t literal : group.literals) rows = Narrow(rows, literal);
        for (size_t bit = 0; bit < pool_.size(); ++bit) {
          const double sum = summer.OverBoth(rows, pool_.values[bit]);
          next.push_back(group.With(2 * bit, sum));
          next.push_back(group.With(2 * bit + 1, group.correlation - sum));
        }
      }
      // Groups with the same sum are nearly always the same rows under another name.
      const auto size = [](const Group& group) {
        return static_cast<float>(std::abs(group.correlation));
      };
      std::ranges::stable_sort(next, std::greater<>(), size);
      const auto alike = [&](const auto& a, const auto& b) { return size(a) == size(b); };
      next.erase(std::unique(next.begin(), next.end(), alike), next.end());
      next.resize(std::min(next.size(), kBeam));
      if (!next.empty() && size(next.front()) > size(best)) best = next.front();
      beam = std::move(next);
    }
    return best;
  }

  Group ByBounds(const Summer& summer, internal::Doubles residual, const Group& known,
                 double work) const {
    std::vector<double> magnitudes(residual.size());
    std::ranges::transform(residual, magnitudes.begin(), [](double r) { return std::abs(r); });
    const Summer absolute(magnitudes);
    return internal::BestOf(pool_.size(), work, [&](size_t bit) {
      Group best = known;
      Branch(summer, absolute, {summer.total(), {}}, internal::AllRows(pool_.rows), bit, best);
      return best;
    });
  }

  // Tries `group` with either value of `bit`, and then with lower bits.
  void Branch(const Summer& summer, const Summer& absolute, const Group& group, const Bits& rows,
              size_t bit, Group& best) const {
    const double set = summer.OverBoth(rows, pool_.values[bit]);
    for (const size_t literal : {2 * bit, 2 * bit + 1}) {
      const double sum = literal % 2 == 0 ? set : group.correlation - set;
      if (std::abs(sum) > std::abs(best.correlation) * (1 + 1e-13)) best = group.With(literal, sum);
      if (group.literals.size() + 1 == width_ || bit == 0) continue;
      const Bits fewer = Narrow(rows, literal);
      if ((absolute.Over(fewer) + std::abs(sum)) / 2 <= std::abs(best.correlation)) continue;
      const Group narrower = group.With(literal, sum);
      for (size_t next = 0; next < bit; ++next)
        Branch(summer, absolute, narrower, fewer, next, best);
    }
  }

  const Inputs& inputs_;
  size_t width_;
  bool by_columns_ = false;
  internal::BitPool pool_;
};

class CoordinateSearch {
 public:
  explicit CoordinateSearch(const Inputs& inputs) : inputs_(inputs) {}

  Finding operator()(const Residual& residual) const {
    const Summer summer(residual.values);
    Finding best{Distinguisher(1), summer.total(), true, std::log(inputs_.width() + 1)};
    for (size_t bit = 0; bit < inputs_.width(); ++bit) {
      const double sum = summer.Over(inputs_.Bit(bit));
      if (std::abs(sum) <= std::abs(best.correlation)) continue;
      best.distinguisher = Distinguisher::Indicator(Predicate::Bit(bit));
      best.correlation = sum;
    }
    return best;
  }

 private:
  const Inputs& inputs_;
};

}  // namespace

Family Coordinates() {
  Family family = internal::FamilyOf<CoordinateSearch>("coordinate");
  family.members = [](const Inputs& inputs, const Scores& /*scores*/) {
    std::vector<Distinguisher> members = {Distinguisher(1)};
    for (size_t bit = 0; bit < inputs.width(); ++bit) {
      members.push_back(Distinguisher::Indicator(Predicate::Bit(bit)));
    }
    return members;
  };
  return family;
}

Family Conjunctions(int width) {
  return internal::SizedFamily<ConjunctionSearch>("conjunction", width, 1, 16);
}

}  // namespace regula::fn
