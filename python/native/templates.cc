// Templates: their files, their tables and their pictures.
#include <optional>
#include <string>
#include <vector>

#include <regula/graph/heatmap.h>
#include <regula/graph/template.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

using Cells = std::vector<std::vector<Rational>>;

Array<double> CellArray(const Cells& cells) {
  Array<double> array({cells.size(), cells.size()});
  double* next = array.mutable_data();
  for (const auto& row : cells) {
    for (const Rational& cell : row) *next++ = cell.ToDouble();
  }
  return array;
}

Template MakeTemplate(Cells density, const py::dict& keywords) {
  Template shape = {.density = std::move(density)};
  Take(keywords, "vertices", shape.vertices);
  Take(keywords, "sizes", shape.sizes);
  Take(keywords, "names", shape.names);
  Take(keywords, "gamma", shape.gamma);
  Ok(Validate(shape));
  return shape;
}

py::object IntervalOf(const Template& shape) {
  if (!shape.interval) return py::none();
  const CellIntervals& interval = *shape.interval;
  return py::make_tuple(interval.level.ToDouble(), CellArray(interval.lower),
                        CellArray(interval.upper), interval.excludes);
}

std::string PanelsSvg(
    const std::vector<std::tuple<const Template*, std::string, std::string>>& all) {
  std::vector<HeatmapPanel> panels;
  panels.reserve(all.size());
  for (const auto& [shape, title, caption] : all) panels.push_back({*shape, title, caption});
  return Ok(SideBySideSvg(panels));
}

}  // namespace

void BindTemplates(py::module_& module) {
  py::class_<Template>(module, "Template")
      .def(py::init(&MakeTemplate))
      .def_readonly("vertices", &Template::vertices)
      .def_readonly("sizes", &Template::sizes)
      .def_readonly("names", &Template::names)
      .def("density", [](const Template& shape) { return CellArray(shape.density); })
      .def("interval", IntervalOf)
      .def("json", [](const Template& shape) { return ToJson(shape); })
      .def("text", [](const Template& shape,
                      const std::string& caption) { return Heatmap(shape, {.caption = caption}); })
      .def("svg", [](const Template& shape, const std::string& title, const std::string& caption) {
        return HeatmapSvg(shape, {.title = title, .caption = caption});
      });
  module.def("side_by_side", PanelsSvg);
}

}  // namespace regula::python
