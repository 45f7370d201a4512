// Character references, which GML and Pajek use in quoted text.
#pragma once

#include <string>
#include <string_view>

namespace regula::internal {

// Replaces &#233;, &#xE9;, &amp;, &quot;, &lt;, &gt; and &apos;. Anything else stays as it is.
std::string DecodeEntities(std::string_view text);

// Writes quotes, ampersands and all but printable ASCII as numbered references. `text` is UTF-8.
std::string EncodeEntities(std::string_view text);

}  // namespace regula::internal
