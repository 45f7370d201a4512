// A line for each output, giving its value at every point from all ones down to all zeros.

#include <bit>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {

using regula::internal::ErrorAt;
using regula::internal::TakeLine;
using regula::internal::Trim;

std::vector<Table::Series> CubeColumns(size_t width) {
  std::vector<Table::Series> columns;
  for (size_t bit = 0; bit < width; ++bit) {
    Table::Flags flags(size_t{1} << width);
    for (size_t x = 0; x < flags.size(); ++x) flags[x] = (x >> bit & 1) != 0;
    columns.push_back({Cat("x", bit), std::move(flags)});
  }
  return columns;
}

bool LooksLikeTruth(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = Trim(TakeLine(text));
    if (line.empty() || line.starts_with('#')) continue;
    return line.size() >= 2 && line.find_first_not_of("01") == std::string_view::npos;
  }
  return false;
}

absl::StatusOr<Table> ParseTruth(const std::string& name, std::string_view text) {
  Table table{.columns = {}, .named = false, .complete = true, .source = name};
  size_t points = 0;
  for (uint64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = Trim(TakeLine(text));
    if (line.empty() || line.starts_with('#')) continue;
    if (const size_t bad = line.find_first_not_of("01"); bad != std::string_view::npos) {
      return ErrorAt(name, number,
                     Cat("a truth table holds only 0 and 1, but character ", bad + 1, " is ",
                         Quoted(line.substr(bad, 1))));
    }
    if (points == 0) {
      points = line.size();
      if (!std::has_single_bit(points) || points > size_t{1} << kMaxCubeWidth) {
        return ErrorAt(name, number,
                       Cat("a truth table's length is a power of two, at most 2^", kMaxCubeWidth,
                           ", and this line has ", Commas(points)));
      }
      table.columns = CubeColumns(std::countr_zero(points));
    }
    if (line.size() != points) {
      return ErrorAt(name, number,
                     Cat("expected ", Commas(points), " values as in the first output, found ",
                         Commas(line.size())));
    }
    Table::Flags values(points);
    for (size_t x = 0; x < points; ++x) values[x] = line[points - 1 - x] == '1';
    table.columns.push_back({Cat("y", table.outputs++), std::move(values)});
  }
  if (points == 0) return Invalid(name, ": the truth table has no lines");
  return table;
}

}  // namespace regula::fn::internal
