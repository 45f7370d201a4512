// The parts of row.h that play no part in splitting a row.
#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>

namespace regula::internal {

bool IsNumber(std::string_view text) {
  const auto take_one_of = [&](std::string_view characters) {
    const bool found = !text.empty() && characters.find(text[0]) != std::string_view::npos;
    text.remove_prefix(found ? 1 : 0);
    return found;
  };
  const auto take_digits = [&] {
    const size_t count = std::ranges::find_if_not(text, absl::ascii_isdigit) - text.begin();
    text.remove_prefix(count);
    return count;
  };
  take_one_of("+-");
  size_t digits = take_digits();
  if (take_one_of(".,")) digits += take_digits();
  if (digits > 0 && take_one_of("eE")) {
    take_one_of("+-");
    digits = take_digits();
  }
  return digits > 0 && text.empty();
}

void AppendField(std::string_view field, std::string& line) {
  if (!field.empty() && field.find_first_of(" \t\r\n,;|\"#%") == std::string_view::npos) {
    line += field;
  } else {
    line += Cat("\"", absl::StrReplaceAll(ToAbsl(field), {{"\"", "\"\""}}), "\"");
  }
}

}  // namespace regula::internal
