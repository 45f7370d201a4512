// What the regularity engine sees of a Booster. Only booster.cc includes this.

#pragma once

#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {

// Searches work in doubles, which add small integers without rounding. So an exact residual is
// scaled to integers where it can be, and ties then break as they should. Returns whether it could.
inline bool ScaleToIntegers(const std::vector<Rational>& residual, std::span<double> scaled) {
  const mpz_class limit = mpz_class(1) << 51;
  mpz_class denominator = 1;
  Rational total;
  for (const Rational& value : residual) {
    denominator = lcm(denominator, value.mpq().get_den());
    total += value.Abs();
  }
  const Rational common(denominator, 1);
  const bool fits = total * common < Rational(limit, 1);
  for (size_t row = 0; row < residual.size(); ++row) {
    scaled[row] = (fits ? residual[row] * common : residual[row]).ToDouble();
  }
  return fits;
}

inline double SquaredLeaves(const Distinguisher& f) {
  const Distinguisher::Branch* branch = f.branch();
  return branch == nullptr ? f.value() * f.value()
                           : SquaredLeaves(branch->yes) + SquaredLeaves(branch->no);
}

// The engine's state and family in one. It hands the engine bare distinguishers, and keeps the
// values of the latest, which is the only one that the engine asks about.
template <typename T>
class Booster<T>::Engine {
 public:
  using Scalar = T;
  using Distinguisher = fn::Distinguisher;
  static constexpr bool kFloating = std::same_as<T, double>;

  Engine(Booster& booster, absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
         double ridge)
      : booster_(booster),
        ridge_(ridge),
        state_(booster.state_),
        search_(search),
        evaluator_(booster.domain_->inputs),
        residual_(state_.size()),
        values_(state_.size()) {}

  const absl::Status& status() const { return status_; }

  std::optional<regularity::Candidate<Distinguisher, T>> Best(const Engine& /*state*/) {
    bool faithful = true;
    if constexpr (kFloating) {
      WeighResidual(state_.mass(), state_.target(), booster_.current_, residual_);
    } else {
      faithful = ScaleToIntegers(state_.Residual(), residual_);
    }
    absl::StatusOr<Finding> found = search_({residual_, booster_.scores()});
    status_ = !found.ok()
                  ? found.status()
                  : CheckDistinguisher(found->distinguisher, booster_.domain_->inputs.width());
    if (!status_.ok()) return std::nullopt;
    evaluator_.Values(found->distinguisher, booster_.scores(), values_);
    // The correlation is measured here, so a family that misreports it cannot break the bounds.
    T correlation;
    if constexpr (kFloating) {
      correlation = correlation_ = Dot(values_, residual_);
    } else {
      correlation = Along(found->distinguisher)(0);
    }
    return {{std::move(found->distinguisher), std::move(correlation), found->exact && faithful}};
  }

  auto Along(const Distinguisher& f) const {
    if constexpr (kFloating) {
      std::optional<double> slope;
      if (booster_.simulator_.link == Link::kLogistic) {
        slope = WeightedSquares(booster_.curvature_, values_) +
                ridge_ * booster_.curvature_unit_ * SquaredLeaves(f);
      }
      return [this, slope](double weight) {
        if (slope) return correlation_ - *slope * weight;
        return CorrelationAfter(state_.mass(), state_.target(), state_.sum(), values_, weight);
      };
    } else {
      return state_.Along([this](size_t row) { return values_[row]; });
    }
  }

  void Add(const Distinguisher& f, const T& weight) {
    if constexpr (kFloating) {
      AddScaled(state_.mutable_sum(), values_, weight);
    } else {
      state_.Add([this](size_t row) { return values_[row]; }, weight);
    }
    booster_.simulator_.steps.emplace_back(Term{f, AsDouble(weight)});
    booster_.Refresh();
  }

 private:
  Booster& booster_;
  double ridge_;
  double correlation_ = 0;
  regularity::TableState<T>& state_;
  absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search_;
  Evaluator evaluator_;
  std::vector<double> residual_;
  std::vector<double> values_;
  absl::Status status_;
};

}  // namespace regula::fn::internal
