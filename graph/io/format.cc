#include <array>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/format.h>

namespace regula {
namespace {

struct FormatSpelling {
  GraphFormat format;
  std::string_view name;
  std::string_view suffixes;
};

constexpr std::array<FormatSpelling, 20> kSpellings = {{
    {GraphFormat::kEdgeList, "edges", "edgelist el txt csv tsv"},
    {GraphFormat::kSnap, "snap", "snap"},
    {GraphFormat::kKonect, "konect", "konect"},
    {GraphFormat::kAdjacencyList, "adjlist", "adjlist"},
    {GraphFormat::kMatrixMarket, "mtx", "mm matrix-market matrixmarket"},
    {GraphFormat::kDimacs, "dimacs", "col clq gr mis"},
    {GraphFormat::kMetis, "metis", "graph"},
    {GraphFormat::kPajek, "pajek", "net paj"},
    {GraphFormat::kGml, "gml", "gml"},
    {GraphFormat::kGraphMl, "graphml", "graphmlz"},
    {GraphFormat::kGraph6, "graph6", "g6 s6 d6 sparse6 digraph6"},
    {GraphFormat::kStore, "rgx", "rgx"},
    {GraphFormat::kMatrix, "matrix", "adjacency-matrix"},
    {GraphFormat::kEdgeIndex, "edge-index", "edge-index"},
    {GraphFormat::kNumpy, "npy", "npz numpy"},
    {GraphFormat::kGexf, "gexf", "gexf"},
    {GraphFormat::kDot, "dot", "gv graphviz"},
    {GraphFormat::kNodeLink, "json", "node-link cyjs"},
    {GraphFormat::kSif, "sif", "sif"},
    {GraphFormat::kMultilineAdjacencyList, "multiline-adjlist", "multiline-adjlist"},
}};

}  // namespace

std::string_view FormatName(GraphFormat format) {
  for (const FormatSpelling& spelling : kSpellings) {
    if (spelling.format == format) return spelling.name;
  }
  return "unknown";
}

absl::StatusOr<GraphFormat> ParseGraphFormat(std::string_view name) {
  const std::string lower = absl::AsciiStrToLower(internal::ToAbsl(name));
  std::string known;
  for (const FormatSpelling& spelling : kSpellings) {
    if (lower == spelling.name || internal::IsOneOf(lower, spelling.suffixes))
      return spelling.format;
    known += internal::Cat(known.empty() ? "" : ", ", spelling.name);
  }
  return internal::Invalid("unknown format ", internal::Quoted(name), "; there are ", known);
}

}  // namespace regula
