// The rows that would come first in a table if the rows of some one vertex were taken out.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

struct LeadingRow {
  uint64_t line = 0;
  std::array<std::string, 2> ends;
  std::vector<std::string> fields;
  size_t greatest_width = 0;  // Under any separator that it might be read with.
};

struct LeadingRows {
  // Whichever vertex is left out, one of these holds the first two rows that remain, or as many as
  // there are. The first leaves out no vertex.
  std::vector<std::vector<LeadingRow>> starts;
  std::vector<std::string> comments;  // Those among the rows that were looked at.
  bool complete = true;               // False if one vertex's rows fill all that may be looked at.
};

// `text` is at the first row, which is passed over if it is a header. Consumes nothing.
absl::StatusOr<LeadingRows> FindLeadingRows(TextStream& text, const EdgeDialect& dialect,
                                            const ReadOptions& options);

}  // namespace regula::internal
