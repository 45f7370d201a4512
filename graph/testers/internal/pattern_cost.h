// Bounds on the edits, as a share of n^2, that rid a block model of every copy of a pattern. A
// large graph drawn from the model has a copy exactly when the pattern maps into the non-empty
// cells.
#pragma once

#include <regula/core/bit_matrix.h>
#include <regula/graph/testers/internal/block_model.h>

namespace regula::internal {

// Enough: keeps whole cells, densest first, unless one would complete a copy.
double CostOfEmptyingCells(const BlockModel& model, const BitMatrix& pattern);

// Needed: packs copies that share no edge, each of which takes an edit of its own.
double CostOfDisjointCopies(const BlockModel& model, const BitMatrix& pattern);

}  // namespace regula::internal
