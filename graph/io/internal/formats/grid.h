// Text whose rows are all of one length: an adjacency matrix, or edges that run down the columns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// The value of a matrix's cell: a number, a boolean, or 0 for an empty or missing one. Nothing if
// the cell holds other text.
std::optional<double> ParseMatrixEntry(std::string_view cell);

// As the options give it, or else with the separator that finds most numbers in the second row.
Dialect GridDialect(std::string_view head, const ReadOptions& options);

// Consumes `text` and visits each row, with its line set. No row spans lines.
absl::Status ForEachGridRow(TextStream& text, const ReadOptions& options,
                            absl::FunctionRef<absl::Status(const Row&)> visit);

// The cells of each row in `head`, but for the empty one that a separator at the end of every line
// leaves.
std::vector<std::vector<std::string>> SampleGrid(std::string_view head, const ReadOptions& options,
                                                 size_t max_rows);

}  // namespace regula::internal
