// A yes-or-no question about a point: a small circuit over its bits.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <regula/functions/data/inputs.h>

namespace regula::fn {

namespace internal {
struct Gate;
}  // namespace internal

// Immutable and cheap to copy. Making one cannot fail: a bit out of range or a table of the wrong
// length is reported by whatever evaluates it.
//
//   const Predicate both = Predicate::And({Predicate::Bit(0), !Predicate::Bit(3)});
class Predicate {
 public:
  static Predicate Bit(size_t index);
  static Predicate And(std::vector<Predicate> operands);  // True if there are none.
  static Predicate Or(std::vector<Predicate> operands);
  static Predicate Xor(std::vector<Predicate> operands);
  Predicate operator!() const;

  // table[i], where bit j of i is operand j. At most 16 operands.
  static Predicate Lookup(std::vector<Predicate> operands, std::vector<bool> table);

  // table[the number of operands that hold].
  static Predicate Count(std::vector<Predicate> operands, std::vector<bool> table);

  // Whether the weights of the operands that hold add up to `least` or more.
  static Predicate Threshold(std::vector<Predicate> operands, std::vector<int32_t> weights,
                             int64_t least);

  // Whether the simulator's own value, just before the term that asks, exceeds `value`.
  static Predicate ScoreAbove(double value);

  // The same of its value at the start, or at its last Checkpoint.
  static Predicate BaselineAbove(double value);

  // Any test of a row. It may be called from several threads, and cannot be saved in a model file.
  static Predicate Custom(std::string name, std::function<bool(const Inputs&, size_t row)> test);

  // In the user's words: "age > 50 and sex = F".
  std::string Describe(std::span<const Column> columns) const;

  // For the library's own use.
  explicit Predicate(std::shared_ptr<const internal::Gate> gate) : gate_(std::move(gate)) {}
  const internal::Gate& gate() const { return *gate_; }

 private:
  std::shared_ptr<const internal::Gate> gate_;
};

}  // namespace regula::fn
