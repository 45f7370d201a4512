#pragma once

#include <string_view>

#include <absl/status/statusor.h>

namespace regula {

enum class GraphFormat {
  kEdgeList,  // Also CSV and TSV.
  kSnap,      // An edge list whose comments state how many edges it has.
  kKonect,
  kAdjacencyList,
  kMatrixMarket,
  kDimacs,
  kMetis,
  kPajek,
  kGml,
  kGraphMl,
  kGraph6,     // Also sparse6 and digraph6.
  kStore,      // regula's own memory-mapped .rgx.
  kMatrix,     // An adjacency matrix in text.
  kEdgeIndex,  // Two rows of text, in which each column is an edge.
  kNumpy,      // A matrix or an array of edges in .npy, or SciPy's sparse matrix in .npz.
  kGexf,
  kDot,
  kNodeLink,  // JSON with a list of nodes and a list of links.
  kSif,
  kMultilineAdjacencyList,
};

// The name that --format takes: edges, snap, konect, adjlist, mtx, dimacs, metis, pajek, gml,
// graphml, graph6, rgx, matrix, edge-index, npy, gexf, dot, json, sif or multiline-adjlist.
std::string_view FormatName(GraphFormat format);

// The inverse, which also takes a format's usual suffixes, such as csv and g6.
absl::StatusOr<GraphFormat> ParseGraphFormat(std::string_view name);

}  // namespace regula
