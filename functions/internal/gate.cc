#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {
namespace {

const char* FaultOf(const Gate& gate) {
  const size_t count = gate.operands.size();
  switch (gate.kind) {
    case Gate::Kind::kNot:
      return count == 1 ? nullptr : "a negation takes one operand";
    case Gate::Kind::kLookup:
      return count <= 16 && gate.table.size() == size_t{1} << count
                 ? nullptr
                 : "a lookup of n operands, at most 16, needs a table of 2^n entries";
    case Gate::Kind::kCount:
      return gate.table.size() == count + 1
                 ? nullptr
                 : "a count of n operands needs a table of n + 1 entries";
    case Gate::Kind::kThreshold:
      return gate.weights.size() == count ? nullptr : "a threshold needs a weight for each operand";
    case Gate::Kind::kWord:
      return gate.word.left_width <= count ? nullptr : "a word is wider than its operands";
    case Gate::Kind::kScore:
    case Gate::Kind::kBaseline:
      return std::isfinite(gate.value) ? nullptr : "a score is compared with no finite number";
    case Gate::Kind::kCustom:
      return gate.test ? nullptr : "a custom predicate has no function";
    default:
      return nullptr;
  }
}

struct TreeChecker {
  static constexpr size_t kMaxBranches = size_t{1} << 22;

  absl::Status Check(const Distinguisher& f, size_t depth) {
    const Distinguisher::Branch* branch = f.branch();
    if (branch == nullptr) {
      if (std::abs(f.value()) <= 1) return absl::OkStatus();
      return Invalid("a distinguisher's values must lie from -1 to 1, and one is ", f.value());
    }
    const Gate& gate = branch->test.gate();
    if (depth >= kMaxNesting || gate.depth > kMaxNesting || ++branches > kMaxBranches) {
      return Invalid("a distinguisher may be nested at most ", kMaxNesting,
                     " deep and have at most ", Commas(kMaxBranches), " branches");
    }
    if (gate.fault != nullptr) return Invalid(gate.fault);
    if (gate.bits_needed > width) {
      return Invalid("a distinguisher reads bit ", gate.bits_needed - 1, ", but the points have ",
                     width, " bits");
    }
    if ((gate.reads_score && !has_score) || (gate.reads_baseline && !has_baseline)) {
      return Invalid("a distinguisher reads a score, but none was given for each row");
    }
    REGULA_RETURN_IF_ERROR(Check(branch->yes, depth + 1));
    return Check(branch->no, depth + 1);
  }

  size_t width;
  bool has_score;
  bool has_baseline;
  size_t branches = 0;
};

}  // namespace

Predicate MakePredicate(Gate gate) {
  gate.fault = FaultOf(gate);
  if (gate.kind == Gate::Kind::kBit) gate.bits_needed = std::max(gate.bit, gate.bit + 1);
  gate.reads_score = gate.kind == Gate::Kind::kScore;
  gate.reads_baseline = gate.kind == Gate::Kind::kBaseline;
  for (const Predicate& operand : gate.operands) {
    const Gate& below = operand.gate();
    gate.depth = std::max(gate.depth, below.depth + 1);
    gate.bits_needed = std::max(gate.bits_needed, below.bits_needed);
    gate.reads_score |= below.reads_score;
    gate.reads_baseline |= below.reads_baseline;
    if (gate.fault == nullptr) gate.fault = below.fault;
  }
  return Predicate(std::make_shared<const Gate>(std::move(gate)));
}

absl::Status CheckDistinguisher(const Distinguisher& f, size_t width, bool has_score,
                                bool has_baseline) {
  return TreeChecker{width, has_score, has_baseline}.Check(f, 0);
}

void ForEachTest(const Distinguisher& f, absl::FunctionRef<void(const Predicate&)> visit) {
  if (f.branch() == nullptr) return;
  visit(f.branch()->test);
  ForEachTest(f.branch()->yes, visit);
  ForEachTest(f.branch()->no, visit);
}

void ForEachNewGate(const Predicate& root, absl::flat_hash_set<const Gate*>& seen,
                    absl::FunctionRef<void(const Predicate&)> visit) {
  if (!seen.insert(&root.gate()).second) return;
  for (const Predicate& operand : root.gate().operands) ForEachNewGate(operand, seen, visit);
  visit(root);
}

}  // namespace regula::fn::internal
