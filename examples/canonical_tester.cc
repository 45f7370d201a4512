// Turns an algorithm of Boost.Graph into a tester for a graph of a billion vertices.
#include <iostream>

#include <boost/graph/bipartite.hpp>

#include <regula/graph/predicate_graph.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/tester.h>

int main() {
  // Two numbers are joined if their sum is odd.
  const regula::PredicateGraph graph(1'000'000'000,
                                     [](auto u, auto v) { return (u + v) % 2 == 1; });

  const regula::properties::Canonical bipartite = {
      .sample = 200,
      .accepts =
          regula::OnBoostGraph([](const regula::SampleGraph& g) { return boost::is_bipartite(g); }),
      .error = 0.25,
      .one_sided = true};

  const absl::StatusOr<regula::Verdict> verdict =
      regula::TestProperty(graph, bipartite, {.confidence = 0.999});
  if (!verdict.ok()) {
    std::cerr << verdict.status().message() << "\n";
    return 1;
  }
  std::cout << (verdict->accepted ? "accept" : "reject") << " after " << verdict->evidence.queries
            << " queries\n";
}
