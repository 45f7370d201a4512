// The budget and the randomness of one release. Every mechanism pays here before it draws, so a
// release spends no more than its stated cost, whatever its plan says (Lemma 4).
#pragma once

#include <string_view>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/core/rational.h>
#include <regula/graph/collective.h>

namespace regula::internal {

inline absl::Status CheckPositive(std::string_view name, const Rational& value) {
  return value > 0 ? absl::OkStatus() : Invalid(name, " must be above 0, but is ", value);
}

inline absl::Status CheckEpsilonAndDelta(const Rational& epsilon, const Rational& delta) {
  REGULA_RETURN_IF_ERROR(CheckPositive("epsilon", epsilon));
  if (delta >= 0 && delta < 1) return absl::OkStatus();
  return Invalid("delta must be at least 0 and below 1, but is ", delta);
}

class Curator {
 public:
  // All ranks run the same mechanisms, so `random` must give each of them the same bits.
  Curator(Rational epsilon, Rational delta, RandomStream random,
          Collective& ranks = Collective::Alone())
      : epsilon_(std::move(epsilon)),
        delta_(std::move(delta)),
        random_(std::move(random)),
        ranks_(ranks) {}

  absl::Status Spend(const Rational& epsilon, const Rational& delta = 0) {
    REGULA_RETURN_IF_ERROR(CheckEpsilonAndDelta(epsilon, delta));
    if (epsilon > epsilon_ || delta > delta_) {
      return absl::InternalError("the plan would spend more than the release states");
    }
    epsilon_ -= epsilon;
    delta_ -= delta;
    return absl::OkStatus();
  }

  const Rational& remaining_epsilon() const { return epsilon_; }
  RandomStream& random() { return random_; }
  Collective& ranks() { return ranks_; }

 private:
  Rational epsilon_;
  Rational delta_;
  RandomStream random_;
  Collective& ranks_;
};

}  // namespace regula::internal
