#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <absl/strings/str_format.h>

#include <regula/graph/sparse/internal/cell_estimates.h>

namespace regula::internal {
namespace {

constexpr double kNormal975 = 1.96;
constexpr double kNormal999 = 3.09;

// The quantile of the gamma law at `z` normal deviations (Wilson and Hilferty, 1931).
double GammaQuantile(double shape, double z) {
  if (shape <= 0) return 0;
  return shape * std::pow(std::max(0.0, 1 - 1 / (9 * shape) + z / (3 * std::sqrt(shape))), 3);
}

// An estimate has no use for more than five significant digits.
Rational RoundedDensity(double density) {
  return Rational::Parse(absl::StrFormat("%.4e", std::clamp(density, 0.0, 1.0))).value_or(0);
}

}  // namespace

CellEstimates::CellEstimates(const ListSample& sample, const Partition& partition) {
  std::vector<size_t> starts(sample.rows.size() + 2);
  for (const SampledEdge& edge : sample.held_out) {
    for (const uint32_t end : {edge.first, edge.second}) ++starts[end + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<const SampledEdge*> incident(starts.back());
  for (const SampledEdge& edge : sample.held_out) {
    for (const uint32_t end : {edge.first, edge.second}) incident[starts[end + 1]++] = &edge;
  }
  const auto edges_at = [&](size_t row, EdgeVisitor visit) {
    for (size_t i = starts[row]; i < starts[row + 1]; ++i) {
      visit(incident[i]->first + incident[i]->second - row, incident[i]->weight);
    }
  };
  Count(sample.rows, edges_at, partition);
  AddVertexVariance(sample.rows, edges_at, partition);
  CalibrateTo(sample.size.edges / std::max(1.0, sample.size.pairs()));
}

CellEstimates::CellEstimates(const Graph& induced, uint64_t vertices, const Partition& partition) {
  const double weight = static_cast<double>(vertices) / static_cast<double>(induced.vertex_count());
  std::vector<SampledRow> rows(induced.vertex_count(), {.weight = weight});
  for (uint32_t row = 0; row < rows.size(); ++row) rows[row].draw = row;
  const auto edges_at = [&](size_t row, EdgeVisitor visit) {
    for (const uint32_t other : induced.neighbors(row)) visit(other, weight * weight);
  };
  Count(rows, edges_at, partition);
  AddVertexVariance(rows, edges_at, partition);
}

void CellEstimates::Count(std::span<const SampledRow> rows, EdgesAt edges_at,
                          const Partition& partition) {
  sizes_.resize(partition.parts);
  cells_.resize(Index(partition.parts, 0));
  std::vector<double> squares(sizes_.size());
  for (size_t row = 0; row < rows.size(); ++row) {
    const int part = partition.part_of[row];
    sizes_[part] += rows[row].weight;
    squares[part] += rows[row].weight * rows[row].weight;
    unit_ = std::max(unit_, rows[row].weight * rows[row].weight);
    edges_at(row, [&](size_t other, double weight) {
      CellEstimate& cell = cells_[Index(part, partition.part_of[other])];
      cell.edges += weight / 2;
      cell.edge_variance += weight * weight / 2;
    });
  }
  for (size_t a = 0; a < sizes_.size(); ++a) {
    for (size_t b = 0; b <= a; ++b) {
      CellEstimate& cell = cells_[Index(a, b)];
      cell.pairs = a == b ? (sizes_[a] * sizes_[a] - squares[a]) / 2 : sizes_[a] * sizes_[b];
      // The count is binomial, which matters in a dense cell. A full one is still not certain.
      constexpr double kNearlyFull = 0.99;
      cell.edge_variance *= 1 - std::min(cell.density(), kNearlyFull);
      total_.pairs += cell.pairs;
      total_.edges += cell.edges;
      total_.edge_variance += cell.edge_variance;
    }
  }
  density_ = total_.density();
}

// A draw of rows moves a cell by its edges there, less those that its pairs would have on average.
// The squares of these moves count the noise of each edge twice, once at each end.
void CellEstimates::AddVertexVariance(std::span<const SampledRow> rows, EdgesAt edges_at,
                                      const Partition& partition) {
  const size_t k = sizes_.size();
  std::vector<double> moves(cells_.size());
  std::vector<size_t> moved;
  for (size_t row = 0; row < rows.size(); ++row) {
    const int a = partition.part_of[row];
    edges_at(row, [&](size_t other, double weight) {
      moves[Index(a, partition.part_of[other])] += weight;
    });
    for (size_t b = 0; b < k; ++b) {
      moves[Index(a, b)] -= cells_[Index(a, b)].density() * rows[row].weight * sizes_[b];
      moved.push_back(Index(a, b));
    }
    if (row + 1 < rows.size() && rows[row + 1].draw == rows[row].draw) continue;
    const double unsampled = 1 - 1 / rows[row].weight;
    for (const size_t cell : moved) {
      cells_[cell].variance += unsampled * std::pow(std::exchange(moves[cell], 0), 2);
    }
    moved.clear();
  }
  for (CellEstimate& cell : cells_) {
    cell.variance = std::max(cell.edge_variance, cell.variance - cell.edge_variance);
  }
}

void CellEstimates::CalibrateTo(double density) {
  density_ = density;
  if (total_.edges == 0) return;
  const double factor = density / total_.density();
  const auto scale = [&](CellEstimate& cell) {
    cell.edges *= factor;
    cell.edge_variance *= factor * factor;
    cell.variance *= factor * factor;
  };
  std::ranges::for_each(cells_, scale);
  scale(total_);
}

double CellEstimates::Dispersion(const CellEstimate& cell) const {
  if (cell.edges > 0) return cell.variance / cell.edges;
  return total_.edges > 0 ? total_.edge_variance / total_.edges : unit_;
}

double CellEstimates::ExpectedMisplacement() const {
  double sum = 0;
  for (const CellEstimate& cell : cells_) sum += std::sqrt(cell.variance);
  return total_.edges > 0 ? std::sqrt(2 / std::numbers::pi) * sum / total_.edges : 1;
}

// Pearson's statistic. With few edges in a cell it has a longer tail than the chi-squared law, so
// its law is taken to be the gamma that has its mean and its variance under Poisson counts.
bool CellEstimates::ShowsStructure() const {
  constexpr double kLeastEdgesPerPart = 16;  // A part's degree is then known to about a fifth.
  if (total_.edges == 0 || cells_.size() < 2) return false;
  const double least_dispersion = total_.edge_variance / total_.edges;
  if (total_.edges < kLeastEdgesPerPart * parts() * least_dispersion) return false;
  double gain = 0;  // Of these densities over one, in squared error from the true ones.
  double statistic = 0;
  double mean = 0;
  double variance = 0;
  for (const CellEstimate& cell : cells_) {
    if (cell.pairs <= 0) continue;
    const double expected = density() * cell.pairs;
    const double dispersion = std::max(least_dispersion, Dispersion(cell));
    statistic += std::pow(cell.edges - expected, 2) / (expected * dispersion);
    gain += (std::pow(cell.edges - expected, 2) - 2 * cell.variance) / cell.pairs;
    mean += 1;
    variance += 2 + least_dispersion / expected;
  }
  return gain > 0 &&
         statistic > variance / mean * GammaQuantile(mean * mean / variance, kNormal999);
}

Template CellEstimates::ToTemplate(uint64_t vertices) const {
  const bool structured = ShowsStructure();
  const std::vector table(parts(), std::vector<Rational>(parts()));
  Template shape = {.density = table, .vertices = vertices};
  CellIntervals& interval = shape.interval.emplace(CellIntervals{
      .level = {95, 100},
      .lower = table,
      .upper = table,
      .excludes = "The intervals show sampling error alone. A fit of the whole graph may choose "
                  "better parts, and its edges then favour the parts that they chose."});
  for (int a = 0; a < parts(); ++a) {
    for (int b = 0; b < parts(); ++b) {
      // Garwood's interval, for the Poisson count that has the cell's relative error.
      const CellEstimate& cell = at(a, b);
      const double step = cell.pairs > 0 ? Dispersion(cell) / cell.pairs : 1;
      const double count = step > 0 ? cell.density() / step : 0;
      const double shown = structured ? cell.density() : density();
      shape.density[a][b] = RoundedDensity(shown);
      interval.lower[a][b] =
          RoundedDensity(std::min(shown, step * GammaQuantile(count, -kNormal975)));
      interval.upper[a][b] =
          RoundedDensity(std::max(shown, step * GammaQuantile(count + 1, kNormal975)));
    }
  }
  return shape;
}

}  // namespace regula::internal
