// Plans, private releases and ledgers.
#include <string>

#include <regula/privacy/ledger.h>
#include <regula/privacy/release_template.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

ReleaseOptions ToReleaseOptions(const py::dict& keywords) {
  ReleaseOptions options;
  Take(keywords, "k", options.parts);
  Take(keywords, "epsilon", options.epsilon);
  Take(keywords, "delta", options.delta);
  Take(keywords, "labels", options.labels);
  Take(keywords, "labels_by_name", options.labels_by_name);
  Take(keywords, "label_file", options.label_file);
  Take(keywords, "label_column", options.label_column);
  Take(keywords, "group_order", options.group_order.names);
  Take(keywords, "natural_order", options.group_order.natural);
  Take(keywords, "max_degree", options.max_degree);
  Take(keywords, "gamma", options.gamma);
  Take(keywords, "ledger", options.ledger);
  Take(keywords, "seed", options.seed);
  options.method = Ok(ParseMethod(keywords["method"].cast<std::string>()));
  return options;
}

py::tuple Plan(uint64_t vertices, const py::dict& keywords) {
  const ReleasePlan plan = Ok(PlanRelease(vertices, ToReleaseOptions(keywords)));
  return py::make_tuple(plan.privacy, plan.expected_error, plan.summary, plan.warning);
}

py::tuple Publish(GraphSource& source, const py::dict& keywords) {
  ReleaseOptions options = ToReleaseOptions(keywords);
  // Where warnings are errors, this one ends the call before anything is spent.
  options.on_plan = [](const ReleasePlan& plan) {
    const py::gil_scoped_acquire lock;
    py::module_::import("regula.errors").attr("warn")(plan.warning);
  };
  Release<Template> release = Run([&] { return ReleaseTemplate(source, options); });
  return py::make_tuple(std::move(release.value), release.privacy);
}

py::tuple Balance(const std::string& path) {
  const LedgerSnapshot ledger = Run([&] { return ReadLedger(path); });
  return py::make_tuple(ledger.total_epsilon(), ledger.total_delta(), ledger.remaining_epsilon(),
                        ledger.remaining_delta(),
                        std::vector(ledger.charges().begin(), ledger.charges().end()));
}

}  // namespace

void BindReleases(py::module_& module) {
  py::class_<PrivacyCost>(module, "Privacy", "What a release cost, and whether it is private.")
      .def_readonly("epsilon", &PrivacyCost::epsilon)
      .def_readonly("delta", &PrivacyCost::delta)
      .def_readonly("method", &PrivacyCost::method)
      .def_readonly("seeded", &PrivacyCost::seeded)
      .def_property_readonly("private", &PrivacyCost::is_private)
      .def_property_readonly("caveat", [](const PrivacyCost& cost) { return Caveat(cost); })
      .def("__repr__", [](const PrivacyCost& cost) { return Describe(cost); });
  module.def("plan", Plan).def("release", Publish).def("read_ledger", Balance);
  module.def("create_ledger",
             [](const std::string& path, const Rational& epsilon, const Rational& delta) {
               Ok(CreateLedger(path, epsilon, delta));
             });
  module.def("release_json", [](const Template& shape, const PrivacyCost& cost) {
    return ToJson(Release<Template>{shape, cost});
  });
  module.def("parse_release", [](const std::string& json, const std::string& name) {
    StoredRelease stored = Ok(ParseRelease(json, name));
    return py::make_tuple(std::move(stored.shape), stored.privacy);
  });
}

}  // namespace regula::python
