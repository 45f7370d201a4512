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
  const char* unit = question.by_edges ? " of the edges from " : " n^2 edits from ";
  const std::string meaning =
      accepted ? Cat("less than ", options.tolerance + options.proximity, unit, subject)
      : options.tolerance > 0 ? Cat("more than ", options.tolerance, unit, subject)
                              : Cat("does not satisfy ", subject);
  const char* word = accepted ? "accept" : "reject";
  return {.text = Cat(word, ": ", meaning, "\n"),
          .json = {{"verdict", word},
                   {"property", question.subject},
                   {"proximity", options.proximity},
                   {"tolerance", options.tolerance}},
          .rejected = !accepted};
}

void AddConfidence(Report& report, const Question& question, const Evidence& evidence) {
  const bool proved = evidence.basis == Basis::kProved;
  // Rounded down, so that only certainty shows as 100%.
  const double percent = proved && evidence.confidence == 1
                             ? 100
                             : std::min(std::floor(evidence.confidence * 1e4 + 1e-6) / 100, 99.99);
  AddVerdictLine(report, "confidence",
                 Cat(percent, proved ? "%, proved" : "%, calibrated by experiment and not proved"));
  report.json["scale"] = question.by_edges ? "edges" : "pairs";
  report.json["vertices"] = question.vertices;
  report.json["sampled_vertices"] = evidence.vertices;
  report.json["confidence"] = evidence.confidence;
  report.json["basis"] = proved ? "proved" : "calibrated";
}

void AddEvidence(Report& report, const Question& question, const Evidence& evidence) {
  AddConfidence(report, question, evidence);
  report.json["queries"] = evidence.queries;
  if (!question.by_edges) {
    AddVerdictLine(report, "queries",
                   Cat(Commas(evidence.queries), " pairs, on ", Commas(evidence.vertices),
                       " vertices drawn from ", Commas(question.vertices)));
    return;
  }
  AddVerdictLine(report, "queries",
                 absl::StrFormat("%s degrees and %s entries, which is %.2g of all entries",
                                 Commas(evidence.queries - evidence.entries),
                                 Commas(evidence.entries), evidence.read));
  report.json["entries"] = evidence.entries;
  report.json["read"] = evidence.read;
}

void AddDistance(Report& report, const Question& question, const DistanceInterval& distance,
                 double density) {
  std::string text = absl::StrFormat("%.3g %s (%.3g to %.3g)", distance.estimate,
                                     question.by_edges ? "of the edges" : "n^2 edits",
                                     distance.lower, distance.upper);
  if (!question.by_edges && distance.lower == 0.5) {
    text = "none: no graph of this size satisfies it";
  } else if (!question.by_edges && density > 0) {
    absl::StrAppendFormat(&text, ", or %.2g of the edges", 2 * distance.estimate / density);
  }
  AddVerdictLine(report, "distance", text);
  report.json["distance"] = {
      {"estimate", distance.estimate}, {"lower", distance.lower}, {"upper", distance.upper}};
}

void AddPrivacy(Report& report, const PrivacyCost& cost, double flip_probability) {
  AddVerdictLine(report, "privacy",
                 absl::StrFormat("%s; an answer is flipped with probability %.2g", Describe(cost),
                                 flip_probability));
  report.json["flip_probability"] = flip_probability;
  report.json["privacy"] = Json::parse(ToJson(cost));
}

void AddWitness(Report& report, const Witness& witness, const WitnessNames& names) {
  constexpr size_t kEdgesShown = 16;
  Json vertices = Json::array();
  for (const Vertex v : witness.vertices) vertices.push_back(names.at(v));
  Json edges = Json::array();
  std::string shown;
  for (const auto& [u, v] : witness.edges) {
    edges.push_back(Json::array({names.at(u), names.at(v)}));
    if (edges.size() > kEdgesShown) continue;
    shown += Cat(shown.empty() ? "" : ", ", internal::Printable(names.at(u)), " -- ",
                 internal::Printable(names.at(v)));
  }
  if (edges.size() > kEdgesShown) {
    shown += Cat(" and ", Commas(edges.size() - kEdgesShown), " more (--json lists all)");
  }
  AddVerdictLine(report, "witness",
                 Cat("a forbidden subgraph on ", witness.vertices.size(), " vertices: ", shown));
  report.json["witness"] = {{"vertices", vertices}, {"edges", edges}};
}

}  // namespace

Report VerdictReport(const Question& question, const Verdict& verdict, const WitnessNames& names) {
  Report report = OpenVerdict(question, verdict.accepted);
  if (verdict.witness) AddWitness(report, *verdict.witness, names);
  if (verdict.distance) AddDistance(report, question, *verdict.distance, verdict.density);
  AddEvidence(report, question, verdict.evidence);
  return report;
}

Report EstimateReport(const Question& question, const DistanceEstimate& estimate) {
  Report report = {.json = {{"property", question.subject}}};
  AddDistance(report, question, estimate.distance, estimate.density);
  AddEvidence(report, question, estimate.evidence);
  return report;
}

Report PrivateVerdictReport(const Question& question, const Release<PrivateVerdict>& release) {
  Report report = OpenVerdict(question, release.value.accepted);
  AddEvidence(report, question, release.value.evidence);
  AddPrivacy(report, release.privacy, release.value.flip_probability);
  // Said of every graph, since whether this one is sparse is a secret.
  AddVerdictLine(report, "note",
                 "distances are shares of n^2, so every sparse graph is close to the empty one; "
                 "see --scale edges");
  return report;
}

Report PrivateVerdictReport(const Question& question,
                            const Release<PrivateEdgeScaleVerdict>& release) {
  const auto& [verdict, least_mean_degree, largest_share] = release.value;
  Report report = OpenVerdict(question, verdict.accepted);
  AddConfidence(report, question, verdict.evidence);
  AddVerdictLine(
      report, "sample",
      Cat(Commas(verdict.evidence.vertices), " vertices drawn from ", Commas(question.vertices)));
  AddPrivacy(report, release.privacy, verdict.flip_probability);
  AddVerdictLine(report, "note",
                 absl::StrFormat("an acceptance holds only if the mean degree is at least %.3g and "
                                 "no vertex has more than %.2g of the edges; neither was checked",
                                 least_mean_degree, largest_share));
  report.json["read"] = verdict.evidence.read;
  report.json["assumes"] = {{"least_mean_degree", least_mean_degree},
                            {"largest_share", largest_share}};
  return report;
}

void WarnIfSparse(double density, double distance) {
  if (density / 2 >= distance) return;
  Warn(absl::StrFormat(
      "this graph is sparse: it has about %.2g n^2 edges. Distances are shares of n^2, so at %g it "
      "counts as close to the empty graph, and to every property that the empty graph has. To tell "
      "sparse graphs apart, use --scale edges",
      density / 2, distance));
}

}  // namespace regula::cli
