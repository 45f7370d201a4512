#include <algorithm>

#include <absl/strings/numbers.h>

#include <regula/functions/data/internal/column_matcher.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

absl::Status NoSuchColumn(const Table& table, const std::string& name) {
  return TableError(table, Cat("there is no column ", Quoted(name), "; ",
                               table.named ? "there are " : "without names in the file, they are ",
                               ColumnNames(table)));
}

}  // namespace

absl::StatusOr<ColumnMatcher> ColumnMatcher::Create(const Table& table, const Encoding& encoding) {
  REGULA_RETURN_IF_ERROR(CheckTable(table));
  ColumnMatcher matcher(table);
  for (const Table::Series& series : table.columns) matcher.found_[series.name] = &series;
  const auto present = [&](const Column& column) { return matcher.found_.contains(column.name); };
  if (table.named && (encoding.named || std::ranges::all_of(encoding.columns, present))) {
    return matcher;
  }
  REGULA_RETURN_IF_ERROR(matcher.MatchByPlace(encoding));
  return matcher;
}

absl::StatusOr<const Table::Series*> ColumnMatcher::Find(const std::string& name) const {
  if (const auto known = found_.find(name); known != found_.end()) return known->second;
  if (by_place_) return TableError(*table_, Cat("there is no column for ", Quoted(name)));
  if (const Table::Series* series = FindSeries(*table_, name)) return series;
  return NoSuchColumn(*table_, name);
}

// The table may lack the label, or both the label and the weights.
absl::Status ColumnMatcher::MatchByPlace(const Encoding& encoding) {
  const Table::Series* output = table_->outputs == 1  ? &table_->columns.back()
                                : table_->outputs > 1 ? FindSeries(*table_, encoding.label)
                                                      : nullptr;
  const size_t count = table_->columns.size() - table_->outputs;
  std::vector<std::string> names = encoding.layout;
  if (table_->outputs > 0 || count != names.size()) std::erase(names, encoding.label);
  if (count < names.size()) std::erase(names, encoding.weights);
  if (count != names.size()) {
    return TableError(*table_, Cat("columns without names are matched by place, so there must be ",
                                   names.size(), " besides any label, not ", count));
  }
  by_place_ = true;
  found_.clear();
  for (size_t c = 0; c < count; ++c) found_[names[c]] = &table_->columns[c];
  if (output != nullptr) found_[encoding.label] = output;
  return absl::OkStatus();
}

absl::StatusOr<const Table::Series*> NamedOrNumbered(const Table& table, const std::string& name) {
  if (const Table::Series* series = FindSeries(table, name)) return series;
  size_t number = 0;
  if (absl::SimpleAtoi(name, &number) && number >= 1 && number <= table.columns.size()) {
    return &table.columns[number - 1];
  }
  return NoSuchColumn(table, name);
}

}  // namespace regula::fn::internal
