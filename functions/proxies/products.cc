// Exact advantages over product distributions. A test that compares two products of per-point
// numbers sees only how many draws fell on each distinct ratio, so the sum runs over those counts.
// All of it is done in integers over one denominator, which spares a gcd at every step.

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/proxies/proxies.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

// One point: its mass under each side, and what it multiplies each side's score by.
struct PointOdds {
  Rational first;
  Rational second;
  Rational for_first;
  Rational for_second;
};

using OddsRule = PointOdds (*)(const Proxies&, size_t x);

PointOdds OddsOfTest(const Proxies& p, size_t x) {
  return {p.first[x], p.second[x], p.one_proxy ? p.alpha : 1 - p.h[x], p.h[x]};
}

PointOdds OddsOfProxies(const Proxies& p, size_t x) {
  return {p.first_proxy[x], p.second_proxy[x], p.first_proxy[x], p.second_proxy[x]};
}

PointOdds OddsOfOriginals(const Proxies& p, size_t x) {
  return {p.first[x], p.second[x], p.first[x], p.second[x]};
}

// The same four numbers for a level, or for a sequence of draws, with masses as numerators.
struct WholeOdds {
  mpz_class first = 1;
  mpz_class second = 1;
  mpz_class for_first = 1;
  mpz_class for_second = 1;

  void operator*=(const WholeOdds& other) {
    first *= other.first;
    second *= other.second;
    for_first *= other.for_first;
    for_second *= other.for_second;
  }
};

struct LevelledFactor {
  std::vector<WholeOdds> levels;
  mpz_class denominator = 1;
  int draws = 0;
};

LevelledFactor GroupByRatio(const ProxyFactor& factor, OddsRule rule) {
  std::map<Rational, std::pair<Rational, Rational>> masses;
  for (size_t x = 0; x < factor.proxies.h.size(); ++x) {
    const PointOdds odds = rule(factor.proxies, x);
    if (odds.first == 0 && odds.second == 0) continue;
    auto& [first, second] = masses[odds.for_second / (odds.for_first + odds.for_second)];
    first += odds.first;
    second += odds.second;
  }
  LevelledFactor grouped{{}, 1, factor.draws};
  for (const auto& [share, mass] : masses) {
    grouped.denominator = lcm(grouped.denominator, mass.first.mpq().get_den());
    grouped.denominator = lcm(grouped.denominator, mass.second.mpq().get_den());
  }
  const Rational scale(grouped.denominator, 1);
  for (const auto& [share, mass] : masses) {
    grouped.levels.push_back({(mass.first * scale).Floor(), (mass.second * scale).Floor(),
                              share.mpq().get_den() - share.mpq().get_num(),
                              share.mpq().get_num()});
  }
  return grouped;
}

class CountEnumeration {
 public:
  explicit CountEnumeration(std::span<const LevelledFactor> factors) : factors_(factors) {}

  // The numerator of the advantage.
  mpz_class Sum() {
    Spread(0, 0, factors_[0].draws, {});
    return sum_;
  }

 private:
  // Spreads the `left` remaining draws of a factor over its levels from `from` on. Each call places
  // at least one draw, so the depth is at most the number of draws.
  void Spread(size_t factor, size_t from, int left, const WholeOdds& so_far) {
    if (left == 0) {
      if (factor + 1 < factors_.size()) {
        Spread(factor + 1, 0, factors_[factor + 1].draws, so_far);
      } else if (so_far.for_second > so_far.for_first) {
        sum_ += so_far.second - so_far.first;
      }
      return;
    }
    const std::vector<WholeOdds>& levels = factors_[factor].levels;
    for (size_t level = from; level + 1 < levels.size(); ++level) {
      WholeOdds odds = so_far;
      for (int taken = 1; taken <= left; ++taken) {
        odds *= levels[level];
        for (mpz_class* mass : {&odds.first, &odds.second}) {  // Keeps up C(left, taken).
          *mass *= left - taken + 1;
          mpz_divexact_ui(mass->get_mpz_t(), mass->get_mpz_t(), taken);
        }
        Spread(factor, level + 1, left - taken, odds);
      }
    }
    WholeOdds odds = levels.back();
    for (mpz_class* value : {&odds.first, &odds.second, &odds.for_first, &odds.for_second}) {
      mpz_pow_ui(value->get_mpz_t(), value->get_mpz_t(), left);
    }
    odds *= so_far;
    Spread(factor, levels.size(), 0, odds);
  }

  std::span<const LevelledFactor> factors_;
  mpz_class sum_ = 0;
};

// The number of draws.
absl::StatusOr<int64_t> CheckFactors(std::span<const ProxyFactor> factors) {
  constexpr int kMaxDraws = 2000;
  int64_t draws = 0;
  for (const auto& [p, count] : factors) {
    if (count < 1) return Invalid("a factor needs at least one draw, not ", count);
    for (const auto* table : {&p.first, &p.second, &p.first_proxy, &p.second_proxy}) {
      const auto positive = [](const Rational& mass) { return mass > 0; };
      if (table->size() != p.h.size() || std::ranges::none_of(*table, positive)) {
        return Invalid("these proxies are malformed; make them with ProxiesOf or BuildProxies");
      }
    }
    draws += count;
  }
  if (draws >= 1 && draws <= kMaxDraws) return draws;
  return Invalid("an exact product has from 1 to ", Commas(kMaxDraws), " draws, not ", draws);
}

absl::StatusOr<Rational> ProductAdvantage(std::span<const ProxyFactor> factors, OddsRule rule) {
  constexpr double kMaxWork = 1e8;
  constexpr double kCostOfShortNumbers = 50;
  REGULA_ASSIGN_OR_RETURN(const int64_t draws, CheckFactors(factors));
  std::vector<LevelledFactor> grouped;
  mpz_class denominator = 1;
  double ways = 1;
  for (const ProxyFactor& factor : factors) {
    const LevelledFactor& added = grouped.emplace_back(GroupByRatio(factor, rule));
    for (int i = 1; i <= factor.draws; ++i) {
      ways *= static_cast<double>(added.levels.size() - 1 + i) / i;
      denominator *= added.denominator;
    }
  }
  if (ways * (static_cast<double>(draws) + kCostOfShortNumbers) > kMaxWork) {
    return Invalid(Commas(draws), " draws can fall on the levels in too many ways to sum exactly; ",
                   "use fewer draws, or compare samples instead");
  }
  return Rational(CountEnumeration(grouped).Sum(), denominator);
}

}  // namespace

absl::StatusOr<bool> GuessesSecond(std::span<const ProxyFactor> factors,
                                   std::span<const size_t> points) {
  REGULA_ASSIGN_OR_RETURN(const int64_t draws, CheckFactors(factors));
  if (draws != std::ssize(points)) {
    return Invalid("the test takes ", draws, " points, but was given ", points.size());
  }
  Rational for_first = 1;
  Rational for_second = 1;
  for (const ProxyFactor& factor : factors) {
    for (const size_t x : points.first(factor.draws)) {
      if (x >= factor.proxies.h.size()) return Invalid("point ", x, " is outside the domain");
      const PointOdds odds = OddsOfTest(factor.proxies, x);
      for_first *= odds.for_first;
      for_second *= odds.for_second;
    }
    points = points.subspan(factor.draws);
  }
  return for_second > for_first;
}

absl::StatusOr<Rational> ProxyAdvantage(std::span<const ProxyFactor> factors) {
  return ProductAdvantage(factors, OddsOfTest);
}

absl::StatusOr<Rational> ProxyDistance(std::span<const ProxyFactor> factors) {
  return ProductAdvantage(factors, OddsOfProxies);
}

absl::StatusOr<Rational> TrueDistance(std::span<const ProxyFactor> factors) {
  return ProductAdvantage(factors, OddsOfOriginals);
}

}  // namespace regula::fn
