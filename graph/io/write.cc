#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/formats/writers.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/io/write.h>

namespace regula {

absl::Status WriteGraph(const std::string& path, const NamedGraph& graph,
                        std::optional<GraphFormat> format) {
  const uint64_t n = graph.graph.vertex_count();
  if (graph.names.size() != n || (graph.aliases.size() != n && graph.aliases.size() != 0)) {
    return internal::Invalid("the graph has ", n,
                             " vertices and needs a name for each, such as "
                             "VertexNames::Numbered gives");
  }
  if (!format) format = internal::FormatOfSuffix(path);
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
