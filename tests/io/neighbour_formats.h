// Pairs of files, as in neighbour_files.h, in the formats that are not edge lists.
#pragma once

#include <set>

#include <regula/tests/io/neighbour_files.h>

namespace regula::test {

// The vertices that a file declares, in the order of their ids.
struct Declared {
  std::vector<std::string> labels;
  std::vector<std::string> rows;  // The edges, by those ids.
};

// Each format's edge and then its whole file. `remark` is the hub's chosen text, or empty.
inline std::string EdgeIn(const std::string& suffix, size_t u, size_t v,
                          const std::string& remark) {
  using internal::Cat;
  std::string quoted = remark;
  std::erase_if(quoted,
                [](char c) { return c == '"' || c == '<' || c == '&' || c == '\\' || c < ' '; });
  if (suffix == "gml") return Cat("edge [ source ", u, " target ", v, " note \"", quoted, "\" ]\n");
  if (suffix == "graphml" || suffix == "gexf")
    return Cat("<edge source=\"n", u, "\" target=\"n", v, "\" id=\"", quoted, "\"/>\n");
  if (suffix == "json")
    return Cat(R"(,{"source": )", u, R"(, "target": )", v, R"(, "note": ")", quoted, "\"}\n");
  if (suffix == "dot") return Cat(u, " -- ", v, " [note=\"", quoted, "\"];\n");
  if (suffix == "sif") return Cat(u + 1, "\tpp\t", v + 1, "\n");
  if (suffix == "adjlist") return Cat(u + 1, " ", v + 1, "\n");
  return Cat(suffix == "col" ? "e " : "", u + 1, " ", v + 1, " 1 ", remark, "\n");
}

inline std::string FileIn(const std::string& suffix, const Declared& graph) {
  using internal::Cat;
  const size_t n = graph.labels.size();
  const size_t m = graph.rows.size();
  const std::string edges = absl::StrJoin(graph.rows, "");
  std::string nodes;
  for (size_t v = 0; v < n; ++v) {
    const std::string label = InQuotes(graph.labels[v]);
    if (suffix == "net") nodes += Cat(v + 1, " ", label, "\n");
    if (suffix == "gml") nodes += Cat("node [ id ", v, " label ", label, " ]\n");
    if (suffix == "graphml")
      nodes +=
          Cat("<node id=\"n", v, R"("><data key="name">)", graph.labels[v], "</data></node>\n");
    if (suffix == "gexf") nodes += Cat("<node id=\"n", v, "\" label=", label, "/>\n");
    if (suffix == "json")
      nodes += Cat(v > 0 ? "," : "", R"({"id": )", v, R"(, "name": )", label, "}\n");
  }
  if (suffix == "net") return Cat("*Vertices ", n, "\n", nodes, "*Edges\n", edges);
  if (suffix == "gml") return Cat("graph [\n", nodes, edges, "]\n");
  if (suffix == "graphml") return Cat("<graphml><graph>\n", nodes, edges, "</graph></graphml>\n");
  if (suffix == "gexf")
    return Cat("<gexf><graph><nodes>\n", nodes, "</nodes><edges>\n", edges,
               "</edges></graph></gexf>\n");
  if (suffix == "json")
    return Cat(R"({"nodes": [)", nodes, R"(], "links": [)", edges.substr(m > 0 ? 1 : 0), "]}\n");
  if (suffix == "dot") return Cat("graph {\n", edges, "}\n");
  if (suffix == "mtx")
    return Cat("%%MatrixMarket matrix coordinate real general\n", n, " ", n, " ", m, "\n", edges);
  if (suffix == "col") return Cat("p edge ", n, " ", m, "\n", edges);
  return suffix == "konect" ? Cat("% sym weighted\n", edges) : edges;
}

inline std::string MetisFile(size_t n, const std::vector<Pair>& common,
                             const std::vector<Pair>& own) {
  std::vector<std::set<size_t>> lists(n);
  for (const std::vector<Pair>* edges : {&common, &own}) {
    for (const auto& [u, v] : *edges) {
      if (u == v) continue;
      lists[u].insert(v + 1);
      lists[v].insert(u + 1);
    }
  }
  size_t entries = 0;
  std::string text;
  for (const std::set<size_t>& list : lists) {
    entries += list.size();
    text += absl::StrJoin(list, " ") + "\n";
  }
  return internal::Cat(n, " ", entries / 2, "\n", text);
}

// The hub has the last id. As NetworkX does, a file with labels leaves it out if it has no edge.
inline NeighbourFiles ChooseOtherFormat(Choices& choose) {
  const auto format = choose.Of<std::string>({"net", "gml", "graphml", "gexf", "json", "dot", "sif",
                                              "adjlist", "mtx", "col", "konect", "graph"});
  const bool labelled =
      format == "net" || format.starts_with("g") != (format == "graph") || format == "json";
  NeighbourFiles files = {.suffix = format,
                          .contents = {},
                          .options = {},
                          .names = ChooseNames(choose),
                          .list_names = choose.OneIn(2)};
  std::vector<std::string>& names = files.names;
  const size_t n = names.size();
  for (size_t v = 0; v < n; ++v) {
    if (!labelled) names[v] = std::to_string(v + (format == "dot" ? 0 : 1));
    if (labelled) std::swap(names[v], names[choose.Below(v + 1)]);
  }
  const std::array<std::vector<Pair>, 3> edges = ChooseEdges(choose, n, n - 1);
  std::vector<std::string> common;
  for (const auto& [u, v] : edges[0]) common.push_back(EdgeIn(format, u, v, ""));
  for (const int i : {0, 1}) {
    std::vector<std::string> own;
    for (const auto& [u, v] : edges[i + 1]) own.push_back(EdgeIn(format, u, v, choose.Remark()));
    Declared graph = {names, Interleave(choose, common, own)};
    if (labelled && choose.OneIn(6)) graph.labels.back() = choose.OneIn(2) ? "" : names[0];
    if (labelled && own.empty()) graph.labels.pop_back();
    files.contents[i] =
        format == "graph" ? MetisFile(n, edges[0], edges[i + 1]) : FileIn(format, graph);
  }
  return files;
}

}  // namespace regula::test
