#include <algorithm>
#include <concepts>
#include <numeric>
#include <utility>

#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {
namespace {

template <typename Scalar>
std::vector<Scalar> AsScalars(Doubles values) {
  return {values.begin(), values.end()};
}

template <typename Scalar>
std::vector<Scalar> Normalized(const Domain& domain) {
  if (domain.weights.empty()) {
    return std::vector<Scalar>(domain.rows(), Scalar(1) / static_cast<Scalar>(domain.rows()));
  }
  std::vector<Scalar> masses = AsScalars<Scalar>(domain.weights);
  const Scalar total = std::accumulate(masses.begin(), masses.end(), Scalar(0));
  for (Scalar& mass : masses) mass /= total;
  return masses;
}

// Searches work in doubles, which add small integers without rounding. So an exact residual is
// scaled to integers where it can be, and ties then break as they should. Returns whether it could.
bool ScaleToIntegers(const std::vector<Rational>& residual, std::span<double> scaled) {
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

}  // namespace

std::vector<double> MassesOf(const Domain& domain) { return Normalized<double>(domain); }

// The engine's state and family in one. It hands the engine bare distinguishers, and keeps the
// values of the latest, which is the only one that the engine asks about.
template <typename T>
class Booster<T>::Engine {
 public:
  using Scalar = T;
  using Distinguisher = fn::Distinguisher;
  static constexpr bool kFloating = std::same_as<T, double>;

  Engine(Booster& booster, absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search)
      : booster_(booster),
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
      correlation = Dot(values_, residual_);
    } else {
      correlation = Along(found->distinguisher)(0);
    }
    return {{std::move(found->distinguisher), std::move(correlation), found->exact && faithful}};
  }

  auto Along(const Distinguisher& /*f*/) const {
    if constexpr (kFloating) {
      return [this](double weight) {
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
  regularity::TableState<T>& state_;
  absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search_;
  Evaluator evaluator_;
  std::vector<double> residual_;
  std::vector<double> values_;
  absl::Status status_;
};

template <typename Scalar>
Booster<Scalar>::Booster(const Domain& domain, const Scalar& start)
    : domain_(&domain),
      state_(AsScalars<Scalar>(domain.target),
             domain.inputs.scores().empty() ? std::vector<Scalar>(domain.rows(), start)
                                            : AsScalars<Scalar>(domain.inputs.scores()),
             Normalized<Scalar>(domain)),
      current_(domain.rows()) {
  simulator_.start = AsDouble(start);
  if (!domain.inputs.scores().empty()) simulator_.start.reset();
  Refresh();
  baseline_ = current_;
}

template <typename Scalar>
void Booster<Scalar>::Refresh() {
  if constexpr (std::same_as<Scalar, double>) {
    ApplyLink(simulator_.link, state_.sum(), current_);
  } else {
    std::ranges::transform(state_.Simulator(), current_.begin(), &Rational::ToDouble);
  }
}

template <typename Scalar>
auto Booster<Scalar>::Run(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                          const regularity::Options<Scalar>& options,
                          absl::FunctionRef<bool(size_t)> proceed) -> absl::StatusOr<Outcome> {
  Engine engine(*this, search);
  const auto hook = [proceed](const Engine& /*state*/, const auto& terms) {
    return proceed(terms.size()) ? regularity::Next::kContinue : regularity::Next::kStop;
  };
  REGULA_ASSIGN_OR_RETURN(const auto run, regularity::Boost(engine, engine, options, hook));
  REGULA_RETURN_IF_ERROR(engine.status());
  return Outcome{std::ssize(run.terms), run.stop, run.advantage, run.exact};
}

template <typename Scalar>
auto Booster<Scalar>::MeansOn(Doubles cuts) const -> LevelMeans {
  std::vector<Scalar> masses(cuts.size() + 1);
  LevelMeans means{masses, Scalar(0)};
  std::vector<uint32_t> level_of(current_.size());
  for (size_t row = 0; row < current_.size(); ++row) {
    level_of[row] = static_cast<uint32_t>(LevelOf(cuts, current_[row]));
    masses[level_of[row]] += state_.mass()[row];
    means.values[level_of[row]] += state_.mass()[row] * state_.target()[row];
  }
  for (size_t level = 0; level < masses.size(); ++level) {
    if (masses[level] > Scalar(0)) means.values[level] /= masses[level];
  }
  for (size_t row = 0; row < current_.size(); ++row) {
    const Scalar error = state_.target()[row] - means.values[level_of[row]];
    means.potential += state_.mass()[row] * error * error;
  }
  return means;
}

template <typename Scalar>
void Booster<Scalar>::Recalibrate(std::vector<double> cuts, const std::vector<Scalar>& values) {
  for (size_t row = 0; row < current_.size(); ++row) {
    state_.mutable_sum()[row] = values[LevelOf(cuts, current_[row])];
  }
  Recalibration step{std::move(cuts), {}};
  for (const Scalar& value : values) step.values.push_back(AsDouble(value));
  simulator_.steps.emplace_back(std::move(step));
  Refresh();
}

template <typename Scalar>
void Booster<Scalar>::AddCheckpoint() {
  simulator_.steps.emplace_back(Checkpoint{});
  baseline_ = current_;
}

template <typename Scalar>
void Booster<Scalar>::Rewind(size_t steps, std::span<const Scalar> sums) {
  simulator_.steps.resize(steps);
  std::ranges::copy(sums, state_.mutable_sum().begin());
  Refresh();
}

template <typename Scalar>
void Booster<Scalar>::AverageWith(const Booster& other) {
  std::ranges::copy(other.simulator_.steps, std::back_inserter(simulator_.steps));
  for (Simulator::Step& step : simulator_.steps) std::get<Term>(step).weight /= 2;
  for (size_t row = 0; row < current_.size(); ++row) {
    state_.mutable_sum()[row] = (sums()[row] + other.sums()[row]) / Scalar(2);
  }
  Refresh();
}

template <typename Scalar>
Scalar Booster<Scalar>::Potential() const {
  Scalar total(0);
  for (size_t row = 0; row < current_.size(); ++row) {
    const Scalar error = state_.target()[row] - regularity::Clip(state_.sum()[row]);
    total += state_.mass()[row] * error * error;
  }
  return total;
}

template class Booster<double>;
template class Booster<Rational>;

}  // namespace regula::fn::internal
