// Subspace iteration with momentum. The noise in a sparse matrix fills a band of eigenvalues, and a
// faint structure's lies just beyond it. Chebyshev's recurrence on that band separates the two in
// about half the steps of the plain iteration.
#include <algorithm>
#include <cmath>

#include <Eigen/Eigenvalues>

#include <regula/graph/sparse/internal/degree_smoother.h>
#include <regula/graph/sparse/internal/row_embedding.h>
#include <regula/graph/sparse/internal/two_hops.h>

namespace regula::internal {
namespace {

using RowBlock = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using SmallSolver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

// The faintest structure that is planned for grows threefold in a step.
constexpr int kSubspaceSteps = 8;
// Added to each row's strength, as a share of the mean. Without it the leading eigenvectors would
// sit on a few rows of low degree (Qin and Rohe, 2013).
constexpr float kRegularizer = 0.5F;
// The band of noise ends at twice the root mean square eigenvalue, and a little more for its skew.
constexpr double kBandEdge = 2.3;
// Directions within the band keep this weight. Where many are real, they set the band themselves.
constexpr double kLeastSignificance = 0.15;

// TwoHops, normalised by the strengths, less what rows joined at random would give.
class CenteredHops {
 public:
  explicit CenteredHops(const ListSample& sample) : hops_(sample) {
    strengths_ = Eigen::Map<const Eigen::VectorXf>(hops_.strengths().data(), sample.rows.size());
    scales_ = (strengths_.array() + kRegularizer * hops_.mean_strength()).rsqrt();
  }

  const Eigen::VectorXf& scales() const { return scales_; }

  RowBlock operator()(const RowBlock& vectors) const {
    const RowBlock values = scales_.asDiagonal() * vectors;
    const std::vector<float> sums =
        hops_.Sum({values.data(), static_cast<size_t>(values.size())}, values.cols());
    RowBlock result = Eigen::Map<const RowBlock>(sums.data(), values.rows(), values.cols());
    Eigen::RowVectorXf mean = Eigen::RowVectorXf::Zero(values.cols());
    for (Eigen::Index row = 0; row < values.rows(); ++row)
      mean += strengths_[row] * values.row(row);
    mean /= hops_.mean_strength() * static_cast<float>(values.rows());
    for (Eigen::Index row = 0; row < values.rows(); ++row) {
      result.row(row) = scales_[row] * (result.row(row) - strengths_[row] * mean);
    }
    return result;
  }

 private:
  TwoHops hops_;
  Eigen::VectorXf strengths_;
  Eigen::VectorXf scales_;
};

// Row by row, since a blocked product would round differently with each number of threads.
Eigen::MatrixXd InnerProducts(const RowBlock& left, const RowBlock& right) {
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(left.cols(), left.cols());
  for (Eigen::Index row = 0; row < left.rows(); ++row) {
    for (Eigen::Index j = 0; j < left.cols(); ++j) {
      products.col(j) += (right(row, j) * left.row(row).transpose()).cast<double>();
    }
  }
  return products;
}

RowBlock Combined(const RowBlock& vectors, const Eigen::MatrixXd& weights) {
  const RowBlock by_row = weights.cast<float>();
  RowBlock result = RowBlock::Zero(vectors.rows(), vectors.cols());
  for (Eigen::Index row = 0; row < vectors.rows(); ++row) {
    for (Eigen::Index j = 0; j < vectors.cols(); ++j) {
      result.row(row) += vectors(row, j) * by_row.row(j);
    }
  }
  return result;
}

// The weights that combine `vectors` into orthonormal ones, or into zero where they are dependent.
Eigen::MatrixXd Orthonormalizer(const RowBlock& vectors) {
  constexpr double kDependent = 1e-6;  // About the precision of a float.
  const SmallSolver solver(InnerProducts(vectors, vectors));
  Eigen::MatrixXd weights = solver.eigenvectors();
  for (Eigen::Index j = 0; j < weights.cols(); ++j) {
    const double square = solver.eigenvalues()[j];
    const bool independent = square > kDependent * solver.eigenvalues().cwiseAbs().maxCoeff();
    weights.col(j) *= independent ? 1 / std::sqrt(square) : 0;
  }
  return weights;
}

}  // namespace

RowPoints EmbedRows(const ListSample& sample, size_t directions, FastRandom& random) {
  const size_t rows = sample.rows.size();
  const size_t width = (directions + TwoHops::kLanes - 1) / TwoHops::kLanes * TwoHops::kLanes;
  const CenteredHops hops(sample);
  RowBlock vectors(rows, width);
  std::generate_n(vectors.data(), vectors.size(), [&] { return random.Unit() - 0.5; });
  RowBlock image = hops(vectors);
  const float mean_square = image.squaredNorm() / vectors.squaredNorm();
  RowBlock previous = RowBlock::Zero(vectors.rows(), vectors.cols());
  for (int step = 0; step < kSubspaceSteps; ++step) {
    image -= mean_square * previous;
    const Eigen::MatrixXd weights = Orthonormalizer(image);
    previous = Combined(vectors, weights);
    vectors = Combined(image, weights);
    image = hops(vectors);
  }

  // One more step has been taken, and it averages away much of each row's own noise.
  const SmallSolver ritz(InnerProducts(vectors, image));
  image = hops.scales().asDiagonal() * Combined(image, ritz.eigenvectors());
  RowPoints points = {width + 1, std::vector<float>(rows * (width + 1))};
  for (size_t j = 0; j < width; ++j) {
    const auto column = image.col(static_cast<Eigen::Index>(j));
    const double eigenvalue = ritz.eigenvalues()[static_cast<Eigen::Index>(j)];
    const double deviation = column.norm() / std::sqrt(static_cast<double>(rows));
    if (eigenvalue <= 0 || deviation == 0) continue;
    const double overlap = 1 - mean_square * std::pow(kBandEdge / eigenvalue, 2);
    // Two hops square an eigenvalue of the graph.
    const double scale =
        std::sqrt(eigenvalue * std::max(overlap, std::pow(kLeastSignificance, 2))) / deviation;
    for (size_t row = 0; row < rows; ++row) {
      points.coordinates[row * points.width + j] =
          static_cast<float>(scale * column[static_cast<Eigen::Index>(row)]);
    }
  }
  // Degrees far below the mean hold few edges, and need not be told apart.
  const DegreeSmoother expected_degree(sample.rows);
  for (size_t row = 0; row < rows; ++row) {
    points.coordinates[row * points.width + width] = static_cast<float>(
        std::log(expected_degree(sample.rows[row].degree) + sample.size.degree() / 4));
  }
  return points;
}

}  // namespace regula::internal
