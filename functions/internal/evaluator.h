// Evaluates predicates and distinguishers on many rows at once, 64 rows to an operation.

#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include <absl/container/flat_hash_map.h>

#include <regula/functions/distinguisher.h>
#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {

// Remembers the gates that it has evaluated, so terms that share a circuit pay for it once. Its
// arguments must have passed CheckDistinguisher. Scores and results cover its own rows only.
class Evaluator {
 public:
  explicit Evaluator(const Inputs& inputs) : Evaluator(inputs, 0, inputs.rows()) {}
  // `first` is a multiple of 64.
  Evaluator(const Inputs& inputs, size_t first, size_t count)
      : inputs_(&inputs), first_(first), count_(count), all_(AllRows(count)) {}

  Bits Test(const Predicate& predicate, const Scores& scores = {});
  void Values(const Distinguisher& f, const Scores& scores, std::span<double> values);

 private:
  // The predicate is kept so that no other gate can come to have its address.
  using Memory = absl::flat_hash_map<const Gate*, std::pair<Predicate, Bits>>;

  void Begin(const Scores& scores);
  Bits Recall(const Predicate& predicate);
  Bits Compute(const Gate& gate);
  Bits Connect(const Gate& gate);
  Bits TakeAlternatives(std::span<const Predicate>& operands);
  Bits Tally(const Gate& gate);
  void Descend(const Distinguisher& f, const Bits& rows, std::span<double> values);

  const Inputs* inputs_;
  size_t first_;
  size_t count_;
  Bits all_;
  Scores scores_;
  Memory lasting_;
  Memory passing_;  // Gates that read a score, which holds for one call.
};

}  // namespace regula::fn::internal
