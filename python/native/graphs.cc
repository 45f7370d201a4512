// Graphs in and out: files, arrays of edges, planted graphs and synthetic ones.
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <regula/datasets/planted_graph.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/io/source.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

ReadOptions ToReadOptions(const py::dict& keywords) {
  ReadOptions options;
  Take(keywords, "vertex_count", options.vertex_count);
  Take(keywords, "vertex_file", options.vertex_file);
  Take(keywords, "vertex_column", options.vertex_column);
  Take(keywords, "private_read", options.private_read);
  Take(keywords, "encoding", options.encoding);
  Take(keywords, "separator", options.separator);
  Take(keywords, "header", options.header);
  Take(keywords, "skip_lines", options.skip_lines);
  Take(keywords, "columns", options.columns);
  Take(keywords, "comments", options.comments);
  Take(keywords, "bipartite", options.bipartite);
  Take(keywords, "verbatim_names", options.verbatim_names);
  Take(keywords, "use_labels", options.use_labels);
  Take(keywords, "quotes", options.quotes);
  Take(keywords, "line_ends", options.line_ends);
  Take(keywords, "min_weight", options.min_weight);
  std::string format;
  Take(keywords, "format", format);
  if (!format.empty()) options.format = Ok(ParseGraphFormat(format));
  return options;
}

GraphSource OpenFile(const std::string& path, const py::dict& keywords) {
  const ReadOptions options = ToReadOptions(keywords);
  GraphSource source = Run([&] { return GraphSource::Open(path, options); });
  if (options.private_read) return source;  // The warnings depend on the edges.
  source.OnWarning([](const std::string& warning) {
    const py::gil_scoped_acquire lock;
    py::module_::import("regula.errors").attr("warn")(warning);
  });
  return source;
}

GraphSource FromEdgeArray(uint64_t vertices, const Array<uint32_t>& ends) {
  static_assert(sizeof(Edge) == 2 * sizeof(uint32_t));
  const std::span edges(reinterpret_cast<const Edge*>(ends.data()), ends.size() / 2);
  return GraphSource(Run([&] { return Graph::FromEdges(vertices, edges); }));
}

std::vector<std::string> NamesOf(GraphSource& source, const std::vector<Vertex>& vertices) {
  const Unlocked unlocked;
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const Vertex v : vertices) names.push_back(Ok(source.Name(v)));
  return names;
}

// The two ends of each edge, one edge after another.
Array<uint32_t> EndsOf(GraphSource& source) {
  const Graph graph = Run([&] { return source.Stored(); })->graph;
  std::vector<uint32_t> ends;
  ends.reserve(2 * graph.edge_count());
  for (uint32_t u = 0; u < graph.vertex_count(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) {
      if (u < v) ends.insert(ends.end(), {u, v});
    }
  }
  return ToArray(ends);
}

py::tuple Synth(const Template& shape, std::optional<uint64_t> vertices,
                std::optional<uint64_t> seed) {
  const SynthesisOptions options = {.vertices = vertices, .seed = seed};
  std::vector<int64_t> ends;
  Run([&] {
    return Synthesize(shape, options, [&](Vertex u, Vertex v) {
      ends.insert(ends.end(), {static_cast<int64_t>(u), static_cast<int64_t>(v)});
      return absl::OkStatus();
    });
  });
  return py::make_tuple(ToArray(ends), Ok(SynthesizedPartSizes(shape, options)));
}

}  // namespace

void BindGraphs(py::module_& module) {
  py::enum_<Quotes>(module, "Quotes")
      .value("none", Quotes::kNone)
      .value("line", Quotes::kLine)
      .value("multiline", Quotes::kMultiline);
  py::enum_<LineEnds>(module, "LineEnds")
      .value("any", LineEnds::kAny)
      .value("lf", LineEnds::kLineFeed);
  py::class_<GraphSource>(module, "Source")
      .def_static("open", OpenFile)
      .def_static("from_edges", FromEdgeArray)
      .def_static("planted",
                  [](const Template& shape, uint64_t vertices) {
                    return GraphSource::FromOracle(Ok(PlantedGraph::Create(shape, vertices)));
                  })
      .def("vertex_count",
           [](GraphSource& source) { return Run([&] { return source.VertexCount(); }); })
      .def("names", NamesOf)
      .def("ends", EndsOf);
  module.def("synth", Synth);
}

}  // namespace regula::python
