// Guesses the dialect of an edge list from its first rows.
//
// No proof rests on anything here: audit/dialect_audit.h decides whether a private read may use
// the result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/layout.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

struct GuessedDialect {
  EdgeDialect dialect;
  Layout layout;                  // The first rows, from the header if there is one.
  bool row_names = false;         // Each row starts with a name that has no header, as in R.
  bool header_in_doubt = false;   // The first row was taken for an edge, for want of evidence.
  size_t usual_width = SIZE_MAX;  // A wider row may have a separator inside a name.
  std::vector<std::string> warnings;
};

// Leaves `text` at the first row, which may be the header. `vertices` is the public list, or null.
absl::StatusOr<GuessedDialect> GuessDialect(TextStream& text, const ReadOptions& options,
                                            const VertexList* vertices);

// Its last step: the header and the columns, given a layout that has rows.
absl::Status GuessColumns(std::string_view name, const ReadOptions& options,
                          const VertexList* vertices, GuessedDialect& guess);

}  // namespace regula::internal
