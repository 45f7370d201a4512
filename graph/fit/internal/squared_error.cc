#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/graph/fit/internal/squared_error.h>

namespace regula::internal {
namespace {

double Square(double x) { return x * x; }
double Square(int64_t x) { return Square(static_cast<double>(x)); }
double Inverse(double size) { return size > 0 ? 1 / size : 0; }
double SizeOf(const BlockCounts& counts, int part) {
  return static_cast<double>(static_cast<int64_t>(counts.sizes()[part]));
}

// What the cells of one part save, but for that with the other part of a move.
double SavedByPart(double size, int64_t inner, double squares) {
  if (size < 2) return size * squares;
  return (squares * (size - 1) + 2 * Square(inner)) / (size * (size - 1));
}

}  // namespace

void SquaredError::Reset(const MovablePartition& partition) {
  const BlockCounts& counts = partition.counts();
  const int k = counts.parts();
  if (std::ssize(parts_) != k) parts_.assign(k, {});
  double vertices = 0;
  for (int a = 0; a < k; ++a) {
    parts_[a].weight = Inverse(SizeOf(counts, a));
    parts_[a].own_density = counts.density(a, a);
    parts_[a].price = Price(counts, a);
    parts_[a].stiffness = 0;
    vertices += SizeOf(counts, a);
  }
  int64_t ends = 0;
  for (int a = 0; a < k; ++a) {
    double squares = 0;
    for (int b = 0; b < k; ++b) {
      if (b != a) squares += Square(counts.edges(a, b)) * parts_[b].weight;
      ends += counts.edges(a, b);
    }
    parts_[a].squares = squares;
    ends += counts.edges(a, a);
  }
  equal_size_ = vertices / k;
  mean_density_ = static_cast<double>(ends) * Inverse(vertices * (vertices - 1));
  baseline_ = mean_density_ * static_cast<double>(ends) / 2;
}

double SquaredError::Value(const BlockCounts& counts) const {
  double saved = -baseline_;
  for (int a = 0; a < counts.parts(); ++a) {
    for (int b = a; b < counts.parts(); ++b) {
      const int64_t edges = counts.edges(a, b);
      if (edges != 0) saved += static_cast<double>(edges) * counts.density(a, b);
    }
  }
  return saved;
}

void SquaredError::Reprice(const BlockCounts& counts, double slack) {
  // A part that explains nothing must still answer to the prices of the others.
  constexpr double kShareOfMean = 0.05;
  // A part whose clusters are all too heavy to move would run up any price.
  constexpr double kHighestPrice = 4;
  std::vector<double> worth(parts_.size());
  for (int a = 0; a < counts.parts(); ++a) {
    // The sum over the vertices of (density - mean density)^2, for a member of this part.
    const std::span<const int64_t> row = counts.row(a);
    const double size = SizeOf(counts, a);
    const double degree =
        static_cast<double>(std::reduce(row.begin(), row.end(), row[a])) * Inverse(size);
    const double squares =
        parts_[a].squares * Square(Inverse(size)) + Square(counts.density(a, a)) * (size - 1);
    worth[a] = std::max(0.0, squares - 2 * mean_density_ * degree +
                                 Square(mean_density_) * (equal_size_ * counts.parts() - 1));
  }
  const double mean = std::reduce(worth.begin(), worth.end()) / counts.parts();
  for (int a = 0; a < counts.parts(); ++a) {
    const double scale = worth[a] + kShareOfMean * mean;
    const double highest = kHighestPrice * (worth[a] + mean);
    parts_[a].price = std::clamp(Price(counts, a), -highest, highest);
    parts_[a].stiffness = scale / slack;
  }
}

double SquaredError::Charge(const BlockCounts& counts) const {
  double charge = 0;
  for (int a = 0; a < counts.parts(); ++a) charge += Price(counts, a) * Excess(counts, a);
  return charge;
}

double SquaredError::Gain(const BlockCounts& counts, const Links& links, int from, int to) const {
  const std::span<const int64_t> left = counts.row(from);
  const std::span<const int64_t> joined = counts.row(to);
  double left_change = 0;
  double joined_change = 0;
  for (const int j : links.parts()) {
    const double weighted =
        j == from || j == to ? 0 : parts_[j].weight * static_cast<double>(links[j]);
    left_change += weighted * static_cast<double>(links[j] - 2 * left[j]);
    joined_change += weighted * static_cast<double>(links[j] + 2 * joined[j]);
  }
  const double between = Square(left[to]);
  const double left_squares = parts_[from].squares - between * parts_[to].weight;
  const double joined_squares = parts_[to].squares - between * parts_[from].weight;
  const double a = SizeOf(counts, from);
  const double b = SizeOf(counts, to);
  const auto moved = static_cast<double>(links.size);
  const double before = SavedByPart(a, left[from], left_squares) +
                        SavedByPart(b, joined[to], joined_squares) + between * Inverse(a * b);
  const double after =
      SavedByPart(a - moved, left[from] - links[from] - links.inner, left_squares + left_change) +
      SavedByPart(b + moved, joined[to] + links[to] + links.inner, joined_squares + joined_change) +
      Square(left[to] + links[from] - links[to]) * Inverse((a - moved) * (b + moved));
  return after - before + PriceGain(counts, links.size, from, to);
}

double SquaredError::PriceGain(const BlockCounts& counts, int64_t size, int from, int to) const {
  const auto moved = static_cast<double>(size);
  return moved * (Price(counts, from) - Price(counts, to) -
                  moved * (parts_[from].stiffness + parts_[to].stiffness) / 2);
}

// What the vertex's edges are worth where it is. Parts differ in this by orders of magnitude, so
// one temperature for all would melt some while others stayed frozen.
double SquaredError::Scale(const Links& links, int from) const {
  const auto worth = [&](double density) { return std::abs(density - mean_density_); };
  double scale = static_cast<double>(links.inner) * worth(parts_[from].own_density);
  if (slopes_.parts() != std::ssize(parts_)) {
    return scale + static_cast<double>(links[from] + 1) * worth(parts_[from].own_density);
  }
  const std::span<const float> slopes = slopes_.per_edge(from);
  for (const int j : links.parts()) scale += static_cast<double>(links[j]) * worth(slopes[j]);
  return scale;
}

// They are half the gains, so that the slope of an edge is a density.
const Slopes& SquaredError::SlopesAt(const BlockCounts& counts) {
  const int k = counts.parts();
  if (slopes_.parts() != k) slopes_ = Slopes(k);
  std::vector<float> inverse(k);
  for (int a = 0; a < k; ++a) inverse[a] = static_cast<float>(Inverse(SizeOf(counts, a)));
  for (int a = 0; a < k; ++a) {
    const std::span<const int64_t> edges = counts.row(a);
    const std::span<float> density = slopes_.per_edge(a);
    for (int b = 0; b < k; ++b) density[b] = static_cast<float>(edges[b]) * inverse[a] * inverse[b];
    Part& part = parts_[a];
    part.own_density = counts.density(a, a);
    slopes_.per_inner_edge()[a] = density[a] = static_cast<float>(part.own_density);
    part.per_vertex =
        -(part.squares * Square(inverse[a]) + Square(part.own_density) * SizeOf(counts, a)) / 2;
    slopes_.per_vertex()[a] = static_cast<float>(part.per_vertex - Price(counts, a) / 2);
  }
  return slopes_;
}

const Slopes* SquaredError::Linearize(const BlockCounts& counts, bool thorough) {
  if (counts.parts() > kMaxScoredParts) return nullptr;
  if (thorough) return &SlopesAt(counts);
  for (int a = 0; a < counts.parts(); ++a) {
    slopes_.per_vertex()[a] = static_cast<float>(parts_[a].per_vertex - Price(counts, a) / 2);
  }
  return &slopes_;
}

void SquaredError::Moving(const BlockCounts& counts, const Links& links, int from, int to) {
  // Weights that are off by this share change a gain by no more. Small parts' are always exact.
  constexpr double kStaleShare = 1.0 / 128;
  for (const auto& [part, more] : {std::pair(from, -links.size), std::pair(to, links.size)}) {
    const double weight = Inverse(SizeOf(counts, part) + static_cast<double>(more));
    const double change = weight - parts_[part].weight;
    if (std::abs(change) <= kStaleShare * weight) continue;
    parts_[part].weight = weight;
    const std::span<const int64_t> edges = counts.row(part);
    for (int j = 0; j < counts.parts(); ++j) {
      if (j != part) parts_[j].squares += change * Square(edges[j]);
    }
  }
  links.ForEachChange(from, to, [&](int i, int j, int64_t more) {
    if (i == j) return;
    const auto change =
        static_cast<double>(more) * static_cast<double>(2 * counts.edges(i, j) + more);
    parts_[i].squares += change * parts_[j].weight;
    parts_[j].squares += change * parts_[i].weight;
  });
}

}  // namespace regula::internal
