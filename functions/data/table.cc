#include <set>
#include <utility>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/table.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {

using internal::Cat;
using internal::TableError;

absl::StatusOr<Table> internal::ParseTable(const std::string& name, std::string text,
                                           const ReadTableOptions& options) {
  const auto has_suffix = [&](const char* suffix) {
    return name.ends_with(suffix) || name.ends_with(Cat(suffix, ".gz")) ||
           name.ends_with(Cat(suffix, ".zst"));
  };
  if (LooksLikePla(text)) return ParsePla(name, text);
  if (LooksLikeTruth(text) || has_suffix(".truth")) return ParseTruth(name, text);
  if (has_suffix(".pla")) return ParsePla(name, text);
  return ParseDelimited(name, std::move(text), options);
}

size_t Table::rows() const { return columns.empty() ? 0 : internal::RowsOf(columns.front()); }

Table::Series NumberColumn(std::string name, std::span<const double> numbers) {
  Table::Numbers cells(numbers.begin(), numbers.end());
  for (double& cell : cells) cell += 0.0;  // Turns -0 into 0.
  return {std::move(name), std::move(cells)};
}

Table::Series TextColumn(std::string name, std::span<const std::string> cells) {
  internal::SeriesBuilder builder;
  for (const std::string& cell : cells) builder.Add(regula::internal::Trim(cell));
  return std::move(builder).Finish(std::move(name));
}

absl::StatusOr<Table> MakeTable(std::vector<Table::Series> columns) {
  Table table{std::move(columns)};
  std::set<std::string_view> names;
  for (const Table::Series& series : table.columns) {
    if (series.name.empty()) return internal::Invalid("column ", names.size() + 1, " has no name");
    if (names.insert(series.name).second) continue;
    return internal::Invalid("two columns are named ", internal::Quoted(series.name));
  }
  REGULA_RETURN_IF_ERROR(internal::CheckTable(table));
  return table;
}

absl::StatusOr<Table> ReadTable(const std::string& path, const ReadTableOptions& options) {
  REGULA_ASSIGN_OR_RETURN(std::string text, regula::internal::ReadText(path));
  return internal::ParseTable(regula::internal::InputName(path), std::move(text), options);
}

absl::StatusOr<Table> Stack(const Table& top, const Table& bottom) {
  REGULA_RETURN_IF_ERROR(internal::CheckTable(top));
  REGULA_RETURN_IF_ERROR(internal::CheckTable(bottom));
  const bool by_name = top.named && bottom.named;
  for (const auto& [from, to] : {std::pair(&top, &bottom), std::pair(&bottom, &top)}) {
    for (const Table::Series& series : from->columns) {
      if (!by_name || internal::FindSeries(*to, series.name) != nullptr) continue;
      return TableError(*to, Cat("there is no column ", internal::Quoted(series.name),
                                 ", which the other table has"));
    }
  }
  if (top.columns.size() != bottom.columns.size()) {
    return TableError(bottom, Cat("there are ", bottom.columns.size(),
                                  " columns, but the other table has ", top.columns.size()));
  }
  Table both{.columns = {}, .named = top.named || bottom.named, .outputs = top.outputs};
  for (size_t c = 0; c < top.columns.size(); ++c) {
    const Table::Series& upper = top.columns[c];
    const Table::Series& lower =
        by_name ? *internal::FindSeries(bottom, upper.name) : bottom.columns[c];
    internal::SeriesBuilder builder;
    builder.Add(upper);
    builder.Add(lower);
    both.columns.push_back(std::move(builder).Finish(top.named ? upper.name : lower.name));
  }
  return both;
}

}  // namespace regula::fn
