// The rows laid out for growing trees.
//
// A field is one byte a row that answers several tests: a column's code, or six binary tests packed
// together. One addition into a field's histogram therefore serves all its tests, and eight fields
// share a word, so one load serves eight additions.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/dense.h>
#include <regula/functions/predicate.h>

namespace regula::fn::internal {

// A residual in the high half and a mass in the low half, both as integers. One addition sums both,
// and the sum is the same in any order.
using Load = int64_t;
inline Load MakeLoad(int64_t residual, int64_t mass) {
  return residual * (int64_t{1} << 32) + mass;
}
inline int32_t ResidualOf(Load load) { return static_cast<int32_t>(load >> 32); }
inline int32_t MassOf(Load load) { return static_cast<int32_t>(load); }

class Fields {
 public:
  explicit Fields(const Inputs& inputs);

  // Offers one more test, which holds on `values`.
  void Add(Predicate test, Words values);

  // Offers tests of a score against `cuts`, made by `above`. Returns a handle for SetScore.
  size_t AddScore(Doubles cuts, Predicate (*above)(double));
  void SetScore(size_t handle, Doubles cuts, Doubles scores);

  size_t tests() const { return tests_.size(); }
  const Predicate& test(size_t index) const { return tests_[index].predicate; }
  size_t bins() const { return bins_; }

  // How many thresholds its column has, or 1 if the test is no threshold.
  size_t thresholds_beside(size_t test) const;

  // The tests of the categories of each column that has many, with all its pieces together.
  const std::vector<std::vector<uint32_t>>& category_tests() const { return category_tests_; }

  // Fills `histogram`, of bins() entries, with the load that each row puts on each field's code.
  void Accumulate(std::span<const uint32_t> rows, std::span<const Load> loads,
                  std::span<Load> histogram) const;

  // Turns a histogram into the load on which each test holds.
  void Marginalize(std::span<const Load> histogram, std::span<Load> by_test) const;

  // Moves the rows where a test holds, and their loads, to the front, in order. Returns how many.
  size_t Partition(size_t index, std::span<uint32_t> rows, std::span<Load> loads);
  // The same for the rows where any of these tests of categories holds. They are in order.
  size_t Partition(std::span<const uint32_t> tests, std::span<uint32_t> rows,
                   std::span<Load> loads);

 private:
  static constexpr size_t kPacked = 6;

  struct Field {
    enum class Kind : uint8_t { kOrdered, kCategories, kPacked };
    Kind kind;
    size_t first_bin;
    size_t values;  // Its tests, but for one of missing values.
    std::vector<uint32_t> tests = {};
  };
  struct Test {
    Predicate predicate;
    size_t field;
    CodeRange range;  // Of the code once masked.
    uint8_t mask;
  };

  size_t AddField(Field::Kind kind, size_t values, size_t bins);
  void AddTest(size_t field, Predicate predicate, CodeRange range, uint8_t mask = 255);
  template <typename Holds>
  size_t PartitionBy(std::span<uint32_t> rows, std::span<Load> loads, const Holds& holds);
  void AccumulateGroup(size_t group, std::span<const uint32_t> rows, std::span<const Load> loads,
                       Load* histogram) const;

  size_t rows_;
  size_t bins_ = 8;  // The first eight take the unused bytes of the last group.
  std::vector<Field> fields_;
  std::vector<Test> tests_;
  std::vector<std::vector<uint32_t>> category_tests_;
  std::vector<std::vector<uint64_t>> groups_;
  size_t open_pack_ = SIZE_MAX;
  std::vector<uint32_t> spare_rows_;
  std::vector<Load> spare_loads_;
};

}  // namespace regula::fn::internal
