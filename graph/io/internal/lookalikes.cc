#include <algorithm>
#include <set>

#include <regula/core/internal/option.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/lookalikes.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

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
  if (!AreAdjacencyLists(layout.rows)) return std::nullopt;
  return Cat("these rows look like lists of neighbours; pass ",
             Option("format", "--format", "adjlist"), " or ", Option("format", "--format", "metis"),
             ", or ", Option("columns", "--columns", "1,2"), " if they are edges");
}

bool LooksLikeLgl(std::string_view head, std::string_view suffix) {
  if (!head.starts_with("# ")) return false;
  std::set<std::string_view> owners;
  std::set<std::string_view> neighbors;
  while (!head.empty()) {
    std::string_view line = TakeLine(head);
    const std::string_view first = TakeWord(line);
    const std::string_view second = TakeWord(line);
    if (!TakeWord(line).empty() || (first != "#" && !second.empty() && !IsNumber(second)))
      return false;
    (first == "#" ? owners : neighbors).insert(first == "#" ? second : first);
  }
  const auto is_neighbor = [&](std::string_view owner) {
    return !owner.empty() && neighbors.contains(owner);
  };
  return suffix == "lgl" ||
         (owners.size() > 1 &&
          2 * static_cast<size_t>(std::ranges::count_if(owners, is_neighbor)) >= owners.size());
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
