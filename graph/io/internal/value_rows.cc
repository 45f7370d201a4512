#include <algorithm>
#include <set>

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_join.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/value_rows.h>
#include <regula/graph/io/internal/vertex_table.h>

namespace regula::internal {
namespace {

constexpr size_t kMaxWordsInName = 16;  // Bounds the look-ups for one row.

std::string LabelColumnOption() { return Option("LabelOptions::column", "--label-column"); }

std::string JoinFields(const Row& row, size_t begin, size_t end) {
  std::string text;
  for (size_t i = begin; i < end; ++i) text += Cat(i > begin ? " " : "", row.fields[i]);
  return text;
}

// After a number, "months" belongs to the value, and a score or a remark on each vertex does not.
bool HasFurtherColumnAfterNumbers(const std::vector<SampleRow>& rows) {
  std::set<std::string_view> words;
  size_t count = 0;
  for (const SampleRow& row : rows) {
    if (row.fields.size() < 3 || !IsNumber(row.fields[1])) continue;
    words.insert(row.fields[2]);
    ++count;
  }
  return count == rows.size() && count > 2 && words.size() == count;
}

// Between blanks, a name or a value may itself have spaces in it: "New York 3", "7 Fine Arts".
// `known` is null if the names cannot be consulted, and then only a number marks the name's end.
std::optional<ValueRow> SplitAtBlanks(const Row& row, const VertexList* known, bool number_ends) {
  const size_t width = row.fields.size();
  size_t split = 1;
  if (known != nullptr) {
    split = std::clamp<size_t>(width - 1, 1, kMaxWordsInName);
    while (split > 1 && !known->Find(JoinFields(row, 0, split))) --split;
  } else if (width > 2 && std::none_of(&row.fields[0], &row.fields[2], IsNumber)) {
    return std::nullopt;
  }
  const bool further =
      split + 1 < width && IsNumber(row.fields[split]) &&
      (number_ends || IsNumber(row.fields[split + 1]) || row.fields[split + 1].starts_with('#'));
  return ValueRow{row.line, JoinFields(row, 0, split),
                  JoinFields(row, split, further ? split + 1 : width)};
}

absl::StatusOr<size_t> GuessValueColumn(const VertexTable& table, size_t names) {
  const std::vector<std::string>& header = table.header();
  std::vector<size_t> others;
  for (size_t column = 0; column < header.size(); ++column) {
    const bool index = column < names && IsIndexHeader(header[column]);
    if (column != names && !index && !header[column].empty()) others.push_back(column);
  }
  if (others.size() <= 1) return others.empty() ? names + 1 : others[0];
  std::vector<size_t> groups = others;
  std::erase_if(groups, [&](size_t column) { return !HeadsGroups(header[column]); });
  // Gephi's "Label" is a second name.
  if (groups.size() > 1) std::erase_if(groups, [&](size_t c) { return table.IsDistinct(c); });
  if (groups.size() == 1) return groups[0];
  const auto quoted = [&](std::string* out, size_t column) { *out += Quoted(header[column]); };
  return Invalid(table.table().name(), ": which of the columns ",
                 absl::StrJoin(others, ", ", quoted), " holds the groups? Name it with ",
                 LabelColumnOption());
}

// Drops each row that repeats an earlier one.
void DropRepeats(std::vector<ValueRow>& rows, bool verbatim) {
  absl::flat_hash_set<std::pair<std::string, std::string>> seen;
  std::erase_if(rows, [&](const ValueRow& row) {
    return !seen.emplace(NameAsRead(row.name, verbatim, /*keep_zeros=*/true),
                         CanonicalName(row.value, /*keep_zeros=*/true))
                .second;
  });
}

// A header that does not look like one shows itself as one row too many.
bool StartsWithUnseenHeader(const std::vector<ValueRow>& rows, const KnownVertices& known) {
  if (rows.size() != known.count + 1) return false;
  if (rows[0].name == "0" && rows[0].value == "1") {  // As pandas heads unnamed columns.
    const auto is_zero = [](const ValueRow& row) { return row.name == "0"; };
    return known.list == nullptr || !known.list->Find("0") ||
           std::any_of(rows.begin() + 1, rows.end(), is_zero);
  }
  return !IsNumber(rows[0].name) && (known.list == nullptr || !known.list->Find(rows[0].name));
}

}  // namespace

absl::StatusOr<ValueRows> ParseValueRows(const std::string& file, const std::string& text,
                                         const LabelOptions& options, const KnownVertices& known) {
  REGULA_ASSIGN_OR_RETURN(const VertexTable table,
                          VertexTable::Parse(file, text, {.comments = "#%"},
                                             {options.column, options.vertex_column}, known.list));
  REGULA_ASSIGN_OR_RETURN(
      const size_t names,
      options.vertex_column.empty()
          ? table.GuessNameColumn(2, known.list)
          : table.FindColumn(options.vertex_column, Option("vertex_column", "--vertex-column")));
  const size_t width = UsualWidth(table.sample());
  const bool headed_columns = table.header().size() > 2 && table.header().size() == width;
  const bool free_text = table.table().layout().dialect.separator == kBlanks && names == 0 &&
                         options.column.empty() && !headed_columns;
  REGULA_ASSIGN_OR_RETURN(const size_t values,
                          !options.column.empty()
                              ? table.FindColumn(options.column, LabelColumnOption())
                          : free_text ? 1
                                      : GuessValueColumn(table, names));
  if (values == names) return Invalid(file, ": the names and their values need a column each");

  ValueRows result;
  bool left_out = false;
  const bool number_ends = HasFurtherColumnAfterNumbers(table.sample());
  REGULA_RETURN_IF_ERROR(table.table().ForEachRow([&](const Row& row) {
    const auto field = [&](size_t i) {
      return std::string(i < row.fields.size() ? row.fields[i] : "");
    };
    std::optional<ValueRow> split = free_text ? SplitAtBlanks(row, known.list, number_ends)
                                              : ValueRow{row.line, field(names), field(values)};
    if (!split) {
      return table.table().Error(
          row,
          Cat("cannot tell where the vertex's name ends; put quotes round a name or value "
              "that has spaces, list the vertices with ",
              Option("vertex_file", "--vertices FILE"), ", or choose a ", LabelColumnOption()));
    }
    left_out = left_out ||
               !(free_text ? split->value.ends_with(row.fields.back()) : field(values + 1).empty());
    result.rows.push_back({row.line, std::string(UnguardFormula(split->name)),
                           std::string(UnguardFormula(split->value))});
    return absl::OkStatus();
  }));
  if (known.list == nullptr) DropRepeats(result.rows, known.verbatim_names);
  if (table.header().empty() && StartsWithUnseenHeader(result.rows, known)) {
    result.rows.erase(result.rows.begin());
  }
  if (left_out && options.column.empty() && !headed_columns) {
    result.warnings.push_back(Cat(file, ": read the groups from column ", values + 1, "; ",
                                  LabelColumnOption(), " chooses another"));
  }
  return result;
}

}  // namespace regula::internal
