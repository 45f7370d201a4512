#include <algorithm>
#include <numeric>
#include <utility>

#include <regula/graph/certify/internal/small_cell.h>

namespace regula::internal {
namespace {

// The walk over `chosen` of `side` lines has C(side + 1, chosen) nodes, each worth `other` steps.
double WalkWork(uint64_t side, uint64_t chosen, uint64_t other) {
  constexpr double kHopeless = 1e30;
  auto work = static_cast<double>(other);
  const uint64_t factors = std::min(chosen, side + 1 - chosen);
  for (uint64_t i = 0; i < factors && work < kHopeless; ++i) {
    work *= static_cast<double>(side + 1 - i) / static_cast<double>(i + 1);
  }
  return work;
}

// Walks over the subsets of rows. For given rows the extreme rectangles take the columns of highest
// and of lowest degree.
class RowSubsetWalk {
 public:
  RowSubsetWalk(const BitMatrix& cell, const RegularBand& band)
      : cell_(cell), band_(band), degree_(cell.columns()), histogram_(band.rows + 1) {}

  std::optional<Rectangle> Run() {
    for (uint32_t next = 0;;) {
      if (rows_.size() == band_.rows) {
        if (std::optional<Rectangle> violation = Check()) return violation;
      } else if (cell_.rows() - next >= band_.rows - rows_.size()) {
        rows_.push_back(next);
        Tally(next++, 1);
        continue;
      }
      if (rows_.empty()) return std::nullopt;
      next = rows_.back();
      rows_.pop_back();
      Tally(next++, -1);
    }
  }

 private:
  void Tally(uint32_t row, int sign) {
    for (size_t j = 0; j < degree_.size(); ++j) degree_[j] += cell_.Get(row, j) ? sign : 0;
  }

  uint64_t ExtremeEdges(bool densest) const {
    uint64_t edges = 0;
    uint64_t left = band_.columns;
    for (uint64_t step = 0; left > 0; ++step) {
      const uint64_t degree = densest ? band_.rows - step : step;
      const uint64_t taken = std::min(left, histogram_[degree]);
      edges += taken * degree;
      left -= taken;
    }
    return edges;
  }

  std::optional<Rectangle> Check() {
    std::ranges::fill(histogram_, 0);
    for (const int degree : degree_) ++histogram_[degree];
    const bool too_dense = ExtremeEdges(true) > band_.most;
    if (!too_dense && ExtremeEdges(false) >= band_.fewest) return std::nullopt;

    std::vector<uint32_t> columns(degree_.size());
    std::iota(columns.begin(), columns.end(), 0);
    std::ranges::stable_sort(columns, {},
                             [&](uint32_t j) { return too_dense ? -degree_[j] : degree_[j]; });
    columns.resize(band_.columns);
    std::ranges::sort(columns);
    return Rectangle{rows_, std::move(columns)};
  }

  const BitMatrix& cell_;
  RegularBand band_;
  std::vector<uint32_t> rows_;
  std::vector<int> degree_;
  std::vector<uint64_t> histogram_;
};

}  // namespace

RegularBand BandOf(uint64_t rows, uint64_t columns, uint64_t edges, const Rational& gamma) {
  RegularBand band{.rows = (gamma * rows).Ceil().get_ui(),
                   .columns = (gamma * columns).Ceil().get_ui()};
  const Rational density = Rational(edges) / (rows * columns);
  const uint64_t area = band.rows * band.columns;
  band.fewest = (std::max<Rational>(density - gamma, 0) * area).Ceil().get_ui();
  band.most = (std::min<Rational>(density + gamma, 1) * area).Floor().get_ui();
  return band;
}

double ExhaustiveWork(uint64_t rows, uint64_t columns, const RegularBand& band) {
  return std::min(WalkWork(rows, band.rows, columns), WalkWork(columns, band.columns, rows));
}

std::optional<Rectangle> FindViolation(const BitMatrix& cell, const RegularBand& band) {
  if (WalkWork(cell.rows(), band.rows, cell.columns()) <=
      WalkWork(cell.columns(), band.columns, cell.rows())) {
    return RowSubsetWalk(cell, band).Run();
  }
  RegularBand turned = band;
  std::swap(turned.rows, turned.columns);
  std::optional<Rectangle> violation = RowSubsetWalk(cell.Transposed(), turned).Run();
  if (violation) std::swap(violation->rows, violation->columns);
  return violation;
}

bool IsRegular(const BitMatrix& cell, const Rational& gamma) {
  if (cell.rows() == 0 || cell.columns() == 0) return true;
  return !FindViolation(cell, BandOf(cell.rows(), cell.columns(), cell.Count(), gamma));
}

}  // namespace regula::internal
