#include <array>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/formats/named_writers.h>
#include <regula/graph/io/internal/formats/writers.h>
#include <regula/graph/io/internal/name_arrays.h>

namespace regula::internal {
namespace {

// A reader may take two names that are not used again at once for a header. So the edges of a
// vertex that has several go first. Returns that vertex, or the vertex count if none is needed or
// found.
Vertex ChooseLead(const NamedGraph& named) {
  Vertex lead = NameArrays::Of(named.names).listed_count() > 0 ? 0 : named.graph.vertex_count();
  while (lead < named.graph.vertex_count() && named.graph.degree(lead) < 2) ++lead;
  return lead;
}

bool StartsLikeHeader(const NamedGraph& named, Vertex lead) {
  const Graph& graph = named.graph;
  if (graph.edge_count() == 0) return false;
  Vertex u = graph.degree(lead) > 0 ? lead : 0;
  while (graph.degree(u) == 0) ++u;
  const std::array<std::string, 2> row = {named.names[u], named.names[graph.neighbors(u)[0]]};
  if (FindOppositeHeaders(row)) return true;
  if (u == lead) return false;
  if (FindPairedHeaders(row) || HasColumnWords(row)) return true;
  if (IsNumber(row[0]) || IsNumber(row[1])) return false;
  // Two words above numbers.
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) > 0 && IsNumber(named.names[v])) return true;
  }
  return false;
}

void WriteEdgeList(const NamedGraph& named, std::string_view suffix, TextOutput& out) {
  const NameFields names(named.names, suffix);
  const auto write = [&](Vertex u, Vertex v) {
    out.Write(names[u], names.separator(), names[v], '\n');
  };
  const Vertex lead = suffix == "csv" ? named.graph.vertex_count() : ChooseLead(named);
  if (suffix == "csv" || StartsLikeHeader(named, lead)) {
    // An edge that is spelt like the header would be dropped with it.
    std::string mark;
    for (Vertex v = 0; v < NameArrays::Of(named.names).listed_count(); ++v) {
      if (named.names[v] == "source" || named.names[v] == "target") mark = "_vertex_id";
    }
    out.Write("source", mark, names.separator(), "target", mark, '\n');
  }
  for (const Vertex v : named.graph.neighbors(lead)) write(lead, v);
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    if (u != lead && v != lead) write(u, v);
  });
}

// In quotes, a name passes neither for the head of a list, "a:", nor for a dictionary.
void AppendListed(const std::string& name, std::string& line) {
  const size_t start = line.size();
  AppendField(name, line);
  if (line[start] != '"' && name.find_first_of(":{") != std::string::npos) {
    line.insert(start, 1, '"').push_back('"');
  }
}

void WriteAdjacencyList(const NamedGraph& named, TextOutput& out) {
  for (Vertex u = 0; u < named.graph.vertex_count() && out.ok(); ++u) {
    std::string line;
    AppendListed(named.names[u], line);
    for (const Vertex v : named.graph.neighbors(u)) {
      if (u < v) AppendListed(named.names[v], line += ' ');
    }
    out.Write(line, '\n');
  }
}

// The lower triangle, numbered from 1.
void WriteNumberedPairs(const Graph& graph, std::string_view tag, TextOutput& out) {
  ForEachEdge(graph, out, [&](Vertex u, Vertex v) { out.Write(tag, v + 1, ' ', u + 1, '\n'); });
}

void WriteMetis(const Graph& graph, TextOutput& out) {
  out.Write(graph.vertex_count(), ' ', graph.edge_count(), '\n');
  for (Vertex u = 0; u < graph.vertex_count() && out.ok(); ++u) {
    std::string_view gap;
    for (const Vertex v : graph.neighbors(u)) out.Write(std::exchange(gap, " "), v + 1);
    out.Write('\n');
  }
}

absl::Status WriteGraph6(const Graph& graph, TextOutput& out) {
  constexpr uint64_t kMaxVertices = 50'000;  // Keeps the one line within what can be read back.
  const uint64_t n = graph.vertex_count();
  if (n > kMaxVertices) {
    return Invalid("graph6 takes a bit for every pair, and has a limit of ", Commas(kMaxVertices),
                   " vertices");
  }
  const auto write_six = [&](uint64_t bits) { out.Write(static_cast<char>('?' + (bits & 63))); };
  if (n > 62) {
    for (const uint64_t bits : {uint64_t{63}, n >> 12, n >> 6}) write_six(bits);
  }
  write_six(n);
  uint64_t pending = 1;  // A leading 1, and then the bits that have not been written.
  for (Vertex v = 1; v < n; ++v) {
    std::span<const uint32_t> list = graph.neighbors(v);
    for (Vertex u = 0; u < v; ++u) {
      const bool joined = !list.empty() && list[0] == u;
      list = list.subspan(joined ? 1 : 0);
      pending = pending << 1 | (joined ? 1 : 0);
      if (pending >= 64) write_six(std::exchange(pending, 1));
    }
  }
  if (pending > 1) write_six(pending << (7 - std::bit_width(pending)));
  out.Write('\n');
  return absl::OkStatus();
}

}  // namespace

NameFields::NameFields(const VertexNames& names, std::string_view suffix)
    : names_(names),
      numbered_(NameArrays::Of(names).listed_count() == 0),
      for_spreadsheet_(suffix == "csv" || suffix == "tsv") {
  const bool plain = NameArrays::Of(names).text.find_first_of(" ,;|") == std::string_view::npos;
  separator_ = suffix == "csv" ? ',' : suffix == "tsv" || suffix == "snap" || !plain ? '\t' : ' ';
}

std::string NameFields::operator[](Vertex v) const {
  std::string name = names_[v];
  if (numbered_) return name;
  if (for_spreadsheet_ || UnguardFormula(name) != name) name = GuardFormula(name);
  // A name that starts with a digit and holds a separator could pass for two numbers.
  const bool bare = !name.empty() && separator_ != ',' &&
                    name.find_first_of("\t\r\n\"{}") == std::string::npos &&
                    (absl::ascii_isalpha(name[0]) || (name[0] & 0x80) != 0);
  if (bare) return name;
  std::string field;
  AppendField(name, field);
  return field;
}

bool CanWrite(GraphFormat format, std::string_view suffix) {
  switch (format) {
    case GraphFormat::kMatrix:
    case GraphFormat::kEdgeIndex:
    case GraphFormat::kNumpy:
    case GraphFormat::kMultilineAdjacencyList:
      return false;
    case GraphFormat::kGraph6:
      return !IsOneOf(suffix, "s6 d6 sparse6 digraph6");
    default:
      return suffix != "cyjs" || format != GraphFormat::kNodeLink;
  }
}

absl::Status WriteAsText(const NamedGraph& graph, GraphFormat format, std::string_view suffix,
                         TextOutput& out) {
  const uint64_t n = graph.graph.vertex_count();
  const uint64_t m = graph.graph.edge_count();
  if (!CanWrite(format, suffix)) {
    return Invalid("this format can be read but not written; ", kWritableSuffixes);
  }
  switch (format) {
    case GraphFormat::kSnap:
      out.Write("# Undirected graph\n# Nodes: ", n, " Edges: ", m, '\n');
      WriteEdgeList(graph, "snap", out);
      break;
    case GraphFormat::kKonect:
      out.Write("% sym unweighted\n% ", m, ' ', n, ' ', n, '\n', CountedComment(graph, "% "));
      WriteNumberedPairs(graph.graph, "", out);
      break;
    case GraphFormat::kMatrixMarket:
      out.Write("%%MatrixMarket matrix coordinate pattern symmetric\n", CountedComment(graph, "% "),
                n, ' ', n, ' ', m, '\n');
      WriteNumberedPairs(graph.graph, "", out);
      break;
    case GraphFormat::kDimacs:
      out.Write(CountedComment(graph, "c "), "p edge ", n, ' ', m, '\n');
      WriteNumberedPairs(graph.graph, "e ", out);
      break;
    case GraphFormat::kAdjacencyList:
      WriteAdjacencyList(graph, out);
      break;
    case GraphFormat::kMetis:
      out.Write(CountedComment(graph, "% "));
      WriteMetis(graph.graph, out);
      break;
    case GraphFormat::kPajek:
      WritePajek(graph, out);
      break;
    case GraphFormat::kGml:
      WriteGml(graph, out);
      break;
    case GraphFormat::kGraphMl:
      return WriteGraphMl(graph, out);
    case GraphFormat::kGexf:
      return WriteGexf(graph, out);
    case GraphFormat::kDot:
      return WriteDot(graph, out);
    case GraphFormat::kSif:
      return WriteSif(graph, out);
    case GraphFormat::kNodeLink:
      WriteNodeLink(graph, out);
      break;
    case GraphFormat::kGraph6:
      if (const NameArrays names = NameArrays::Of(graph.names);
          graph.vertex_set == VertexSet::kCounted &&
          (names.listed_count() > 0 || names.first != 0)) {
        return Invalid(
            "graph6 cannot record that the order of these vertices came from their edges; list "
            "them with ",
            Option("vertex_file", "--vertices FILE"), ", or write another format");
      }
      return WriteGraph6(graph.graph, out);
    default:
      WriteEdgeList(graph, suffix, out);
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
