// Pictures of a graph's adjacency matrix, sorted by part and within a part by degree, in the shades
// of its template. They show the edges themselves, so they are never private.
#pragma once

#include <string>

#include <regula/graph/graph.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// The template and the partition must be valid, and the graph must have a vertex.

// The template's Heatmap, and the matrix under it.
std::string HeatmapWithAdjacency(const Template& shape, const Graph& graph,
                                 const Partition& partition, const HeatmapOptions& options);

// The template's HeatmapSvg, and the matrix beside it.
std::string HeatmapSvgWithAdjacency(const Template& shape, const Graph& graph,
                                    const Partition& partition, const HeatmapOptions& options);

}  // namespace regula::internal
