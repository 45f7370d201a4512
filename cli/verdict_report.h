// What `regula test` says.
#pragma once

#include <cstdint>
#include <string>

#include <regula/cli/command.h>
#include <regula/graph/io/vertex_names.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/private_tester.h>

namespace regula::cli {

// All of this is public.
struct Question {
  std::string subject;  // Such as "colorable:3".
  TestOptions options;
  uint64_t vertices = 0;
};

Report VerdictReport(const Question& question, const Verdict& verdict, const VertexNames& names);
Report EstimateReport(const Question& question, const DistanceEstimate& estimate);
Report PrivateVerdictReport(const Question& question, const Release<PrivateVerdict>& release);

// Warns if removing every edge of a graph of this density is less than `distance`.
void WarnIfSparse(double density, double distance);

}  // namespace regula::cli
