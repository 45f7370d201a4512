#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// A known set of vertices, which finds each by its name.
class VertexList {
 public:
  static absl::StatusOr<VertexList> Of(const VertexNames& names, bool verbatim_names);

  // The names in options.vertex_file, or nothing if the options name no such file.
  static absl::StatusOr<std::optional<VertexList>> Read(const ReadOptions& options);

  const VertexNames& names() const { return names_; }

  bool verbatim() const { return verbatim_; }

  // About the vertex file, and so public.
  const std::vector<std::string>& warnings() const { return warnings_; }

  // Numbered as names() are. Whole numbers are in their usual spelling, unless names are verbatim.
  const NameTable& keys() const { return keys_; }

  std::optional<uint32_t> Find(std::string_view name) const;

  // Whether a row starts with two of the vertices.
  bool HasEdgeAtStart(const std::vector<std::string>& row) const {
    return row.size() >= 2 && Find(row[0]) && Find(row[1]);
  }

 private:
  VertexNames names_;
  NameTable keys_;
  bool verbatim_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace regula::internal
