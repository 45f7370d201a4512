// Partitions a graph, and proves how well the block densities describe it.
#include <iostream>

#include <regula/graph/certify.h>
#include <regula/graph/fit.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/predicate_graph.h>

namespace {

absl::Status Run() {
  // Two numbers are joined if their sum is a multiple of 3.
  const regula::PredicateGraph rule(900, [](auto u, auto v) { return (u + v) % 3 == 0; });
  const absl::StatusOr<regula::Graph> graph = regula::Graph::FromOracle(rule);
  if (!graph.ok()) return graph.status();

  const absl::StatusOr<regula::Partition> partition =
      regula::FitEquipartition(*graph, {.parts = 3});
  if (!partition.ok()) return partition.status();
  const absl::StatusOr<regula::Template> shape = regula::TemplateOf(*graph, *partition);
  if (!shape.ok()) return shape.status();
  const absl::StatusOr<regula::CutError> error = regula::MeasureCutError(*graph, *partition);
  if (!error.ok()) return error.status();

  std::cout << regula::Heatmap(*shape) << "no cut is off by more than " << error->upper << " n^2\n";
  return absl::OkStatus();
}

}  // namespace

int main() {
  const absl::Status status = Run();
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
}
