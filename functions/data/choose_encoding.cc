#include <algorithm>
#include <iterator>
#include <utility>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/category_column.h>
#include <regula/functions/data/internal/column_matcher.h>
#include <regula/functions/data/internal/encode.h>
#include <regula/functions/data/internal/labels.h>
#include <regula/functions/data/internal/number_column.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {
namespace internal {
namespace {

using SeriesList = std::vector<const Table::Series*>;

// Sets all of the encoding but its columns, and returns the inputs.
absl::StatusOr<SeriesList> AssignRoles(const Table& table, const EncodingOptions& options,
                                       Encoding& encoding, Notes& notes) {
  const size_t count = table.columns.size() - (options.labelled ? table.outputs : 0);
  SeriesList inputs;
  for (size_t c = 0; c < count; ++c) {
    inputs.push_back(&table.columns[c]);
    encoding.layout.push_back(table.columns[c].name);
  }
  for (const std::string& name : options.ignore) {
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, NamedOrNumbered(table, name));
    std::erase(inputs, series);
  }
  for (const auto& [asked, role] : {std::pair(&options.scores, &encoding.scores),
                                    std::pair(&options.weights, &encoding.weights)}) {
    if (asked->empty()) continue;
    REGULA_ASSIGN_OR_RETURN(const Table::Series* series, NamedOrNumbered(table, *asked));
    *role = series->name;
    std::erase(inputs, series);
  }
  if (!options.labelled) return inputs;
  REGULA_ASSIGN_OR_RETURN(const Table::Series* label,
                          options.label.empty() ? GuessLabel(table, inputs, options.positive, notes)
                                                : NamedOrNumbered(table, options.label));
  if (label->name == encoding.scores || label->name == encoding.weights) {
    return TableError(table, Cat("column ", Quoted(label->name), " cannot be both label and ",
                                 label->name == encoding.scores ? "score" : "weight"));
  }
  REGULA_RETURN_IF_ERROR(ChooseClasses(table, *label, options.positive, encoding));
  const bool was_input = std::erase(inputs, label) != 0;
  if (table.outputs > 0 && was_input) {
    return TableError(
        table, Cat("the label must be an output, such as ", Quoted(table.columns[count].name),
                   ", and ", Quoted(label->name), " is an input"));
  }
  if (table.outputs > 0) encoding.layout.push_back(label->name);
  return inputs;
}

// Nothing, if the column would have no bits.
std::vector<Column> ChooseColumn(const Table& table, const Table::Series& series, bool categorical,
                                 std::optional<bool> day_first, Notes& notes) {
  std::optional<Column> numbers;
  if (!categorical) numbers = ChooseNumberColumn(table, series, day_first, notes);
  std::vector<Column> pieces =
      numbers ? std::vector{*numbers} : ChooseCategoryColumn(table, series, notes);
  if (pieces.front().width() > 0) return pieces;
  // A column of one value is no loss, but an empty one may be a fault of the export.
  if (numbers && TextsOf(series).values.empty()) {
    notes.push_back(ColumnNote(
        table, series, Cat("cannot be used: it is empty in all ", Counted(table.rows(), "row"))));
  }
  return {};
}

}  // namespace

absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options,
                                        Notes& notes) {
  REGULA_RETURN_IF_ERROR(CheckTable(table));
  if (table.rows() == 0) return TableError(table, "there are no rows");
  Encoding encoding{.columns = {}, .named = table.named};
  REGULA_ASSIGN_OR_RETURN(const SeriesList inputs, AssignRoles(table, options, encoding, notes));
  SeriesList categorical;
  for (const std::string& name : options.categories) {
    REGULA_ASSIGN_OR_RETURN(categorical.emplace_back(), NamedOrNumbered(table, name));
  }
  // Rows without a label are not fitted, so they have no say. A faulty label is Encode's to report.
  std::optional<Table> labelled;
  if (options.labelled) {
    const absl::StatusOr<LabelledRows> found = FindLabelledRows(table, encoding);
    if (found.ok() && found->rows.size() < table.rows()) labelled = SelectRows(table, found->rows);
  }
  const Table& used = labelled ? *labelled : table;
  std::vector<std::vector<Column>> columns(inputs.size());
  std::vector<Notes> of_column(inputs.size());
  ParallelFor(inputs.size(), [&](size_t c) {
    columns[c] = ChooseColumn(used, used.columns[inputs[c] - table.columns.data()],
                              std::ranges::count(categorical, inputs[c]) > 0, options.day_first,
                              of_column[c]);
  });
  for (std::vector<Column>& pieces : columns) {
    std::ranges::move(pieces, std::back_inserter(encoding.columns));
  }
  AppendColumnNotes(table, of_column, notes);
  return encoding;
}

}  // namespace internal

absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options) {
  internal::Notes unread;
  return internal::ChooseEncoding(table, options, unread);
}

}  // namespace regula::fn
