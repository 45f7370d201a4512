#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/numbers.h>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/columns.h>
#include <regula/functions/data/internal/labels.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {
namespace {

using internal::Cat;
using internal::Quoted;
using internal::TableError;

absl::Status NoSuchColumn(const Table& table, const std::string& name) {
  return TableError(table, Cat("there is no column ", Quoted(name), "; ",
                               table.named ? "there are " : "without names in the file, they are ",
                               internal::ColumnNames(table)));
}

absl::StatusOr<const Table::Series*> NamedOrNumbered(const Table& table, const std::string& name) {
  if (const Table::Series* series = internal::FindSeries(table, name)) return series;
  size_t number = 0;
  if (absl::SimpleAtoi(name, &number) && number >= 1 && number <= table.columns.size()) {
    return &table.columns[number - 1];
  }
  return NoSuchColumn(table, name);
}

// Finds an encoding's columns in a table that it was perhaps not chosen for.
class ColumnMatcher {
 public:
  static absl::StatusOr<ColumnMatcher> Create(const Table& table, const Encoding& encoding) {
    REGULA_RETURN_IF_ERROR(internal::CheckTable(table));
    ColumnMatcher matcher(table);
    for (const Table::Series& series : table.columns) matcher.found_[series.name] = &series;
    const auto present = [&](const Column& column) { return matcher.found_.contains(column.name); };
    if (table.named && (encoding.named || std::ranges::all_of(encoding.columns, present))) {
      return matcher;
    }
    REGULA_RETURN_IF_ERROR(matcher.MatchByPlace(encoding));
    return matcher;
  }

  absl::StatusOr<const Table::Series*> Find(const std::string& name) const {
    if (const auto known = found_.find(name); known != found_.end()) return known->second;
    if (by_place_) return TableError(*table_, Cat("there is no column for ", Quoted(name)));
    if (const Table::Series* series = internal::FindSeries(*table_, name)) return series;
    return NoSuchColumn(*table_, name);
  }

 private:
  explicit ColumnMatcher(const Table& table) : table_(&table) {}

  absl::Status MatchByPlace(const Encoding& encoding) {
    const Table::Series* output = table_->outputs == 1 ? &table_->columns.back()
                                  : table_->outputs > 1
                                      ? internal::FindSeries(*table_, encoding.label)
                                      : nullptr;
    const size_t count = table_->columns.size() - table_->outputs;
    std::vector<std::string> names = encoding.layout;
    if (table_->outputs > 0 || count != names.size()) std::erase(names, encoding.label);
    if (count != names.size()) {
      return TableError(*table_,
                        Cat("columns without names are matched by place, so there must be ",
                            names.size(), " besides any label, not ", count));
    }
    by_place_ = true;
    found_.clear();
    for (size_t c = 0; c < count; ++c) found_[names[c]] = &table_->columns[c];
    if (output != nullptr) found_[encoding.label] = output;
    return absl::OkStatus();
  }

  const Table* table_;
  bool by_place_ = false;
  absl::flat_hash_map<std::string, const Table::Series*> found_;
};

absl::StatusOr<std::vector<double>> ScoresIn(const Table& table, const Table::Series& series) {
  REGULA_ASSIGN_OR_RETURN(std::vector<double> scores, internal::NumbersOf(table, series));
  const auto bad = std::ranges::find_if_not(scores, internal::IsProbability);
  if (bad == scores.end()) return scores;
  return internal::RowError(table, bad - scores.begin(),
                            Cat("the score ", Quoted(series.name), " must be from 0 to 1, but is ",
                                std::isnan(*bad) ? "missing" : internal::Decimal(*bad)));
}

absl::StatusOr<Inputs> MatchedInputs(const Table& table, const Encoding& encoding,
                                     const ColumnMatcher& matcher) {
  std::vector<std::vector<uint8_t>> codes(encoding.columns.size());
  std::vector<internal::Bits> bits(codes.size());
  const auto encode = [&](size_t c) {
    const Column& column = encoding.columns[c];
    REGULA_RETURN_IF_ERROR(internal::ValidateColumn(column));
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, matcher.Find(column.name));
    REGULA_ASSIGN_OR_RETURN(std::vector<uint8_t> cells,
                            internal::EncodeCells(table, *series, column));
    if (column.kind == Column::Kind::kBit) {
      bits[c] = internal::Pack(cells.size(), [&](size_t row) { return cells[row]; });
    } else {
      codes[c] = std::move(cells);
    }
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(regula::internal::TryParallelFor(codes.size(), encode));
  Inputs inputs(table.rows());
  for (size_t c = 0; c < codes.size(); ++c) {
    const Column& column = encoding.columns[c];
    REGULA_RETURN_IF_ERROR(column.kind == Column::Kind::kBit
                               ? inputs.AddBits(column, std::move(bits[c]))
                               : inputs.AddCodes(column, std::move(codes[c])));
  }
  if (!encoding.scores.empty()) {
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, matcher.Find(encoding.scores));
    REGULA_ASSIGN_OR_RETURN(std::vector<double> scores, ScoresIn(table, *series));
    REGULA_RETURN_IF_ERROR(inputs.SetScores(std::move(scores)));
  }
  return inputs;
}

}  // namespace

absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckTable(table));
  if (table.rows() == 0) return TableError(table, "there are no rows");
  Encoding encoding{.columns = {}, .named = table.named};
  const size_t count = table.columns.size() - (options.labelled ? table.outputs : 0);
  std::vector<const Table::Series*> inputs;
  for (size_t c = 0; c < count; ++c) {
    inputs.push_back(&table.columns[c]);
    encoding.layout.push_back(table.columns[c].name);
  }
  for (const std::string& name : options.ignore) {
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, NamedOrNumbered(table, name));
    std::erase(inputs, series);
  }
  if (!options.scores.empty()) {
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, NamedOrNumbered(table, options.scores));
    encoding.scores = series->name;
    std::erase(inputs, series);
  }
  if (options.labelled) {
    REGULA_ASSIGN_OR_RETURN(const Table::Series* label,
                            options.label.empty() ? internal::GuessLabel(table, inputs)
                                                  : NamedOrNumbered(table, options.label));
    if (label->name == encoding.scores) {
      return TableError(table,
                        Cat("column ", Quoted(label->name), " cannot be both label and score"));
    }
    REGULA_RETURN_IF_ERROR(internal::ChooseClasses(table, *label, options.positive, encoding));
    const bool was_input = std::erase(inputs, label) != 0;
    if (table.outputs > 0 && was_input) {
      return TableError(
          table, Cat("the label must be an output, such as ", table.columns[count].name, ", and ",
                     Quoted(label->name), " is an input"));
    }
    if (table.outputs > 0) encoding.layout.push_back(label->name);
  }
  encoding.columns.resize(inputs.size());
  internal::ParallelFor(
      inputs.size(), [&](size_t c) { encoding.columns[c] = internal::ChooseColumn(*inputs[c]); });
  std::erase_if(encoding.columns, [](const Column& column) { return column.width() == 0; });
  return encoding;
}

absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding) {
  REGULA_ASSIGN_OR_RETURN(const ColumnMatcher matcher, ColumnMatcher::Create(table, encoding));
  return MatchedInputs(table, encoding, matcher);
}

absl::StatusOr<Domain> Encode(const Table& table, const Encoding& encoding) {
  if (encoding.label.empty()) return internal::Invalid("this encoding has no label");
  REGULA_ASSIGN_OR_RETURN(const ColumnMatcher matcher, ColumnMatcher::Create(table, encoding));
  REGULA_ASSIGN_OR_RETURN(const Table::Series* label, matcher.Find(encoding.label));
  REGULA_ASSIGN_OR_RETURN(std::vector<double> target, internal::TargetOf(table, *label, encoding));
  REGULA_ASSIGN_OR_RETURN(Inputs inputs, MatchedInputs(table, encoding, matcher));
  Domain domain{std::move(inputs), std::move(target)};
  std::vector<uint32_t> labelled;
  for (uint32_t row = 0; row < domain.rows(); ++row) {
    if (!std::isnan(domain.target[row])) labelled.push_back(row);
  }
  if (labelled.empty())
    return TableError(table, Cat("no row has a label in ", Quoted(label->name)));
  if (labelled.size() < domain.rows()) domain = Select(domain, labelled);
  domain.complete = table.complete;
  return domain;
}

}  // namespace regula::fn
