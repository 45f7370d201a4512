#include <algorithm>
#include <set>

#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/header_rule.h>
#include <regula/graph/io/internal/audit/lone_row.h>
#include <regula/graph/io/internal/audit/reserved_names.h>
#include <regula/graph/io/internal/end_headers.h>

namespace regula::internal {

bool HasReservedEnd(const std::vector<std::string>& row, const EdgeColumns& columns) {
  return std::ranges::any_of(columns.ends, [&](size_t column) {
    return column >= row.size() || IsReservedName(row[column]);
  });
}

bool IsDefaultHeaderInR(const std::vector<std::string>& row) {
  return row.size() >= 2 && IsOneOf(Cat(row[0], ",", row[1]), "V1,V2 X1,X2 Var1,Var2");
}

bool StandsApart(std::span<const std::string> first, std::span<const std::string> next) {
  if (std::ranges::any_of(first, IsNumber)) return false;
  if (std::ranges::all_of(next, IsNumber)) return true;
  if (!FindPairedHeaders(first)) return false;
  const std::string kind = HeaderWords(first[0])[0];
  return std::ranges::none_of(next, [&](const std::string& name) {
    const std::vector<std::string> words = HeaderWords(name);
    return !words.empty() && words[0] == kind;
  });
}

bool IsUnmistakableHeader(const std::vector<std::string>& row) {
  if (!HasReservedEnd(row, {}) || std::ranges::any_of(row, IsNumber)) return false;
  const std::optional<std::array<size_t, 2>> ends = FindOppositeHeaders(row);
  return ends &&
         (std::ranges::min(*ends) < 2 || (IsReservedName(row[0]) && IsReservedName(row[1])));
}

bool IsOddHeader(const Layout& layout, const VertexList* vertices) {
  const std::vector<std::string>& row = layout.rows[0].fields;
  const std::span<const SampleRow> body = std::span(layout.rows).subspan(1);
  if (row.size() < 2) return true;
  const std::array<size_t, 2> ends = EndsUnder(row);
  if (ends[0] + ends[1] == 1) return false;
  if (CountIndexColumns(row, 2) > 0) {
    // An edge that has lost its first name would pass for the header of an index.
    std::set<std::string_view> index;
    for (const SampleRow& other : body) index.insert(other.fields[0]);
    const bool counts = index.size() == body.size() && std::ranges::all_of(index, IsNumber);
    return !counts && !FindOppositeHeaders(row);
  }
  if (std::ranges::any_of(row, IsNumber)) return true;
  if (vertices != nullptr) return vertices->Find(row[0]) || vertices->Find(row[1]);
  return std::ranges::min(ends) >= 2 && !(IsReservedName(row[0]) && IsReservedName(row[1]));
}

bool MayAllBeSplitAtBlanks(const Layout& layout, std::string_view text) {
  return layout.dialect.separator != kBlanks &&
         std::ranges::all_of(layout.rows, [&](const SampleRow& row) {
           const std::string_view line = text.substr(row.offset - layout.offset);
           const size_t separator = std::min(line.find(layout.dialect.separator), line.find('\n'));
           return SplitLine(Cat(line.substr(0, separator), "x"), kBlanks, layout.dialect).size() >
                  2;
         });
}

}  // namespace regula::internal
