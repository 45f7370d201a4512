// Releases the template of a Boost.Graph graph under node-level differential privacy.
#include <iostream>
#include <random>

#include <boost/graph/adjacency_list.hpp>

#include <regula/graph/boost_graph.h>
#include <regula/graph/heatmap.h>
#include <regula/privacy/release_template.h>

int main() {
  // Two communities: friends with chance 0.6 inside one, and 0.1 across.
  constexpr int kPeople = 4000;
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(kPeople);
  std::mt19937 random;
  for (int u = 0; u < kPeople; ++u) {
    for (int v = 0; v < u; ++v) {
      if (std::bernoulli_distribution(u % 2 == v % 2 ? 0.6 : 0.1)(random)) add_edge(u, v, graph);
    }
  }

  const absl::StatusOr<regula::Release<regula::Template>> release =
      regula::ReleaseTemplate(graph, {.parts = 2, .epsilon = 1});
  if (!release.ok()) {
    std::cerr << release.status().message() << '\n';
    return 1;
  }
  std::cout << regula::Heatmap(release->value) << '\n' << regula::ToJson(*release);
}
