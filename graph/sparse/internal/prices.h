// Equal parts as a rule: a vertex goes where its score less the part's price is highest.
#pragma once

#include <span>
#include <vector>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Trades an equipartition up to the one with the highest total score, and returns the prices at
// which every vertex would choose the part that it has. `scores` has a row for each vertex.
std::vector<double> BalancingPrices(std::span<const float> scores, Partition& partition);

// Vertices with the same edges, or none, would all choose alike at any prices. Noise of up to
// `size`, fixed for each vertex, lets the prices divide them.
void AddJitter(Vertex v, float size, std::span<float> scores);

int BestPart(std::span<const float> scores, std::span<const double> prices);

}  // namespace regula::internal
