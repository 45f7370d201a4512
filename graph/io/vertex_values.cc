// ReadVertexValues: label and partition files.
//
// Labels are public, so how a row is read must not depend on the edges. Where only the number of
// vertices was given, the graph's names do depend on them, and play no part in the reading.
#include <algorithm>

#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/read.h>

namespace regula {
namespace {

using internal::Cat;
using internal::Commas;
using internal::ErrorAt;
using internal::Quoted;
using internal::VertexList;

struct ValueRow {
  uint64_t line;
  std::string name;
  std::string value;
  std::optional<uint32_t> vertex;
};

std::string JoinFields(const internal::Row& row, size_t begin, size_t end) {
  std::string text;
  for (size_t i = begin; i < end; ++i) text += Cat(i > begin ? " " : "", row.fields[i]);
  return text;
}

// Between blanks, a name or a value may itself have spaces in it: "New York 3", "7 Fine Arts".
// `known` is null if the names cannot be consulted, and then only a number marks the name's end.
std::optional<ValueRow> SplitAtBlanks(const internal::Row& row, const VertexList* known) {
  const size_t width = row.fields.size();
  size_t split = 1;
  if (known != nullptr) {
    split = std::clamp<size_t>(width - 1, 1, 16);
    while (split > 1 && !known->Find(JoinFields(row, 0, split))) --split;
  } else if (width > 2 && std::none_of(&row.fields[0], &row.fields[2], internal::IsNumber)) {
    return std::nullopt;
  }
  const bool number = split < width && internal::IsNumber(row.fields[split]);
  return ValueRow{
      row.line, JoinFields(row, 0, split), JoinFields(row, split, number ? split + 1 : width), {}};
}

// Whether the header says that the value comes before the vertex, as in "group,name".
bool ValueComesFirst(std::span<const std::string> header) {
  const auto ends_in = [&](size_t column, std::string_view list) {
    const std::vector<std::string> words = internal::HeaderWords(header[column]);
    return !words.empty() && internal::IsOneOf(words.back(), list);
  };
  return header.size() == 2 && ends_in(0, "label group part partition class cluster community") &&
         ends_in(1, "id name node vertex user person");
}

// Drops each row that repeats an earlier one.
void DropRepeats(std::vector<ValueRow>& rows, bool verbatim) {
  absl::flat_hash_set<std::pair<std::string, std::string>> seen;
  std::erase_if(rows, [&](const ValueRow& row) {
    return !seen.emplace(internal::NameAsRead(row.name, verbatim, /*keep_zeros=*/true),
                         internal::CanonicalName(row.value, /*keep_zeros=*/true))
                .second;
  });
}

// The rows, without the header, each with the vertex that it names, if any.
absl::StatusOr<std::vector<ValueRow>> MatchRows(internal::Table table, const VertexNames& names,
                                                const NamedGraph& graph) {
  REGULA_ASSIGN_OR_RETURN(const VertexList vertices, VertexList::Of(names, graph.verbatim_names));
  const VertexList* const known = graph.vertex_set == VertexSet::kCounted ? nullptr : &vertices;
  const bool looks_like_header = table.has_header();
  const size_t first = internal::CountIndexColumns(table.first_row(), 2);
  const bool swapped =
      looks_like_header && ValueComesFirst(std::span(table.first_row()).subspan(first));
  const bool blanks =
      table.layout().dialect.separator == internal::kBlanks && first == 0 && !swapped;
  table.set_has_header(swapped || (known == nullptr && looks_like_header));
  std::vector<ValueRow> rows;
  REGULA_RETURN_IF_ERROR(table.ForEachRow([&](const internal::Row& row) {
    const auto field = [&](size_t i) {
      return std::string(i < row.fields.size() ? row.fields[i] : "");
    };
    std::optional<ValueRow> split =
        blanks ? SplitAtBlanks(row, known) : ValueRow{row.line, field(first), field(first + 1), {}};
    if (split && swapped) std::swap(split->name, split->value);
    if (!split) {
      return table.Error(row,
                         "cannot tell where the vertex's name ends; put quotes round a name or "
                         "value that has spaces, or list the vertices with --vertices FILE");
    }
    split->vertex = vertices.Find(split->name);
    rows.push_back(*std::move(split));
    return absl::OkStatus();
  }));
  if (known == nullptr) DropRepeats(rows, graph.verbatim_names);
  if (rows.empty() || table.has_header() || (known != nullptr && rows[0].vertex)) return rows;
  const bool one_too_many = rows.size() == names.size() + 1 && !internal::IsNumber(rows[0].name);
  if (looks_like_header || one_too_many) rows.erase(rows.begin());
  return rows;
}

size_t CountUnmatched(const std::vector<ValueRow>& rows) {
  return std::ranges::count_if(rows, [](const ValueRow& row) { return !row.vertex; });
}

// Gives each name that the graph lacks to an isolated vertex that no row names.
absl::Status SeatUnmatched(const std::string& file, const NamedGraph& graph,
                           std::vector<ValueRow>& rows) {
  std::vector<bool> named(graph.names.size());
  for (const ValueRow& row : rows) {
    if (row.vertex) named[*row.vertex] = true;
  }
  internal::NameTable seated;
  Vertex next = 0;
  for (ValueRow& row : rows) {
    if (row.vertex) continue;
    const size_t before = seated.size();
    REGULA_RETURN_IF_ERROR(
        seated.Insert(internal::NameAsRead(row.name, graph.verbatim_names)).status());
    if (seated.size() == before) {
      return ErrorAt(file, row.line, Cat("vertex ", Quoted(row.name), " is listed twice"));
    }
    while (next < named.size() && (named[next] || graph.graph.degree(next) > 0)) ++next;
    if (graph.vertex_set != VertexSet::kCounted || next == named.size()) {
      return ErrorAt(file, row.line,
                     Cat("the graph has no vertex ", Quoted(row.name),
                         graph.vertex_set == VertexSet::kFromEdges
                             ? "; if it is isolated, give the vertex set with --vertices"
                             : ""));
    }
    row.vertex = next++;
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<std::string>> ReadVertexValues(const std::string& path,
                                                          const NamedGraph& graph) {
  const std::string file = internal::InputName(path);
  REGULA_ASSIGN_OR_RETURN(std::string text, internal::ReadText(path));
  const uint64_t n = graph.names.size();
  if (n > text.size() + 1'000'000) {
    return internal::Invalid(file, ": too short to hold a line for each of ", Commas(n),
                             " vertices");
  }
  REGULA_ASSIGN_OR_RETURN(const auto table,
                          internal::Table::Parse(file, std::move(text), {.comments = "#%"}));
  REGULA_ASSIGN_OR_RETURN(std::vector<ValueRow> rows, MatchRows(table, graph.names, graph));
  if (CountUnmatched(rows) > 0 && graph.aliases.size() == n) {
    REGULA_ASSIGN_OR_RETURN(std::vector<ValueRow> by_alias, MatchRows(table, graph.aliases, graph));
    if (CountUnmatched(by_alias) < CountUnmatched(rows)) rows = std::move(by_alias);
  }
  for (const ValueRow& row : rows) {
    if (row.name.empty() || row.value.empty()) {
      return ErrorAt(
          file, row.line,
          Cat("expected a vertex and its value, found only ", Quoted(row.name + row.value)));
    }
  }
  REGULA_RETURN_IF_ERROR(SeatUnmatched(file, graph, rows));

  std::vector<std::string> values(n);
  for (const ValueRow& row : rows) {
    std::string& value = values[row.vertex.value_or(0)];
    const std::string canonical = internal::CanonicalName(row.value, /*keep_zeros=*/true);
    if (!value.empty() && value != canonical) {
      return ErrorAt(file, row.line,
                     Cat("vertex ", Quoted(row.name), " is listed twice, with different values"));
    }
    value = canonical;
  }
  if (const auto missing = std::ranges::find(values, ""); missing != values.end()) {
    return internal::Invalid(file, ": no line for vertex ",
                             Quoted(graph.names[missing - values.begin()]), " (",
                             Commas(std::ranges::count(values, "")), " of ", Commas(n),
                             " are missing); every vertex needs one");
  }
  return values;
}

}  // namespace regula
