#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/file_audit.h>
#include <regula/graph/io/internal/counted_mark.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/graph_file.h>
#include <regula/graph/io/internal/name_arrays.h>

namespace regula::internal {
namespace {

absl::StatusOr<ParsedGraph> ExpandStore(const GraphStore& store) {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph stored, store.Load());
  ParsedGraph parsed;
  parsed.names = stored.names;
  parsed.aliases = stored.aliases;
  parsed.vertex_set = stored.vertex_set;
  for (Vertex u = 0; u < stored.graph.vertex_count(); ++u) {
    for (const uint32_t v : stored.graph.neighbors(u)) {
      if (u < v) REGULA_RETURN_IF_ERROR(parsed.AddEdge(u, v));
    }
  }
  return parsed;
}

// Only as the writers put it: a whole line, below nothing that could begin an edge's record.
bool HasCountedMark(std::string_view head) {
  for (int line = 0; line < kCountedMarkLines; ++line) {
    const std::string_view text = Trim(TakeLine(head));
    for (const auto& [open, close] : {std::pair{"% ", ""},
                                      {"c ", ""},
                                      {"# ", ""},
                                      {"// ", ""},
                                      {"<!-- ", " -->"},
                                      {"\"comment\": \"", "\","}}) {
      if (text == Cat(open, kCountedMark, close)) return true;
    }
    const bool opening = text.starts_with('%') || text == "graph {" ||
                         (text.starts_with("<?xml") && text.find('>') + 1 == text.size()) ||
                         text == R"({"directed": false, "multigraph": false, "graph": {},)";
    if (!opening) break;
  }
  return false;
}

// The ids in such a file are places in an order that came from the edges. Only its labels are
// names.
void ApplyCountedMark(const ReadOptions& options, ParsedGraph& parsed) {
  const bool by_ids = options.use_labels == false && parsed.aliases.size() > 0;
  parsed.renumbered =
      by_ids || parsed.ids_by_default || NameArrays::Of(parsed.names).listed_count() == 0;
  parsed.aliases = {};
  parsed.vertex_set = VertexSet::kCounted;
}

// Where vertices go by position, a file that lacked one would give the later ones other numbers.
absl::Status DoubtOrder(const std::string& name, const ParsedGraph& parsed,
                        const ReadOptions& options, const VertexList* vertices) {
  if (vertices == nullptr && !options.vertex_count) return absl::OkStatus();
  if (parsed.by_position == ParsedGraph::ByPosition::kTwoSides) {
    return Invalid(name,
                   ": one vertex could move the border between its two sides; for a private "
                   "release, list its edges");
  }
  const GraphFormat format = parsed.report.format;
  const bool by_position = parsed.by_position == ParsedGraph::ByPosition::kOneSide ||
                           format == GraphFormat::kGraph6 || format == GraphFormat::kMetis ||
                           (format == GraphFormat::kNumpy && !options.bipartite &&
                            parsed.vertex_set == VertexSet::kStated);
  const uint64_t order = vertices != nullptr ? vertices->names().size() : *options.vertex_count;
  if (!by_position || parsed.names.size() == order) return absl::OkStatus();
  return Invalid(name,
                 ": its order is not the public number of vertices, so one "
                 "vertex more could renumber the others; give every vertex a row");
}

}  // namespace

absl::StatusOr<GraphFile> GraphFile::Open(const std::string& path, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(ByteStream bytes, ByteStream::Open(path));
  return Open(std::move(bytes), options);
}

absl::StatusOr<GraphFile> GraphFile::Open(ByteStream bytes, const ReadOptions& options) {
  GraphFile file;
  file.name_ = bytes.name();
  const auto audited = [&]() -> absl::StatusOr<GraphFile> {
    if (options.private_read) REGULA_RETURN_IF_ERROR(file.Doubt(options));
    return std::move(file);
  };
  const std::optional<GraphFormat> by_suffix = FormatOfSuffix(file.name_);
  REGULA_ASSIGN_OR_RETURN(const std::string_view start, bytes.Peek(512));
  const bool maybe_store = by_suffix == GraphFormat::kStore &&
                           (start.size() < 8 || start.find('\0') != std::string_view::npos);
  if (options.format ? options.format == GraphFormat::kStore : IsStore(start) || maybe_store) {
    file.format_ = GraphFormat::kStore;
    REGULA_ASSIGN_OR_RETURN(Bytes whole, std::move(bytes).ReadAll());
    REGULA_ASSIGN_OR_RETURN(file.store_, GraphStore::Open(file.name_, std::move(whole)));
    return audited();
  }
  if (options.format ? options.format == GraphFormat::kNumpy
                     : options.encoding.empty() && IsNumpy(start)) {
    file.format_ = GraphFormat::kNumpy;
    file.array_states_vertices_ = NumpyStatesVertices(start);
    file.array_ = std::move(bytes);
    return audited();
  }
  REGULA_RETURN_IF_ERROR(At(file.name_, RefuseOtherBinary(start)));
  const TextRules rules = {.may_be_xml = !options.format || IsXml(*options.format),
                           .lone_return_is_blank = options.line_ends == LineEnds::kLineFeed};
  REGULA_ASSIGN_OR_RETURN(file.text_, TextStream::Open(std::move(bytes), options.encoding, rules));
  if (options.format) {
    file.format_ = *options.format;
  } else {
    REGULA_ASSIGN_OR_RETURN(file.format_, DetectFormat(*file.text_, by_suffix, options));
  }
  file.counted_ = HasCountedMark(file.text_->head());
  return audited();
}

absl::Status GraphFile::Doubt(const ReadOptions& options) const {
  if (text_) REGULA_RETURN_IF_ERROR(DoubtText(*text_, format_, options));
  return DoubtFormat(name_, format_, options);
}

bool GraphFile::states_vertices() const {
  if (store_) return store_->vertex_set() != VertexSet::kFromEdges;
  if (format_ == GraphFormat::kKonect) return KonectStatesVertices(text_->head());
  return array_ ? array_states_vertices_ : DeclaresVertices(format_);
}

absl::StatusOr<ParsedGraph> GraphFile::Parse(const ReadOptions& options,
                                             const VertexList* vertices) {
  REGULA_ASSIGN_OR_RETURN(ParsedGraph parsed, ParseAs(options, vertices));
  parsed.report.format = format_;
  if (options.min_weight && !parsed.weighed && parsed.edges.size() > 0) {
    return Invalid(name_, ": its edges have no weights; leave out ",
                   Option("min_weight", "--min-weight"));
  }
  if (parsed.zero_weights > 0 && !options.min_weight) {
    parsed.report.warnings.push_back(
        Cat(name_, ": some edges have a weight of 0, and count like the rest; ",
            Option("min_weight", "--min-weight"), " leaves out the lighter ones"));
  }
  if (text_ && text_->guessed_encoding()) {
    parsed.report.warnings.push_back(Cat(name_, ": not UTF-8, so read as Windows-1252; ",
                                         Option("encoding", "--encoding"), " names another"));
  }
  if (options.use_labels.value_or(false) && parsed.aliases.size() != parsed.names.size()) {
    return Invalid(name_, ": not every vertex has a label of its own; leave out ",
                   Option("use_labels", "--names label"));
  }
  if (counted_ && !is_edge_list() && parsed.vertex_set == VertexSet::kStated)
    ApplyCountedMark(options, parsed);
  parsed.Doubt(Doubt(options));
  parsed.Doubt(DoubtOrder(name_, parsed, options, vertices));
  parsed.Doubt(DoubtNames(name_, parsed, options));
  return parsed;
}

absl::StatusOr<ParsedGraph> GraphFile::ParseAs(const ReadOptions& options,
                                               const VertexList* vertices) {
  switch (format_) {
    case GraphFormat::kEdgeList:
    case GraphFormat::kSnap:
      return ReadEdgeList(text(), format_, options, vertices);
    case GraphFormat::kKonect:
      return ReadKonect(text(), options);
    case GraphFormat::kAdjacencyList:
      return ReadAdjacencyList(text(), options);
    case GraphFormat::kMatrixMarket:
      return ReadMatrixMarket(text(), options);
    case GraphFormat::kDimacs:
      return ReadDimacs(text(), options);
    case GraphFormat::kMetis:
      return ReadMetis(text(), options);
    case GraphFormat::kPajek:
      return ReadPajek(text(), options);
    case GraphFormat::kGml:
      return ReadGml(text(), options);
    case GraphFormat::kGraphMl:
      return ReadGraphMl(text(), options);
    case GraphFormat::kGraph6:
      return ReadGraph6(text());
    case GraphFormat::kStore:
      return ExpandStore(*store());
    case GraphFormat::kMatrix:
      return ReadMatrix(text(), options, vertices);
    case GraphFormat::kEdgeIndex:
      return ReadEdgeIndex(text(), options);
    case GraphFormat::kNumpy:
      return ReadNumpy(std::move(*array_), options);
    case GraphFormat::kGexf:
      return ReadGexf(text(), options);
    case GraphFormat::kDot:
      return ReadDot(text(), options);
    case GraphFormat::kNodeLink:
      return ReadNodeLink(text(), options);
    case GraphFormat::kSif:
      return ReadSif(text(), options);
    case GraphFormat::kMultilineAdjacencyList:
      return ReadMultilineAdjacencyList(text(), options);
  }
  return Invalid(name_, ": unknown format");
}

absl::Status TooManyVertices(uint64_t count) {
  return Invalid("has more than the ", Commas(count), " vertices that ",
                 Option("vertex_count", "--vertices"), " gives; raise it, or pass ",
                 Option("header = true", "--header"), " if a header was read as an edge");
}

}  // namespace regula::internal
