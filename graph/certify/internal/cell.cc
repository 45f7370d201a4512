#include <algorithm>
#include <numeric>
#include <optional>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/certify/internal/cell.h>
#include <regula/graph/certify/internal/gram.h>

namespace regula::internal {
namespace {

Cell Transposed(const Cell& cell) {
  Cell turned{std::vector<std::vector<uint32_t>>(cell.columns), cell.rows.size()};
  for (uint32_t i = 0; i < cell.rows.size(); ++i) {
    for (const uint32_t j : cell.rows[i]) turned.rows[j].push_back(i);
  }
  return turned;
}

BitMatrix ToBits(const Cell& cell) {
  BitMatrix bits(cell.rows.size(), cell.columns);
  for (size_t i = 0; i < cell.rows.size(); ++i) {
    for (const uint32_t j : cell.rows[i]) bits.Set(i, j);
  }
  return bits;
}

// The fewest and the most edges that the rows' degrees allow in a rectangle of this shape.
std::pair<uint64_t, uint64_t> RangeFromDegrees(const Cell& cell, uint64_t rows, uint64_t columns) {
  std::vector<uint64_t> degrees;
  degrees.reserve(cell.rows.size());
  for (const std::vector<uint32_t>& row : cell.rows) degrees.push_back(row.size());
  std::ranges::sort(degrees);
  std::pair<uint64_t, uint64_t> range;
  for (size_t i = 0; i < rows; ++i) {
    range.first += degrees[i] - std::min(degrees[i], cell.columns - columns);
    range.second += std::min(degrees[degrees.size() - 1 - i], columns);
  }
  return range;
}

// Sets `chosen` to the `count` columns with the most, or fewest, edges to `rows`, ties falling at
// random. Returns those edges.
uint64_t ChooseColumns(const Cell& cell, std::span<const uint32_t> rows, bool densest, size_t count,
                       FastRandom& random, std::vector<uint32_t>& chosen) {
  std::vector<uint64_t> keys(cell.columns);
  for (uint64_t& key : keys) key = random.Next() >> 32;
  for (const uint32_t i : rows) {
    for (const uint32_t j : cell.rows[i]) keys[j] += uint64_t{1} << 32;
  }
  chosen.resize(cell.columns);
  std::iota(chosen.begin(), chosen.end(), 0);
  std::ranges::nth_element(chosen, chosen.begin() + count - 1, {},
                           [&](uint32_t j) { return std::pair(densest ? ~keys[j] : keys[j], j); });
  chosen.resize(count);
  uint64_t edges = 0;
  for (const uint32_t j : chosen) edges += keys[j] >> 32;
  return edges;
}

// Alternates between the best columns for the rows and the best rows for the columns. The first
// starts follow degrees; the others follow one row's neighbourhood, which finds clusters.
std::optional<Rectangle> SearchForWitness(const Cell& cell, const Cell& turned,
                                          const RegularBand& band, FastRandom& random) {
  constexpr int kStarts = 24;
  constexpr int kMaxRounds = 20;
  for (int start = 0; start < kStarts; ++start) {
    const bool densest = start % 2 == 0;
    if (densest ? band.most == band.rows * band.columns : band.fewest == 0) continue;
    Rectangle found;
    found.rows.resize(start < 2 ? cell.rows.size() : 1);
    std::iota(found.rows.begin(), found.rows.end(), start < 2 ? 0 : random.Below(cell.rows.size()));
    std::optional<uint64_t> before;
    for (int round = 0; round < kMaxRounds; ++round) {
      ChooseColumns(cell, found.rows, densest, band.columns, random, found.columns);
      const uint64_t edges =
          ChooseColumns(turned, found.columns, densest, band.rows, random, found.rows);
      if (!band.Allows(edges)) {
        std::ranges::sort(found.rows);
        std::ranges::sort(found.columns);
        return found;
      }
      if (std::exchange(before, edges) == edges) break;
    }
  }
  return std::nullopt;
}

// A rectangle of area a strays from the cell's density by at most sigma / sqrt(a), where sigma is
// the largest singular value of the centred cell. Its square is at most the sum over bands of rows.
bool SingularValueAtMost(const Cell& cell, double density, double squared_limit) {
  const size_t bands = (cell.rows.size() + Gram::kMaxRows - 1) / Gram::kMaxRows;
  for (size_t band = 0; band < bands; ++band) {
    std::vector<std::span<const uint32_t>> rows;
    for (size_t i = band; i < cell.rows.size(); i += bands) rows.emplace_back(cell.rows[i]);
    Gram gram(rows, cell.columns);
    gram.Add([&](size_t u, size_t v) {
      return density * (density * cell.columns - rows[u].size() - rows[v].size());
    });
    if (!gram.EigenvaluesAtMost(squared_limit / bands)) return false;
  }
  return true;
}

}  // namespace

uint64_t Cell::EdgeCount() const {
  uint64_t edges = 0;
  for (const std::vector<uint32_t>& row : rows) edges += row.size();
  return edges;
}

CellReader::CellReader(const Graph& graph, const Partition& partition)
    : graph_(graph),
      partition_(partition),
      members_(Members(partition)),
      position_(graph.vertex_count()) {
  for (const std::vector<uint32_t>& part : members_) {
    for (uint32_t i = 0; i < part.size(); ++i) position_[part[i]] = i;
  }
}

std::vector<std::vector<Edge>> CellReader::EdgesFrom(int i) const {
  std::vector<std::vector<Edge>> cells(partition_.parts - i);
  for (const uint32_t u : members_[i]) {
    for (const uint32_t v : graph_.neighbors(u)) {
      const int j = partition_.part_of[v];
      if (j > i || (j == i && v < u)) cells[j - i].push_back({position_[u], position_[v]});
    }
  }
  return cells;
}

Cell CellReader::CellOf(int i, int j, std::span<const Edge> edges) const {
  Cell cell{std::vector<std::vector<uint32_t>>(members_[i].size()), members_[j].size()};
  for (const auto [row, column] : edges) cell.rows[row].push_back(column);
  return cell;
}

absl::Status CheckGamma(const Rational& gamma) {
  if (gamma > 0 && gamma <= 1) return absl::OkStatus();
  return Invalid(Option("gamma", "--gamma"), " must be above 0 and at most 1, not ", gamma);
}

CellVerdict CheckCell(const Cell& cell, const Rational& gamma, FastRandom& random) {
  constexpr double kMaxExhaustiveWork = 1 << 25;
  const uint64_t edges = cell.EdgeCount();
  if (edges == 0) return {};
  const RegularBand band = BandOf(cell.rows.size(), cell.columns, edges, gamma);
  const Cell turned = Transposed(cell);

  const auto by_rows = RangeFromDegrees(cell, band.rows, band.columns);
  const auto by_columns = RangeFromDegrees(turned, band.columns, band.rows);
  if (std::max(by_rows.first, by_columns.first) >= band.fewest &&
      std::min(by_rows.second, by_columns.second) <= band.most) {
    return {};
  }

  const bool small = ExhaustiveWork(cell.rows.size(), cell.columns, band) <= kMaxExhaustiveWork;
  std::optional<Rectangle> witness = SearchForWitness(cell, turned, band, random);
  if (!witness && small) witness = FindViolation(ToBits(cell), band);
  if (witness) return {Regularity::kIrregular, *std::move(witness)};

  const double density = static_cast<double>(edges) / cell.rows.size() / cell.columns;
  const double squared_limit = (gamma * gamma * band.rows * band.columns).ToDouble();
  const Cell& wide = cell.rows.size() <= cell.columns ? cell : turned;
  if (small || SingularValueAtMost(wide, density, squared_limit)) return {};
  return {Regularity::kUnknown};
}

}  // namespace regula::internal
