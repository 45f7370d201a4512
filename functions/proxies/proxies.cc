#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/proxies/proxies.h>
#include <regula/functions/testing/internal/checks.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;
using ProxyState = regularity::TableState<Rational>;

absl::Status CheckPair(std::span<const Rational> first, std::span<const Rational> second) {
  REGULA_RETURN_IF_ERROR(
      internal::CheckDistribution(first, first.size(), "the first distribution"));
  return internal::CheckDistribution(second, first.size(), "the second distribution");
}

// The guessing game: x comes from the second distribution with probability alpha, and the target
// is the probability that it did, given x.
ProxyState GuessingGame(std::span<const Rational> first, std::span<const Rational> second,
                        const Rational& alpha) {
  std::vector<Rational> mixture;
  std::vector<Rational> target;
  for (size_t x = 0; x < first.size(); ++x) {
    mixture.push_back((1 - alpha) * first[x] + alpha * second[x]);
    target.push_back(mixture[x] == 0 ? alpha : alpha * second[x] / mixture[x]);
  }
  return {target, alpha, mixture};
}

// Sets h to the mean of the target on each interval of the given width that its values fall in.
// That can raise the squared error by about `width`, while a round lowers it by 3 delta^2 / 4.
void SetToLevelMeans(ProxyState& state, const Rational& width, const Rational& alpha) {
  std::map<mpz_class, std::vector<size_t>> levels;
  const std::vector<Rational> h = state.Simulator();
  for (size_t x = 0; x < h.size(); ++x) levels[(h[x] / width).Floor()].push_back(x);
  for (const auto& [level, points] : levels) {
    Rational mass = 0;
    Rational ones = 0;
    for (const size_t x : points) {
      mass += state.mass()[x];
      ones += state.mass()[x] * state.target()[x];
    }
    for (const size_t x : points) state.mutable_sum()[x] = mass == 0 ? alpha : ones / mass;
  }
}

regularity::ListedFamily<Rational> TimesThresholds(std::span<const std::vector<Rational>> family,
                                                   std::span<const Rational> h) {
  std::vector<std::vector<Rational>> tables;
  for (const Rational& threshold : std::set<Rational>(h.begin(), h.end())) {
    for (std::vector<Rational> table : family) {
      for (size_t x = 0; x < h.size(); ++x) {
        if (h[x] < threshold) table[x] = 0;
      }
      tables.push_back(std::move(table));
    }
  }
  return regularity::ListedFamily<Rational>(std::move(tables));
}

// The largest |E[w(h) (g - h)]| over w into [0, 1].
Rational WorstLevelResidual(const ProxyState& state) {
  std::map<Rational, Rational> by_level;
  const std::vector<Rational> residual = state.Residual();
  for (size_t x = 0; x < residual.size(); ++x) by_level[state.sum()[x]] += residual[x];
  Rational above = 0;
  Rational below = 0;
  for (const auto& [level, sum] : by_level) (sum > 0 ? above : below) += sum.Abs();
  return std::max(above, below);
}

}  // namespace

absl::StatusOr<Proxies> ProxiesOf(std::span<const Rational> first, std::span<const Rational> second,
                                  std::span<const Rational> h, const Rational& alpha) {
  REGULA_RETURN_IF_ERROR(CheckPair(first, second));
  REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(h, "h"));
  if (h.size() != first.size()) {
    return Invalid("h has ", h.size(), " values, but the domain has ", first.size(), " points");
  }
  if (alpha <= 0 || alpha > Rational(1, 2)) {
    return Invalid("alpha must be above 0 and at most 1/2, but is ", alpha);
  }
  ProxyState game = GuessingGame(first, second, alpha);
  std::ranges::copy(h, game.mutable_sum().begin());
  const Rational mean = std::inner_product(h.begin(), h.end(), game.mass().begin(), Rational(0));
  if (mean == 0 || mean == 1) {
    return Invalid("h is ", mean, " wherever there is mass, so one of the proxies is undefined");
  }

  Proxies proxies;
  proxies.first.assign(first.begin(), first.end());
  proxies.second.assign(second.begin(), second.end());
  proxies.h.assign(h.begin(), h.end());
  proxies.alpha = alpha;
  proxies.one_proxy = alpha < Rational(1, 2);
  proxies.calibration_error = WorstLevelResidual(game);
  for (size_t x = 0; x < h.size(); ++x) {
    const Rational& mass = game.mass()[x];
    proxies.first_proxy.push_back(proxies.one_proxy ? first[x] : (1 - h[x]) * mass / (1 - mean));
    proxies.second_proxy.push_back(h[x] * mass / mean);
  }
  return proxies;
}

absl::StatusOr<Proxies> BuildProxies(std::span<const Rational> first,
                                     std::span<const Rational> second,
                                     std::span<const std::vector<Rational>> family,
                                     const ProxyOptions& options) {
  constexpr int kMaxEntries = 1 << 20;
  const auto points = static_cast<double>(first.size());
  if (points * (options.supersimulator ? points : 1) * std::ssize(family) > kMaxEntries) {
    return Invalid(Commas(family.size()), " distinguishers on ", Commas(first.size()),
                   " points are too many for exact proxies; compare samples instead");
  }
  REGULA_RETURN_IF_ERROR(CheckPair(first, second));
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(options.epsilon, "epsilon"));
  for (const std::vector<Rational>& f : family) {
    REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(f, "a distinguisher"));
    if (f.size() != first.size()) {
      return Invalid("a distinguisher has ", f.size(), " values, but the domain has ", first.size(),
                     " points");
    }
  }

  // The lower inequality replaces both distributions in each of k slots, so epsilon is shared out.
  const Rational alpha = options.one_proxy ? options.epsilon / 4 : Rational(1, 2);
  const Rational delta = options.one_proxy ? alpha * alpha : options.epsilon / 8;
  const auto recalibrate = [&](ProxyState& state, auto /*terms*/) {
    SetToLevelMeans(state, delta * delta / 4, alpha);
    return regularity::Next::kContinue;
  };
  // Exact calibration fools every function of h, so the bare thresholds need no search.
  regularity::ListedFamily<Rational> grown({family.begin(), family.end()});
  const auto growth = [&](const ProxyState& state) -> regularity::ListedFamily<Rational>& {
    if (options.supersimulator) grown = TimesThresholds(family, state.sum());
    return grown;
  };
  ProxyState game = GuessingGame(first, second, alpha);
  REGULA_RETURN_IF_ERROR(BoostGrowing(game, growth, {.delta = delta}, recalibrate).status());
  return ProxiesOf(first, second, game.sum(), alpha);
}

}  // namespace regula::fn
