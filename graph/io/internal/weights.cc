#include <algorithm>

#include <absl/strings/match.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {

std::optional<double> ParseWeight(std::string_view text) {
  text = Trim(text);
  if (absl::EqualsIgnoreCase(ToAbsl(text), "true")) return 1;
  if (absl::EqualsIgnoreCase(ToAbsl(text), "false")) return 0;
  if (!IsNumber(text)) return std::nullopt;
  std::string with_point(text);
  std::ranges::replace(with_point, ',', '.');
  double weight = 0;
  return absl::SimpleAtod(with_point, &weight) ? std::optional(weight) : std::nullopt;
}

std::optional<double> ParseWeightInDictionary(std::string_view text) {
  constexpr std::string_view kKey = "'weight': ";
  const size_t key = text.find(kKey);
  if (key == std::string_view::npos) return std::nullopt;
  text.remove_prefix(key + kKey.size());
  // NumPy 2 prints its scalars as np.float64(0.5).
  if (text.starts_with("np.")) text.remove_prefix(text.find('(') + 1);
  return ParseWeight(text.substr(0, text.find_first_of(",})")));
}

bool HasZeroInDictionary(std::string_view lines) {
  constexpr std::string_view kStart = "{'weight': 0";
  for (size_t at = lines.find(kStart); at != lines.npos; at = lines.find(kStart, at + 1)) {
    if (MayBeZero(lines.substr(at + kStart.size() - 1))) return true;
  }
  return false;
}

std::optional<double> WeightOfRow(const Row& row, size_t column) {
  if (!row.At(column).starts_with('{')) return ParseWeight(row.At(column));
  std::string dictionary;
  for (size_t i = column; i < row.fields.size(); ++i) dictionary.append(row.fields[i]) += ' ';
  return ParseWeightInDictionary(dictionary);
}

std::string MissingWeight() {
  return Cat("this edge has no numeric weight for ", Option("min_weight", "--min-weight"),
             " to compare");
}

}  // namespace regula::internal
