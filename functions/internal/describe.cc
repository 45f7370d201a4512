#include <algorithm>
#include <limits>

#include <absl/strings/str_join.h>

#include <regula/functions/data/internal/dates.h>
#include <regula/functions/internal/describe.h>

namespace regula::fn::internal {
namespace {

bool IsConstant(const Distinguisher& f, double value) {
  return f.branch() == nullptr && f.value() == value;
}

std::string Spell(const Column& column, double threshold) {
  using enum Column::Notation;
  if (threshold == std::numeric_limits<double>::lowest()) return "-inf";
  if (column.notation == kNumber || column.notation == kDecimalComma) return Decimal(threshold);
  return column.notation == kTime ? FormatTime(threshold) : FormatDate(threshold);
}

std::string SetEntries(const std::vector<bool>& table) {
  std::vector<size_t> entries;
  for (size_t i = 0; i < table.size(); ++i) {
    if (table[i]) entries.push_back(i);
  }
  return Cat("{", absl::StrJoin(entries, ", "), "}");
}

}  // namespace

Describer::Describer(std::span<const Column> columns, size_t limit)
    : columns_(columns), first_bits_{0}, limit_(limit) {
  for (const Column& column : columns) first_bits_.push_back(first_bits_.back() + column.width());
}

std::pair<size_t, size_t> Describer::Locate(size_t bit) const {
  const size_t column = std::ranges::upper_bound(first_bits_, bit) - first_bits_.begin() - 1;
  return {column, bit - first_bits_[column]};
}

std::string Describer::Describe(const Predicate& predicate) {
  spent_ = 0;
  return Phrase(predicate.gate(), /*negated=*/false, /*nested=*/false);
}

std::string Describer::Describe(const Distinguisher& f) {
  spent_ = 0;
  return Tree(f, /*nested=*/false);
}

std::string Describer::Tree(const Distinguisher& f, bool nested) {
  const Distinguisher::Branch* branch = f.branch();
  if (branch == nullptr) return Cat(f.value());
  if (spent_ >= limit_) return "...";
  const std::string test = Phrase(branch->test.gate(), /*negated=*/false, /*nested=*/false);
  if (!nested && IsConstant(branch->yes, 1) && IsConstant(branch->no, 0)) return test;
  const std::string yes = Tree(branch->yes, /*nested=*/true);
  const std::string text = Cat("if ", test, " then ", yes, " else ", Tree(branch->no, true));
  return nested ? Cat("(", text, ")") : text;
}

std::string Describer::Phrase(const Gate& gate, bool negated, bool nested) {
  if (++spent_ > limit_) return "...";
  if (gate.fault != nullptr) return "(malformed)";
  const char* comparison = negated ? " <= " : " > ";
  switch (gate.kind) {
    case Gate::Kind::kBit:
      return BitPhrase(gate.bit, negated);
    case Gate::Kind::kNot:
      return Phrase(gate.operands.front().gate(), !negated, nested);
    case Gate::Kind::kScore:
      return Cat("prediction", comparison, gate.value);
    case Gate::Kind::kBaseline:
      return Cat("baseline", comparison, gate.value);
    case Gate::Kind::kCustom:
      return Cat(negated ? "not " : "", gate.name);
    default:
      break;
  }
  if (gate.operands.empty() && gate.kind <= Gate::Kind::kXor) {
    return (gate.kind == Gate::Kind::kAnd) != negated ? "always" : "never";
  }
  if (std::string set = CategorySet(gate, negated); !set.empty()) return set;
  const std::string text = Compound(gate);
  return negated || nested ? Cat(negated ? "not (" : "(", text, ")") : text;
}

std::string Describer::BitPhrase(size_t bit, bool negated) const {
  if (bit >= width()) return Cat(negated ? "not " : "", "bit ", bit);
  const auto [index, place] = Locate(bit);
  const Column& column = columns_[index];
  if (column.kind == Column::Kind::kBit) return Cat(negated ? "not " : "", column.name);
  if (place == column.values()) return Cat(column.name, negated ? " is known" : " is missing");
  if (column.kind == Column::Kind::kNumber) {
    const std::string text =
        Cat(column.name, negated ? " <= " : " > ", Spell(column, column.thresholds[place]));
    return negated && column.missing ? Cat("(", text, " or missing)") : text;
  }
  if (negated && column.width() == 2 && !column.missing) {
    return Cat(column.name, " = ", column.categories[1 - place]);
  }
  return Cat(column.name, negated ? " != " : " = ", column.categories[place]);
}

// "colour in {red, blue}" for a disjunction of one column's categories, and otherwise nothing.
std::string Describer::CategorySet(const Gate& gate, bool negated) const {
  if (gate.kind != Gate::Kind::kOr) return "";
  const Column* column = nullptr;
  std::vector<std::string> names;
  for (const Predicate& operand : gate.operands) {
    if (operand.gate().kind != Gate::Kind::kBit || operand.gate().bit >= width()) return "";
    const auto [index, place] = Locate(operand.gate().bit);
    if (column != nullptr && column != &columns_[index]) return "";
    column = &columns_[index];
    if (column->kind != Column::Kind::kCategory) return "";
    names.push_back(place < column->values() ? column->categories[place] : "missing");
  }
  if (column == nullptr) return "";
  return Cat(column->name, negated ? " not in {" : " in {", absl::StrJoin(names, ", "), "}");
}

std::string Describer::Compound(const Gate& gate) {
  switch (gate.kind) {
    case Gate::Kind::kAnd:
      return List(gate.operands, " and ");
    case Gate::Kind::kOr:
      return List(gate.operands, " or ");
    case Gate::Kind::kXor:
      return List(gate.operands, " xor ");
    case Gate::Kind::kLookup:
      return Cat("word(", List(gate.operands, ", "), ") in ", SetEntries(gate.table));
    case Gate::Kind::kCount:
      return Cat("count(", List(gate.operands, ", "), ") in ", SetEntries(gate.table));
    case Gate::Kind::kWord:
      return WordPhrase(gate);
    default:
      break;
  }
  std::string sum;
  for (size_t i = 0; i < gate.operands.size() && spent_ <= limit_; ++i) {
    const int64_t weight = gate.weights[i];
    const char* sign = weight < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + ");
    sum += Cat(sign, std::abs(weight) == 1 ? "" : Cat(std::abs(weight), " "),
               Phrase(gate.operands[i].gate(), /*negated=*/false, /*nested=*/true));
  }
  return Cat(sum.empty() ? "0" : sum, " >= ", gate.least);
}

std::string Describer::WordPhrase(const Gate& gate) {
  const auto word = [this](std::span<const Predicate> bits) {
    if (bits.size() <= 4) return Cat("word(", List(bits, ", "), ")");
    const std::string low = List(bits.first(2), ", ");
    return Cat("word(", low, ", ..., ", List(bits.last(1), ""), ")");
  };
  const std::span<const Predicate> operands = gate.operands;
  std::string text = Cat("bit ", gate.word.bit, " of the ", gate.word.is_signed ? "signed " : "",
                         kWordOperationNames[static_cast<size_t>(gate.word.operation)], " of ",
                         word(operands.first(gate.word.left_width)));
  if (gate.word.left_width < operands.size()) {
    text += Cat(" and ", word(operands.subspan(gate.word.left_width)));
  }
  return text;
}

std::string Describer::List(std::span<const Predicate> operands, const char* separator) {
  std::string text;
  for (size_t i = 0; i < operands.size() && spent_ <= limit_; ++i) {
    text += Cat(i == 0 ? "" : separator, Phrase(operands[i].gate(), false, /*nested=*/true));
  }
  return text;
}

}  // namespace regula::fn::internal
