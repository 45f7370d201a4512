// All that must be known of an edge list before its rows can be read, one at a time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <regula/core/internal/text/row.h>

namespace regula::internal {

// Columns count from 0.
struct EdgeColumns {
  std::array<size_t, 2> ends = {0, 1};
  std::optional<size_t> weight = std::nullopt;
};

struct EdgeDialect {
  Dialect text;
  EdgeColumns columns;
  uint64_t skip_lines = 0;
  std::vector<std::string> header = {};  // The headers of the two ends, if there is a header.
};

// The options that give the dialect in full, as a shell user or a C++ caller would write them.
std::string SpellOut(const EdgeDialect& dialect, bool with_weight);

}  // namespace regula::internal
