// Graph testers, at either scale, in the open and in private.
#include <optional>
#include <string>

#include <regula/graph/testers/edge_scale.h>
#include <regula/privacy/private_edge_scale.h>
#include <regula/privacy/private_tester.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

using namespace py::literals;  // NOLINT(google-build-using-namespace)

Property ToProperty(const py::object& subject, bool by_edges) {
  if (py::isinstance<Template>(subject)) return subject.cast<Template>();
  return Ok((by_edges ? ParseEdgeScaleProperty : ParseProperty)(subject.cast<std::string>()));
}

TestOptions ToTestOptions(const py::dict& keywords) {
  TestOptions options;
  Take(keywords, "proximity", options.proximity);
  Take(keywords, "tolerance", options.tolerance);
  Take(keywords, "confidence", options.confidence);
  Take(keywords, "seed", options.seed);
  return options;
}

py::dict VerdictFields(bool accepted, const Evidence& evidence) {
  const char* basis = evidence.basis == Basis::kProved ? "proved" : "calibrated";
  return py::dict("accepted"_a = accepted, "confidence"_a = evidence.confidence, "basis"_a = basis,
                  "queries"_a = evidence.queries);
}

py::dict Test(GraphSource& source, const py::object& subject, bool by_edges,
              const py::dict& keywords) {
  const Property property = ToProperty(subject, by_edges);
  const TestOptions options = ToTestOptions(keywords);
  const Verdict verdict = Run([&] {
    return by_edges ? TestAtEdgeScale(Ok(source.Neighbors()), property, options)
                    : TestProperty(Ok(source.Oracle()), property, options);
  });
  py::dict fields = VerdictFields(verdict.accepted, verdict.evidence);
  if (by_edges) fields["read"] = verdict.evidence.read;
  if (verdict.witness) fields["witness"] = verdict.witness->vertices;
  if (const auto& distance = verdict.distance) {
    fields["distance"] = py::make_tuple(distance->lower, distance->estimate, distance->upper);
  }
  return fields;
}

py::dict TestInPrivate(GraphSource& source, const py::object& subject, bool by_edges,
                       const py::dict& keywords, const Rational& epsilon,
                       const std::optional<std::string>& ledger) {
  const Property property = ToProperty(subject, by_edges);
  const TestOptions options = ToTestOptions(keywords);
  if (!by_edges) {
    const auto [verdict, privacy] =
        Run([&] { return TestPrivately(source, property, options, epsilon, ledger); });
    return py::dict(**VerdictFields(verdict.accepted, verdict.evidence), "privacy"_a = privacy);
  }
  const auto [result, privacy] =
      Run([&] { return TestPrivatelyAtEdgeScale(source, property, options, epsilon, ledger); });
  return py::dict(**VerdictFields(result.verdict.accepted, result.verdict.evidence),
                  "privacy"_a = privacy, "least_mean_degree"_a = result.least_mean_degree,
                  "largest_share"_a = result.largest_share);
}

}  // namespace

void BindTesters(py::module_& module) {
  module.def("test", Test).def("test_privately", TestInPrivate);
}

}  // namespace regula::python
