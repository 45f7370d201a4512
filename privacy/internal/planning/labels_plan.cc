#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/privacy/internal/planning/degree_plan.h>
#include <regula/privacy/internal/planning/labels_plan.h>

namespace regula::internal {
namespace {

// The cap's slope is the root of the signal over this. It trades noise against dropped edges, and
// `./dev bench methods` measures the sum of the two.
constexpr double kLabelsSlopeDivisor = 11;
constexpr double kMostLabelsSlope = 1e6;

// Steps of 0.02 in gamma, which is finer than a panel can measure it.
constexpr uint16_t kPanelGrid = 50;
// With fewer seats a cell has too few 4-cycles to count; with more, counting them takes too long.
constexpr uint64_t kFewestSeats = 8;
constexpr uint64_t kMostSeats = 256;
constexpr double kFewestPanels = 15;
constexpr double kMostPanels = 4096;

std::tuple<bool, int64_t, std::string_view> NumbersFirst(const std::string& label) {
  int64_t value = 0;
  const bool is_number = absl::SimpleAtoi(label, &value);
  return {!is_number, is_number ? value : 0, label};
}

// Puts its length before each run of digits, so that bytes compare as the numbers do.
std::pair<std::string, std::string_view> NaturalKey(const std::string& label) {
  std::string key;
  for (size_t i = 0; i < label.size();) {
    const size_t end = std::min(label.find_first_not_of("0123456789", i), label.size());
    if (end == i) {
      key += label[i++];
      continue;
    }
    const size_t first = std::min(label.find_first_not_of('0', i), end);
    key += Cat(absl::Dec(end - first, absl::kZeroPad8), label.substr(first, end - first));
    i = end;
  }
  return {key, label};
}

absl::Status SortGroups(std::vector<std::string>& names, const GroupOrder& order) {
  std::ranges::sort(names, {}, NumbersFirst);
  if (order.natural) std::ranges::sort(names, {}, NaturalKey);
  if (order.names.empty()) return absl::OkStatus();
  const std::string option = Option("group_order", "--group-order");
  for (const std::string& name : order.names) {
    if (std::ranges::count(names, name) == 0) {
      return Invalid(option, " lists ", Quoted(name), ", which is no vertex's label");
    }
  }
  for (const std::string& name : names) {
    if (const auto times = std::ranges::count(order.names, name); times != 1) {
      return Invalid(option, " must list each group once, and lists ", Quoted(name), " ", times,
                     " times");
    }
  }
  names = order.names;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<LabelGroups> GroupByLabel(std::span<const std::string> labels,
                                         const GroupOrder& order) {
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
  REGULA_RETURN_IF_ERROR(SortGroups(groups.names, order));
  for (size_t group = 0; group < groups.names.size(); ++group) index[groups.names[group]] = group;
  groups.sizes.resize(groups.names.size());
  for (const std::string& label : labels) {
    ++groups.sizes[groups.group_of.emplace_back(index[label])];
  }
  return groups;
}

LabelsPlan PlanLabels(LabelGroups groups, const Rational& epsilon, const Rational& delta,
                      std::optional<uint64_t> max_degree) {
  const uint64_t vertices = std::reduce(groups.sizes.begin(), groups.sizes.end());
  // The less the noise matters, the more edges are worth keeping.
  const double budget = epsilon.ToDouble();
  const double signal = vertices * budget * std::max(budget, 1.0) / CellCount(groups.sizes.size());
  const double slope = std::clamp(std::sqrt(signal) / kLabelsSlopeDivisor, 1.0, kMostLabelsSlope);
  const CapPlan cap =
      PlanCap(vertices, epsilon, max_degree ? Rational(0) : delta, static_cast<uint64_t>(slope));
  LabelsPlan plan = {std::move(groups), cap, max_degree, epsilon - cap.epsilon};
  if (plan.Sensitivity(DegreeCap::None(vertices)) >= vertices - 1) plan.max_degree.reset();
  return plan;
}

absl::StatusOr<PanelPlan> PlanPanels(const LabelGroups& groups, const Rational& epsilon) {
  // With this many, an estimate leaves the range of the votes less than once in a thousand.
  const double log_volume = CellCount(groups.sizes.size() - 1) * std::log(kPanelGrid + 1);
  const double needed =
      std::max(kFewestPanels, 4 * (log_volume + std::log(1000)) / epsilon.ToDouble());
  const std::string ways =
      Cat("raise epsilon, merge groups, or leave out ", Option("gamma", "--gamma"));
  if (needed > kMostPanels) {
    return absl::FailedPreconditionError(Cat("epsilon is too small to measure regularity between ",
                                             groups.sizes.size(), " groups; ", ways));
  }
  PanelPlan plan{epsilon, static_cast<uint64_t>(std::ceil(needed)), {}, kPanelGrid};
  for (size_t group = 0; group < groups.sizes.size(); ++group) {
    plan.seats.push_back(std::min(kMostSeats, groups.sizes[group] / plan.panels));
    if (plan.seats.back() >= kFewestSeats) continue;
    return absl::FailedPreconditionError(
        Cat("at this epsilon, regularity needs ", Commas(kFewestSeats * plan.panels),
            " vertices in each group, and ", Quoted(groups.names[group]), " has ",
            Commas(groups.sizes[group]), "; ", ways));
  }
  return plan;
}

}  // namespace regula::internal
