// The regularity engine: ask a family of distinguishers for the one most correlated with the
// residual, add it, and repeat until none is left above delta.
//
// The target is g: X -> [0, 1], distinguishers are f: X -> [-1, 1], and the simulator is
//
//   h = clip(u),  u = h0 + sum of weight_i * f_i,
//
// clipped to [0, 1] once, at the end. The engine never sees X. A *state* holds u and answers
// correlations, and a *family* searches, so X may be a table, a sample, or too large to write down.
//
//   TableState<Rational> state(g, /*start=*/Rational(1, 2));
//   ListedFamily<Rational> family(tables);
//   const auto run = Boost(state, family, {.delta = Rational(1, 10)});
//
// With V = E(g - h0)^2, a run takes fewer than 2V / delta^2 steps under kFixed and kMultiple, and
// fewer than V / (shrinkage * delta^2) rounds under kReal, unless a hook rewrites the state.

#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/core/regularity/line_search.h>

namespace regula::regularity {

// What a family's search found.
template <typename Distinguisher, typename Scalar>
struct Candidate {
  Distinguisher distinguisher;
  Scalar correlation;  // E[f (g - h)], with its sign.
  bool exact = true;   // False if the family may hold a better one.
};

// Holds u, in the arithmetic S::Scalar (Rational or floating point).
//   Along(f)   gives the function w -> E[f (g - clip(u + w f))]. A line search calls it several
//              times, so Along is the place for work that does not depend on w.
//   Add(f, w)  does u += w f.
template <typename S, typename Distinguisher>
concept State = requires(S& state, const Distinguisher& f, const typename S::Scalar& weight) {
  { state.Along(f)(weight) } -> std::convertible_to<typename S::Scalar>;
  state.Add(f, weight);
};

// Best(state) gives the member with the largest absolute correlation, or nothing if there is none.
// A family that declares `static constexpr bool kOneSided = true` is not closed under negation: it
// gives its largest signed correlation, and its members get only positive weights.
template <typename F, typename S>
concept Family = State<S, typename F::Distinguisher> && requires(F& family, const S& state) {
  {
    family.Best(state)
    }
    -> std::convertible_to<std::optional<Candidate<typename F::Distinguisher, typename S::Scalar>>>;
};

enum class Step : uint8_t {
  kFixed,     // One step of delta / 2 a round, as in the paper.
  kMultiple,  // As many steps of delta / 2 as the paper's proof allows.
  kReal,      // The real weight that leaves f uncorrelated with the residual. Meant for floating
              // point: exact weights grow longer with every round.
};

template <typename Scalar>
struct Options {
  Scalar delta{};  // Stop when no correlation exceeds this. Zero needs kReal and max_rounds.
  Step step = Step::kMultiple;
  std::optional<int64_t> max_rounds = std::nullopt;
  Scalar shrinkage = Scalar(1);                // kReal: the share of the weight to take, in (0, 1].
  Scalar tolerance = Scalar(1) / Scalar(100);  // kReal: the share of a correlation that may remain.
};

template <typename Distinguisher, typename Scalar>
struct Term {
  Distinguisher distinguisher;
  Scalar weight;       // Signed.
  int64_t steps = 0;   // weight / (delta / 2), with its sign; 0 under kReal.
  Scalar correlation;  // Before the term was added.
};

enum class Stop : uint8_t { kRegular, kMaxRounds, kHook };

template <typename Distinguisher, typename Scalar>
struct Run {
  std::vector<Term<Distinguisher, Scalar>> terms;  // One a round.
  Stop stop = Stop::kRegular;
  // The best correlation with the final residual that the family found, and whether that search
  // was exact. A hook stops a run before the search, which leaves no advantage.
  std::optional<Scalar> advantage;
  bool exact = false;
};

// A hook is called as hook(state, terms so far) before every search, the first and last included.
// It may rewrite the state, to recalibrate it; the terms then no longer add up to u by themselves.
enum class Next : uint8_t { kContinue, kStop };

struct NoHook {
  Next operator()(const auto& /*state*/, const auto& /*terms*/) const { return Next::kContinue; }
};

template <typename Scalar>
absl::Status Validate(const Options<Scalar>& options) {
  const Scalar zero(0);
  const bool may_be_zero = options.step == Step::kReal && options.max_rounds.has_value();
  if (!(options.delta > zero || (may_be_zero && options.delta == zero))) {
    return absl::InvalidArgumentError(
        "delta must be positive; it may be zero only with real weights and a limit on the rounds");
  }
  if (options.max_rounds.value_or(0) < 0) {
    return absl::InvalidArgumentError("max_rounds must not be negative");
  }
  if (!(options.shrinkage > zero && options.shrinkage <= Scalar(1))) {
    return absl::InvalidArgumentError("shrinkage must be above 0 and at most 1");
  }
  if (!(options.tolerance >= zero && options.tolerance < Scalar(1))) {
    return absl::InvalidArgumentError("tolerance must be at least 0 and below 1");
  }
  return absl::OkStatus();
}

// The term that one round makes of a candidate whose correlation exceeds delta.
template <typename Distinguisher, State<Distinguisher> S, typename Scalar = typename S::Scalar>
Term<Distinguisher, Scalar> Weigh(S& state, Candidate<Distinguisher, Scalar> found,
                                  const Options<Scalar>& options) {
  const int64_t direction = found.correlation < Scalar(0) ? -1 : 1;
  const auto sign = static_cast<Scalar>(direction);
  const Scalar step = options.delta / Scalar(2);
  int64_t steps = 1;
  Scalar weight = step;
  if (options.step != Step::kFixed) {
    auto along = state.Along(found.distinguisher);
    const auto ray = [&](const Scalar& w) -> Scalar { return sign * along(sign * w); };
    if (options.step == Step::kMultiple) {
      steps = LargestMultiple(ray, step);
      weight = step * static_cast<Scalar>(steps);
    } else {
      steps = 0;
      weight =
          options.shrinkage * BestWeight<Scalar>(ray, sign * found.correlation, options.tolerance);
    }
  }
  return {std::move(found.distinguisher), sign * weight, direction * steps, found.correlation};
}

// Builds a supersimulator: each round searches the family growth(state), which may depend on the
// simulator so far. `growth` returns a family or a reference to one. Distinguishers must own what
// they need of that simulator, since it changes under them.
template <typename S, std::invocable<const S&> Growth, typename Hook = NoHook,
          typename F = std::remove_reference_t<std::invoke_result_t<Growth&, const S&>>>
requires Family<F, S>
auto BoostGrowing(S& state, Growth growth, const Options<typename S::Scalar>& options,
                  Hook hook = {})
    -> absl::StatusOr<Run<typename F::Distinguisher, typename S::Scalar>> {
  using Scalar = typename S::Scalar;
  using Distinguisher = typename F::Distinguisher;
  constexpr bool kOneSided = requires { requires F::kOneSided; };
  if (absl::Status status = Validate(options); !status.ok()) return status;

  Run<Distinguisher, Scalar> run;
  while (hook(state, std::span(std::as_const(run.terms))) == Next::kContinue) {
    auto&& family = growth(std::as_const(state));
    std::optional<Candidate<Distinguisher, Scalar>> found = family.Best(std::as_const(state));
    Scalar advantage = found ? found->correlation : Scalar(0);
    if constexpr (std::floating_point<Scalar>) {
      if (!std::isfinite(advantage)) {
        return absl::InvalidArgumentError(
            "a correlation is not a finite number; check the target and the distinguishers");
      }
    }
    if (!kOneSided && advantage < Scalar(0)) advantage = -advantage;

    const bool regular = !found || advantage <= options.delta;
    if (regular || options.max_rounds == std::ssize(run.terms)) {
      run.stop = regular ? Stop::kRegular : Stop::kMaxRounds;
      run.advantage = std::move(advantage);
      run.exact = !found || found->exact;
      return run;
    }
    run.terms.push_back(Weigh(state, *std::move(found), options));
    state.Add(run.terms.back().distinguisher, run.terms.back().weight);
  }
  run.stop = Stop::kHook;
  return run;
}

// The regularity lemma: the same loop over one fixed family.
template <typename S, Family<S> F, typename Hook = NoHook>
auto Boost(S& state, F& family, const Options<typename S::Scalar>& options, Hook hook = {})
    -> absl::StatusOr<Run<typename F::Distinguisher, typename S::Scalar>> {
  const auto constant = [&family](const S& /*state*/) -> F& { return family; };
  return BoostGrowing(state, constant, options, std::move(hook));
}

}  // namespace regula::regularity
