// Checks the lemma for files on one pair: if both are accepted, then the edges that only one has
// share a vertex, and each name has the same label in both.
#pragma once

#include <fstream>
#include <map>
#include <optional>
#include <set>

#include <absl/strings/escaping.h>

#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/write.h>
#include <regula/tests/io/neighbour_formats.h>

// All that release 0.1.0 lacks is used here, so that the check can be pointed at that release too.
#if __has_include(<regula/graph/io/labels.h>)
#include <regula/graph/io/labels.h>
namespace regula::test {
inline void MakePrivate(ReadOptions& options) { options.private_read = true; }
inline bool IsInDoubt(const NamedGraph& graph) { return !graph.report.doubt.empty(); }
inline absl::StatusOr<std::vector<std::string>> PublicLabels(const std::string& path,
                                                             const NamedGraph& graph) {
  REGULA_ASSIGN_OR_RETURN(Labels labels, ReadLabels(path, graph));
  return std::move(labels.values);
}
}  // namespace regula::test
#else
namespace regula::test {
inline void MakePrivate(ReadOptions&) {}
inline bool IsInDoubt(const NamedGraph&) { return false; }
inline auto PublicLabels(const std::string& path, const NamedGraph& graph) {
  return ReadVertexValues(path, graph);
}
}  // namespace regula::test
#endif

namespace regula::test {

using NamedEdge = std::pair<std::string, std::string>;

// What a release could learn of a file.
struct Seen {
  uint64_t vertices = 0;
  std::set<NamedEdge> edges;
  std::multiset<uint64_t> degrees;                   // Those above 0.
  std::optional<std::multiset<std::string>> groups;  // Unless the labels were refused.
  std::map<std::string, std::string> labels;         // Of the vertices that have edges.
};

inline Seen See(const NamedGraph& named, const std::string& label_file) {
  const auto name = [&](Vertex v) {
    std::string text = named.names[v];
    while (text.size() > 1 && text[0] == '0') text.erase(0, 1);
    return text;
  };
  Seen seen;
  seen.vertices = named.graph.vertex_count();
  const absl::StatusOr<std::vector<std::string>> labels = PublicLabels(label_file, named);
  if (labels.ok()) seen.groups.emplace(labels->begin(), labels->end());
  for (Vertex u = 0; u < seen.vertices; ++u) {
    if (named.graph.degree(u) == 0) continue;
    seen.degrees.insert(named.graph.degree(u));
    if (labels.ok()) seen.labels[name(u)] = (*labels)[u];
    for (const Vertex v : named.graph.neighbors(u)) {
      if (name(u) < name(v)) seen.edges.emplace(name(u), name(v));
    }
  }
  return seen;
}

// How the two fail to be neighbours, or nothing. Without `by_name`, only labels look at the names.
inline std::string Compare(const Seen& a, const Seen& b, bool by_name) {
  if (a.vertices != b.vertices) return "the numbers of vertices differ";
  const bool labelled = a.groups && b.groups;
  if (labelled && a.groups != b.groups) return "the sizes of the groups differ";
  for (const auto& [name, label] : a.labels) {
    if (b.labels.contains(name) && b.labels.at(name) != label) return "a name has two labels";
  }
  if (!by_name && !labelled) return {};
  std::vector<NamedEdge> changed;
  std::ranges::set_symmetric_difference(a.edges, b.edges, std::back_inserter(changed));
  const auto in_all = [&](const std::string& v) {
    return std::ranges::all_of(changed,
                               [&](const NamedEdge& e) { return e.first == v || e.second == v; });
  };
  const bool star = changed.empty() || in_all(changed[0].first) || in_all(changed[0].second);
  return star ? "" : "the edges differ at more than one vertex";
}

// The degrees above 0, if the file is accepted as a stream.
inline std::optional<std::multiset<uint64_t>> StreamedDegrees(const std::string& path,
                                                              const ReadOptions& options,
                                                              internal::OtherNames names) {
  absl::StatusOr<internal::EdgeStream> stream = internal::EdgeStream::Create(options, names);
  std::map<Vertex, std::set<Vertex>> lists;
  const auto keep = [&](std::span<const Vertex> ends) {
    for (size_t i = 0; i < ends.size(); ++i) {
      if (ends[i] != ends[i ^ 1]) lists[ends[i]].insert(ends[i ^ 1]);
    }
  };
  if (!stream.ok() || !stream->Read(path, keep).ok()) return std::nullopt;
  std::multiset<uint64_t> degrees;
  for (const auto& [vertex, list] : lists) degrees.insert(list.size());
  return degrees;
}

struct PairOutcome {
  bool accepted = false;  // Both files were.
  bool labelled = false;  // And so were their labels.
  std::string fault;      // With the files, to reproduce it.
};

class PairCheck {
 public:
  // Its files go in `folder`, whose name ends in a slash.
  PairCheck(std::string folder, std::string_view bytes)
      : folder_(std::move(folder)), choose_(bytes) {}

  PairOutcome Run() && {
    files_ = choose_.OneIn(4) ? ChooseOtherFormat(choose_) : ChooseEdgeLists(choose_);
    if (choose_.OneIn(4))
      via_ = choose_.Of<std::string>(
          {"rgx", "net", "gml", "graphml", "mtx", "col", "graph", "konect", "g6"});
    std::string list = "name\n";
    std::string labels = "name,group\n";
    for (size_t v = 0; v < files_.names.size(); ++v) {
      list += InQuotes(files_.names[v]) + "\n";
      labels += internal::Cat(InQuotes(files_.names[v]), ",g", v, "\n");
    }
    label_file_ = Write("labels.csv", labels);
    if (files_.list_names) {
      files_.options.vertex_file = Write("vertices.csv", list);
    } else {
      files_.options.vertex_count = files_.names.size();
    }
    const std::optional<Seen> a = Read(files_.contents[0]);
    const std::optional<Seen> b = Read(files_.contents[1]);
    // A count leaves `convert` free to number the vertices in any order.
    if (a && b && fault_.empty()) fault_ = Compare(*a, *b, via_.empty() || files_.list_names);
    return {a && b, a && b && a->groups && b->groups, fault_.empty() ? "" : Describe()};
  }

 private:
  std::string Write(const std::string& name, const std::string& contents) const {
    std::ofstream(folder_ + name, std::ios::binary) << contents;
    return folder_ + name;
  }

  std::optional<Seen> Read(const std::string& contents) {
    const std::string path = Write("graph." + files_.suffix, contents);
    ReadOptions strict = files_.options;
    MakePrivate(strict);
    const absl::StatusOr<NamedGraph> graph =
        ReadGraph(path, via_.empty() ? strict : files_.options);
    if (!via_.empty())
      return graph.ok() && !IsInDoubt(*graph) ? ReadConverted(*graph) : std::nullopt;
    std::optional<Seen> seen = graph.ok() ? std::optional(See(*graph, label_file_)) : std::nullopt;
    const auto names = choose_.Of({internal::OtherNames::kPlace, internal::OtherNames::kRefuse});
    const std::optional<std::multiset<uint64_t>> streamed = StreamedDegrees(path, strict, names);
    if (streamed && seen && streamed != seen->degrees) fault_ = "the stream has other edges";
    if (streamed && !seen)
      fault_ = internal::Cat("only the stream accepts: ", graph.status().message());
    return seen;
  }

  // As `convert --vertices` and then `release` do.
  std::optional<Seen> ReadConverted(NamedGraph graph) const {
    if (files_.options.vertex_count) graph.vertex_set = VertexSet::kCounted;
    const std::string path = folder_ + "converted." + via_;
    if (!WriteGraph(path, graph).ok()) return std::nullopt;
    ReadOptions strict;
    MakePrivate(strict);
    const absl::StatusOr<NamedGraph> again = ReadGraph(path, strict);
    return again.ok() ? std::optional(See(*again, label_file_)) : std::nullopt;
  }

  std::string Describe() const {
    const ReadOptions& options = files_.options;
    return internal::Cat(
        fault_, "\n.", files_.suffix, via_.empty() ? "" : " to ." + via_, " with a ",
        files_.list_names ? "list" : "count", " of ",
        absl::CEscape(absl::StrJoin(files_.names, "/")),
        "; given:", options.format ? " format" : "", options.separator ? " separator" : "",
        options.header ? " header" : "", options.skip_lines ? " skip" : "",
        options.comments ? " comments" : "", options.columns.empty() ? "" : " columns", "\n",
        absl::CEscape(files_.contents[0]), "\n", absl::CEscape(files_.contents[1]), "\n");
  }

  std::string folder_;
  Choices choose_;
  NeighbourFiles files_;
  std::string via_;  // The suffix that the files are converted to, if any.
  std::string label_file_;
  std::string fault_;
};

}  // namespace regula::test
