// The weights of edges, which matter only to ReadOptions::min_weight.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace regula::internal {

// A decimal number, with a point or a comma, or True or False as 1 or 0.
std::optional<double> ParseWeight(std::string_view text);

// The weight in a dictionary as NetworkX writes it, such as {'weight': 2, 'tag': 'x'}.
std::optional<double> ParseWeightInDictionary(std::string_view text);

// The cause, for a message, of refusing an edge that has no weight.
std::string MissingWeight();

}  // namespace regula::internal
