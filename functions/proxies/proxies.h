// Proxies for two distributions: a pair that a family cannot tell from them, whose k-fold total
// variation distance is what one explicit k-sample test achieves on the originals. Everything here
// is exact, for distributions given as tables. For samples, see compare.h.
//
//   const auto proxies = BuildProxies(first, second, family, {.epsilon = 0.1});
//   const std::vector<ProxyFactor> twenty = {{*proxies, 20}};
//   ProxyDistance(twenty);
//   ProxyAdvantage(twenty);

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>

namespace regula::fn {

struct Proxies {
  std::vector<Rational> first;  // D0 and D1.
  std::vector<Rational> second;
  std::vector<Rational> first_proxy;
  std::vector<Rational> second_proxy;

  // The simulator of alpha D1 / ((1 - alpha) D0 + alpha D1), under the mixture in that denominator.
  std::vector<Rational> h;
  Rational alpha;
  bool one_proxy = false;  // The first proxy is D0 itself.
  Rational calibration_error;
};

// The proxies of a given h: the mixture, conditioned on a coin of bias h(x) showing 0 or 1. With
// alpha = 1/2 there are two; with a smaller alpha the first is D0. Fails if h has mean 0 or 1.
absl::StatusOr<Proxies> ProxiesOf(std::span<const Rational> first, std::span<const Rational> second,
                                  std::span<const Rational> h,
                                  const Rational& alpha = Rational(1, 2));

struct ProxyOptions {
  Rational epsilon = Rational(1, 10);
  bool one_proxy = false;
  // Also fool each threshold of h, and each member of the family times one. The restrictions of the
  // k-sample test are then in the family, so the same class of tests stands on both sides below.
  bool supersimulator = false;
};

// Boosts an exactly calibrated h against `family`, tables with values in [0, 1]. No member then
// tells a distribution from its proxy by more than epsilon. And for every k,
//
//   (the advantage of any test whose restrictions are in the family) - k epsilon
//       <= ProxyDistance <= ProxyAdvantage + k epsilon.
//
// Needs points * members <= 2^20; for a supersimulator, points^2 * members.
absl::StatusOr<Proxies> BuildProxies(std::span<const Rational> first,
                                     std::span<const Rational> second,
                                     std::span<const std::vector<Rational>> family,
                                     const ProxyOptions& options = {});

// Some independent draws from one pair of distributions. A product may have distinct factors.
struct ProxyFactor {
  Proxies proxies;
  int draws = 1;
};

// The k-sample test, given the points drawn in the order of the factors. It says "second" if the
// product of h exceeds that of 1 - h; with one proxy, that of alpha. A tie says "first".
absl::StatusOr<bool> GuessesSecond(std::span<const ProxyFactor> factors,
                                   std::span<const size_t> points);

// These three sum over the ways to spread the draws among the distinct likelihood ratios, and
// refuse if that number times (draws + 50) is above 10^8, or if there are over 2,000 draws.

// P(the test says "second" | second) - P(it does | first).
absl::StatusOr<Rational> ProxyAdvantage(std::span<const ProxyFactor> factors);
// The total variation distance between the products of the proxies.
absl::StatusOr<Rational> ProxyDistance(std::span<const ProxyFactor> factors);
// The same between the products of the distributions themselves.
absl::StatusOr<Rational> TrueDistance(std::span<const ProxyFactor> factors);

}  // namespace regula::fn
