#include <algorithm>
#include <array>
#include <vector>

#include <regula/functions/internal/evaluator.h>

namespace regula::fn::internal {

Bits Evaluator::Test(const Predicate& predicate, const Scores& scores) {
  Begin(scores);
  return Recall(predicate);
}

void Evaluator::Values(const Distinguisher& f, const Scores& scores, std::span<double> values) {
  Begin(scores);
  Descend(f, all_, values);
}

void Evaluator::Begin(const Scores& scores) {
  constexpr size_t kMaxRememberedWords = size_t{1} << 23;
  scores_ = scores;
  passing_.clear();
  if (lasting_.size() * (all_.size() + 32) > kMaxRememberedWords) lasting_.clear();
}

void Evaluator::Descend(const Distinguisher& f, const Bits& rows, std::span<double> values) {
  const Distinguisher::Branch* branch = f.branch();
  if (branch == nullptr) {
    ForEachBit(rows, [values, value = f.value()](size_t row) { values[row] = value; });
    return;
  }
  if (std::ranges::all_of(rows, [](uint64_t word) { return word == 0; })) return;
  Bits part = Recall(branch->test);
  for (size_t w = 0; w < part.size(); ++w) part[w] &= rows[w];
  Descend(branch->yes, part, values);
  for (size_t w = 0; w < part.size(); ++w) part[w] ^= rows[w];
  Descend(branch->no, part, values);
}

Bits Evaluator::Recall(const Predicate& predicate) {
  const Gate& gate = predicate.gate();
  if (gate.kind == Gate::Kind::kBit || gate.kind == Gate::Kind::kNot) return Compute(gate);
  Memory& memory = gate.reads_score || gate.reads_baseline ? passing_ : lasting_;
  if (const auto known = memory.find(&gate); known != memory.end()) return known->second.second;
  Bits bits = Compute(gate);
  memory.try_emplace(&gate, predicate, bits);
  return bits;
}

Bits Evaluator::Compute(const Gate& gate) {
  switch (gate.kind) {
    case Gate::Kind::kBit:
      return inputs_->Bit(gate.bit, first_, count_);
    case Gate::Kind::kNot:
      return Without(all_, Recall(gate.operands.front()));
    case Gate::Kind::kAnd:
    case Gate::Kind::kOr:
    case Gate::Kind::kXor:
      return Connect(gate);
    case Gate::Kind::kScore:
    case Gate::Kind::kBaseline: {
      const auto scores = gate.reads_score ? scores_.current : scores_.baseline;
      return Pack(count_, [&](size_t row) { return scores[row] > gate.value; });
    }
    case Gate::Kind::kCustom:
      return Pack(count_, [&](size_t row) { return gate.test(*inputs_, first_ + row); });
    case Gate::Kind::kWord: {
      std::vector<Bits> bits(gate.operands.size());
      std::ranges::transform(gate.operands, bits.begin(), [&](auto& bit) { return Recall(bit); });
      return EvaluateWordBit(gate.word, std::vector<Words>(bits.begin(), bits.end()), count_);
    }
    default:
      return Tally(gate);
  }
}

Bits Evaluator::Connect(const Gate& gate) {
  Bits result = gate.kind == Gate::Kind::kAnd ? all_ : Bits(all_.size());
  for (std::span<const Predicate> rest = gate.operands; !rest.empty();) {
    const Bits bits = gate.kind == Gate::Kind::kOr ? TakeAlternatives(rest) : Recall(rest.front());
    rest = rest.subspan(1);
    for (size_t w = 0; w < bits.size(); ++w) {
      const uint64_t both = result[w] & bits[w];
      const uint64_t one = result[w] ^ bits[w];
      result[w] = gate.kind == Gate::Kind::kAnd  ? both
                  : gate.kind == Gate::Kind::kOr ? both | one
                                                 : one;
    }
  }
  return result;
}

// The first of `operands`. If that is a category, then any of those of its column that follow it
// too, in one pass; `operands` then starts at the last of these.
Bits Evaluator::TakeAlternatives(std::span<const Predicate>& operands) {
  const auto column_of = [this](const Predicate& test) {
    return test.gate().kind == Gate::Kind::kBit ? inputs_->column_of(test.gate().bit) : SIZE_MAX;
  };
  const size_t c = column_of(operands.front());
  if (c == SIZE_MAX || inputs_->columns()[c].kind != Column::Kind::kCategory) {
    return Recall(operands.front());
  }
  std::array<bool, 256> listed{};
  for (;; operands = operands.subspan(1)) {
    const size_t place = operands.front().gate().bit - inputs_->first_bit(c);
    listed[RangeOf(inputs_->columns()[c], place).low] = true;
    if (operands.size() == 1 || column_of(operands[1]) != c) break;
  }
  const std::span<const uint8_t> codes = inputs_->codes(c).subspan(first_, count_);
  return Pack(count_, [&](size_t row) { return listed[codes[row]]; });
}

// Lookups, counts and thresholds all start from a weighted sum of their operands.
Bits Evaluator::Tally(const Gate& gate) {
  std::vector<int64_t> sums(count_);
  for (size_t i = 0; i < gate.operands.size(); ++i) {
    int64_t weight = 1;
    if (gate.kind == Gate::Kind::kLookup) weight <<= i;
    if (gate.kind == Gate::Kind::kThreshold) weight = gate.weights[i];
    ForEachBit(Recall(gate.operands[i]), [&](size_t row) { sums[row] += weight; });
  }
  if (gate.kind == Gate::Kind::kThreshold) {
    return Pack(count_, [&](size_t row) { return sums[row] >= gate.least; });
  }
  return Pack(count_, [&](size_t row) { return gate.table[sums[row]]; });
}

}  // namespace regula::fn::internal
