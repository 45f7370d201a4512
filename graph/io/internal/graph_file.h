#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// An input whose start has been read and whose format is known. It can be read once.
class GraphFile {
 public:
  static absl::StatusOr<GraphFile> Open(const std::string& path, const ReadOptions& options);
  static absl::StatusOr<GraphFile> Open(ByteStream bytes, const ReadOptions& options);

  const std::string& name() const { return name_; }
  GraphFormat format() const { return format_; }
  bool is_edge_list() const {
    return format_ == GraphFormat::kEdgeList || format_ == GraphFormat::kSnap;
  }

  // Whether the file itself says how many vertices there are.
  bool states_vertices() const;

  // Null unless the format is kStore. For any other but kNumpy there is text().
  const GraphStore* store() const { return store_ ? &*store_ : nullptr; }
  TextStream& text() { return *text_; }

  // `vertices` is the public vertex list, or null. An edge list is read straight into its order.
  absl::StatusOr<ParsedGraph> Parse(const ReadOptions& options, const VertexList* vertices);

  // Why a private read would refuse the format, or the text that has been read so far.
  absl::Status Doubt(const ReadOptions& options) const;

 private:
  absl::StatusOr<ParsedGraph> ParseAs(const ReadOptions& options, const VertexList* vertices);

  std::string name_;
  GraphFormat format_ = GraphFormat::kEdgeList;
  bool counted_ = false;  // It has the mark of counted_mark.h.
  std::optional<TextStream> text_;
  std::optional<GraphStore> store_;
  std::optional<ByteStream> array_;  // NumPy's.
  bool array_states_vertices_ = false;
};

// The refusal of a graph that has more vertices than the public count.
absl::Status TooManyVertices(uint64_t count);

}  // namespace regula::internal
