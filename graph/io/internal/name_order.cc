#include <algorithm>
#include <array>
#include <tuple>

#include <absl/strings/ascii.h>

#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/name_order.h>

namespace regula::internal {
namespace {

// Compares as names should be ordered: the count of significant digits, or SIZE_MAX, and the text.
std::pair<size_t, std::string_view> SortKey(std::string_view name) {
  if (name.empty() || !std::ranges::all_of(name, absl::ascii_isdigit)) return {SIZE_MAX, name};
  name.remove_prefix(std::min(name.find_first_not_of('0'), name.size() - 1));
  return {name.size(), name};
}

// The first bytes of the key, so that most comparisons never leave the array being sorted.
struct SortEntry {
  SortEntry(std::string_view name, uint32_t name_index) : index(name_index) {
    const auto [digits, text] = SortKey(name);
    prefix[0] = digits == SIZE_MAX ? 255 : std::min<size_t>(digits, 254);
    for (size_t i = 1; i < 24; ++i) {
      const bool present = i <= text.size() && (digits < 254 || digits == SIZE_MAX);
      prefix[i / 8] = prefix[i / 8] << 8 | (present ? static_cast<uint8_t>(text[i - 1]) : 0);
    }
  }

  std::array<uint64_t, 3> prefix = {};
  uint32_t index;
};

}  // namespace

NameOrder OrderNames(const NameTable& table, bool verbatim) {
  std::vector<SortEntry> entries;
  entries.reserve(table.size());
  for (size_t i = 0; i < table.size(); ++i) entries.emplace_back(table[i], i);
  std::ranges::sort(entries, [&](const SortEntry& a, const SortEntry& b) {
    for (size_t i = 0; i < a.prefix.size(); ++i) {
      if (a.prefix[i] != b.prefix[i]) return a.prefix[i] < b.prefix[i];
    }
    return std::pair(SortKey(table[a.index]), table[a.index].size()) <
           std::pair(SortKey(table[b.index]), table[b.index].size());
  });

  NameOrder order;
  order.positions.resize(table.size());
  NameListBuilder names;
  uint32_t count = 0;
  for (size_t i = 0; i < entries.size(); ++i) {
    const std::string_view name = table[entries[i].index];
    if (!verbatim && i > 0 && entries[i].prefix == entries[i - 1].prefix &&
        SortKey(name) == SortKey(table[entries[i - 1].index])) {
      order.merged = name;
    } else {
      names.Add(name);
      ++count;
    }
    order.positions[entries[i].index] = count - 1;
  }
  order.names = std::move(names).Build();
  return order;
}

}  // namespace regula::internal
