#include <algorithm>
#include <bit>

#include <regula/core/bit_matrix.h>
#include <regula/graph/certify/internal/cell_table.h>
#include <regula/graph/certify/internal/small_cell.h>

namespace regula::internal {
namespace {

// Lowers each distance to one more than a neighbour's.
void RelaxFrom(const CellTable::Distances& neighbor, CellTable::Distances& own) {
  for (size_t edges = 0; edges < own.size(); ++edges) {
    own[edges] = static_cast<uint8_t>(std::min<int>(own[edges], neighbor[edges] + 1));
  }
}

}  // namespace

CellTable::CellTable(uint64_t rows, uint64_t columns, const Rational& gamma)
    : pairs_(rows * columns), distances_(size_t{1} << pairs_) {
  std::vector<RegularBand> bands;
  for (uint64_t edges = 0; edges <= pairs_; ++edges) {
    bands.push_back(BandOf(rows, columns, edges, gamma));
  }
  BitMatrix matrix(rows, columns);
  for (uint32_t cell = 0; cell < distances_.size(); ++cell) {
    for (size_t i = 0; i < rows; ++i) {
      matrix.row(i)[0] = cell >> (i * columns) & ((1U << columns) - 1);
    }
    const int edges = std::popcount(cell);
    distances_[cell].fill(kNoRegularCell);
    if (!FindViolation(matrix, bands[edges])) distances_[cell][edges] = 0;
  }
  // Hamming distance is a sum over bits, so one pass for each bit finds every shortest path.
  for (uint64_t bit = 0; bit < pairs_; ++bit) {
    for (uint32_t cell = 0; cell < distances_.size(); ++cell) {
      RelaxFrom(distances_[cell ^ (1U << bit)], distances_[cell]);
    }
  }
}

std::optional<uint32_t> CellTable::Nearest(uint32_t cell, uint64_t edges) const {
  if (!Satisfiable(edges)) return std::nullopt;
  for (uint64_t bit = 0; distances_[cell][edges] > 0; bit = (bit + 1) % pairs_) {
    const uint32_t toggled = cell ^ (1U << bit);
    if (distances_[toggled][edges] < distances_[cell][edges]) cell = toggled;
  }
  return cell;
}

}  // namespace regula::internal
