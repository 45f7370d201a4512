// Tables and their models: fit, predict, audit and compare. A model travels as its JSON.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <regula/functions/families.h>
#include <regula/functions/proxies/compare.h>
#include <regula/functions/tabular.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

// Each column is a name, with an array of numbers or a list of texts.
fn::Table ToTable(const std::vector<std::pair<std::string, py::object>>& columns) {
  std::vector<fn::Table::Series> series;
  for (const auto& [name, cells] : columns) {
    if (py::isinstance<py::array>(cells)) {
      const auto numbers = cells.cast<Array<double>>();
      series.push_back(fn::NumberColumn(name, std::span(numbers.data(), numbers.size())));
    } else {
      series.push_back(fn::TextColumn(name, cells.cast<std::vector<std::string>>()));
    }
  }
  return Ok(fn::MakeTable(std::move(series)));
}

fn::EncodingOptions ToEncodingOptions(const py::dict& keywords) {
  fn::EncodingOptions options;
  Take(keywords, "label", options.label);
  Take(keywords, "scores", options.scores);
  Take(keywords, "weights", options.weights);
  Take(keywords, "categories", options.categories);
  return options;
}

py::tuple FitModel(const fn::Table& table, const py::dict& keywords) {
  fn::FitOptions options;
  Take(keywords, "goal", options.goal);
  Take(keywords, "max_rounds", options.max_rounds);
  Take(keywords, "seed", options.seed);
  std::vector<std::string> families;
  Take(keywords, "families", families);
  for (const std::string& name : families) options.families.push_back(Ok(fn::FamilyNamed(name)));
  const fn::EncodingOptions columns = ToEncodingOptions(keywords);
  const fn::TableFit fit = Run([&] { return fn::FitTable(table, columns, options); });
  return py::make_tuple(Ok(fn::ToJson(fit.model)), fit.notes);
}

py::tuple PredictRows(const std::string& model, const fn::Table& table) {
  const fn::TablePredictions predicted =
      Run([&] { return fn::PredictTable(Ok(fn::ParseModel(model)), table); });
  return py::make_tuple(ToArray(predicted.probabilities), predicted.notes);
}

py::tuple AuditRows(const fn::Table& table, const py::dict& keywords) {
  fn::AuditOptions options;
  Take(keywords, "findings", options.findings);
  Take(keywords, "bins", options.bins);
  Take(keywords, "quantile_bins", options.quantile_bins);
  const fn::EncodingOptions columns = ToEncodingOptions(keywords);
  const fn::TableAudit audit = Run([&] { return fn::AuditScores(table, columns, options); });
  const fn::AuditReport& report = audit.report;
  py::list worst;
  for (const fn::AuditReport::Group& group : report.worst) {
    worst.append(py::make_tuple(group.description, group.advantage, group.mass, group.predicted,
                                group.observed, group.significant));
  }
  const py::tuple figures = py::make_tuple(report.accuracy, report.brier, report.log_loss,
                                           report.auc, report.calibration.expected_error);
  return py::make_tuple(figures, worst, fn::ReliabilityDiagram(report.calibration), audit.notes);
}

py::tuple CompareRows(const fn::Table& first, const fn::Table& second, int64_t draws,
                      std::optional<uint64_t> seed) {
  const fn::Comparison comparison =
      Run([&] { return fn::Compare(first, second, {.draws = draws, .fit = {.seed = seed}}); });
  py::list features;
  for (const fn::Comparison::Feature& feature : comparison.features) {
    features.append(py::make_tuple(feature.description, feature.first, feature.second));
  }
  return py::make_tuple(comparison.result.advantage, comparison.result.standard_error,
                        comparison.draws_for_95, features, fn::AdvantagePlot(comparison));
}

}  // namespace

void BindTables(py::module_& module) {
  using Goal = fn::FitOptions::Goal;
  py::enum_<Goal>(module, "Goal")
      .value("accurate", Goal::kAccurate)
      .value("calibrated", Goal::kCalibrated)
      .value("multicalibrated", Goal::kMulticalibrated)
      .value("super", Goal::kSuper);
  py::class_<fn::Table>(module, "Table").def(py::init(&ToTable));
  module.def("fit_model", FitModel).def("predict", PredictRows);
  module.def("audit", AuditRows).def("compare", CompareRows);
}

}  // namespace regula::python
