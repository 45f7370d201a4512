// How large a sample of lists a test needs, and what to say when it cannot have it.
#pragma once

#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/graph/sparse/internal/edge_testers.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// A *contrast* is an eigenvalue: two communities with (1 + c)/2 of the edges inside them have the
// contrast c, and are c from quasirandom. This is the contrast of a random graph's best bisection
// (Dembo, Montanari and Sen, 2017). Structure below it is no further from random than luck is.
double LuckyContrast(const GraphSize& size);

// The share of the entries at which a contrast places nearly every row rightly, and at which the
// cells of `classes` classes are measured well within the proximity. It may be above 1.
double RateToSee(const EdgeQuestion& question, double contrast, int classes);

// The same for the least contrast of a graph that is at the proximity beyond luck.
double RateToDecide(const EdgeQuestion& question, int classes);

// The largest rate that the graph and the memory allow.
double HighestRate(const GraphSize& size);

// Rates that end with `rate`, after a few far smaller ones that may settle a stark case. If `rate`
// is out of reach, the last is as much as is worth trying.
std::vector<double> RisingRates(const EdgeQuestion& question, double rate);

absl::StatusOr<ListSample> SampleAtRate(const EdgeQuestion& question, double rate, double hold_out,
                                        FastRandom& random);

// The error for a test that nothing within reach decided. It names the least proximity at which
// `decidable` holds.
absl::Status Undecidable(const EdgeQuestion& question,
                         absl::FunctionRef<bool(const EdgeQuestion&)> decidable);

}  // namespace regula::internal
