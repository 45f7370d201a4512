// Matches labels and parts to vertices.
//
// Labels are public, so how a row is read must not depend on the edges. Where only the number of
// vertices was given, the graph's names do depend on them, and play no part in the reading.
#include <algorithm>
#include <set>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/twin_names.h>
#include <regula/graph/io/internal/value_rows.h>
#include <regula/graph/io/labels.h>

namespace regula {
namespace {

using internal::Cat;
using internal::Commas;
using internal::ErrorAt;
using internal::Option;
using internal::Quoted;
using internal::ValueRow;
using internal::ValueRows;
using internal::VertexList;

// The rows, given the list of the graph's names or of its aliases.
using RowSource = absl::FunctionRef<absl::StatusOr<ValueRows>(const VertexList&)>;

struct Matching {
  ValueRows source;
  std::vector<std::optional<uint32_t>> vertices = {};  // The one that each row names.
  size_t unmatched = 0;
  bool names_a_vertex = false;  // One whose name was not made up.
};

absl::StatusOr<Matching> Match(RowSource rows, const VertexNames& names, const NamedGraph& graph) {
  REGULA_ASSIGN_OR_RETURN(const VertexList list, VertexList::Of(names, graph.verbatim_names));
  Matching matching;
  REGULA_ASSIGN_OR_RETURN(matching.source, rows(list));
  for (const ValueRow& row : matching.source.rows) {
    const std::optional<uint32_t> v = matching.vertices.emplace_back(list.Find(row.name));
    matching.unmatched += v ? 0 : 1;
    if (v && (graph.vertex_set != VertexSet::kCounted || graph.graph.degree(*v) > 0)) {
      matching.names_a_vertex = true;
    }
  }
  return matching;
}

std::string AdviceOnUnknownName(const NamedGraph& graph) {
  if (graph.aliases.size() > 0) {
    return Cat("; ", Option("use_labels", "--names id or --names label"),
               " says what the graph's vertices go by");
  }
  if (graph.vertex_set != VertexSet::kFromEdges) return {};
  return Cat("; if it is isolated, give the vertex set with ", Option("vertex_file", "--vertices"));
}

// Gives each name that the graph lacks to an isolated vertex that no row names.
absl::Status SeatUnmatched(const std::string& file, const NamedGraph& graph, Matching& matching) {
  std::vector<bool> named(graph.names.size());
  for (const std::optional<uint32_t> vertex : matching.vertices) {
    if (vertex) named[*vertex] = true;
  }
  internal::NameTable seated;
  Vertex next = 0;
  for (size_t i = 0; i < matching.vertices.size(); ++i) {
    if (matching.vertices[i]) continue;
    const ValueRow& row = matching.source.rows[i];
    const size_t before = seated.size();
    REGULA_RETURN_IF_ERROR(
        seated.Insert(internal::NameAsRead(row.name, graph.verbatim_names)).status());
    if (seated.size() == before) {
      return ErrorAt(file, row.line, Cat("vertex ", Quoted(row.name), " is listed twice"));
    }
    while (next < named.size() && (named[next] || graph.graph.degree(next) > 0)) ++next;
    if (graph.vertex_set != VertexSet::kCounted || next == named.size()) {
      return ErrorAt(file, row.line,
                     Cat("the graph has no vertex ", Quoted(row.name), AdviceOnUnknownName(graph)));
    }
    matching.vertices[i] = next++;
  }
  return absl::OkStatus();
}

// `by_name_alone` is Lemma 26: the aliases serve only if no name does, so that two graphs that
// share a vertex cannot be matched in two ways. Otherwise the better fit serves.
absl::StatusOr<Labels> Assign(const std::string& file, RowSource rows, const NamedGraph& graph,
                              bool by_name_alone) {
  const uint64_t n = graph.names.size();
  REGULA_ASSIGN_OR_RETURN(Matching matching, Match(rows, graph.names, graph));
  if (graph.aliases.size() == n &&
      (by_name_alone ? !matching.names_a_vertex : matching.unmatched > 0)) {
    REGULA_ASSIGN_OR_RETURN(Matching by_alias, Match(rows, graph.aliases, graph));
    if (by_name_alone ? by_alias.names_a_vertex : by_alias.unmatched < matching.unmatched) {
      matching = std::move(by_alias);
    }
  }
  for (const ValueRow& row : matching.source.rows) {
    if (!row.name.empty() && !row.value.empty()) continue;
    return ErrorAt(
        file, row.line,
        Cat("expected a vertex and its value, found only ", Quoted(row.name + row.value)));
  }
  REGULA_RETURN_IF_ERROR(SeatUnmatched(file, graph, matching));

  std::vector<std::string> values(n);
  for (size_t i = 0; const ValueRow& row : matching.source.rows) {
    std::string& value = values[matching.vertices[i++].value_or(0)];
    const std::string canonical = internal::CanonicalName(row.value, /*keep_zeros=*/true);
    if (!value.empty() && value != canonical) {
      return ErrorAt(file, row.line,
                     Cat("vertex ", Quoted(row.name), " is listed twice, with different values"));
    }
    value = canonical;
  }
  if (const auto missing = std::ranges::find(values, ""); missing != values.end()) {
    return internal::Invalid(file, ": no line for vertex ",
                             Quoted(graph.names[missing - values.begin()]), " (",
                             Commas(std::ranges::count(values, "")), " of ", Commas(n),
                             " are missing); every vertex needs one");
  }
  return Labels{std::move(values), std::move(matching.source.warnings)};
}

absl::StatusOr<Labels> AssignFromFile(const std::string& path, const NamedGraph& graph,
                                      const LabelOptions& options, bool by_name_alone) {
  constexpr uint64_t kAlwaysAffordable = 1'000'000;  // Vertices, however short the file.
  const std::string file = internal::InputName(path);
  REGULA_ASSIGN_OR_RETURN(const std::string text, internal::ReadText(path));
  const uint64_t n = graph.names.size();
  if (n > text.size() + kAlwaysAffordable) {
    return internal::Invalid(file, ": too short to hold a line for each of ", Commas(n),
                             " vertices");
  }
  const auto rows = [&](const VertexList& list) {
    const bool counted = graph.vertex_set == VertexSet::kCounted;
    return ParseValueRows(
        file, text, options,
        internal::KnownVertices{n, counted ? nullptr : &list, graph.verbatim_names});
  };
  return Assign(file, rows, graph, by_name_alone);
}

absl::Status CheckNotRenumbered(const NamedGraph& graph) {
  if (!graph.renumbered) return absl::OkStatus();
  return internal::Invalid(
      "the graph's file was written from only a count of the vertices, so its numbers came from "
      "the edges and no label can be matched to them; use the original file, or convert it again "
      "with ",
      Option("vertex_file", "--vertices FILE"));
}

void WarnOfOddGroups(const std::string& file, Labels& labels) {
  const std::set<std::string> distinct(labels.values.begin(), labels.values.end());
  const std::vector<std::string> groups(distinct.begin(), distinct.end());
  if (const auto twins = internal::DescribeTwinNames(VertexNames::FromList(groups), "groups")) {
    labels.warnings.push_back(Cat(file, ": ", *twins, "; spell them alike if they are one"));
  }
  if (const auto mark = std::ranges::find_if(groups, internal::IsMissingValue);
      mark != groups.end()) {
    labels.warnings.push_back(
        Cat(file, ": read ", Quoted(*mark), " as a group, though it may mark a missing value"));
  }
}

}  // namespace

absl::StatusOr<Labels> ReadLabels(const std::string& path, const NamedGraph& graph,
                                  const LabelOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckNotRenumbered(graph));
  REGULA_ASSIGN_OR_RETURN(Labels labels,
                          AssignFromFile(path, graph, options, /*by_name_alone=*/true));
  WarnOfOddGroups(internal::InputName(path), labels);
  return labels;
}

absl::StatusOr<std::vector<std::string>> LabelsByName(
    std::span<const std::pair<std::string, std::string>> labels, const NamedGraph& graph) {
  REGULA_RETURN_IF_ERROR(CheckNotRenumbered(graph));
  if (labels.size() < graph.names.size()) {
    return internal::Invalid("there are labels for ", Commas(labels.size()), " of ",
                             Commas(graph.names.size()), " vertices; every vertex needs one");
  }
  const auto rows = [&](const VertexList&) {
    ValueRows given;
    for (const auto& [name, label] : labels)
      given.rows.push_back({given.rows.size() + 1, name, label});
    return given;
  };
  REGULA_ASSIGN_OR_RETURN(Labels assigned, Assign("labels", rows, graph, /*by_name_alone=*/true));
  return std::move(assigned.values);
}

absl::StatusOr<std::vector<std::string>> ReadVertexValues(const std::string& path,
                                                          const NamedGraph& graph) {
  // Unless the list of vertices is public, which of its two sets of names fits better is not.
  const bool by_name_alone = graph.vertex_set == VertexSet::kCounted;
  REGULA_ASSIGN_OR_RETURN(Labels labels, AssignFromFile(path, graph, {}, by_name_alone));
  return std::move(labels.values);
}

}  // namespace regula
