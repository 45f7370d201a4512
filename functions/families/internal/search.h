// What the searches share: packed columns to build from, and fast sums of a residual over them.

#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <regula/functions/family.h>
#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {

// The simple operations that an exhaustive search may take: a fraction of a second.
inline constexpr double kSearchBudget = 5e8;

struct BitPool {
  size_t rows = 0;
  std::vector<Predicate> tests;
  std::vector<Bits> values;
  bool complete = true;  // Whether every bit of the inputs is here.

  size_t size() const { return tests.size(); }
  std::vector<Predicate> Tests(const std::vector<size_t>& chosen) const;
  // Each row as a number whose bit i is test i. Needs at most 32 tests.
  std::vector<uint32_t> Points() const;
};

// Every bit, but at most 31 thresholds of a numeric column, and no rare category of a column that
// is in pieces.
BitPool AllBits(const Inputs& inputs);

// One bit for each column that has two values.
BitPool BinaryInputs(const Inputs& inputs);
bool IsBinary(const Column& column);

// Sums a residual over sets of rows. A residual with few distinct values, as in a first round, is
// summed by counting bits, about ten times as fast.
class Summer {
 public:
  explicit Summer(Doubles residual);

  double total() const { return total_; }
  double Over(Words rows) const { return OverBoth(rows, rows); }
  double OverBoth(Words a, Words b) const;
  // The correlation of Distinguisher::Sign of a test that holds on `rows`.
  double OfSign(Words rows) const { return total_ - 2 * Over(rows); }

  // The operations that one sum takes.
  double cost() const;

 private:
  size_t words_;
  double total_ = 0;
  std::vector<std::pair<double, Bits>> classes_;
  std::vector<double> padded_;  // Used in place of the classes if there would be too many.
};

// The sum of the residual in each of `size` cells.
template <typename Index>
std::vector<double> CellSums(const std::vector<Index>& cell_of, Doubles residual, size_t size) {
  std::vector<double> sums(size);
  for (size_t row = 0; row < residual.size(); ++row) sums[cell_of[row]] += residual[row];
  return sums;
}

// For a test that holds on the cells with a negative sum: its table, and its Sign's correlation.
std::vector<bool> NegativeCells(Doubles sums);
double AbsoluteSum(Doubles sums);

// Replaces `best` if `other` is strictly better. For anything with a `correlation`.
template <typename Found>
void KeepBetter(Found& best, Found other) {
  if (std::abs(other.correlation) > std::abs(best.correlation)) best = std::move(other);
}

// The first best of part(0), ..., part(count - 1), which run in parallel if `work` is worth it.
template <typename Part>
auto BestOf(size_t count, double work, const Part& part) {
  std::vector<decltype(part(0))> found(count);
  if (work > 1e6) {
    ParallelFor(count, [&](size_t i) { found[i] = part(i); });
  } else {
    for (size_t i = 0; i < count; ++i) found[i] = part(i);
  }
  decltype(part(0)) best{};
  for (auto& one : found) KeepBetter(best, std::move(one));
  return best;
}

// `count` rows, in order and perhaps repeated, each as likely as its residual is large. The signs
// of the residual on them then stand for the whole. Empty if the residual is zero.
std::vector<uint32_t> RowsByResidual(Doubles residual, size_t count);

double Binomial(size_t n, size_t k);

// A family whose search is Searcher(inputs, arguments...)(residual).
template <typename Searcher, typename... Arguments>
Family FamilyOf(std::string name, Arguments... arguments) {
  return {std::move(name), [=](const Inputs& inputs) -> absl::StatusOr<Search> {
            return [searcher = std::make_shared<Searcher>(inputs, arguments...)](
                       const Residual& residual) -> Finding { return (*searcher)(residual); };
          }};
}

// The same for a family "name:size", which fails to prepare unless low <= size <= high.
template <typename Searcher>
Family SizedFamily(const std::string& name, int size, int low, int high) {
  if (size >= low && size <= high) {
    return FamilyOf<Searcher>(Cat(name, ":", size), static_cast<size_t>(size));
  }
  return {name, [=](const Inputs& /*inputs*/) -> absl::StatusOr<Search> {
            return Invalid("the size of a ", name, " must be from ", low, " to ", high, ", not ",
                           size);
          }};
}

// family.prepare(inputs), or an error if the family has no search.
absl::StatusOr<Search> Prepare(const Family& family, const Inputs& inputs);

}  // namespace regula::fn::internal
