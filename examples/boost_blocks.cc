// Reads a Graphviz graph with Boost, finds its blocks with regula, and runs Boost's algorithms on
// them. Give it an undirected .dot file, or nothing to use a small office.
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/graphviz.hpp>

#include <regula/datasets/boost_synthesize.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/heatmap.h>

namespace {

constexpr const char* kOffice = R"(graph office {
  ada -- bo; ada -- cy; ada -- dee; ada -- eli; bo -- cy; bo -- dee; cy -- dee; cy -- eli;
  fay -- gus; fay -- hal; fay -- ivy; gus -- hal; gus -- ivy; gus -- jo; hal -- jo; ivy -- jo;
  eli -- fay; dee -- jo;
})";

struct Person {
  std::string name;
  int part = 0;
};
using Network = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, Person>;

size_t Components(const auto& graph) {
  std::vector<size_t> component(num_vertices(graph));
  return boost::connected_components(graph, component.data());
}

absl::Status Run(std::istream& dot) {
  Network graph;
  boost::dynamic_properties attributes(boost::ignore_other_properties);
  attributes.property("node_id", get(&Person::name, graph));
  boost::read_graphviz(dot, graph, attributes);

  // The fit writes each person's part into the bundle, and later calls read it from there.
  const auto part = get(&Person::part, graph);
  const auto fit = regula::FitEquipartition(graph, part, {.parts = 2, .seed = 1});
  if (!fit.ok()) return fit.status();
  const auto shape = regula::TemplateOf(graph, part);
  if (!shape.ok()) return shape.status();
  const auto error = regula::MeasureCutError(graph, part);
  if (!error.ok()) return error.status();
  std::cout << regula::Heatmap(*shape) << "no cut is off by more than " << error->upper << " n^2\n";

  // A cell is a filtered_graph.
  std::cout << "components of part 0: " << Components(regula::CellView(graph, part, 0, 0)) << '\n';
  const auto bridges = regula::CellView(graph, part, 0, 1);
  for (const auto e : boost::make_iterator_range(edges(bridges))) {
    std::cout << "bridge: " << graph[source(e, graph)].name << " -- "
              << graph[target(e, graph)].name << '\n';
  }

  // Draw a new graph with the same blocks.
  Network twin;
  const absl::Status drawn =
      regula::Synthesize(*shape, twin, get(&Person::part, twin), {.seed = 1});
  if (!drawn.ok()) return drawn;
  std::cout << "edges: " << num_edges(graph) << ", and in a twin: " << num_edges(twin) << '\n';

  // Edit the graph itself until its parts are as dense as they were, but apart.
  regula::Template apart = *shape;
  apart.density[0][1] = apart.density[1][0] = 0;
  const auto repair = regula::RepairGraph(graph, apart, {.partition = *fit});
  if (!repair.ok()) return repair.status();
  const absl::Status applied = regula::ApplyRepair(*repair, graph);
  if (!applied.ok()) return applied;
  std::cout << "components after removing " << repair->removed << " edges: " << Components(graph)
            << '\n';
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  absl::Status status;
  try {
    if (argc < 2) {
      std::istringstream office(kOffice);
      status = Run(office);
    } else {
      std::ifstream file(argv[1]);
      status = file ? Run(file) : absl::NotFoundError(std::string("cannot open ") + argv[1]);
    }
  } catch (const boost::graph_exception& failure) {  // From read_graphviz: regula throws nothing.
    status = absl::InvalidArgumentError(failure.what());
  }
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 1;
}
