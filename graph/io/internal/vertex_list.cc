#include <algorithm>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/twin_names.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/internal/vertex_table.h>

namespace regula::internal {
namespace {

// A line of words is one name, such as "New York", unless numbers show that there are columns.
bool IsOneNameALine(const Layout& layout) {
  const auto has_columns = [](const SampleRow& row) {
    return row.fields.size() > 1 && (IsNumber(row.fields[0]) || IsNumber(row.fields[1]));
  };
  const size_t with_columns = std::ranges::count_if(layout.rows, has_columns);
  return layout.dialect.separator == kBlanks &&
         (with_columns == 0 || with_columns + 1 < layout.rows.size()) &&
         std::ranges::none_of(layout.rows, &SampleRow::starts_quoted);
}

absl::StatusOr<VertexTable> ReadVertexTable(const ReadOptions& options) {
  const std::string name = InputName(options.vertex_file);
  REGULA_ASSIGN_OR_RETURN(std::string text, ReadText(options.vertex_file, options.encoding));
  TableOptions table = {.comments = options.comments.value_or("#%")};
  REGULA_ASSIGN_OR_RETURN(const Layout layout, DetectLayout(name, text, table));
  if (IsOneNameALine(layout) && options.vertex_column.empty()) table.separator = kWholeLine;
  return VertexTable::Parse(name, std::move(text), table, {options.vertex_column}, nullptr);
}

// R and pandas head a column that has no name x, V1 or 0, and vertices are called so too.
bool MayStartWithHeader(const VertexNames& names) {
  if (names.size() < 3) return false;
  const auto unlike_first = [&](const std::string& name) {
    return names[0] == "x"    ? name.size() > 1
           : names[0] == "V1" ? !name.starts_with('V')
                              : names[0] == "0" && !IsNumber(name);
  };
  return unlike_first(names[1]) && unlike_first(names[2]);
}

}  // namespace

absl::StatusOr<VertexList> VertexList::Of(const VertexNames& names, bool verbatim_names) {
  // Names such as 7 and 07 may both be there, and then only an exact spelling finds them.
  for (const bool verbatim : {verbatim_names, true}) {
    VertexList list;
    list.names_ = names;
    list.verbatim_ = verbatim;
    for (Vertex v = 0; v < names.size(); ++v) {
      REGULA_RETURN_IF_ERROR(list.keys_.Insert(NameAsRead(names[v], verbatim)).status());
    }
    if (list.keys_.size() == names.size()) return list;
  }
  return Invalid("two vertices of the graph have the same name");
}

absl::StatusOr<std::optional<VertexList>> VertexList::Read(const ReadOptions& options) {
  if (options.vertex_file.empty()) return std::nullopt;
  if (options.vertex_count) return Invalid("give the vertices as a count or as a file, not both");
  REGULA_ASSIGN_OR_RETURN(const VertexTable file, ReadVertexTable(options));
  const Table& table = file.table();
  const std::string column_option = Option("vertex_column", "--vertex-column");
  REGULA_ASSIGN_OR_RETURN(const size_t column,
                          options.vertex_column.empty()
                              ? file.GuessNameColumn(1, nullptr)
                              : file.FindColumn(options.vertex_column, column_option));
  VertexList list;
  list.verbatim_ = options.verbatim_names;
  NameListBuilder names;
  const auto add = [&](const Row& row) {
    const std::string_view name =
        UnguardFormula(column < row.fields.size() ? row.fields[column] : "");
    if (name.empty()) return table.Error(row, "expected a vertex, found an empty field");
    const size_t before = list.keys_.size();
    REGULA_RETURN_IF_ERROR(list.keys_.Insert(NameAsRead(name, list.verbatim_)).status());
    if (list.keys_.size() == before) {
      return table.Error(row, Cat("vertex ", Quoted(name), " is listed twice",
                                  row.fields.size() > 1 || before == 1
                                      ? Cat("; ", column_option, " names a column by its header")
                                      : ""));
    }
    names.Add(NameAsRead(name, list.verbatim_, /*keep_zeros=*/true));
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(table.ForEachRow(add));
  if (list.keys_.size() == 0) return Invalid(table.name(), ": lists no vertices");
  list.names_ = std::move(names).Build();
  if (!table.has_header() && MayStartWithHeader(list.names_)) {
    list.warnings_.push_back(Cat(table.name(), ": read ", Quoted(list.names_[0]),
                                 " as a vertex; if it is a header, pass ",
                                 Option("vertex_column", "--vertex-column", list.names_[0])));
  }
  if (const auto twins = list.verbatim_ ? std::nullopt : DescribeTwinNames(list.names_)) {
    list.warnings_.push_back(Cat(table.name(), ": ", *twins));
  }
  return list;
}

std::optional<uint32_t> VertexList::Find(std::string_view name) const {
  return verbatim_ ? keys_.Find(name) : keys_.Find(CanonicalName(name));
}

}  // namespace regula::internal
