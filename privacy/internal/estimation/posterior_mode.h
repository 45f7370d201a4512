// Nonlinear least squares with a standard normal prior, for the models that are fitted to noisy
// totals.
#pragma once

#include <functional>

#include <Eigen/Core>

namespace regula::internal {

struct MisfitFunction {
  // How many standard errors each observation is from what the coefficients predict.
  std::function<Eigen::VectorXd(const Eigen::VectorXd& x)> values;
  // Its derivative by each coefficient, a column for each. By default, finite differences.
  std::function<Eigen::MatrixXd(const Eigen::VectorXd& x)> slopes = {};
};

// Moves `x` to a local minimum of |misfit(x)|^2 + |x|^2, by Levenberg-Marquardt. Returns -2 ln of
// the observations' probability under the prior, by Laplace's method and up to a constant.
double FindPosteriorMode(const MisfitFunction& misfit, Eigen::VectorXd& x);

}  // namespace regula::internal
