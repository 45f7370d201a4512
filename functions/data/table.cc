#include <algorithm>
#include <set>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/data/table.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {

using internal::Cat;
using internal::TableError;

namespace {

// The name of a format that would pass for delimited text, and be misread; or nothing.
std::string_view LookalikeOf(std::string_view text) {
  std::string_view line;
  while (!text.empty() && (line.empty() || line.starts_with('%') || line.starts_with('#'))) {
    line = regula::internal::Trim(regula::internal::TakeLine(text));
  }
  const std::string start = absl::AsciiStrToLower(std::string(line.substr(0, 16)));
  if (start.starts_with("@relation")) return "ARFF";
  for (const char* tag : {"<?xml", "<!doctype", "<html", "<table"}) {
    if (start.starts_with(tag)) return "XML or HTML";
  }
  if (start.starts_with("\\begin{")) return "LaTeX";
  const std::string_view next = regula::internal::TakeLine(text);
  if (next.find("---") != std::string::npos && next.find('|') != std::string::npos &&
      next.find_first_not_of("|-:+ ") == std::string::npos) {
    return "a Markdown table";
  }
  // A label, and then only pairs such as 3:0.5, not all of which are times.
  const std::vector<std::string> words = absl::StrSplit(std::string(line), ' ', absl::SkipEmpty());
  const auto is_pair = [](const std::string& word) {
    const size_t colon = word.find(':');
    return colon != std::string::npos && regula::internal::IsNumber(word.substr(0, colon)) &&
           regula::internal::IsNumber(word.substr(colon + 1));
  };
  const bool sparse = words.size() > 1 && regula::internal::IsNumber(words[0]) &&
                      std::all_of(words.begin() + 1, words.end(), is_pair) &&
                      !std::ranges::all_of(words, internal::IsQuantity);
  return sparse ? "LIBSVM's sparse format" : "";
}

}  // namespace

absl::StatusOr<Table> internal::ParseTable(const std::string& name, std::string_view text,
                                           const ReadTableOptions& options) {
  TextOptions dialect = options.text;
  if (options.header) dialect.header = options.header;
  if (dialect.separator || dialect.skip_lines) return ParseDelimited(name, text, dialect);
  const auto has_suffix = [&](const char* suffix) {
    return name.ends_with(suffix) || name.substr(0, name.rfind('.')).ends_with(suffix);
  };
  if (LooksLikePla(text)) return ParsePla(name, text);
  if (LooksLikeJson(text)) return ParseJsonRecords(name, text);
  // A column of numbers such as 10 and 11 starts as a truth table does.
  if (has_suffix(".truth") || (LooksLikeTruth(text) && !has_suffix(".csv") && !dialect.header)) {
    return ParseTruth(name, text);
  }
  if (has_suffix(".pla")) return ParsePla(name, text);
  if (const std::string_view format = LookalikeOf(text); !format.empty()) {
    return Invalid(name, ": this is ", format, ", which is not read; save the table as CSV");
  }
  return ParseDelimited(name, text, dialect);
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
  REGULA_ASSIGN_OR_RETURN(auto stream,
                          regula::internal::TextStream::Open(path, options.text.encoding));
  REGULA_ASSIGN_OR_RETURN(const std::string text, stream.ReadAll());
  return internal::ParseTable(stream.name(), text, options);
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
