// Labels drawn by fair coins would almost never agree with a listed function. So each trial draws
// points, and has one cell for each distinct way in which the listed functions label them. Every
// function then meets cells of total mass 1, and its correlation is the gap in its acceptance.

#include <algorithm>
#include <map>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/counter.h>
#include <regula/functions/testing/internal/checks.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::FastRandom;
using ::regula::internal::Invalid;

// While boosting, a vote's weight is only its sign.
using Votes = std::vector<ConsistencyCounter::Vote>;

struct SampledConsistency {
  struct Distinguisher {
    size_t index;
    double sign;
    std::span<const uint32_t> cells;  // Sorted.
    double operator()(size_t cell) const { return std::ranges::binary_search(cells, cell) * sign; }
  };
  static constexpr bool kOneSided = true;

  std::optional<regularity::Candidate<Distinguisher, double>> Best(
      const regularity::TableState<double>& state) const {
    const std::vector<double> residual = state.Residual();
    std::optional<regularity::Candidate<Distinguisher, double>> best;
    for (size_t i = 0; i < votes.size(); ++i) {
      const auto sign = static_cast<double>(votes[i].weight);
      double gap = 0;
      for (const uint32_t cell : cells_of[i]) gap += sign * residual[cell];
      if (!best || gap > best->correlation) best = {{i, sign, cells_of[i]}, gap};
    }
    return best;
  }

  absl::Status AddTrial(const SampleTester& tester, uint64_t points, FastRandom& random) {
    std::vector<Example> sample(tester.samples);
    for (Example& example : sample) example.x = random.Below(points);
    std::map<std::vector<bool>, uint32_t> cell_of_labels;
    for (size_t i = 0; i < votes.size(); ++i) {
      std::vector<bool> labels;
      labels.reserve(sample.size());
      for (Example& example : sample) labels.push_back(example.y = votes[i].function(example.x));
      const auto [entry, added] = cell_of_labels.emplace(std::move(labels), answers.size());
      cells_of[i].push_back(entry->second);
      if (!added) continue;
      REGULA_ASSIGN_OR_RETURN(const Rational answer, internal::Ask(tester, sample));
      answers.push_back(answer.ToDouble());
    }
    return absl::OkStatus();
  }

  const Votes& votes;
  std::vector<std::vector<uint32_t>> cells_of;  // For each function, its cell in each trial.
  std::vector<double> answers;                  // The tester's, in each cell.
};

absl::StatusOr<double> BoundCounterError(const ConsistencyCounter& counter, uint64_t points,
                                         const Votes& listed, EstimateOptions options) {
  options.failure /= static_cast<double>(listed.size());
  const SampleTester tester = AsTester(counter);
  double error = 0;
  for (const ConsistencyCounter::Vote& vote : listed) {
    REGULA_ASSIGN_OR_RETURN(const Acceptance acceptance,
                            EstimateAcceptance(tester, points, vote.function, options));
    error = std::max(error, vote.weight > 0 ? 1 - acceptance.lower : acceptance.upper);
  }
  return error;
}

}  // namespace

absl::StatusOr<SampledCounter> BuildCounterFromSamples(
    const SampleTester& tester, uint64_t points, std::span<const std::function<bool(PointId)>> good,
    std::span<const std::function<bool(PointId)>> far, const EstimateOptions& options) {
  constexpr int64_t kMaxCells = 1 << 24;
  constexpr double kGap = 1.0 / 13;
  REGULA_RETURN_IF_ERROR(internal::CheckTester(tester));
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(options.failure, "failure"));
  Votes listed;
  for (const auto& function : good) listed.push_back({function, 1});
  for (const auto& function : far) listed.push_back({function, -1});
  const auto missing = [](const ConsistencyCounter::Vote& vote) { return !vote.function; };
  if (points == 0 || listed.empty() || std::ranges::any_of(listed, missing)) {
    return Invalid("give at least one point and one function, and no empty function");
  }
  if (options.trials < 1 || options.trials > kMaxCells / std::ssize(listed)) {
    return Invalid("with ", Commas(listed.size()), " functions, trials must be from 1 to ",
                   Commas(kMaxCells / listed.size()), ", but is ", options.trials);
  }

  SampledConsistency family{listed, std::vector<std::vector<uint32_t>>(listed.size()), {}};
  FastRandom random(RandomStream::From(options.seed).Next(), /*stream=*/1);
  for (int64_t trial = 0; trial < options.trials; ++trial) {
    REGULA_RETURN_IF_ERROR(family.AddTrial(tester, points, random));
  }
  const std::vector<double> mass(family.answers.size(), 1 / static_cast<double>(options.trials));
  regularity::TableState<double> state(family.answers, 0.5, mass);
  REGULA_ASSIGN_OR_RETURN(const auto run, Boost(state, family, {.delta = kGap}));

  SampledCounter result{{tester.samples, {}, 0}};
  std::map<size_t, int64_t> steps;
  for (const auto& term : run.terms) steps[term.distinguisher.index] += term.steps;
  for (const auto& [index, count] : steps) {
    result.counter.votes.push_back({listed[index].function, listed[index].weight * count});
    result.counter.steps += count;
  }
  REGULA_ASSIGN_OR_RETURN(result.error, BoundCounterError(result.counter, points, listed, options));
  return result;
}

}  // namespace regula::fn
