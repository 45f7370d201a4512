#include <algorithm>
#include <numbers>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>

namespace regula::fn {
namespace {

using internal::BitPool;

// How many of some literals hold at each row. Each input starts in, and not negated.
class Tally {
 public:
  enum class Role : uint8_t { kIn, kNegated, kOut };

  explicit Tally(const BitPool& pool)
      : pool_(pool), roles_(pool.size(), Role::kOut), counts_(pool.rows) {
    for (size_t bit = 0; bit < pool.size(); ++bit) Set(bit, Role::kIn);
  }

  Role role(size_t bit) const { return roles_[bit]; }

  // Each stored count leaves out the number of negated literals, which is the same at every row.
  void Set(size_t bit, Role role) {
    const auto slope = [](Role r) { return r == Role::kOut ? 0 : (r == Role::kIn ? 1 : -1); };
    const int change = slope(role) - slope(roles_[bit]);
    roles_[bit] = role;
    internal::ForEachBit(pool_.values[bit], [&](size_t row) { counts_[row] += change; });
  }

  // The part of the residual's square that the count explains. Unlike the correlation, it moves
  // with every small improvement.
  double Explained(internal::Doubles residual) const {
    std::vector<std::pair<double, double>> cells(2 * pool_.size() + 1, {0, 1});
    for (size_t row = 0; row < residual.size(); ++row) {
      auto& [sum, rows] = cells[counts_[row] + pool_.size()];
      sum += residual[row];
      rows += 1;
    }
    double explained = 0;
    for (const auto& [sum, rows] : cells) explained += sum * sum / rows;
    return explained;
  }

  Finding Best(internal::Doubles residual) const {
    std::vector<Predicate> literals;
    for (size_t bit = 0; bit < pool_.size(); ++bit) {
      if (roles_[bit] == Role::kOut) continue;
      literals.push_back(roles_[bit] == Role::kIn ? pool_.tests[bit] : !pool_.tests[bit]);
    }
    const auto negated = std::ranges::count(roles_, Role::kNegated);
    std::vector<double> sums(literals.size() + 1);
    for (size_t row = 0; row < residual.size(); ++row)
      sums[counts_[row] + negated] += residual[row];
    return {Distinguisher::Sign(Predicate::Count(literals, Extended(sums))),
            internal::AbsoluteSum(sums)};
  }

 private:
  // A count that no row has takes the answer of its neighbour towards the middle.
  static std::vector<bool> Extended(const std::vector<double>& sums) {
    std::vector<bool> table = internal::NegativeCells(sums);
    for (size_t count = sums.size() / 2 + 1; count < sums.size(); ++count) {
      if (sums[count] == 0) table[count] = table[count - 1];
    }
    for (size_t count = sums.size() / 2; count > 0; --count) {
      if (sums[count - 1] == 0) table[count - 1] = table[count];
    }
    return table;
  }

  const BitPool& pool_;
  std::vector<Role> roles_;
  std::vector<int32_t> counts_;
};

class CountSearch {
 public:
  CountSearch(const Inputs& inputs, bool choose)
      : pool_(internal::BinaryInputs(inputs)), choose_(choose) {}

  Finding operator()(const Residual& residual) const {
    Tally tally(pool_);
    if (choose_) Climb(tally, residual.values);
    Finding best = tally.Best(residual.values);
    best.exact = !choose_;
    best.log_size = static_cast<double>(pool_.size() + 1) * std::log(choose_ ? 6 : 2);
    return best;
  }

 private:
  void Climb(Tally& tally, internal::Doubles residual) const {
    constexpr int kMaxSweeps = 4;
    double best = tally.Explained(residual);
    for (int sweep = 0; sweep < kMaxSweeps; ++sweep) {
      const double before = best;
      for (size_t bit = 0; bit < pool_.size(); ++bit) {
        const Tally::Role old = tally.role(bit);
        Tally::Role kept = old;
        for (const auto role : {Tally::Role::kOut, Tally::Role::kIn, Tally::Role::kNegated}) {
          if (role == old) continue;
          tally.Set(bit, role);
          if (const double explained = tally.Explained(residual); explained > best) {
            best = explained;
            kept = role;
          }
        }
        tally.Set(bit, kept);
      }
      if (best <= before * 1.05) return;
    }
  }

  BitPool pool_;
  bool choose_;
};

}  // namespace

Family SymmetricFunctions() { return internal::FamilyOf<CountSearch>("symmetric", false); }
Family Counts() { return internal::FamilyOf<CountSearch>("count", true); }

}  // namespace regula::fn
