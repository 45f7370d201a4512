#include <array>
#include <string_view>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/twin_names.h>

namespace regula::internal {
namespace {

struct BlurredName {
  std::string lower;    // With ASCII letters in lower case.
  std::string blurred;  // And with each accented Latin letter, however it is encoded, as a "?".
  bool combines = false;
};

BlurredName Blur(std::string_view name) {
  BlurredName result{absl::AsciiStrToLower(ToAbsl(name)), {}};
  for (size_t i = 0; i < name.size(); ++i) {
    const auto lead = static_cast<unsigned char>(name[i]);
    if (lead >= 0xC3 && lead <= 0xC5) {  // U+00C0 to U+017F: the accented letters.
      result.blurred += '?';
      ++i;
    } else if (lead == 0xCC && !result.blurred.empty()) {  // U+0300 to U+033F: the accents.
      result.blurred.back() = '?';
      result.combines = true;
      ++i;
    } else {
      result.blurred += result.lower[i];
    }
  }
  return result;
}

}  // namespace

std::optional<std::string> DescribeTwinNames(const VertexNames& names, std::string_view plural) {
  if (names.size() > 65'536) return std::nullopt;
  const auto describe = [&](size_t a, size_t b, std::string_view how) {
    return Cat("read ", Quoted(names[a]), " and ", Quoted(names[b]), " as two ", plural,
               ", though they differ only in ", how);
  };
  absl::flat_hash_map<std::string, size_t> by_lower;
  std::array<absl::flat_hash_map<std::string, size_t>, 2> by_blurred;  // By whether they combine.
  for (size_t i = 0; i < names.size(); ++i) {
    const BlurredName name = Blur(names[i]);
    if (const auto [twin, is_new] = by_lower.emplace(name.lower, i); !is_new) {
      return describe(twin->second, i, "case");
    }
    if (name.blurred == name.lower) continue;
    const auto& others = by_blurred[name.combines ? 0 : 1];
    if (const auto twin = others.find(name.blurred); twin != others.end()) {
      return describe(twin->second, i, "their accents, or how those are encoded");
    }
    by_blurred[name.combines ? 1 : 0].emplace(name.blurred, i);
  }
  return std::nullopt;
}

}  // namespace regula::internal
