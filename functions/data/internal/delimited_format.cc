#include <algorithm>
#include <utility>

#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/text/table.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using TextTable = regula::internal::Table;

// Whether the first row names the columns. It does if it has a word above a column of numbers, or
// counts 0, 1, 2 as pandas does; it does not if it has a number or a value that comes again below.
bool StartsWithNames(const TextTable& text) {
  const auto& rows = text.layout().rows;
  const std::vector<std::string>& first = text.first_row();
  bool counts = first.size() >= 3;
  bool like_data = false;
  for (size_t c = 0; c < first.size(); ++c) {
    bool numbers = false;
    bool words = false;
    for (size_t r = 1; r < rows.size(); ++r) {
      if (c >= rows[r].fields.size() || IsMissing(rows[r].fields[c])) continue;
      (ParseNumber(rows[r].fields[c]) ? numbers : words) = true;
      like_data |= rows[r].fields[c] == first[c];
    }
    const bool is_number = ParseNumber(first[c]).has_value();
    if (numbers && !words && !is_number && !IsMissing(first[c])) return true;
    like_data |= is_number;
    counts &= first[c] == Cat(first[0].empty() ? c - 1 : c) || (c == 0 && first[0].empty());
  }
  return counts || !like_data;
}

// In a table that has decimal commas, 1.250 is over a thousand.
Grouping GroupingOf(const TextTable& text) {
  const bool semicolons = text.layout().dialect.separator == ';';
  for (const auto& row : text.layout().rows) {
    for (const std::string& cell : row.fields) {
      const size_t mark = cell.find_last_of(".,");
      if (mark == std::string::npos || cell[mark] != ',' || !ParseNumber(cell)) continue;
      const bool may_group = cell.size() - mark == 4 && cell.find('.') == std::string::npos;
      if (!may_group || (semicolons && cell.find(',') == mark)) return Grouping::kPoint;
    }
  }
  return semicolons ? Grouping::kNeither : Grouping::kComma;
}

// A column without a name in a header numbers the rows, or is left by a trailing separator.
absl::Status NameColumns(const TextTable& text, std::vector<SeriesBuilder> builders, Table& table) {
  absl::flat_hash_set<std::string> seen;
  for (size_t c = 0; c < builders.size(); ++c) {
    const std::string name = table.named ? text.first_row()[c] : "";
    Table::Series series = std::move(builders[c]).Finish(name.empty() ? Cat("c", c + 1) : name);
    const auto* numbers = std::get_if<Table::Numbers>(&series.cells);
    const bool empty =
        numbers != nullptr && std::ranges::all_of(*numbers, [](double x) { return std::isnan(x); });
    const bool numbers_rows = table.named && c == 0 && (name.empty() || name == "Unnamed: 0");
    if (numbers_rows || (name.empty() && empty && (table.named || c + 1 == builders.size())))
      continue;
    if (!seen.insert(series.name).second) {
      return TableError(table, Cat("two columns are named ", Quoted(series.name),
                                   "; rename one, or say that there is no header"));
    }
    table.columns.push_back(std::move(series));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Table> ParseDelimited(const std::string& name, std::string contents,
                                     const ReadTableOptions& options) {
  REGULA_ASSIGN_OR_RETURN(TextTable text,
                          TextTable::Parse(name, std::move(contents), {.header = options.header}));
  const size_t width = text.first_row().size();
  if (width == 0) return Invalid(name, ": there are no rows");
  if (width > kMaxColumns) {
    return Invalid(name, ": a table has at most ", Commas(kMaxColumns), " columns, not ",
                   Commas(width));
  }
  text.set_has_header(options.header ? *options.header : StartsWithNames(text));
  Table table{.columns = {}, .named = text.has_header(), .source = name};
  if (text.layout().title_line != 0) {
    table.notes.push_back(Cat(name, ":", text.layout().title_line, ": skipped as a title"));
  }
  std::vector<SeriesBuilder> builders(width, SeriesBuilder(GroupingOf(text)));
  REGULA_RETURN_IF_ERROR(text.ForEachRow([&](const regula::internal::Row& row) {
    size_t count = row.fields.size();
    while (count > width && row.fields[count - 1].empty()) --count;
    if (count != width) {
      return text.Error(row, Cat("expected ", width, " fields as in the first row, found ", count));
    }
    for (size_t c = 0; c < width; ++c) builders[c].Add(row.fields[c]);
    table.lines.push_back(static_cast<uint32_t>(row.line));
    return absl::OkStatus();
  }));
  REGULA_RETURN_IF_ERROR(NameColumns(text, std::move(builders), table));
  return table;
}

}  // namespace regula::fn::internal
