#include <algorithm>
#include <array>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/graph_file.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/public_vertices.h>

namespace regula::internal {
namespace {

// Where each of `names` stands in the list, up to the first that is not there or is there already.
std::vector<uint32_t> PositionsInList(const VertexList& list, const VertexNames& names) {
  std::vector<uint32_t> positions;
  std::vector<bool> taken(list.names().size());
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::optional<uint32_t> position = list.Find(names[v]);
    if (!position || taken[*position]) break;
    taken[*position] = true;
    positions.push_back(*position);
  }
  return positions;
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
// changed nothing, if the names are not such numbers. With `by_name_alone`, a number's place is its
// value modulo `count`, as in a stream; otherwise the numbers stay in order.
bool PlaceByNumber(uint64_t count, bool by_name_alone, ParsedGraph& parsed) {
  std::vector<uint32_t> numbers;
  for (Vertex v = 0; v < parsed.names.size(); ++v) {
    const uint64_t number = ParsePlainNumber(parsed.names[v]).value_or(UINT64_MAX);
    if (number > count) return false;
    numbers.push_back(number);
  }
  const uint32_t first = std::ranges::count(numbers, count);
  if (first == 1 && std::ranges::count(numbers, 0) > 0) return false;
  for (uint32_t& number : numbers) number = by_name_alone ? number % count : number - first;
  if (count != numbers.size() || !std::ranges::is_sorted(numbers)) MoveVertices(parsed, numbers);
  parsed.names = VertexNames::Numbered(count, first);
  if (by_name_alone && first == 1) {
    NameArrays names = NameArrays::Of(VertexNames::FromList(std::array{std::to_string(count)}));
    names.size = count;
    names.first = 1;
    parsed.names = names.ToNames();
  }
  return true;
}

}  // namespace

absl::Status ApplyVertexList(const VertexList& list, const ReadOptions& options,
                             ParsedGraph& parsed) {
  if (parsed.vertex_set == VertexSet::kCounted) DropMadeUpNames(parsed);
  const uint64_t n = parsed.names.size();
  std::vector<uint32_t> positions = PositionsInList(list, parsed.names);
  if (const size_t found = positions.size(); found < n) {
    positions = PositionsInList(list, parsed.aliases);
    if (positions.size() < n) {
      return Invalid("vertex ", Quoted(parsed.names[found]), " is not listed in ",
                     InputName(options.vertex_file), "; add it there");
    }
    // Were some names listed, one vertex more or less could make them all so.
    bool any_listed = false;
    for (Vertex v = 0; v < n && !any_listed; ++v)
      any_listed = list.Find(parsed.names[v]).has_value();
    if (any_listed) {
      parsed.Doubt(
          Invalid(InputName(options.vertex_file),
                  " lists both ids and labels of the graph's vertices; say which it means with ",
                  Option("use_labels", "--names id or --names label")));
    }
  }
  MoveVertices(parsed, positions);
  parsed.names = list.names();
  parsed.aliases = {};
  parsed.vertex_set = VertexSet::kStated;
  return absl::OkStatus();
}

absl::Status ApplyVertexCount(uint64_t count, const ReadOptions& options, ParsedGraph& parsed) {
  REGULA_RETURN_IF_ERROR(CheckVertexCount(count));
  if (parsed.names.size() > count) return TooManyVertices(count);
  if (parsed.names.size() == count && parsed.vertex_set != VertexSet::kFromEdges) {
    // The file may list only the vertices that have edges, and this time they all do.
    if (options.private_read) parsed.vertex_set = VertexSet::kCounted;
    return absl::OkStatus();
  }
  if (parsed.vertex_set != VertexSet::kFromEdges || parsed.aliases.size() > 0 ||
      !PlaceByNumber(count, options.private_read, parsed)) {
    parsed.names = Padded(parsed.names, count);
  }
  if (parsed.aliases.size() > 0) parsed.aliases = Padded(parsed.aliases, count);
  parsed.vertex_set = VertexSet::kCounted;
  return absl::OkStatus();
}

void DropMadeUpNames(ParsedGraph& parsed) {
  std::vector<uint32_t> positions(parsed.names.size());
  for (const Edge edge : parsed.edges.span()) positions[edge.u] = positions[edge.v] = 1;
  NameListBuilder names;
  NameListBuilder aliases;
  uint32_t count = 0;
  for (Vertex v = 0; v < positions.size(); ++v) {
    if (positions[v] == 0) continue;
    names.Add(parsed.names[v]);
    if (parsed.aliases.size() > 0) aliases.Add(parsed.aliases[v]);
    positions[v] = count++;
  }
  MoveVertices(parsed, positions);
  parsed.names = std::move(names).Build();
  parsed.aliases = std::move(aliases).Build();
  parsed.vertex_set = VertexSet::kFromEdges;
}

}  // namespace regula::internal
