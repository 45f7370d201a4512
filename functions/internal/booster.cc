#include <algorithm>
#include <concepts>
#include <numeric>
#include <utility>

#include <regula/core/interrupt.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/booster_engine.h>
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

}  // namespace

std::vector<double> MassesOf(const Domain& domain) { return Normalized<double>(domain); }

template <typename Scalar>
Booster<Scalar>::Booster(const Domain& domain, const Scalar& start, Link link)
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
  if (link == Link::kClip) return;
  simulator_.link = link;
  std::ranges::copy(SumsFor(link, current_), state_.mutable_sum().begin());
  Refresh();
}

template <typename Scalar>
Scalar Booster<Scalar>::SumAt(const Scalar& value) const {
  return simulator_.link == Link::kClip ? value : Scalar(SumFor(simulator_.link, AsDouble(value)));
}

template <typename Scalar>
void Booster<Scalar>::Refresh() {
  if constexpr (std::same_as<Scalar, double>) {
    ApplyLink(simulator_.link, state_.sum(), current_);
    if (simulator_.link == Link::kClip) return;
    curvature_.resize(current_.size());
    WeighCurvature(masses(), current_, curvature_);
    curvature_unit_ = Potential() / Total(curvature_) / static_cast<double>(current_.size());
  } else {
    std::ranges::transform(state_.Simulator(), current_.begin(), &Rational::ToDouble);
  }
}

template <typename Scalar>
auto Booster<Scalar>::Run(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                          const regularity::Options<Scalar>& options,
                          absl::FunctionRef<bool(size_t)> proceed, double ridge)
    -> absl::StatusOr<Outcome> {
  Engine engine(*this, search, ridge);
  const auto hook = [proceed](const Engine& /*state*/, const auto& terms) {
    regula::internal::CheckInterrupt();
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
    state_.mutable_sum()[row] = SumAt(values[LevelOf(cuts, current_[row])]);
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
  if (simulator_.start && other.simulator_.start && simulator_.start != other.simulator_.start) {
    const Link link = simulator_.link;
    double start = (SumFor(link, *simulator_.start) + SumFor(link, *other.simulator_.start)) / 2;
    ApplyLink(link, {&start, 1}, {&start, 1});
    simulator_.start = start;
  }
  std::ranges::copy(other.simulator_.steps, std::back_inserter(simulator_.steps));
  for (Simulator::Step& step : simulator_.steps) std::get<Term>(step).weight /= 2;
  for (size_t row = 0; row < current_.size(); ++row) {
    state_.mutable_sum()[row] = (sums()[row] + other.sums()[row]) / Scalar(2);
  }
  Refresh();
}

template <typename Scalar>
void Booster<Scalar>::MakeLogistic(double slope, double at_start) {
  const Scalar old_start(simulator_.start.value_or(0));
  double start = at_start;
  ApplyLink(Link::kLogistic, {&start, 1}, {&start, 1});
  simulator_.start = start;
  simulator_.link = Link::kLogistic;
  for (Simulator::Step& step : simulator_.steps) std::get<Term>(step).weight *= slope;
  const Scalar first = SumAt(Scalar(start));
  for (Scalar& sum : state_.mutable_sum()) sum = first + Scalar(slope) * (sum - old_start);
  std::ranges::fill(baseline_, start);
  Refresh();
}

template <typename Scalar>
Scalar Booster<Scalar>::Potential() const {
  if constexpr (std::same_as<Scalar, double>) {
    if (simulator_.link == Link::kLogistic)
      return SquaredError(masses(), state_.target(), current_);
  }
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
