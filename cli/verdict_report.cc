#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>

#include <absl/strings/str_format.h>

#include <regula/cli/terminal.h>
#include <regula/cli/verdict_report.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

using internal::Cat;
using internal::Commas;
using internal::Json;

void AddVerdictLine(Report& report, std::string_view label, const std::string& text) {
  absl::StrAppendFormat(&report.text, "%-11s %s\n", std::string(label), text);
}

Report OpenVerdict(const Question& question, bool accepted) {
  const TestOptions& options = question.options;
  const std::string subject = internal::Printable(question.subject);
  const std::string meaning =
      accepted
          ? Cat("less than ", options.tolerance + options.proximity, " n^2 edits from ", subject)
      : options.tolerance > 0 ? Cat("more than ", options.tolerance, " n^2 edits from ", subject)
                              : Cat("does not satisfy ", subject);
  const char* word = accepted ? "accept" : "reject";
  return {.text = Cat(word, ": ", meaning, "\n"),
          .json = {{"verdict", word},
                   {"property", question.subject},
                   {"proximity", options.proximity},
                   {"tolerance", options.tolerance}},
          .rejected = !accepted};
}

void AddEvidence(Report& report, const Question& question, const Evidence& evidence) {
  const bool proved = evidence.basis == Basis::kProved;
  // Rounded down, so that only a proof shows as 100%.
  const double percent = std::min(std::floor(evidence.confidence * 1e4 + 1e-6) / 100, 99.99);
  AddVerdictLine(
      report, "confidence",
      proved ? "100%, proved" : Cat(percent, "%, calibrated by experiment and not proved"));
  AddVerdictLine(report, "queries",
                 Cat(Commas(evidence.queries), " pairs, on ", Commas(evidence.vertices),
                     " vertices drawn from ", Commas(question.vertices)));
  report.json["vertices"] = question.vertices;
  report.json["sampled_vertices"] = evidence.vertices;
  report.json["queries"] = evidence.queries;
  report.json["confidence"] = evidence.confidence;
  report.json["basis"] = proved ? "proved" : "calibrated";
}

void AddDistance(Report& report, const DistanceInterval& distance) {
  AddVerdictLine(report, "distance",
                 distance.lower == 0.5
                     ? "none: no graph of this size satisfies it"
                     : absl::StrFormat("%.4f n^2 edits (%.4f to %.4f)", distance.estimate,
                                       distance.lower, distance.upper));
  report.json["distance"] = {
      {"estimate", distance.estimate}, {"lower", distance.lower}, {"upper", distance.upper}};
}

void AddWitness(Report& report, const Witness& witness, const VertexNames& names) {
  constexpr size_t kEdgesShown = 16;
  Json vertices = Json::array();
  for (const Vertex v : witness.vertices) vertices.push_back(names[v]);
  Json edges = Json::array();
  std::string shown;
  for (const auto& [u, v] : witness.edges) {
    edges.push_back(Json::array({names[u], names[v]}));
    if (edges.size() > kEdgesShown) continue;
    shown += Cat(shown.empty() ? "" : ", ", internal::Printable(names[u]), " -- ",
                 internal::Printable(names[v]));
  }
  if (edges.size() > kEdgesShown) {
    shown += Cat(" and ", Commas(edges.size() - kEdgesShown), " more (--json lists all)");
  }
  AddVerdictLine(report, "witness",
                 Cat("a forbidden subgraph on ", witness.vertices.size(), " vertices: ", shown));
  report.json["witness"] = {{"vertices", vertices}, {"edges", edges}};
}

}  // namespace

Report VerdictReport(const Question& question, const Verdict& verdict, const VertexNames& names) {
  Report report = OpenVerdict(question, verdict.accepted);
  if (verdict.witness) AddWitness(report, *verdict.witness, names);
  if (verdict.distance) AddDistance(report, *verdict.distance);
  AddEvidence(report, question, verdict.evidence);
  return report;
}

Report EstimateReport(const Question& question, const DistanceEstimate& estimate) {
  Report report = {.json = {{"property", question.subject}}};
  AddDistance(report, estimate.distance);
  AddEvidence(report, question, estimate.evidence);
  return report;
}

Report PrivateVerdictReport(const Question& question, const Release<PrivateVerdict>& release) {
  Report report = OpenVerdict(question, release.value.accepted);
  AddEvidence(report, question, release.value.evidence);
  AddVerdictLine(
      report, "privacy",
      absl::StrFormat("%s; an answer is flipped with probability %.2g",
                      regula::Describe(release.privacy), release.value.flip_probability));
  // Said of every graph, since whether this one is sparse is a secret.
  AddVerdictLine(report, "note",
                 "distances are shares of n^2, so every sparse graph is close to the empty one");
  report.json["flip_probability"] = release.value.flip_probability;
  report.json["privacy"] = Json::parse(ToJson(release.privacy));
  return report;
}

void WarnIfSparse(double density, double distance) {
  if (density / 2 >= distance) return;
  Warn(absl::StrFormat(
      "this graph is sparse: it has about %.2g n^2 edges. Distances are shares of n^2, so at %g it "
      "counts as close to the empty graph, and to every property that the empty graph has",
      density / 2, distance));
}

}  // namespace regula::cli
