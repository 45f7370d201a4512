// From a tester to structured symmetry. A supersimulator of the tester sees its samples only
// through the parts of a partition, so the functions that it accepts form a property Q that depends
// only on how many ones each part holds. If the tester is valid for P, then P lies in Q, and Q lies
// within the tester's proximity of P.

#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn {

// Finds the part of a point from a few calls to the tester: a decision tree of threshold gates.
struct PartClassifier {
  // The tester's answer on `sample`, once the point is put in `slot`.
  struct Probe {
    int slot = 0;
    std::vector<Example> sample;
  };
  // Gates run in order, and every point begins in part 0. Gate i looks only at the points now in
  // `part`, and moves those whose weighted sum of probes reaches `threshold` to the new part i + 1.
  struct Gate {
    int part = 0;
    std::vector<std::pair<size_t, int64_t>> inputs;  // A probe and its weight.
    Rational threshold;
  };

  int PartOf(PointId x) const;
  // The probes, the gates and the wires between them.
  int64_t Size() const;

  SampleTester tester;
  std::vector<Probe> probes;
  std::vector<Gate> gates;
};

struct StructuredSymmetry {
  int parts = 0;
  std::vector<int> part_of;  // The atoms of the sets that the supersimulator's terms test.
  PartClassifier classifier;
  SampleTester simulator;  // The supersimulator, with each point replaced by its part.
  int64_t terms = 0;
  // No acceptance probability differs by more than this between the tester and the simulator.
  // It is below 1/6, which is what places Q between P and its neighbourhood.
  Rational gap;
};

struct ExtractOptions {
  regularity::Step step = regularity::Step::kMultiple;  // Or kFixed.
  // Stop once the gap is below 1/6. Otherwise go on while a term has a correlation above
  // 1 / (13 * 2^samples), as the paper does.
  bool stop_early = true;
};

// Checks every function, so it takes at most 16 points, and it tabulates the tester.
absl::StatusOr<StructuredSymmetry> ExtractSymmetry(const SampleTester& tester, int points,
                                                   const ExtractOptions& options = {});

// Q: for each function that the simulator accepts with probability at least 1/2, the share of all
// points that lie in each part and have the value 1. Sorted, with no repeats.
absl::StatusOr<std::vector<std::vector<Rational>>> AllowedProfiles(
    const StructuredSymmetry& symmetry);

}  // namespace regula::fn
