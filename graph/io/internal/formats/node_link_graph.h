#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/parsed_graph.h>

namespace regula::internal {

// A number, a string, or a list of them such as networkx makes of a tuple. Empty if it is absent.
struct JsonAtom {
  std::string text;
  bool number = false;
};

// A node's id and label, or a link's two ends and weight.
using JsonItem = std::array<JsonAtom, 3>;

// Gathers the nodes and links of node-link JSON, in either order. A link names a node by its id or,
// as in D3, by its place in the list.
class NodeLinkGraph {
 public:
  explicit NodeLinkGraph(const ReadOptions& options) : options_(options) {}

  void AddNode(JsonItem node);
  // An error has no file in it.
  absl::Status AddLink(const JsonItem& link);
  ReadReport& report() { return parsed_.report; }

  absl::StatusOr<ParsedGraph> Finish(const std::string& file) &&;

 private:
  const ReadOptions& options_;
  std::vector<std::string> ids_;
  std::vector<std::string> labels_;
  NameTable ends_;  // Each after an "n" if it is a number, or else an "s".
  uint64_t link_count_ = 0;
  ParsedGraph parsed_;
};

}  // namespace regula::internal
