#include <utility>

#include <regula/functions/distinguisher.h>
#include <regula/functions/internal/describe.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn {

Distinguisher::Distinguisher(Predicate test, Distinguisher yes, Distinguisher no)
    : branch_(
          std::make_shared<const Branch>(Branch{std::move(test), std::move(yes), std::move(no)})) {}

Distinguisher Distinguisher::Indicator(Predicate test) {
  return {std::move(test), Distinguisher(1), Distinguisher(0)};
}

Distinguisher Distinguisher::Sign(Predicate test) {
  return {std::move(test), Distinguisher(-1), Distinguisher(1)};
}

Distinguisher Distinguisher::operator*(const Distinguisher& other) const {
  if (branch_ != nullptr) return {branch_->test, branch_->yes * other, branch_->no * other};
  if (value_ == 0) return *this;
  if (value_ == 1) return other;
  if (other.branch_ != nullptr) return other * *this;
  return Distinguisher(value_ * other.value_);
}

absl::StatusOr<std::vector<double>> Distinguisher::Evaluate(const Inputs& inputs,
                                                            const Scores& scores) const {
  REGULA_RETURN_IF_ERROR(internal::CheckDistinguisher(*this, inputs.width(),
                                                      scores.current.size() == inputs.rows(),
                                                      scores.baseline.size() == inputs.rows()));
  std::vector<double> values(inputs.rows());
  internal::Evaluator(inputs).Values(*this, scores, values);
  return values;
}

std::string Distinguisher::Describe(std::span<const Column> columns) const {
  return internal::Describer(columns).Describe(*this);
}

}  // namespace regula::fn
