#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>

#include <regula/core/bit_matrix.h>
#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/certify/internal/gram.h>

namespace regula::internal {
namespace {

// If Cholesky's algorithm completes on M in doubles, then M + eI is positive semidefinite for some
// e below (rows + 1) 2^-52 trace(M), by the usual analysis of its backward error.
// At 1,024 rows that moves either bound by less than a billionth of itself.
constexpr double kMargin = 1 + 1e-7;

// The rows as bits, without the columns that fewer than two of them share.
BitMatrix SharedColumns(std::span<const std::span<const uint32_t>> rows, size_t columns) {
  std::vector<int32_t> slot(columns);
  for (const std::span<const uint32_t> row : rows) {
    for (const uint32_t column : row) ++slot[column];
  }
  int32_t shared = 0;
  for (int32_t& entry : slot) entry = entry < 2 ? -1 : shared++;
  BitMatrix bits(rows.size(), shared);
  for (size_t u = 0; u < rows.size(); ++u) {
    for (const uint32_t column : rows[u]) {
      if (slot[column] >= 0) bits.Set(u, slot[column]);
    }
  }
  return bits;
}

}  // namespace

Gram::Gram(std::span<const std::span<const uint32_t>> rows, size_t columns)
    : size_(rows.size()), columns_(columns), entries_(size_ * size_) {
  const BitMatrix bits = SharedColumns(rows, columns);
  Add([&](size_t u, size_t v) {
    return u == v ? rows[u].size() : CountAnd(bits.row(u), bits.row(v));
  });
}

double Gram::EntryError() const { return 1e-12 * static_cast<double>(columns_); }

bool Gram::Factorizes(std::span<const double> diagonal) const {
  const auto size = static_cast<Eigen::Index>(size_);
  Eigen::MatrixXd difference = -Eigen::Map<const Eigen::MatrixXd>(entries_.data(), size, size);
  difference.diagonal() += Eigen::Map<const Eigen::VectorXd>(diagonal.data(), size);
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(difference).info() == Eigen::Success;
}

bool Gram::EigenvaluesAtMost(double limit) const {
  return Factorizes(std::vector<double>(size_, limit / kMargin - EntryError() * size_));
}

// If s D - G is positive semidefinite for a diagonal D, then x' G x <= s trace(D). With the rows'
// absolute sums as D that holds at s = 1, and usually at far less.
double Gram::BoundOverSigns() const {
  constexpr int kIterations = 20;
  constexpr double kStep = 1.08;
  const auto size = static_cast<Eigen::Index>(size_);
  const Eigen::Map<const Eigen::MatrixXd> gram(entries_.data(), size, size);
  const Eigen::VectorXd sums = gram.cwiseAbs().colwise().sum().array() + EntryError();

  FastRandom random(0);
  Eigen::VectorXd x(size);
  for (double& entry : x) entry = random.Unit() - 0.5;
  double share = 0;
  for (int iteration = 0; iteration < kIterations && x.norm() > 0; ++iteration) {
    x.normalize();
    const Eigen::VectorXd image = gram * x;
    share = x.dot(image) / x.dot(sums.cwiseProduct(x));
    x = image.cwiseQuotient(sums);
  }
  for (share = std::max(share, 1.0 / size) * kStep; share < 1; share *= kStep) {
    const Eigen::VectorXd diagonal = share * sums;
    if (Factorizes({diagonal.data(), size_})) break;
  }
  return kMargin * std::min(share, 1.0) * sums.sum() + EntryError() * size_ * size_;
}

}  // namespace regula::internal
