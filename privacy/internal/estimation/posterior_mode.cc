#include <unsupported/Eigen/NonLinearOptimization>

#include <Eigen/Cholesky>

#include <regula/privacy/internal/estimation/posterior_mode.h>

namespace regula::internal {
namespace {

// The problem as Eigen's solver takes it: the prior is one more residual for each coefficient.
class PosteriorResiduals {
 public:
  PosteriorResiduals(const MisfitFunction& misfit, const Eigen::VectorXd& start)
      : misfit_(misfit), count_(static_cast<int>(misfit.values(start).size() + start.size())) {}

  int values() const { return count_; }

  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& residuals) const {
    residuals.resize(count_);
    residuals.head(count_ - x.size()) = misfit_.values(x);
    residuals.tail(x.size()) = x;
    return 0;
  }

  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& jacobian) const {
    jacobian.resize(count_, x.size());
    jacobian.topRows(count_ - x.size()) = misfit_.slopes ? misfit_.slopes(x) : Differences(x);
    jacobian.bottomRows(x.size()).setIdentity();
    return 0;
  }

 private:
  Eigen::MatrixXd Differences(Eigen::VectorXd x) const {
    constexpr double kStep = 1e-4;
    const Eigen::VectorXd here = misfit_.values(x);
    Eigen::MatrixXd slopes(here.size(), x.size());
    for (Eigen::Index i = 0; i < x.size(); ++i) {
      x[i] += kStep;
      slopes.col(i) = (misfit_.values(x) - here) / kStep;
      x[i] -= kStep;
    }
    return slopes;
  }

  const MisfitFunction& misfit_;
  int count_;
};

}  // namespace

double FindPosteriorMode(const MisfitFunction& misfit, Eigen::VectorXd& x) {
  PosteriorResiduals problem(misfit, x);
  Eigen::LevenbergMarquardt<PosteriorResiduals> solver(problem);
  // The prior already puts the coefficients on one scale, on which a first step of 1 is safe.
  solver.useExternalScaling = true;
  solver.diag = Eigen::VectorXd::Ones(x.size());
  solver.parameters.factor = 1;
  solver.parameters.ftol = 1e-3;  // Far below the differences between the models compared.
  solver.parameters.maxfev = 100;
  solver.minimize(x);

  Eigen::VectorXd residuals;
  Eigen::MatrixXd jacobian;
  problem(x, residuals);
  problem.df(x, jacobian);
  const Eigen::MatrixXd curvature = jacobian.transpose().lazyProduct(jacobian);
  return residuals.squaredNorm() + 2 * curvature.llt().matrixLLT().diagonal().array().log().sum();
}

}  // namespace regula::internal
