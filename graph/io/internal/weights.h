// The weights of edges, which matter only to ReadOptions::min_weight.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include <regula/core/internal/text/row.h>

namespace regula::internal {

// A decimal number, with a point or a comma, or True or False as 1 or 0.
std::optional<double> ParseWeight(std::string_view text);

// The weight in a dictionary as NetworkX writes it, such as {'weight': 2, 'tag': 'x'}.
std::optional<double> ParseWeightInDictionary(std::string_view text);

// Whether some dictionary in `lines` has a weight of 0.
bool HasZeroInDictionary(std::string_view lines);

// The weight in a row's field, or in the dictionary that starts there.
std::optional<double> WeightOfRow(const Row& row, size_t column);

// A quick test of the field that `text` starts with, which spares most weights the parsing.
inline bool MayBeZero(std::string_view text) {
  if (!text.starts_with('0')) return false;
  const auto* const next = std::ranges::find_if(text, [](char c) { return c != '0' && c != '.'; });
  return next == text.end() || *next < '1' || *next > '9';
}

// The cause, for a message, of refusing an edge that has no weight.
std::string MissingWeight();

}  // namespace regula::internal
