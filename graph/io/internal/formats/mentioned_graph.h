#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/parsed_graph.h>

namespace regula::internal {

// Gathers a graph whose file declares no vertices: they are the names that it mentions. Such a set
// can depend on the edges, so the result is always VertexSet::kFromEdges.
class MentionedGraph {
 public:
  // Unless names are `verbatim`, a whole number is one vertex however it is spelt. With
  // `two_sides`, an edge's first end x is the vertex Lx, and its second end Rx.
  MentionedGraph(bool verbatim, bool two_sides) : verbatim_(verbatim), two_sides_(two_sides) {}

  // Numbers the names as they first occur. `end` is 0 or 1.
  absl::StatusOr<uint32_t> Mention(std::string_view name, int end = 0);
  const NameTable& names() const { return names_; }

  // Until Finish, its edges join those numbers.
  ParsedGraph& parsed() { return parsed_; }

  // Sorts the vertices by name. `positions`, if given, gets the vertex of each number.
  ParsedGraph Finish(std::string_view file, std::vector<uint32_t>* positions = nullptr) &&;

 private:
  bool verbatim_;
  bool two_sides_;
  NameTable names_;
  ParsedGraph parsed_;
};

}  // namespace regula::internal
