#include <algorithm>
#include <set>
#include <span>
#include <string_view>

#include <absl/strings/ascii.h>

#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/grid.h>
#include <regula/graph/io/internal/formats/matrix_frame.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

bool HasWordAfterFirst(std::span<const std::string> cells) {
  return !cells.empty() && !std::ranges::all_of(cells.subspan(1), [](const std::string& cell) {
    return ParseMatrixEntry(cell).has_value();
  });
}

bool CouldBeNames(std::span<const std::string> cells) {
  const std::set<std::string_view> distinct(cells.begin(), cells.end());
  return distinct.size() == cells.size() && !distinct.contains("");
}

bool AreDefaultNames(const std::vector<std::string>& names, std::string_view prefix, size_t first) {
  return std::ranges::all_of(names, [&](const auto& name) { return name == Cat(prefix, first++); });
}

// R's data frames put an X before a name that starts with no letter, and points for other signs.
bool IsRewrittenByR(std::string_view name, std::string_view header) {
  if (header.size() == name.size() + 1 && header[0] == 'X') header.remove_prefix(1);
  return std::ranges::equal(name, header, [](char was, char is) {
    return was == is || (is == '.' && !absl::ascii_isalnum(was));
  });
}

}  // namespace

MatrixNames FindMatrixNames(const MatrixFrame& frame, const ReadOptions& options, bool whole) {
  if (frame.top.size() + 1 == frame.width) return {.header = true, .row_names = true};
  MatrixNames names = {HasWordAfterFirst(frame.top), HasWordAfterFirst(frame.side)};
  const size_t rows = frame.side.size();
  const bool top_could = CouldBeNames(std::span(frame.top).subspan(1));
  const bool side_could = CouldBeNames(std::span(frame.side).subspan(1));
  // With two sides the matrix need not be square, so its shape shows nothing.
  const bool by_shape = whole && !options.bipartite;
  const bool only_top = by_shape && rows == frame.width + 1 && top_could && !names.row_names;
  const bool only_side = by_shape && rows + 1 == frame.width && side_could && !names.header;
  const bool empty_corner = frame.top[0].empty() && rows > 1;
  const bool titled_corner = !only_top && !only_side && !ParseMatrixEntry(frame.top[0]) &&
                             (names.header == names.row_names || (by_shape && rows == frame.width));
  if (top_could && side_could && (empty_corner || titled_corner)) {
    names = {.header = true, .row_names = true};
  } else if (only_top) {
    names.header = true;
  } else if (only_side) {
    names.row_names = true;
  } else if (!whole && frame.width > 2) {
    // A large matrix repeats its whole entries, so distinct whole numbers are names.
    const auto are_ids = [](const std::vector<std::string>& cells) {
      const auto is_id = [](const std::string& cell) { return ParseDigits(cell).has_value(); };
      return cells.size() > 2 && CouldBeNames(cells) && std::ranges::all_of(cells, is_id);
    };
    names.header = names.header || are_ids(frame.top);
    names.row_names = names.row_names || (rows < frame.width && are_ids(frame.side));
  }
  if (options.header) {
    names.header = *options.header;
    if (by_shape && side_could && rows - (names.header ? 1 : 0) + 1 == frame.width) {
      names.row_names = true;
    }
  }
  return names;
}

const std::vector<std::string>* NamesByPosition(const std::vector<std::string>& rows,
                                                const std::vector<std::string>& columns) {
  if (rows.size() != columns.size()) return nullptr;
  if (std::ranges::equal(rows, columns, IsRewrittenByR)) return &rows;
  const std::set<std::string_view> row_set(rows.begin(), rows.end());
  if (std::ranges::any_of(columns, [&](const auto& name) { return row_set.contains(name); })) {
    return nullptr;
  }
  if (AreDefaultNames(columns, "V", 1) || AreDefaultNames(columns, "X", 1) ||
      AreDefaultNames(columns, "", 0)) {
    return &rows;
  }
  return AreDefaultNames(rows, "", 0) || AreDefaultNames(rows, "", 1) ? &columns : nullptr;
}

}  // namespace regula::internal
