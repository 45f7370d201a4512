#include <algorithm>
#include <set>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/restrictions.h>
#include <regula/functions/testing/internal/tester_table.h>
#include <regula/functions/testing/templates.h>

namespace regula::fn {
namespace {

bool FitsTemplate(std::span<const Rational> g, std::span<const Rational> h,
                  const TemplateSet& set) {
  const Rational limit = set.delta * g.size();
  return std::ranges::all_of(set.distinguishers, [&](const std::vector<Rational>& f) {
    Rational sum = 0;
    for (size_t x = 0; x < g.size(); ++x) {
      if (f[x] != 0) sum += f[x] * (g[x] - h[x]);
    }
    return sum.Abs() <= limit;
  });
}

}  // namespace

absl::StatusOr<TemplateSet> TemplatesOfTester(const SampleTester& tester, const Promise& promise) {
  REGULA_RETURN_IF_ERROR(internal::CheckPromise(promise));
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, promise.points));
  internal::RestrictionFamily family(DistinctRestrictions(table));
  TemplateSet set{{}, {}, Rational(1, 13 * tester.samples)};
  for (const auto& member : family.members()) set.distinguishers.push_back(member.values);

  // Functions with the same correlations share a template.
  std::set<std::vector<Rational>> covered;
  std::set<std::vector<Rational>> templates;
  for (const Labeling good : promise.good) {
    std::vector<Rational> correlations(set.distinguishers.size());
    for (size_t i = 0; i < correlations.size(); ++i) {
      for (int x = 0; x < promise.points; ++x) {
        if ((good >> x & 1) != 0) correlations[i] += set.distinguishers[i][x];
      }
    }
    if (!covered.insert(std::move(correlations)).second) continue;
    regularity::TableState<Rational> state(ValuesOf(good, promise.points), Rational(1, 2));
    REGULA_RETURN_IF_ERROR(Boost(state, family, {.delta = set.delta}).status());
    templates.insert(state.Simulator());
  }
  set.templates.assign(templates.begin(), templates.end());
  return set;
}

absl::StatusOr<bool> IsCompatible(std::span<const Rational> g, const TemplateSet& set) {
  REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(g, "the function"));
  const auto fits_domain = [&](const auto& table) { return table.size() == g.size(); };
  if (!std::ranges::all_of(set.templates, fits_domain) ||
      !std::ranges::all_of(set.distinguishers, fits_domain)) {
    return regula::internal::Invalid("every template and distinguisher must have the function's ",
                                     g.size(), " points");
  }
  return std::ranges::any_of(set.templates, [&](const auto& h) { return FitsTemplate(g, h, set); });
}

}  // namespace regula::fn
