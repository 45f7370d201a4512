// How a message names an option: by its field to a C++ caller, and by its flag to a shell user.
//
//   Invalid("too few vertices; use ", Option("parts", "-k", 2));  // parts = 2, or -k 2
#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include <regula/core/internal/status.h>

namespace regula::internal {

// A command-line program sets this once, before it calls the library.
inline std::atomic<bool> options_are_flags{false};

// The two spellings may be whole phrases, such as "header = false" and "--no-header".
inline std::string Option(std::string_view field, std::string_view flag) {
  return std::string(options_are_flags ? flag : field);
}

template <typename Value>
std::string Option(std::string_view field, std::string_view flag, const Value& value) {
  return options_are_flags ? Cat(flag, " ", value) : Cat(field, " = ", value);
}

}  // namespace regula::internal
