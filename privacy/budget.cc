#include <string_view>

#include <regula/privacy/budget.h>
#include <regula/privacy/internal/trusted/curator.h>

namespace regula {
namespace {

absl::Status CheckFits(std::string_view name, const Rational& cost, const Rational& left,
                       const Rational& total) {
  if (cost <= left) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      internal::Cat("spending ", name, " ", cost, " would overdraw the budget, which has ", left,
                    " of ", total, " left", left > 0 ? "; ask for no more than that" : ""));
}

}  // namespace

absl::StatusOr<Budget> Budget::Create(const Rational& epsilon, const Rational& delta) {
  REGULA_RETURN_IF_ERROR(internal::CheckEpsilonAndDelta(epsilon, delta));
  return Budget(epsilon, delta);
}

absl::Status Budget::Check(const PrivacyCost& cost) const {
  REGULA_RETURN_IF_ERROR(internal::CheckEpsilonAndDelta(cost.epsilon, cost.delta));
  REGULA_RETURN_IF_ERROR(CheckFits("epsilon", cost.epsilon, remaining_epsilon(), total_epsilon_));
  return CheckFits("delta", cost.delta, remaining_delta(), total_delta_);
}

absl::Status Budget::Charge(const PrivacyCost& cost) {
  REGULA_RETURN_IF_ERROR(Check(cost));
  spent_epsilon_ += cost.epsilon;
  spent_delta_ += cost.delta;
  charges_.push_back(cost);
  return absl::OkStatus();
}

}  // namespace regula
