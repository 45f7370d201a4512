#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/formats/grid.h>
#include <regula/graph/io/internal/formats/matrix_frame.h>
#include <regula/graph/io/internal/grid_evidence.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

using Grid = std::vector<std::vector<std::string>>;

// An edge has two ends, and often a weight and a time. Two edges with more are rarer than a row of
// five edges.
constexpr size_t kFewestEdgeColumns = 5;
// No edge list has so many columns and as many rows.
constexpr size_t kOrderOfAnySquare = 16;
// Nor so many columns at all. Past this width, the head of a file may show only a row or two.
constexpr size_t kWidthOfAnyGrid = 1000;
// A matrix may have a cell that is no number in one of so many rows.
constexpr size_t kRowsPerStrayCell = 3;
// The rows that are looked at, unless a square needs more.
constexpr size_t kGridSampleRows = 100;

// The numbers inside the names.
class SampledMatrix {
 public:
  static std::optional<SampledMatrix> Of(const Grid& grid, MatrixNames names) {
    SampledMatrix matrix;
    size_t strays = 0;
    for (const auto& cells : std::span(grid).subspan(names.header ? 1 : 0)) {
      std::vector<double>& row = matrix.rows_.emplace_back();
      for (const std::string& cell : std::span(cells).subspan(names.row_names ? 1 : 0)) {
        const std::optional<double> entry = ParseMatrixEntry(cell);
        strays += entry ? 0 : 1;
        row.push_back(entry.value_or(0));
      }
    }
    // A column of words has one in each row. Fewer are faults in a matrix, which its reader names.
    if (matrix.rows_.empty() || kRowsPerStrayCell * strays > matrix.rows()) return std::nullopt;
    return matrix;
  }

  size_t rows() const { return rows_.size(); }
  size_t columns() const { return rows_[0].size(); }

  // These two look at the square in the top left corner.
  bool HasZeroDiagonal() const {
    return All(order(), order(), [&](size_t i, size_t j) { return i != j || rows_[i][j] == 0; });
  }
  bool IsSymmetric() const {
    return All(order(), order(), [&](size_t i, size_t j) { return rows_[i][j] == rows_[j][i]; });
  }

  // Whether the first two columns could hardly hold vertices: they have only 0 and 1, or each is
  // mostly 0 or holds fractions.
  bool StartsWithEntries() const {
    if (All(rows(), 2, [&](size_t i, size_t j) { return rows_[i][j] == 0 || rows_[i][j] == 1; })) {
      return true;
    }
    return All(1, 2, [&](size_t, size_t j) {
      const auto is_no_id = [j](const auto& row) {
        return row[j] == 0 || row[j] != std::floor(row[j]);
      };
      return 2 * static_cast<size_t>(std::ranges::count_if(rows_, is_no_id)) > rows();
    });
  }

  bool IsBinary() const {
    return All(rows(), columns(),
               [&](size_t i, size_t j) { return rows_[i][j] == 0 || rows_[i][j] == 1; });
  }

  double ShareOfZeros() const {
    double zeros = 0;
    for (const std::vector<double>& row : rows_) zeros += std::ranges::count(row, 0);
    return zeros / static_cast<double>(rows() * columns());
  }

 private:
  size_t order() const { return std::min(rows(), columns()); }

  template <typename Test>
  static bool All(size_t rows, size_t columns, Test test) {
    for (size_t cell = 0; cell < rows * columns; ++cell) {
      if (!test(cell / columns, cell % columns)) return false;
    }
    return true;
  }

  std::vector<std::vector<double>> rows_;
};

// Whether the words above the columns are those beside the rows.
bool NamesAgree(const MatrixFrame& frame, bool whole) {
  const std::vector<std::string> rows(frame.side.begin() + 1, frame.side.end());
  const std::vector<std::string> columns(frame.top.end() - (frame.width - 1), frame.top.end());
  if (std::ranges::all_of(rows, IsNumber) || (whole && rows.size() < 2)) return false;
  const std::set<std::string_view> above(columns.begin(), columns.end());
  const size_t shared =
      std::ranges::count_if(rows, [&](const auto& name) { return above.contains(name); });
  return 2 * shared > rows.size() || NamesByPosition(rows, columns) == &rows;
}

bool IsMatrix(const Grid& grid, const ReadOptions& options, bool whole) {
  MatrixFrame frame = {.top = grid[0], .side = {}, .width = grid.back().size()};
  for (const std::vector<std::string>& row : grid) frame.side.push_back(row[0]);
  const MatrixNames names = FindMatrixNames(frame, options, whole);
  const std::optional<SampledMatrix> matrix = SampledMatrix::Of(grid, names);
  if (!matrix) return grid.size() == 1 && frame.width >= kWidthOfAnyGrid;
  if (names.header && names.row_names && NamesAgree(frame, whole)) return true;
  const size_t n = matrix->columns();
  if (n < 3 || (names.header && n < kOrderOfAnySquare && FindOppositeHeaders(frame.top)))
    return false;
  if (n >= kWidthOfAnyGrid) return true;
  // The smaller the square, the more it takes: three weighted edges are a square too.
  const size_t corner = std::min(n, matrix->rows());
  const int signs = (matrix->HasZeroDiagonal() ? 1 : 0) + (matrix->IsSymmetric() ? 1 : 0);
  const bool square = whole ? matrix->rows() == n : matrix->rows() <= n;
  if (square && corner >= 3 && (matrix->IsBinary() || signs >= (corner == 3 ? 2 : 1))) return true;
  if (square && n >= kOrderOfAnySquare && (whole || (corner >= 3 && matrix->StartsWithEntries())))
    return true;
  const bool headed = names.header && names.row_names;
  return matrix->rows() >= 3 && n >= (headed || square ? 3 : 4) && matrix->StartsWithEntries() &&
         (matrix->IsBinary() ||
          (matrix->ShareOfZeros() > 0.5 && (n >= kFewestEdgeColumns || headed)));
}

bool IsEdgeIndex(const Grid& grid, bool whole) {
  const std::vector<std::string>& last = grid.back();
  if (grid.size() > 2 || (whole && grid.size() < 2) || grid[0].size() != last.size()) return false;
  if (last.size() < (whole ? kFewestEdgeColumns : kWidthOfAnyGrid)) return false;
  const auto is_id = [](const std::string& cell) {
    return ParseDigits(CanonicalName(cell)).has_value();
  };
  if (!std::ranges::all_of(grid[0], is_id) || !std::ranges::all_of(last, is_id)) return false;
  // The row of a matrix is mostly zeros, or has few values; and its header has no value twice.
  const size_t distinct = std::set<std::string_view>(last.begin(), last.end()).size();
  const size_t zeros =
      std::ranges::count_if(last, [](const auto& cell) { return CanonicalName(cell) == "0"; });
  if (whole)
    return distinct > 2 || std::set<std::string_view>(grid[0].begin(), grid[0].end()).size() > 2;
  return distinct > 2 && 2 * zeros < last.size() && (grid.size() == 2 || distinct < last.size());
}

}  // namespace

std::optional<GraphFormat> FormatOfGrid(const TextStream& text, const ReadOptions& options) {
  const Grid start = SampleGrid(text.head(), options, 2);
  if (start.empty() || start.back().size() < 3) return std::nullopt;
  const size_t width = start.back().size();
  const size_t most = std::max(kGridSampleRows, width + 2);
  const Grid grid = SampleGrid(text.head(), options, most);
  const auto as_wide = [&](const std::vector<std::string>& row) { return row.size() == width; };
  if (!std::ranges::all_of(std::span(grid).subspan(1), as_wide) ||
      (grid[0].size() != width && grid[0].size() + 1 != width)) {
    return std::nullopt;
  }
  const bool whole = text.ends_with_head() && grid.size() < most;
  if (!options.header.value_or(false) && IsEdgeIndex(grid, whole)) return GraphFormat::kEdgeIndex;
  if (IsMatrix(grid, options, whole)) return GraphFormat::kMatrix;
  return std::nullopt;
}

}  // namespace regula::internal
