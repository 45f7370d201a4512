#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include <absl/strings/ascii.h>

#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/labels.h>
#include <regula/functions/data/internal/notation.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

// What two spellings of one label share. Among `booleans`, that is what they mean.
std::string LabelKey(std::string label, bool booleans) {
  if (const auto truth = ParseBoolean(label); booleans && truth) return *truth ? "1" : "0";
  if (label.size() > 1 && label.back() == '.') label.pop_back();
  if (const std::optional<double> number = ParseNumber(label)) return Decimal(*number);
  return absl::AsciiStrToLower(label);
}

// The first spelling of each distinct label, by key.
std::map<std::string, std::string> ClassesOf(const Table::Texts& texts) {
  const bool booleans = AreBooleans(texts.values);
  std::map<std::string, std::string> classes;
  for (const std::string& value : texts.values) {
    if (!IsMissingMark(value)) classes.emplace(LabelKey(value, booleans), value);
  }
  return classes;
}

bool HoldsProbabilities(const Table::Series& series) {
  if (std::holds_alternative<Table::Flags>(series.cells)) return true;
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) {
    return std::ranges::all_of(*numbers, [](double x) { return !(x < 0 || x > 1); });
  }
  return std::ranges::all_of(std::get<Table::Texts>(series.cells).values, [](const auto& text) {
    return IsMissingMark(text) || IsProbability(ParseNumber(text).value_or(NAN));
  });
}

size_t CountClasses(const Table::Series& series) { return ClassesOf(TextsOf(series)).size(); }

bool CouldBeLabel(const Table::Series& series) {
  return HoldsProbabilities(series) || CountClasses(series) <= 2;
}

// The candidates that are named as labels are. Beside an x, a y of many numbers is a coordinate.
std::vector<const Table::Series*> NamedAsLabels(
    const Table& table, const std::vector<const Table::Series*>& candidates) {
  std::vector<const Table::Series*> named;
  for (const std::string_view name : {"label", "target", "class", "y"}) {
    const Table::Series* series = FindSeries(table, name);
    if (std::ranges::count(candidates, series) == 0) continue;
    const bool coordinate = name == "y" && series != candidates.back() &&
                            FindSeries(table, "x") != nullptr &&
                            std::holds_alternative<Table::Numbers>(series->cells) &&
                            CountClasses(*series) > 2 && CountClasses(*candidates.back()) <= 2;
    if (!coordinate) named.push_back(series);
  }
  return named;
}

bool MeansNo(const std::string& key) {
  return std::set<std::string>{"0", "-1", "-", "f", "false", "n", "neg", "negative", "no", "none"}
             .contains(key) ||
         key.starts_with("not ") || key.starts_with("no ") || key.starts_with("non-") ||
         key.starts_with("not_") || key.starts_with("no_") || key.starts_with("no-");
}

std::string SomeClasses(const std::map<std::string, std::string>& classes) {
  std::string text;
  size_t shown = 0;
  for (const auto& [key, spelling] : classes) {
    if (++shown > 5) return Cat(text, ", ...");
    text += Cat(text.empty() ? "" : ", ", Quoted(spelling));
  }
  return text;
}

}  // namespace

absl::StatusOr<const Table::Series*> GuessLabel(const Table& table,
                                                const std::vector<const Table::Series*>& candidates,
                                                const std::string& positive, Notes& notes) {
  const std::string option = Option("label", "--label");
  if (table.outputs > 1) {
    return TableError(table,
                      Cat("there are ", table.outputs, " outputs, ",
                          Quoted(table.columns[table.columns.size() - table.outputs].name), " to ",
                          Quoted(table.columns.back().name), "; choose one with ", option));
  }
  if (table.outputs == 1) return &table.columns.back();
  if (candidates.empty()) return TableError(table, "no column is left to be the label");
  const auto take = [&](const Table::Series* label, const auto&... reason) {
    notes.push_back(ColumnNote(
        table, *label, Cat("is taken as the label, ", reason..., "; choose one with ", option)));
    return label;
  };
  const std::vector<const Table::Series*> named = NamedAsLabels(table, candidates);
  if (named.size() == 1) return named.front();
  if (!named.empty()) {
    const auto fit = std::ranges::find_if(named, [](auto* one) { return CouldBeLabel(*one); });
    if (fit == named.end()) return named.front();
    return take(*fit, "and not ", Quoted(named[fit == named.begin() ? 1 : 0]->name));
  }
  const Table::Series* last = candidates.back();
  const size_t classes = CountClasses(*last);
  if (classes <= 2) return last;
  if (!positive.empty() && ClassesOf(TextsOf(*last)).contains(LabelKey(positive, false)))
    return last;
  if (HoldsProbabilities(*last)) return take(last, "with its numbers as probabilities");
  if (!CouldBeLabel(*candidates.front())) return last;
  return take(candidates.front(), "since the last, ", Quoted(last->name), ", has ",
              Counted(classes, "value"));
}

absl::Status ChooseClasses(const Table& table, const Table::Series& label,
                           const std::string& positive, Encoding& encoding) {
  encoding.label = label.name;
  if (positive.empty() && HoldsProbabilities(label)) return absl::OkStatus();
  const Table::Texts texts = TextsOf(label);
  std::map<std::string, std::string> classes = ClassesOf(texts);
  const std::string what = Cat("the label ", Quoted(label.name), " has ", Commas(classes.size()),
                               " values (", SomeClasses(classes), ")");
  if (!positive.empty()) {
    if (classes.erase(LabelKey(positive, AreBooleans(texts.values))) == 0 && classes.size() > 1) {
      return TableError(table, Cat(what, ", and none is ", Quoted(positive)));
    }
    encoding.positive = positive;
    if (classes.size() == 1) encoding.negative = classes.begin()->second;
    return absl::OkStatus();
  }
  if (classes.size() > 2) {
    return TableError(
        table, Cat(what, ", but needs two; choose another column with ", Option("label", "--label"),
                   ", or the value to predict with ", Option("positive", "--positive")));
  }
  if (classes.empty()) return absl::OkStatus();
  const auto& [first_key, first] = *classes.begin();
  const auto& [last_key, last] = *classes.rbegin();
  if (classes.size() == 1) {
    (MeansNo(first_key) ? encoding.negative : encoding.positive) = first;
    return absl::OkStatus();
  }
  const std::optional<double> low = ParseNumber(first_key);
  const std::optional<double> high = ParseNumber(last_key);
  const bool swap = low && high ? *low > *high : MeansNo(last_key) && !MeansNo(first_key);
  encoding.positive = swap ? first : last;
  encoding.negative = swap ? last : first;
  return absl::OkStatus();
}

absl::StatusOr<std::vector<double>> TargetOf(const Table& table, const Table::Series& label,
                                             const Encoding& encoding) {
  if (encoding.positive.empty() && encoding.negative.empty()) {
    REGULA_ASSIGN_OR_RETURN(std::vector<double> target, NumbersOf(table, label));
    const auto bad = std::ranges::find_if(target, [](double x) { return x < 0 || x > 1; });
    if (bad == target.end()) return target;
    return RowError(table, bad - target.begin(),
                    Cat("the label ", Quoted(label.name), " must be from 0 to 1, not ", *bad));
  }
  const Table::Texts texts = TextsOf(label);
  const bool booleans = AreBooleans(texts.values) &&
                        AreBooleans(std::array{encoding.positive, encoding.negative}) &&
                        ParseBoolean(encoding.positive) != ParseBoolean(encoding.negative);
  const std::string positive = LabelKey(encoding.positive, booleans);
  const std::string negative = LabelKey(encoding.negative, booleans);
  std::vector<double> meanings(texts.values.size(), NAN);
  for (size_t i = 0; i < meanings.size(); ++i) {
    const std::string key = LabelKey(texts.values[i], booleans);
    if (IsMissingMark(texts.values[i]) && key != positive && key != negative) continue;
    if (key == positive || (positive.empty() && key != negative)) meanings[i] = 1;
    if (key == negative || (negative.empty() && key != positive)) meanings[i] = 0;
  }
  std::vector<double> target(texts.indices.size(), NAN);
  for (size_t row = 0; row < target.size(); ++row) {
    if (texts.indices[row] == Table::Texts::kMissing) continue;
    target[row] = meanings[texts.indices[row]];
    if (!std::isnan(target[row]) || IsMissingMark(texts.values[texts.indices[row]])) continue;
    return RowError(table, row,
                    Cat("the label ", Quoted(texts.values[texts.indices[row]]), " is neither ",
                        Quoted(encoding.positive), " nor ", Quoted(encoding.negative)));
  }
  return target;
}

}  // namespace regula::fn::internal
