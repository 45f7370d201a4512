#include <regula/functions/internal/describe.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/predicate.h>

namespace regula::fn {
namespace {

using internal::MakePredicate;
using GateKind = internal::Gate::Kind;

Predicate Connective(GateKind kind, std::vector<Predicate> operands) {
  if (operands.size() == 1) return operands.front();
  return MakePredicate({.kind = kind, .operands = std::move(operands)});
}

}  // namespace

Predicate Predicate::Bit(size_t index) {
  return MakePredicate({.kind = GateKind::kBit, .bit = index});
}

Predicate Predicate::And(std::vector<Predicate> operands) {
  return Connective(GateKind::kAnd, std::move(operands));
}

Predicate Predicate::Or(std::vector<Predicate> operands) {
  return Connective(GateKind::kOr, std::move(operands));
}

Predicate Predicate::Xor(std::vector<Predicate> operands) {
  return Connective(GateKind::kXor, std::move(operands));
}

Predicate Predicate::operator!() const {
  if (gate_->kind == GateKind::kNot) return gate_->operands.front();
  return MakePredicate({.kind = GateKind::kNot, .operands = {*this}});
}

Predicate Predicate::Lookup(std::vector<Predicate> operands, std::vector<bool> table) {
  return MakePredicate(
      {.kind = GateKind::kLookup, .operands = std::move(operands), .table = std::move(table)});
}

Predicate Predicate::Count(std::vector<Predicate> operands, std::vector<bool> table) {
  return MakePredicate(
      {.kind = GateKind::kCount, .operands = std::move(operands), .table = std::move(table)});
}

Predicate Predicate::Threshold(std::vector<Predicate> operands, std::vector<int32_t> weights,
                               int64_t least) {
  return MakePredicate({.kind = GateKind::kThreshold,
                        .operands = std::move(operands),
                        .weights = std::move(weights),
                        .least = least});
}

Predicate Predicate::ScoreAbove(double value) {
  return MakePredicate({.kind = GateKind::kScore, .value = value});
}

Predicate Predicate::BaselineAbove(double value) {
  return MakePredicate({.kind = GateKind::kBaseline, .value = value});
}

Predicate Predicate::Custom(std::string name, std::function<bool(const Inputs&, size_t)> test) {
  return MakePredicate(
      {.kind = GateKind::kCustom, .name = std::move(name), .test = std::move(test)});
}

std::string Predicate::Describe(std::span<const Column> columns) const {
  return internal::Describer(columns).Describe(*this);
}

}  // namespace regula::fn
