#pragma once

#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/text_options.h>

namespace regula::internal {

// The separator of the table that `head` begins: tab, semicolon, comma, bar or kBlanks. Fails, with
// a cause but no place, if two fit equally well.
absl::StatusOr<char> DetectSeparator(std::string_view head, std::string_view comments,
                                     std::optional<Quotes> quotes = std::nullopt);

}  // namespace regula::internal
