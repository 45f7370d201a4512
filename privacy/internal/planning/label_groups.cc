#include <algorithm>
#include <tuple>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/label_groups.h>

namespace regula::internal {
namespace {

std::tuple<bool, int64_t, std::string_view> LabelOrder(const std::string& label) {
  int64_t value = 0;
  const bool is_number = absl::SimpleAtoi(label, &value);
  return {!is_number, is_number ? value : 0, label};
}

}  // namespace

absl::StatusOr<LabelGroups> GroupByLabel(std::span<const std::string> labels) {
  LabelGroups groups;
  absl::flat_hash_map<std::string, uint8_t> index;
  for (size_t v = 0; v < labels.size(); ++v) {
    if (labels[v].empty()) {
      return Invalid("vertex ", v, " has no label; give it one, such as \"unknown\"");
    }
    if (index.try_emplace(labels[v]).second) groups.names.push_back(labels[v]);
    if (groups.names.size() > kMostLabels) {
      return Invalid("there are more than ", kMostLabels, " different labels; merge some of them");
    }
  }
  std::ranges::sort(groups.names, {}, LabelOrder);
  for (size_t group = 0; group < groups.names.size(); ++group) index[groups.names[group]] = group;
  groups.sizes.resize(groups.names.size());
  for (const std::string& label : labels)
    ++groups.sizes[groups.group_of.emplace_back(index[label])];
  return groups;
}

}  // namespace regula::internal
