#pragma once

#include <cstddef>
#include <string_view>

#include <absl/status/status.h>

#include <regula/core/internal/json.h>

namespace regula::internal {

// The error "name:line: cause" for what a SAX parser of `text` was told in parse_error.
absl::Status JsonSyntaxError(std::string_view text, std::string_view name, size_t position,
                             const Json::exception& error);

}  // namespace regula::internal
