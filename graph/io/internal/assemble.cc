#include <algorithm>
#include <atomic>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/name_order.h>

namespace regula::internal {
namespace {

void MoveVertices(ParsedGraph& parsed, const std::vector<uint32_t>& to) {
  Relabel(parsed.edges.span(), [&](uint32_t v) { return to[v]; });
}

// Puts the vertices in the order of the list, which must hold all their names or all their aliases.
absl::Status ApplyVertexList(const VertexList& list, const ReadOptions& options,
                             ParsedGraph& parsed) {
  std::vector<uint32_t> positions;
  const auto find_all = [&](const VertexNames& names) {
    positions.clear();
    std::vector<bool> taken(list.names().size());
    for (Vertex v = 0; v < parsed.names.size(); ++v) {
      const std::optional<uint32_t> position =
          v < names.size() ? list.Find(names[v]) : std::nullopt;
      if (!position || taken[*position]) return false;
      taken[*position] = true;
      positions.push_back(*position);
    }
    return true;
  };
  if (!find_all(parsed.aliases) && !find_all(parsed.names)) {
    return Invalid("vertex ", Quoted(parsed.names[positions.size()]), " is not listed in ",
                   InputName(options.vertex_file), "; add it there");
  }
  // Where both would do, the names decide.
  if (const std::vector<uint32_t> by_alias = positions; !find_all(parsed.names))
    positions = by_alias;
  MoveVertices(parsed, positions);
  parsed.names = list.names();
  parsed.aliases = {};
  parsed.vertex_set = VertexSet::kStated;
  return absl::OkStatus();
}

// The names with isolated vertices added, which take the first run of numbers that is free.
VertexNames Padded(const VertexNames& names, uint64_t count) {
  NameArrays arrays = NameArrays::Of(names);
  if (arrays.listed_count() > 0) {
    std::vector<uint64_t> used;
    NameListBuilder builder;
    for (Vertex v = 0; v < names.size(); ++v) {
      builder.Add(names[v]);
      if (const auto number = ParseDigits(CanonicalName(names[v]))) used.push_back(*number);
    }
    arrays = NameArrays::Of(std::move(builder).Build());
    std::ranges::sort(used);
    for (const uint64_t number : used) {
      if (number < arrays.first + (count - names.size())) arrays.first = number + 1;
    }
  }
  arrays.size = count;
  return arrays.ToNames();
}

// Numbers from 0 to count - 1, or from 1 to count, go to their own places. Returns false, having
// changed nothing, if the names are not such numbers.
bool PlaceByNumber(uint64_t count, ParsedGraph& parsed) {
  std::vector<uint32_t> numbers;
  for (Vertex v = 0; v < parsed.names.size(); ++v) {
    const uint64_t number = ParsePlainNumber(parsed.names[v]).value_or(UINT64_MAX);
    if (number > count) return false;
    numbers.push_back(number);
  }
  const uint32_t first = std::ranges::count(numbers, count);
  if (first == 1 && std::ranges::count(numbers, 0) > 0) return false;
  for (uint32_t& number : numbers) number -= first;
  if (count != numbers.size() || !std::ranges::is_sorted(numbers)) MoveVertices(parsed, numbers);
  parsed.names = VertexNames::Numbered(count, first);
  return true;
}

absl::Status ApplyVertexCount(uint64_t count, ParsedGraph& parsed) {
  REGULA_RETURN_IF_ERROR(CheckVertexCount(count));
  if (parsed.names.size() > count) return TooManyVertices(count);
  if (parsed.names.size() == count && parsed.vertex_set != VertexSet::kFromEdges)
    return absl::OkStatus();
  if (parsed.vertex_set != VertexSet::kFromEdges || !PlaceByNumber(count, parsed)) {
    parsed.names = Padded(parsed.names, count);
  }
  if (parsed.aliases.size() > 0) parsed.aliases = Padded(parsed.aliases, count);
  parsed.vertex_set = VertexSet::kCounted;
  return absl::OkStatus();
}

// Drops the vertices that no edge names. Where only a count was given, their names are made up from
// the edges, so they match nothing in another file and must not pass for a public vertex set.
void DropMadeUpNames(ParsedGraph& parsed) {
  std::vector<uint32_t> positions(parsed.names.size());
  for (const Edge edge : parsed.edges.span()) positions[edge.u] = positions[edge.v] = 1;
  NameListBuilder kept;
  uint32_t count = 0;
  for (Vertex v = 0; v < positions.size(); ++v) {
    if (positions[v] == 0) continue;
    kept.Add(parsed.names[v]);
    positions[v] = count++;
  }
  MoveVertices(parsed, positions);
  parsed.names = std::move(kept).Build();
  parsed.vertex_set = VertexSet::kFromEdges;
}

// Gathers the edges of several files on the union of their names.
class Union {
 public:
  // With `same_vertices`, every file has been put in the order of one list.
  explicit Union(bool same_vertices) : same_vertices_(same_vertices) {}

  absl::Status Add(ParsedGraph part) {
    if (!same_vertices_) {
      REGULA_RETURN_IF_ERROR(CheckAllocation(part.names.size() * 64));
      if (part.vertex_set == VertexSet::kCounted) DropMadeUpNames(part);
      std::vector<uint32_t> positions(part.names.size());
      for (Vertex v = 0; v < positions.size(); ++v) {
        REGULA_ASSIGN_OR_RETURN(positions[v], names_.Insert(part.names[v]));
      }
      MoveVertices(part, positions);
    }
    if (std::exchange(empty_, false)) {
      all_ = std::move(part);
      all_.aliases = {};
      return absl::OkStatus();
    }
    const size_t had = all_.edges.size();
    REGULA_RETURN_IF_ERROR(all_.edges.Grow(part.edges.size()));
    std::ranges::copy(part.edges.span(), all_.edges.data() + had);
    all_.vertex_set = std::min(all_.vertex_set, part.vertex_set);
    all_.report.directed = all_.report.directed || part.report.directed;
    all_.report.weighted = all_.report.weighted || part.report.weighted;
    std::ranges::move(part.report.warnings, std::back_inserter(all_.report.warnings));
    return absl::OkStatus();
  }

  ParsedGraph Finish(const ReadOptions& options) && {
    if (!same_vertices_) {
      NameOrder order = OrderNames(names_, options.verbatim_names);
      MoveVertices(all_, order.positions);
      all_.names = std::move(order.names);
    }
    return std::move(all_);
  }

 private:
  bool same_vertices_;
  bool empty_ = true;
  NameTable names_;
  ParsedGraph all_;
};

absl::StatusOr<NamedGraph> Build(ParsedGraph parsed) {
  std::atomic<uint64_t> loops = 0;
  ForEachPiece(parsed.edges.span(), [&](std::span<Edge> piece) {
    loops += std::ranges::count_if(piece, [](Edge edge) { return edge.u == edge.v; });
  });
  REGULA_ASSIGN_OR_RETURN(Graph graph, Graph::FromEdges(parsed.names.size(), parsed.edges.span()));
  parsed.report.loops = loops;
  parsed.report.repeats = parsed.edges.size() - loops - graph.edge_count();
  return NamedGraph{std::move(graph), std::move(parsed.names), std::move(parsed.aliases),
                    parsed.vertex_set, std::move(parsed.report)};
}

// Whether a store can serve as it is, mapped.
bool NeedsNoChange(const GraphStore& store, const ReadOptions& options) {
  return options.vertex_file.empty() &&
         options.vertex_count.value_or(store.vertex_count()) == store.vertex_count();
}

}  // namespace

absl::StatusOr<NamedGraph> Assemble(size_t count,
                                    absl::FunctionRef<absl::StatusOr<GraphFile>(size_t)> open,
                                    const ReadOptions& options) {
  if (count == 0) return Invalid("no graph file was given");
  REGULA_ASSIGN_OR_RETURN(const std::optional<VertexList> list, VertexList::Read(options));
  Union all(/*same_vertices=*/list.has_value());
  ParsedGraph parsed;
  std::string name;
  for (size_t i = 0; i < count; ++i) {
    REGULA_ASSIGN_OR_RETURN(GraphFile file, open(i));
    name = count == 1 ? file.name() : "the joined graph";
    if (count == 1 && file.store() != nullptr && NeedsNoChange(*file.store(), options)) {
      REGULA_ASSIGN_OR_RETURN(NamedGraph stored, file.store()->Load());
      if (options.vertex_count)
        stored.vertex_set = std::max(stored.vertex_set, VertexSet::kCounted);
      stored.verbatim_names = options.verbatim_names;
      return stored;
    }
    REGULA_ASSIGN_OR_RETURN(parsed, file.Parse(options, list ? &*list : nullptr));
    if (list && !file.is_edge_list()) {
      REGULA_RETURN_IF_ERROR(At(file.name(), ApplyVertexList(*list, options, parsed)));
    }
    if (count > 1) REGULA_RETURN_IF_ERROR(all.Add(std::exchange(parsed, {})));
  }
  if (count > 1) parsed = std::move(all).Finish(options);
  if (options.vertex_count) {
    REGULA_RETURN_IF_ERROR(At(name, ApplyVertexCount(*options.vertex_count, parsed)));
  } else if (parsed.names.size() == 0 && parsed.vertex_set == VertexSet::kFromEdges) {
    return Invalid(name, ": holds no edges; if the graph is meant to be empty, give --vertices");
  }
  absl::StatusOr<NamedGraph> graph = Build(std::move(parsed));
  if (!graph.ok()) return At(name, graph.status());
  graph->verbatim_names = options.verbatim_names;
  return graph;
}

}  // namespace regula::internal
