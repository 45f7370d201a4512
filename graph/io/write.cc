#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/formats/writers.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/io/write.h>

namespace regula {
namespace {

// Whoever names a file so expects something other than an edge list in it.
constexpr std::string_view kForeignSuffixes =
    // Other programs' graphs.
    "gt lgl leda lgr gw gdf gephi tlp tlpb dl vna xgmml cx cx2 cys gxl tgf dgs lgf nwb sbml mmd "
    "gpickle rdf ttl nt owl "
    // Arrays, tables and documents.
    "mat h5 hdf hdf5 nc rds rda rdata pkl pickle pt pth parquet feather arrow orc avro dta sav "
    "xls xlsx xlsm ods db sqlite sql xml yaml yml toml jsonl ndjson html htm bin hb rb "
    // Pictures.
    "svg png jpg jpeg gif pdf ps eps "
    // Archives, and other compression.
    "zip tar tgz txz tbz2 7z rar bgz lz lz4 lzma br z";

bool IsNumberedFrom(const VertexNames& names, uint64_t first) {
  for (Vertex v = 0; v < names.size(); ++v) {
    if (names[v] != std::to_string(first + v)) return false;
  }
  return true;
}

using EdgeProducer = std::function<absl::Status(const EdgeVisitor&)>;

absl::StatusOr<uint64_t> StreamEdgeList(const std::string& path, const VertexNames& names,
                                        const EdgeProducer& produce) {
  REGULA_ASSIGN_OR_RETURN(auto out, internal::TextOutput::Create(path));
  const char separator = internal::NameFields(names, internal::SuffixOf(path)).separator();
  if (separator == ',') out.Write("source,target\n");
  uint64_t count = 0;
  REGULA_RETURN_IF_ERROR(produce([&](Vertex u, Vertex v) {
    ++count;
    out.Write(u, separator, v, '\n');
    return out.ok() ? absl::OkStatus() : out.Commit();
  }));
  REGULA_RETURN_IF_ERROR(out.Commit());
  return count;
}

absl::StatusOr<Graph> StoreEdges(uint64_t vertex_count, const EdgeProducer& produce) {
  REGULA_RETURN_IF_ERROR(internal::CheckVertexCount(vertex_count));
  internal::LargeArray<Edge> edges;
  REGULA_RETURN_IF_ERROR(produce([&](Vertex u, Vertex v) {
    if (std::max(u, v) >= vertex_count) {
      return internal::Invalid("an edge ends at ", std::max(u, v), ", past the last vertex");
    }
    return edges.Append({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
  }));
  return Graph::FromEdges(vertex_count, edges.span());
}

}  // namespace

absl::StatusOr<GraphFormat> FormatToWrite(const std::string& path) {
  const std::string suffix = internal::SuffixOf(path);
  const GraphFormat format = internal::FormatOfSuffix(path).value_or(GraphFormat::kEdgeList);
  if (!internal::IsOneOf(suffix, kForeignSuffixes) && internal::CanWrite(format, suffix)) {
    return format;
  }
  return internal::Invalid(path, ": cannot write this kind of file; ", internal::kWritableSuffixes);
}

absl::Status WriteGraph(const std::string& path, const NamedGraph& graph,
                        std::optional<GraphFormat> format) {
  const uint64_t n = graph.graph.vertex_count();
  if (graph.names.size() != n || (graph.aliases.size() != n && graph.aliases.size() != 0)) {
    return internal::Invalid("the graph has ", n,
                             " vertices and needs a name for each, such as "
                             "VertexNames::Numbered gives");
  }
  if (!format) {
    REGULA_ASSIGN_OR_RETURN(format, FormatToWrite(path));
  }
  REGULA_ASSIGN_OR_RETURN(auto out, internal::TextOutput::Create(path));
  if (format == GraphFormat::kStore) {
    internal::WriteStore(graph, [&](std::string_view bytes) { out.Write(bytes); });
  } else {
    REGULA_RETURN_IF_ERROR(
        internal::At(path, internal::WriteAsText(graph, format.value_or(GraphFormat::kEdgeList),
                                                 internal::SuffixOf(path), out)));
  }
  return out.Commit();
}

std::vector<std::string> DescribeLosses(const NamedGraph& graph, GraphFormat format) {
  const uint64_t n = graph.graph.vertex_count();
  switch (format) {
    case GraphFormat::kEdgeList:
    case GraphFormat::kSnap: {
      uint64_t isolated = 0;
      for (Vertex v = 0; v < n; ++v) isolated += graph.graph.degree(v) == 0 ? 1 : 0;
      if (isolated == 0) return {};
      return {internal::Cat("an edge list cannot hold the isolated vertices (",
                            internal::Commas(isolated), "); read it with ",
                            internal::Option("vertex_count", "--vertices", n))};
    }
    case GraphFormat::kKonect:
    case GraphFormat::kMatrixMarket:
    case GraphFormat::kDimacs:
    case GraphFormat::kMetis:
    case GraphFormat::kGraph6: {
      const int first = format == GraphFormat::kGraph6 ? 0 : 1;
      if (IsNumberedFrom(graph.names, first)) return {};
      return {internal::Cat(FormatName(format),
                            " has no names, so the vertices are numbered in order from ", first,
                            "; rgx, graphml, gml and pajek keep them")};
    }
    default:
      return {};
  }
}

absl::StatusOr<uint64_t> WriteEdges(const std::string& path, uint64_t vertex_count,
                                    const EdgeProducer& produce,
                                    std::optional<GraphFormat> format) {
  if (!format) {
    REGULA_ASSIGN_OR_RETURN(format, FormatToWrite(path));
  }
  const VertexNames names = VertexNames::Numbered(vertex_count);
  if (format == GraphFormat::kEdgeList) return StreamEdgeList(path, names, produce);
  const absl::StatusOr<Graph> graph = StoreEdges(vertex_count, produce);
  REGULA_RETURN_IF_ERROR(internal::At(path, graph.status()));
  REGULA_RETURN_IF_ERROR(WriteGraph(path, {.graph = *graph, .names = names}, format));
  return graph->edge_count();
}

absl::Status WriteVertexParts(const std::string& path, const VertexNames& names,
                              std::span<const uint32_t> parts) {
  if (names.size() != parts.size()) {
    return internal::Invalid("there are ", names.size(), " vertices, and parts for ", parts.size());
  }
  REGULA_ASSIGN_OR_RETURN(auto out, internal::TextOutput::Create(path));
  const internal::NameFields fields(names, internal::SuffixOf(path));
  for (Vertex v = 0; v < parts.size(); ++v)
    out.Write(fields[v], fields.separator(), uint64_t{parts[v]}, '\n');
  return out.Commit();
}

}  // namespace regula
