// What a Predicate is made of.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/functions/distinguisher.h>
#include <regula/functions/internal/words.h>
#include <regula/functions/predicate.h>

namespace regula::fn::internal {

inline constexpr size_t kMaxNesting = 200;

struct Gate {
  enum class Kind : uint8_t {
    kBit,        // bit
    kNot,        // operands
    kAnd,        // operands
    kOr,         // operands
    kXor,        // operands
    kLookup,     // operands, table
    kCount,      // operands, table
    kThreshold,  // operands, weights, least
    kWord,       // operands, word
    kScore,      // value
    kBaseline,   // value
    kCustom,     // name, test
  };

  Kind kind = Kind::kBit;
  std::vector<Predicate> operands = {};
  size_t bit = 0;
  std::vector<bool> table = {};
  std::vector<int32_t> weights = {};
  int64_t least = 0;
  WordBit word = {};
  double value = 0;
  std::string name = {};
  std::function<bool(const Inputs&, size_t)> test = {};

  // Of this gate and all below it. Set by MakePredicate, so that checks need not walk the circuit.
  size_t depth = 0;
  size_t bits_needed = 0;
  bool reads_score = false;
  bool reads_baseline = false;
  const char* fault = nullptr;
};

Predicate MakePredicate(Gate gate);

// Checks that `f` is well formed and reads only the first `width` bits and the scores on offer.
absl::Status CheckDistinguisher(const Distinguisher& f, size_t width, bool has_score = true,
                                bool has_baseline = true);

// Calls `visit` on the test of each branch of a checked tree, parents first.
void ForEachTest(const Distinguisher& f, absl::FunctionRef<void(const Predicate&)> visit);

// Calls `visit` on each gate under `root` that is not yet in `seen`, operands first.
void ForEachNewGate(const Predicate& root, absl::flat_hash_set<const Gate*>& seen,
                    absl::FunctionRef<void(const Predicate&)> visit);

}  // namespace regula::fn::internal
