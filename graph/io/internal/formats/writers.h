// The text formats that can be written.
#pragma once

#include <string>
#include <string_view>

#include <absl/status/status.h>

#include <regula/graph/io/internal/text_output.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Writes names as the fields of a table. The suffixes csv and tsv choose its separator. Otherwise
// that is a space, or a tab if some name would need quotes between spaces.
class NameFields {
 public:
  NameFields(const VertexNames& names, std::string_view suffix);

  char separator() const { return separator_; }
  std::string operator[](Vertex v) const;

 private:
  const VertexNames& names_;
  bool numbered_;
  char separator_;
};

// `suffix` is that of the file's name. Errors of writing are left in `out`.
absl::Status WriteAsText(const NamedGraph& graph, GraphFormat format, std::string_view suffix,
                         TextOutput& out);

}  // namespace regula::internal
