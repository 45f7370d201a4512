// How often each tester is right at proximity 0.03, on planted graphs of a billion vertices.
//
//   ./dev bench tester_accuracy [TRIALS [FIRST-SEED [TESTER]]]
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/private_tester.h>
#include <regula/tests/testers/cases.h>

namespace regula {
namespace {

struct Tally {
  int right = 0;
  int right_in_private = 0;
  uint64_t most_queries = 0;
  double least_distance = 1;
  double most_distance = 0;
  std::chrono::duration<double, std::milli> time = {};
};

absl::Status RunTrial(const test::TesterCase& trial, uint64_t seed, Tally& tally) {
  REGULA_ASSIGN_OR_RETURN(const PlantedGraph graph,
                          PlantedGraph::Create(trial.planted, 1'000'000'000, seed));
  TestOptions options = {
      .proximity = test::kCaseProximity, .tolerance = trial.tolerance, .seed = 2 * seed};
  const auto start = std::chrono::steady_clock::now();
  REGULA_ASSIGN_OR_RETURN(const Verdict verdict, TestProperty(graph, trial.property, options));
  tally.time += std::chrono::steady_clock::now() - start;
  tally.right += static_cast<int>(verdict.accepted == trial.accept);
  tally.most_queries = std::max(tally.most_queries, verdict.evidence.queries);
  if (verdict.distance) {
    tally.least_distance = std::min(tally.least_distance, verdict.distance->estimate);
    tally.most_distance = std::max(tally.most_distance, verdict.distance->estimate);
  }
  options.seed = 2 * seed + 1;
  REGULA_ASSIGN_OR_RETURN(const Release<PrivateVerdict> release,
                          TestPrivately(graph, trial.property, options, 0.01));
  tally.right_in_private += static_cast<int>(release.value.accepted == trial.accept);
  return absl::OkStatus();
}

absl::Status MeasureAccuracy(uint64_t trials, uint64_t first_seed, const std::string& only) {
  const std::vector<test::TesterCase> names = test::TesterCases(first_seed);
  std::vector<Tally> tallies(names.size());
  for (uint64_t seed = first_seed; seed < first_seed + trials; ++seed) {
    const std::vector<test::TesterCase> cases = test::TesterCases(seed);
    for (size_t c = 0; c < cases.size(); ++c) {
      if (!cases[c].tester.starts_with(only)) continue;
      REGULA_RETURN_IF_ERROR(RunTrial(cases[c], seed, tallies[c]));
    }
  }
  std::cout
      << "| Tester | Graph | Truth | Right of " << trials
      << " | At epsilon 0.01 | Estimates | Queries | ms |\n|---|---|---|---|---|---|---|---|\n";
  for (size_t c = 0; c < names.size(); ++c) {
    const Tally& tally = tallies[c];
    if (tally.most_queries == 0) continue;
    const std::string estimates =
        tally.least_distance > tally.most_distance
            ? ""
            : absl::StrFormat("%.4f to %.4f", tally.least_distance, tally.most_distance);
    std::cout << absl::StrFormat(
        "| %s | %s | %s | %d | %d | %s | %s | %.1f |\n", names[c].tester, names[c].graph,
        names[c].accept ? "near" : "far", tally.right, tally.right_in_private, estimates,
        internal::Commas(tally.most_queries), tally.time.count() / static_cast<double>(trials));
  }
  return absl::OkStatus();
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  uint64_t trials = 100;
  uint64_t first_seed = 1000;
  if ((argc > 1 && !absl::SimpleAtoi(argv[1], &trials)) ||
      (argc > 2 && !absl::SimpleAtoi(argv[2], &first_seed))) {
    std::cerr << "usage: tester_accuracy [TRIALS [FIRST-SEED [TESTER]]]\n";
    return 2;
  }
  const absl::Status status = regula::MeasureAccuracy(trials, first_seed, argc > 3 ? argv[3] : "");
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 2;
}
