// Time, queries, bytes read and error against n, for a release, a sampled fit and a tester, beside
// a full pass. Writes results.csv and a plot of each measure to build/bench/sublinear/.
//
//   ./dev bench sublinear [--quick] [GRAPH...]
//
// With no GRAPH it takes planted graphs, stores drawn from the same template, and the real graphs
// under REGULA_SHARED. --quick leaves out the stores of 200 million edges, which need 6 GB.
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <map>

#include <absl/strings/str_format.h>

#include <regula/bench/sublinear_tasks.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/plot.h>
#include <regula/core/internal/text/row.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/io/write.h>

namespace regula::internal {
namespace {

constexpr const char* kFolder = "build/bench/sublinear/";
// A full pass over an oracle is quadratic.
constexpr uint64_t kLargestPlantedFullPass = 10'000;

struct Result {
  std::string graph;
  uint64_t vertices;
  Measurement measured;
};

class SublinearBench {
 public:
  absl::Status Planted(const Template& shape) {
    for (uint64_t n = 10'000; n <= PlantedGraph::kMaxVertices; n *= 100) {
      REGULA_ASSIGN_OR_RETURN(const PlantedGraph graph, PlantedGraph::Create(shape, n));
      if (n <= kLargestPlantedFullPass) {
        Template found;
        Add("planted", n, FullPass([&] { return Graph::FromOracle(graph); }, &shape, found));
      }
      for (const Task& task : kSublinearTasks) Add("planted", n, Measure(task, graph, shape));
    }
    return absl::OkStatus();
  }

  // Stores a graph drawn from `shape`, with its densities scaled to give about this many edges.
  absl::Status Drawn(const std::string& name, Template shape, uint64_t vertices, double edges) {
    Rational total = 0;
    for (const std::vector<Rational>& row : shape.density) {
      for (const Rational& cell : row) total += cell;
    }
    const Rational scale = Rational(2 * edges) * kParts * kParts / total / vertices / vertices;
    for (std::vector<Rational>& row : shape.density) {
      for (Rational& cell : row) cell *= scale;
    }
    std::vector<Edge> list;
    list.reserve(static_cast<size_t>(1.01 * edges));
    REGULA_RETURN_IF_ERROR(
        Synthesize(shape, {.vertices = vertices, .seed = 1}, [&](Vertex u, Vertex v) {
          list.push_back({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
          return absl::OkStatus();
        }));
    REGULA_ASSIGN_OR_RETURN(Graph graph, Graph::FromEdges(vertices, std::exchange(list, {})));
    return Stored(name, {std::move(graph), VertexNames::Numbered(vertices)}, &shape);
  }

  absl::Status File(const std::filesystem::path& path) {
    REGULA_ASSIGN_OR_RETURN(const NamedGraph graph, ReadGraph(path));
    return Stored(path.filename(), graph, nullptr);
  }

  absl::Status Write() const {
    std::string csv = "graph,vertices,task,seconds,queries,bytes_read,error,note\n";
    for (const auto& [graph, vertices, m] : results_) {
      AppendField(graph, csv);
      absl::StrAppendFormat(&csv, ",%d,%s,", vertices, m.task);
      csv += m.note.empty()
                 ? absl::StrFormat("%.4g,%.0f,%.0f,%.3g,", m.seconds, m.queries, m.bytes, m.error)
                 : ",,,,";
      if (!m.note.empty()) AppendField(m.note, csv);
      csv += '\n';
    }
    REGULA_RETURN_IF_ERROR(WriteWholeFile(Cat(kFolder, "results.csv"), csv));
    REGULA_RETURN_IF_ERROR(Draw("seconds", &Measurement::seconds));
    REGULA_RETURN_IF_ERROR(Draw("queries", &Measurement::queries));
    REGULA_RETURN_IF_ERROR(Draw("bytes", &Measurement::bytes));
    return Draw("error", &Measurement::error);
  }

 private:
  // With no `truth`, errors are measured from what the full pass finds.
  absl::Status Stored(const std::string& name, const NamedGraph& graph, const Template* truth) {
    const std::string path = Cat(kFolder, "graph.rgx");
    REGULA_RETURN_IF_ERROR(WriteGraph(path, graph));
    const auto open = [&]() -> absl::StatusOr<GraphStore> {
      REGULA_ASSIGN_OR_RETURN(Bytes bytes, ReadBytes(path));
      return GraphStore::Open(path, std::move(bytes));
    };
    const auto load = [&]() -> absl::StatusOr<Graph> {
      REGULA_ASSIGN_OR_RETURN(const GraphStore store, open());
      REGULA_ASSIGN_OR_RETURN(const NamedGraph loaded, store.Load());
      return loaded.graph;
    };
    Template found;
    Measurement full = FullPass(load, truth, found);
    full.bytes = static_cast<double>(std::filesystem::file_size(path));
    Add(name, graph.graph.vertex_count(), full);
    if (!full.note.empty()) return Invalid(name, ": ", full.note);
    for (const Task& task : kSublinearTasks) {
      REGULA_ASSIGN_OR_RETURN(const GraphStore store, open());
      Measurement measured = Measure(task, store, truth != nullptr ? *truth : found);
      measured.bytes = static_cast<double>(store.bytes_checked());
      Add(name, store.vertex_count(), measured);
    }
    std::filesystem::remove(path);
    return absl::OkStatus();
  }

  void Add(const std::string& graph, uint64_t vertices, const Measurement& m) {
    results_.push_back({graph, vertices, m});
    absl::PrintF("%-28s n=%-8.3g %-12s ", graph, static_cast<double>(vertices), m.task);
    if (m.note.empty()) {
      absl::PrintF("%8.3f s %9.3g queries %9.3g bytes  error %.2g\n", m.seconds, m.queries, m.bytes,
                   m.error);
    } else {
      absl::PrintF("%s\n", m.note);
    }
    std::fflush(stdout);
  }

  // One line for each task on the planted graphs, and points for all other graphs.
  absl::Status Draw(const std::string& measure, double Measurement::*field) const {
    std::map<std::string, PlotSeries> series;
    for (const auto& [graph, vertices, m] : results_) {
      if (!m.note.empty() || m.*field <= 0) continue;
      const bool line = graph == "planted" && m.task != "full pass";
      const std::string name = m.task + (line ? ", planted" : "");
      series[name].name = name;
      series[name].style = line ? PlotStyle::kLineAndPoints : PlotStyle::kPoints;
      series[name].points.push_back({static_cast<double>(vertices), m.*field});
    }
    Plot plot = {.title = "Sampling beside a full pass: " + measure,
                 .x = {.label = "vertices", .log = true},
                 .y = {.label = measure, .log = true}};
    for (const auto& [name, points] : series) plot.series.push_back(points);
    return WriteWholeFile(Cat(kFolder, measure, ".svg"), PlotSvg(plot));
  }

  std::vector<Result> results_;
};

absl::Status RunSublinear(std::vector<std::string> files) {
  const bool quick = std::erase(files, "--quick") > 0;
  std::filesystem::create_directories(kFolder);
  SublinearBench bench;
  if (files.empty()) {
    REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate("examples/town.json"));
    REGULA_RETURN_IF_ERROR(bench.Planted(shape));
    REGULA_RETURN_IF_ERROR(bench.Drawn("dense, 20M edges", shape, 16'000, 2e7));
    if (!quick) {
      REGULA_RETURN_IF_ERROR(bench.Drawn("dense, 200M edges", shape, 50'000, 2e8));
      REGULA_RETURN_IF_ERROR(bench.Drawn("sparse, 200M edges", shape, 1'000'000, 2e8));
    }
    if (const char* shared = std::getenv("REGULA_SHARED")) {
      for (const char* name :
           {"ogbl-ddi.edge.csv.gz", "facebook_combined.txt.gz", "tolokers.edges.txt.gz",
            "fb100-Harvard1.edges.txt.gz", "STRING_PPI.edgelist.gz"}) {
        files.push_back(Cat(shared, "/data/graphs/", name));
      }
    }
  }
  for (const std::string& file : files) REGULA_RETURN_IF_ERROR(bench.File(file));
  return bench.Write();
}

}  // namespace
}  // namespace regula::internal

int main(int argc, char** argv) {
  const absl::Status status = regula::internal::RunSublinear({argv + 1, argv + argc});
  if (!status.ok()) absl::FPrintF(stderr, "%s\n", status.message());
  return status.ok() ? 0 : 2;
}
