#include <algorithm>
#include <set>

#include <regula/graph/io/internal/lookalikes.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

bool IsAdjacencyMatrix(std::span<const SampleRow> rows) {
  if (rows.empty()) return false;
  const size_t labels = rows[0].fields[0].empty() ? 1 : 0;
  const size_t order = rows[0].fields.size() - labels;
  rows = rows.subspan(labels);
  // Only the start of a large matrix is in view.
  if (order < 3 || rows.empty() || rows.size() > order || (rows.size() < order && order < 90)) {
    return false;
  }
  bool binary = true;
  bool symmetric = rows.size() >= 4;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].fields.size() != order + labels) return false;
    for (size_t j = 0; j < order; ++j) {
      const std::string& cell = rows[i].fields[j + labels];
      binary = binary && ParseDigits(CanonicalName(cell)).value_or(2) <= 1;
      symmetric = symmetric && (j >= i || cell == rows[j].fields[i + labels]);
    }
  }
  return binary || symmetric;
}

bool AreAdjacencyLists(std::span<const SampleRow> rows) {
  std::set<size_t> widths;
  for (const SampleRow& row : rows) {
    if (!std::ranges::all_of(row.fields,
                             [](const auto& f) { return ParseDigits(f).has_value(); })) {
      return false;
    }
    widths.insert(row.fields.size());
  }
  return widths.size() >= 3 && *widths.rbegin() >= 5;
}

}  // namespace

std::optional<std::string> DescribeLookalike(const Layout& layout) {
  if (IsAdjacencyMatrix(layout.rows)) {
    return "this looks like an adjacency matrix; save it as an edge list or in Matrix Market "
           "format, or pass --columns 1,2 if it is an edge list";
  }
  if (AreAdjacencyLists(layout.rows)) {
    return "these rows look like lists of neighbours; pass --format adjlist or --format metis, or "
           "--columns 1,2 if they are edges";
  }
  return std::nullopt;
}

bool FirstColumnCounts(std::span<const SampleRow> rows) {
  if (rows.empty()) return false;
  uint64_t next = rows[0].fields[0] == "0" ? 0 : 1;
  return std::ranges::all_of(rows, [&](const SampleRow& row) {
    return row.fields.size() >= 3 && ParseDigits(row.fields[0]) == next++;
  });
}

bool FirstColumnIsKey(std::span<const SampleRow> rows) {
  std::set<std::string_view> seen;
  return std::ranges::all_of(rows, [&](const SampleRow& row) {
    return ParseDigits(row.fields[0]) && seen.insert(row.fields[0]).second;
  });
}

bool EndsFollowFirstColumn(std::span<const SampleRow> rows) {
  if (rows.size() < 2) return false;
  std::set<std::string_view> thirds;
  size_t path_steps = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string>& fields = rows[i].fields;
    if (fields.size() < 3 || IsNumber(fields[1]) != IsNumber(fields[2])) return false;
    if (IsNumber(fields[2]) && !ParseDigits(fields[2])) return false;  // A weight.
    thirds.insert(fields[2]);
    path_steps += i + 1 < rows.size() && fields[1] == rows[i + 1].fields[0] ? 1 : 0;
  }
  return thirds.size() > 1 && path_steps + 1 < rows.size();
}

}  // namespace regula::internal
