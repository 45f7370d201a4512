#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/parsed_graph.h>

namespace regula::internal {

// The labels as names, or no names unless each is one line of text and no two are the same.
absl::StatusOr<VertexNames> DistinctLabels(const std::vector<std::string>& labels);

// Gathers a graph whose file declares each vertex by an id, before or after the edges that use it.
class DeclaredGraph {
 public:
  DeclaredGraph(std::string file, std::optional<double> min_weight)
      : file_(std::move(file)), min_weight_(min_weight) {}

  // Returns the vertex, by which a label can be added later.
  absl::StatusOr<uint32_t> AddVertex(std::string_view id, uint64_t line);
  std::string& label(uint32_t vertex) { return labels_[vertex]; }
  absl::Status AddEdge(std::string_view source, std::string_view target,
                       std::optional<double> weight, uint64_t line);
  ReadReport& report() { return parsed_.report; }

  // Fails if an edge has an end that was never declared.
  absl::StatusOr<ParsedGraph> Finish(bool prefer_labels) &&;

 private:
  struct Mention {
    uint64_t line;
    uint32_t vertex = NameTable::kAbsent;
  };

  absl::StatusOr<uint32_t> Mentioned(std::string_view id, uint64_t line);

  std::string file_;
  std::optional<double> min_weight_;
  NameTable ids_;
  std::vector<Mention> mentions_;  // The first of each id.
  std::vector<uint32_t> declared_;
  std::vector<std::string> labels_;
  ParsedGraph parsed_;
};

}  // namespace regula::internal
