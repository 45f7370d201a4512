#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>
#include <gtest/gtest.h>

#include <regula/core/internal/fast_random.h>
#include <regula/privacy/internal/trusted/labels_mechanism.h>

namespace regula::internal {
namespace {

int64_t FlowByBoost(const std::vector<Edge>& edges, uint32_t left, uint32_t right, int64_t bound) {
  using Traits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;
  struct Arc {
    int64_t capacity = 0;
    int64_t residual = 0;
    Traits::edge_descriptor reverse;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc> net;
  const auto add = [&](uint32_t from, uint32_t to, int64_t capacity) {
    const auto forward = boost::add_edge(from, to, net).first;
    const auto backward = boost::add_edge(to, from, net).first;
    net[forward] = {capacity, 0, backward};
    net[backward] = {0, 0, forward};
  };
  const uint32_t source = left + right;
  const uint32_t sink = source + 1;
  for (uint32_t u = 0; u < left; ++u) add(source, u, bound);
  for (uint32_t v = 0; v < right; ++v) add(left + v, sink, bound);
  for (const Edge& edge : edges) add(edge.u, left + edge.v, 1);
  return boost::edmonds_karp_max_flow(net, source, sink,
                                      boost::capacity_map(get(&Arc::capacity, net))
                                          .residual_capacity_map(get(&Arc::residual, net))
                                          .reverse_edge_map(get(&Arc::reverse, net)));
}

TEST(LargestBoundedSubgraph, EqualsAPlainMaximumFlowOnAllTheEdges) {
  FastRandom random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const uint32_t left = 1 + random.Below(40);
    const uint32_t right = 1 + random.Below(40);
    const uint64_t bound = 1 + random.Below(6);
    const double density = random.Unit() * bound / 4;
    std::vector<Edge> edges;
    for (uint32_t u = 0; u < left; ++u) {
      for (uint32_t v = 0; v < right; ++v) {
        const double skew = trial % 2 == 0 ? 0.4 : 10.0 / (4 + u + v);
        if (random.Unit() < density * skew) edges.push_back({u, v});
      }
    }
    Shuffle(edges, random);
    ASSERT_EQ(LargestBoundedSubgraph(edges, left, right, bound),
              FlowByBoost(edges, left, right, bound));
  }
}

}  // namespace
}  // namespace regula::internal
