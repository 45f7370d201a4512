// What `regula test` says.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include <regula/cli/command.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/private_edge_scale.h>
#include <regula/privacy/private_tester.h>

namespace regula::cli {

// All of this is public.
struct Question {
  std::string subject;  // Such as "colorable:3".
  TestOptions options;
  uint64_t vertices = 0;
  bool by_edges = false;  // Distances are shares of the edges, and not of n^2.
};

using WitnessNames = std::map<Vertex, std::string>;

Report VerdictReport(const Question& question, const Verdict& verdict, const WitnessNames& names);
Report EstimateReport(const Question& question, const DistanceEstimate& estimate);
Report PrivateVerdictReport(const Question& question, const Release<PrivateVerdict>& release);
Report PrivateVerdictReport(const Question& question,
                            const Release<PrivateEdgeScaleVerdict>& release);

// Warns if removing every edge of a graph of this density is less than `distance`.
void WarnIfSparse(double density, double distance);

}  // namespace regula::cli
