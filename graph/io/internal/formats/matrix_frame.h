// Tells the names round an adjacency matrix from its entries.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <regula/graph/io/read.h>

namespace regula::internal {

// The first row and the first column of a grid, either of which may hold names.
struct MatrixFrame {
  std::vector<std::string> top;   // R leaves out its first cell, if that lies above names.
  std::vector<std::string> side;  // The first cell of each row, the top one included.
  size_t width = 0;               // Of the rows below the top.
};

struct MatrixNames {
  bool header = false;     // The first row names the columns.
  bool row_names = false;  // The first column names the rows.
};

// By the words in the frame, and else by which choice leaves a square. `whole` says that the frame
// has every row of the file.
MatrixNames FindMatrixNames(const MatrixFrame& frame, const ReadOptions& options, bool whole);

// Whether row i and column i of a square matrix are one vertex, although their names differ: one
// side has only default names, such as V1, V2, ..., or R has rewritten those of the columns.
// Returns the side whose names to keep, or null.
const std::vector<std::string>* NamesByPosition(const std::vector<std::string>& rows,
                                                const std::vector<std::string>& columns);

}  // namespace regula::internal
