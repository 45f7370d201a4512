#include <algorithm>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/counted_mark.h>
#include <regula/graph/io/internal/formats/entities.h>
#include <regula/graph/io/internal/formats/named_writers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

constexpr std::string_view kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

absl::Status CheckNames(const NamedGraph& named, bool (*fits)(const std::string&),
                        std::string_view fault) {
  for (Vertex v = 0; v < named.names.size(); ++v) {
    if (fits(named.names[v])) continue;
    return Invalid("the name ", Quoted(named.names[v]), " has ", fault, "; write GML or CSV");
  }
  return absl::OkStatus();
}

bool FitsOneField(const std::string& name) {
  return std::ranges::none_of(name, absl::ascii_iscntrl) &&
         name.find("\uFFFE") == std::string::npos && name.find("\uFFFF") == std::string::npos;
}

// Unlike EscapeXml, it keeps what a terminal would act on, as references.
std::string XmlName(const std::string& name) {
  if (Printable(name) == name) return EscapeXml(name);
  return absl::StrReplaceAll(EncodeEntities(name), {{"<", "&lt;"}, {">", "&gt;"}});
}

// DOT escapes a quote with a backslash, and has no way to escape that.
bool FitsDot(const std::string& name) {
  return FitsOneField(name) && !name.ends_with('\\') && name.find("\\\"") == std::string::npos;
}

std::string DotName(const std::string& name) {
  return ParsePlainNumber(name) ? name
                                : Cat("\"", absl::StrReplaceAll(name, {{"\"", "\\\""}}), "\"");
}

// A whole number stays one, as long as JavaScript can hold it.
std::string JsonName(const std::string& name) {
  constexpr size_t kExactDigits = 15;
  if (ParsePlainNumber(name) && name.size() <= kExactDigits) return name;
  std::string quoted = "\"";
  for (const char c : name) {
    if (absl::ascii_iscntrl(c)) {
      quoted += absl::StrFormat("\\u%04x", c);
    } else {
      quoted.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
    }
  }
  return quoted + '"';
}

}  // namespace

std::string CountedComment(const NamedGraph& named, std::string_view open, std::string_view close) {
  return named.vertex_set == VertexSet::kCounted ? Cat(open, kCountedMark, close, "\n") : "";
}

void WritePajek(const NamedGraph& named, TextOutput& out) {
  out.Write(CountedComment(named, "% "), "*Vertices ", named.graph.vertex_count(), '\n');
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    // Few readers of Pajek know references, so they are used only where there is no other way.
    const std::string name = named.names[v];
    const bool literal =
        name.find_first_of("\"\r\n") == std::string::npos && DecodeEntities(name) == name;
    out.Write(v + 1, " \"", literal ? name : EncodeEntities(name), "\"\n");
  }
  out.Write("*Edges\n");
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) { out.Write(v + 1, ' ', u + 1, '\n'); });
}

void WriteGml(const NamedGraph& named, TextOutput& out) {
  out.Write(CountedComment(named, "# "), "graph [\n  directed 0\n");
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    out.Write("  node [ id ", v, " label \"", EncodeEntities(named.names[v]), "\" ]\n");
  }
  ForEachEdge(named.graph, out,
              [&](Vertex u, Vertex v) { out.Write("  edge [ source ", u, " target ", v, " ]\n"); });
  out.Write("]\n");
}

void WriteNodeLink(const NamedGraph& named, TextOutput& out) {
  out.Write("{\"directed\": false, \"multigraph\": false, \"graph\": {},\n",
            CountedComment(named, " \"comment\": \"", "\","), " \"nodes\": [");
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    out.Write(v == 0 ? "" : ",", "\n  {\"id\": ", JsonName(named.names[v]), '}');
  }
  out.Write("],\n \"links\": [");
  std::string_view comma;
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    out.Write(std::exchange(comma, ","), "\n  {\"source\": ", JsonName(named.names[u]),
              ", \"target\": ", JsonName(named.names[v]), '}');
  });
  out.Write("]}\n");
}

absl::Status WriteGraphMl(const NamedGraph& named, TextOutput& out) {
  REGULA_RETURN_IF_ERROR(CheckNames(named, FitsOneField, "a control character"));
  out.Write(kXmlDeclaration, CountedComment(named, "<!-- ", " -->"),
            "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
            "  <graph edgedefault=\"undirected\">\n");
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    out.Write("    <node id=\"", XmlName(named.names[v]), "\"/>\n");
  }
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    out.Write("    <edge source=\"", XmlName(named.names[u]), "\" target=\"",
              XmlName(named.names[v]), "\"/>\n");
  });
  out.Write("  </graph>\n</graphml>\n");
  return absl::OkStatus();
}

// Version 1.2 is the last that every release of networkx reads.
absl::Status WriteGexf(const NamedGraph& named, TextOutput& out) {
  REGULA_RETURN_IF_ERROR(CheckNames(named, FitsOneField, "a control character"));
  out.Write(kXmlDeclaration, CountedComment(named, "<!-- ", " -->"),
            "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
            "  <graph defaultedgetype=\"undirected\">\n    <nodes>\n");
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    const std::string name = XmlName(named.names[v]);
    out.Write("      <node id=\"", name, "\" label=\"", name, "\"/>\n");
  }
  out.Write("    </nodes>\n    <edges>\n");
  uint64_t count = 0;
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    out.Write("      <edge id=\"", count++, "\" source=\"", XmlName(named.names[u]), "\" target=\"",
              XmlName(named.names[v]), "\"/>\n");
  });
  out.Write("    </edges>\n  </graph>\n</gexf>\n");
  return absl::OkStatus();
}

absl::Status WriteDot(const NamedGraph& named, TextOutput& out) {
  REGULA_RETURN_IF_ERROR(
      CheckNames(named, FitsDot, "a control character, or a backslash that DOT cannot hold"));
  out.Write("graph {\n", CountedComment(named, "  // "));
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    out.Write("  ", DotName(named.names[v]), ";\n");
  }
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    out.Write("  ", DotName(named.names[u]), " -- ", DotName(named.names[v]), ";\n");
  });
  out.Write("}\n");
  return absl::OkStatus();
}

// A lone vertex is followed by a tab, so that a space in its name never separates.
absl::Status WriteSif(const NamedGraph& named, TextOutput& out) {
  REGULA_RETURN_IF_ERROR(CheckNames(named, FitsOneField, "a control character"));
  ForEachEdge(named.graph, out, [&](Vertex u, Vertex v) {
    out.Write(named.names[u], "\tinteracts\t", named.names[v], '\n');
  });
  for (Vertex v = 0; v < named.graph.vertex_count() && out.ok(); ++v) {
    if (named.graph.degree(v) == 0) out.Write(named.names[v], "\t\n");
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
