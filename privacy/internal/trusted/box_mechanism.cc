#include <algorithm>

#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/privacy/internal/trusted/real_bounds.h>

namespace regula::internal {

NestedBoxes::NestedBoxes(std::span<const GridPoint> votes, uint16_t grid)
    : votes_(votes.size()), sorted_(votes.front().size()) {
  for (size_t coordinate = 0; coordinate < sorted_.size(); ++coordinate) {
    std::vector<uint16_t>& values = sorted_[coordinate];
    values = {0, grid};
    for (const GridPoint& vote : votes) values.push_back(std::min(vote[coordinate], grid));
    std::ranges::sort(values);
  }
}

size_t NestedBoxes::Loss(const GridPoint& point) const {
  size_t t = 0;
  for (size_t c = 0; c < sorted_.size(); ++c) {
    while (t < last() && (point[c] < Low(c, t) || point[c] > High(c, t))) ++t;
  }
  return t;
}

mpz_class NestedBoxes::Volume(size_t t) const {
  mpz_class volume = 1;
  for (size_t c = 0; c < sorted_.size(); ++c) volume *= High(c, t) - Low(c, t) + 1;
  return volume;
}

// Box t has weight volume * (r^t - r^(t+1)), and the last one volume * r^t. A point lies in every
// box from its loss on, so its weights telescope to r^loss. With r = a/b, all are scaled by b^last.
GridPoint NestedBoxes::Draw(const Rational& base, RandomStream& random) const {
  const mpz_class& a = base.mpq().get_num();
  const mpz_class& b = base.mpq().get_den();
  // Visits the weights in order while `wanted` says so, and returns where it stopped. They are
  // computed twice, since together they can take far more memory than the votes.
  const auto scan = [&](const auto& wanted) {
    mpz_class power;  // a^t b^(last - t)
    mpz_pow_ui(power.get_mpz_t(), b.get_mpz_t(), last());
    for (size_t t = 0; t < last(); ++t) {
      power /= b;
      if (!wanted(Volume(t) * power * (b - a))) return t;
      power *= a;
    }
    wanted(Volume(last()) * power);
    return last();
  };
  mpz_class total = 0;
  scan([&](const mpz_class& weight) { return (total += weight) > 0; });
  mpz_class rest = random.Below(total);
  const size_t t = scan([&](const mpz_class& weight) { return (rest -= weight) >= 0; });

  GridPoint point(sorted_.size());
  for (size_t c = 0; c < point.size(); ++c) {
    point[c] =
        static_cast<uint16_t>(Low(c, t) + random.Below(uint64_t{1} + High(c, t) - Low(c, t)));
  }
  return point;
}

Rational BoxBase(const Rational& epsilon) {
  constexpr int kDenominator = 1 << 20;
  // Spending less than is allowed is safe, and past 32 the base is the least there is anyway.
  const Rational spent = std::min(epsilon, Rational(32));
  return {(ExpBounds(-spent / 2).upper * kDenominator).Ceil(), kDenominator};
}

}  // namespace regula::internal
