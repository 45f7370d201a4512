// The text formats that can be written.
#pragma once

#include <string>
#include <string_view>

#include <absl/status/status.h>

#include <regula/graph/io/internal/text_output.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Writes names as the fields of a table. The suffixes csv and tsv choose its separator. Otherwise
// that is a space, or a tab if some name would need quotes between spaces. Under those two
// suffixes, no name can run as a formula.
class NameFields {
 public:
  NameFields(const VertexNames& names, std::string_view suffix);

  char separator() const { return separator_; }
  std::string operator[](Vertex v) const;

 private:
  const VertexNames& names_;
  bool numbered_;
  bool for_spreadsheet_;
  char separator_;
};

// Some formats, and sparse6 and digraph6 among those of graph6, can only be read.
bool CanWrite(GraphFormat format, std::string_view suffix);
inline constexpr std::string_view kWritableSuffixes =
    "end the name in .txt, .csv, .rgx, .graphml, .gexf, .gml, .dot, .json, .sif, .net, "
    ".mtx, .col, .graph or .g6";

// `suffix` is that of the file's name. Errors of writing are left in `out`.
absl::Status WriteAsText(const NamedGraph& graph, GraphFormat format, std::string_view suffix,
                         TextOutput& out);

}  // namespace regula::internal
