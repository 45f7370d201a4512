// Character references, which GML and Pajek use in quoted text.
#pragma once

#include <string>
#include <string_view>

namespace regula::internal {

// Replaces &#233;, &#xE9; and the entities of HTML 4, such as &eacute;. Anything else stays as it
// is.
std::string DecodeEntities(std::string_view text);

// Writes quotes, ampersands and all but printable ASCII as references. `text` is UTF-8.
std::string EncodeEntities(std::string_view text);

}  // namespace regula::internal
