#pragma once

#include <string_view>
#include <utility>

#include <absl/status/status.h>
#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#define REGULA_RETURN_IF_ERROR(...)                                        \
  do {                                                                     \
    if (absl::Status regula_status = (__VA_ARGS__); !regula_status.ok()) { \
      return regula_status;                                                \
    }                                                                      \
  } while (false)

// REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(path));
#define REGULA_ASSIGN_OR_RETURN(target, ...) \
  REGULA_ASSIGN_OR_RETURN_AS(REGULA_JOIN(regula_result_, __COUNTER__), target, __VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declarations.
#define REGULA_ASSIGN_OR_RETURN_AS(result, target, ...) \
  auto result = (__VA_ARGS__);                          \
  if (!result.ok()) return std::move(result).status();  \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define REGULA_JOIN(a, b) REGULA_JOIN_EXPANDED(a, b)
#define REGULA_JOIN_EXPANDED(a, b) a##b

namespace regula::internal {

// Debian's Abseil has a string_view of its own, which the standard one does not convert to.
inline absl::string_view ToAbsl(std::string_view text) { return {text.data(), text.size()}; }
inline std::string_view ToStd(absl::string_view text) { return {text.data(), text.size()}; }

// absl::StrCat that also takes std::string_view, and whatever has a ToString().
template <typename... Parts>
std::string Cat(const Parts&... parts) {
  const auto piece = []<typename T>(const T& part) -> decltype(auto) {
    if constexpr (std::is_same_v<T, std::string_view>) {
      return ToAbsl(part);
    } else if constexpr (requires { part.ToString(); }) {
      return part.ToString();
    } else {
      return part;
    }
  };
  return absl::StrCat(piece(parts)...);
}

// An error in the caller's input, with the parts joined as its message.
template <typename... Parts>
absl::Status Invalid(const Parts&... parts) {
  return absl::InvalidArgumentError(Cat(parts...));
}

// The same error with "place: " before its message. OK stays OK.
inline absl::Status At(std::string_view place, const absl::Status& status) {
  return status.ok() ? status : absl::Status(status.code(), Cat(place, ": ", status.message()));
}

}  // namespace regula::internal
