#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/container/flat_hash_set.h>

#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/internal/table_rows.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

// In a table that has decimal commas, 1.250 is over a thousand.
Grouping GroupingOf(const regula::internal::Layout& layout) {
  const bool semicolons = layout.dialect.separator == ';';
  for (const auto& row : layout.rows) {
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
absl::Status NameColumns(const TableRows& rows, std::vector<SeriesBuilder> builders, Table& table) {
  absl::flat_hash_set<std::string> seen;
  for (size_t c = 0; c < builders.size(); ++c) {
    const std::string name = table.named ? rows.header()[c] : "";
    Table::Series series = std::move(builders[c]).Finish(name.empty() ? Cat("c", c + 1) : name);
    const auto* numbers = std::get_if<Table::Numbers>(&series.cells);
    const bool empty =
        numbers != nullptr && std::ranges::all_of(*numbers, [](double x) { return std::isnan(x); });
    const bool numbers_rows = table.named && c == 0 && (name.empty() || name == "Unnamed: 0");
    if (numbers_rows ||
        (name.empty() && empty && (table.named || (c > 0 && c + 1 == builders.size()))))
      continue;
    if (!seen.insert(series.name).second) {
      return TableError(table,
                        Cat("two columns are named ", Quoted(series.name), "; rename one, or use ",
                            Option("header = false", "--no-header")));
    }
    table.columns.push_back(std::move(series));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Table> ParseDelimited(const std::string& name, std::string_view text,
                                     const TextOptions& options) {
  Table table{.columns = {}, .source = name};
  REGULA_ASSIGN_OR_RETURN(const TableRows rows, TableRows::Find(name, text, options, table.notes));
  if (rows.width() > kMaxColumns) {
    return Invalid(name, ": a table has at most ", Commas(kMaxColumns), " columns, not ",
                   Commas(rows.width()));
  }
  table.named = !rows.header().empty();
  std::vector<SeriesBuilder> builders(rows.width(), SeriesBuilder(GroupingOf(rows.layout())));
  const auto add = [&](const TableRows::Row& row) {
    for (size_t c = 0; c < builders.size(); ++c) builders[c].Add(row.fields[c]);
    table.lines.push_back(static_cast<uint32_t>(row.line));
  };
  REGULA_RETURN_IF_ERROR(rows.ForEach(add, table.notes));
  REGULA_RETURN_IF_ERROR(NameColumns(rows, std::move(builders), table));
  return table;
}

}  // namespace regula::fn::internal
