#include <algorithm>

#include <absl/strings/str_join.h>

#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/audit/reserved_names.h>

namespace regula::internal {

bool IsReservedName(std::string_view name) {
  const std::vector<std::string> words = HeaderWords(name);
  if (words.empty()) return name.empty();
  if (IsOneOf(absl::StrJoin(words, ""), kReservedNames)) return true;
  const auto reserved = [](const std::string& word) { return IsOneOf(word, kReservedWords); };
  return words.size() <= 3 && !IsNumber(words.back()) && std::ranges::any_of(words, reserved);
}

}  // namespace regula::internal
