#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/lone_row.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

bool StartsWithSpacedNumbers(std::string_view line) {
  const auto is_number = [](std::string_view word) {
    return IsNumber(word) && word.find(',') == std::string_view::npos;
  };
  if (line.empty() || line[0] > '9') return false;
  const std::string_view u = TakeWord(line);
  if (!is_number(u)) return false;
  const bool one_tab = line.size() > 1 && line[0] == '\t' && line[1] != '\t' && line[1] != ' ';
  return is_number(TakeWord(line)) && (!one_tab || line.starts_with(' '));
}

}  // namespace

char OwnSeparator(std::string_view line) {
  // A shortcut for the usual row, in which no blank or quote comes first.
  for (const char c : line) {
    if (c == ',' || c == ';' || c == '|') return c;
    if (c <= '"') break;
  }
  line = Trim(line.substr(0, line.find('\n')));
  if (StartsWithSpacedNumbers(line)) return kBlanks;
  bool quoted = false;
  for (char previous = 0; const char c : line) {
    quoted = quoted != (c == '"');
    if (!quoted && (c == '\t' || c == ',' || c == ';' || c == '|')) return c;
    if (!quoted && c == '{' && previous == ' ') break;  // NetworkX's dictionary of attributes.
    previous = c;
  }
  return kBlanks;
}

std::vector<std::string> SplitLine(std::string_view line, char separator, const Dialect& dialect) {
  Row row;
  const Quotes quotes = dialect.quotes == Quotes::kNone ? Quotes::kNone : Quotes::kLine;
  if (!line.empty()) TakeRow(line, {separator, "", quotes}, row);
  return {row.fields.begin(), row.fields.end()};
}

bool EndsAreListed(const std::vector<std::string>& row, const EdgeColumns& columns,
                   const VertexList& vertices, bool bipartite) {
  const auto listed = [&](size_t column, std::string_view side) {
    if (column >= row.size()) return false;
    const std::string name = NameAsRead(UnguardFormula(row[column]), vertices.verbatim());
    return vertices.Find(bipartite ? Cat(side, name) : name).has_value();
  };
  return listed(columns.ends[0], "L") && listed(columns.ends[1], "R");
}

std::optional<char> SeparatorOfListedEnds(std::string_view line, const EdgeDialect& dialect,
                                          const VertexList& vertices, bool bipartite) {
  for (const char separator : Cat(std::string(1, OwnSeparator(line)), kUsualSeparators)) {
    const std::vector<std::string> fields = SplitLine(line, separator, dialect.text);
    if (EndsAreListed(fields, dialect.columns, vertices, bipartite)) return separator;
  }
  return std::nullopt;
}

}  // namespace regula::internal
