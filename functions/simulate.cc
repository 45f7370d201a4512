#include <algorithm>
#include <cmath>
#include <concepts>
#include <utility>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/holdout.h>
#include <regula/functions/internal/levels.h>
#include <regula/functions/internal/simulator_evaluator.h>
#include <regula/functions/simulate.h>

namespace regula::fn {
namespace {

using internal::AsDouble;
using internal::Invalid;

// Cuts between the scores that lie in different ones of `bins` equal intervals.
std::vector<double> GridCuts(internal::Doubles scores, double bins) {
  std::vector<double> sorted(scores.begin(), scores.end());
  std::ranges::sort(sorted);
  std::vector<double> cuts;
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] - sorted[i - 1] > internal::kLevelGap &&
        std::floor(sorted[i] * bins) != std::floor(sorted[i - 1] * bins)) {
      cuts.push_back((sorted[i - 1] + sorted[i]) / 2);
    }
  }
  return cuts;
}

// One run of any construction, in either arithmetic.
template <typename Scalar>
class Construction {
 public:
  Construction(const Domain& domain, const SimulateOptions& options)
      : options_(options),
        holdout_(
            domain,
            domain.complete ? 0 : std::lround(options.holdout * static_cast<double>(domain.rows())),
            options.seed),
        booster_(holdout_.kept(), From(options.start)) {}

  static Scalar From(const Rational& value) {
    if constexpr (std::same_as<Scalar, double>) {
      return value.ToDouble();
    } else {
      return value;
    }
  }

  internal::Booster<Scalar>& booster() { return booster_; }
  bool converged() const { return last_.stop == regularity::Stop::kRegular; }

  absl::Status Boost(const Family& family, const Rational& delta) {
    REGULA_ASSIGN_OR_RETURN(const Search search, Prepare(family));
    return Run(search, delta);
  }

  absl::Status BoostGrowing(const Growth& growth, const Rational& delta) {
    return Run(
        [&](const Residual& residual) -> absl::StatusOr<Finding> {
          REGULA_ASSIGN_OR_RETURN(const Search search, Prepare(growth(booster_.simulator())));
          return search(residual);
        },
        delta);
  }

  // Alternates boosting, by at most `stride` terms, with setting each level to its mean, until a
  // search finds nothing left. Boosting lowers the potential by 3 delta^2 / 4 or more, and
  // recalibrating gives back at most half of what was gained, so this ends.
  absl::Status BoostCalibrated(const Family& family, const Rational& delta, size_t stride) {
    REGULA_ASSIGN_OR_RETURN(const Search search, Prepare(family));
    Recalibrate(From(delta * delta));
    while (true) {
      const Scalar before = booster_.Potential();
      REGULA_RETURN_IF_ERROR(Run(search, delta, stride));
      if (last_.rounds == 0) return absl::OkStatus();
      Recalibrate((before - booster_.Potential()) / Scalar(2));
    }
  }

  // Bins of width w raise the potential by at most w / 2, so refining soon meets any allowance.
  void Recalibrate(const Scalar& allowance) {
    const Scalar limit = booster_.Potential() + allowance;
    for (;; bins_ *= 2) {
      std::vector<double> cuts = GridCuts(booster_.scores().current, bins_);
      const auto means = booster_.MeansOn(cuts);
      if (means.potential <= limit || bins_ * internal::kLevelGap > 1) {
        return booster_.Recalibrate(std::move(cuts), means.values);
      }
    }
  }

  absl::StatusOr<Simulation> Finish(const Family& family) const {
    Simulation result{booster_.simulator(), SizeOf(booster_.simulator()), {}, converged()};
    std::optional<internal::SimulatorEvaluator> held;
    if (holdout_.held() != nullptr)
      held = internal::EvaluateSimulator(result.simulator, holdout_.held()->inputs);
    Scores scores = held ? held->scores() : booster_.scores();
    scores.source = &result.simulator;
    REGULA_ASSIGN_OR_RETURN(result.advantage,
                            holdout_.Measure(family, scores, options_.confidence));
    if constexpr (std::same_as<Scalar, Rational>) {
      result.rational_sums.assign(booster_.sums().begin(), booster_.sums().end());
      result.rational_advantage = last_.advantage;
      if (holdout_.judged().complete && last_.exact) {
        result.advantage.bound = result.advantage.found = last_.advantage->ToDouble();
      }
    }
    return result;
  }

 private:
  absl::StatusOr<Search> Prepare(const Family& family) const {
    return internal::Prepare(family, holdout_.kept().inputs);
  }

  absl::Status Run(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                   const Rational& delta, size_t stride = SIZE_MAX) {
    const regularity::Options<Scalar> options{
        .delta = From(delta), .step = options_.step, .max_rounds = options_.max_rounds - rounds_};
    REGULA_ASSIGN_OR_RETURN(
        last_, booster_.Run(search, options, [stride](size_t terms) { return terms < stride; }));
    rounds_ += last_.rounds;
    return absl::OkStatus();
  }

  const SimulateOptions& options_;
  internal::Holdout holdout_;
  internal::Booster<Scalar> booster_;
  typename internal::Booster<Scalar>::Outcome last_;
  int64_t rounds_ = 0;
  double bins_ = 8;
};

absl::Status CheckTolerance(const std::string& name, const Rational& value) {
  if (value >= Rational(1, 100'000'000) && value <= 1) return absl::OkStatus();
  return Invalid(name, " must be from 1e-8 to 1, not ", value);
}

absl::Status CheckOptions(const Domain& domain, const SimulateOptions& options) {
  constexpr size_t kMaxRationalRows = size_t{1} << 16;
  REGULA_RETURN_IF_ERROR(Validate(domain));
  REGULA_RETURN_IF_ERROR(CheckTolerance(internal::Option("delta", "--delta"), options.delta));
  if (options.start < 0 || options.start > 1) {
    return Invalid("start must be from 0 to 1, not ", options.start);
  }
  if (!(options.holdout >= 0 && options.holdout < 1)) {
    return Invalid("holdout must be at least 0 and below 1, not ", options.holdout);
  }
  if (!(options.confidence > 0 && options.confidence < 1)) {
    return Invalid("confidence must be between 0 and 1, not ", options.confidence);
  }
  if (options.rational && domain.rows() > kMaxRationalRows) {
    return Invalid("rational arithmetic takes at most ", internal::Commas(kMaxRationalRows),
                   " rows, not ", internal::Commas(domain.rows()), "; use floating point");
  }
  if (options.rational && options.step == regularity::Step::kReal) {
    return Invalid("real weights grow too long for rational arithmetic; use another step");
  }
  return absl::OkStatus();
}

// Calls `build` with a Construction in the arithmetic that the options ask for.
template <typename Result, typename Build>
absl::StatusOr<Result> Construct(const Domain& domain, const SimulateOptions& options,
                                 const Build& build) {
  REGULA_RETURN_IF_ERROR(CheckOptions(domain, options));
  if (options.rational) return build(Construction<Rational>(domain, options));
  return build(Construction<double>(domain, options));
}

// The simulator's own value at its last checkpoint, given that it has few values.
Family BaselineItself(internal::Doubles baseline) {
  const std::vector<double> cuts = internal::LevelCuts(baseline, 0);
  std::vector<Distinguisher> values(cuts.size() + 1);
  for (const double value : baseline) values[internal::LevelOf(cuts, value)] = Distinguisher(value);
  return Listed("baseline", {internal::ByLevel(cuts, values, Predicate::BaselineAbove)});
}

}  // namespace

absl::StatusOr<Simulation> Simulate(const Domain& domain, const Family& family,
                                    const SimulateOptions& options) {
  return Construct<Simulation>(domain, options, [&](auto&& run) -> absl::StatusOr<Simulation> {
    REGULA_RETURN_IF_ERROR(run.Boost(family, options.delta));
    return run.Finish(family);
  });
}

absl::StatusOr<Simulation> SimulateCalibrated(const Domain& domain, const Family& family,
                                              const SimulateOptions& options) {
  return Construct<Simulation>(domain, options, [&](auto&& run) -> absl::StatusOr<Simulation> {
    REGULA_RETURN_IF_ERROR(run.BoostCalibrated(family, options.delta, SIZE_MAX));
    return run.Finish(family);
  });
}

// The advantage against PerLevel(family) is the mean over the levels of the worst conditional
// error. Once that is delta^2, Markov's inequality leaves mass at most delta above delta.
absl::StatusOr<Simulation> Multicalibrate(const Domain& domain, const Family& family,
                                          const SimulateOptions& options) {
  return Construct<Simulation>(domain, options, [&](auto&& run) -> absl::StatusOr<Simulation> {
    REGULA_RETURN_IF_ERROR(run.BoostCalibrated(PerLevel(family), options.delta * options.delta, 1));
    return run.Finish(
        internal::PerLevelAt(family, internal::LevelCuts(run.booster().scores().current, 0)));
  });
}

absl::StatusOr<Simulation> Supersimulate(const Domain& domain, const Growth& growth,
                                         const SimulateOptions& options) {
  if (!growth) return Invalid("the growth function is empty");
  return Construct<Simulation>(domain, options, [&](auto&& run) -> absl::StatusOr<Simulation> {
    REGULA_RETURN_IF_ERROR(run.BoostGrowing(growth, options.delta));
    return run.Finish(growth(run.booster().simulator()));
  });
}

// E(h - h')^2 = potential(h) - potential(h') + 2 E[(h - h')(g - h')]. The last term is small
// because h is among the distinguishers and h' is calibrated.
absl::StatusOr<ShrinkingSimulation> SupersimulateShrinking(
    const Domain& domain, const Growth& growth, const std::function<Rational(const Size&)>& error,
    const Rational& alpha, const SimulateOptions& options) {
  if (!growth || !error) return Invalid("the growth function or the error function is empty");
  REGULA_RETURN_IF_ERROR(CheckTolerance(internal::Option("alpha", "--alpha"), alpha));
  const auto build = [&](auto&& run) -> absl::StatusOr<ShrinkingSimulation> {
    auto& booster = run.booster();
    if (!booster.simulator().start) run.Recalibrate(run.From(alpha / 4));
    ShrinkingSimulation result;
    result.potentials = {AsDouble(booster.Potential())};
    while (true) {
      const auto before = booster.Potential();
      result.coarse = booster.simulator();
      const Rational delta = error(SizeOf(result.coarse));
      REGULA_RETURN_IF_ERROR(CheckTolerance("the error of a stage", delta));
      booster.AddCheckpoint();
      const Family family =
          Join({growth(result.coarse), BaselineItself(booster.scores().baseline)});
      REGULA_RETURN_IF_ERROR(run.BoostCalibrated(family, delta, SIZE_MAX));
      result.potentials.push_back(AsDouble(booster.Potential()));
      if (run.converged() && before - booster.Potential() > run.From(alpha)) continue;
      result.squared_distance =
          internal::SquaredError(internal::MassesOf(booster.domain()), booster.scores().baseline,
                                 booster.scores().current);
      REGULA_ASSIGN_OR_RETURN(result.fine, run.Finish(family));
      return result;
    }
  };
  return Construct<ShrinkingSimulation>(domain, options, build);
}

}  // namespace regula::fn
