// Joins this module to the regularity engine: a simulator under construction, with its values on
// the rows that it is being built from.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/internal/dense.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/simulator.h>

namespace regula::fn::internal {

inline double AsDouble(double value) { return value; }
inline double AsDouble(const Rational& value) { return value.ToDouble(); }

// The domain's weights, scaled to add up to 1.
std::vector<double> MassesOf(const Domain& domain);

// Scalar is double or Rational. The domain must be valid, and outlive this.
template <typename Scalar>
class Booster {
 public:
  struct Outcome {
    int64_t rounds = 0;
    regularity::Stop stop = regularity::Stop::kRegular;
    std::optional<Scalar> advantage;
    bool exact = false;
  };

  // Starts from the domain's scores if it has any. The logistic link is for doubles only.
  Booster(const Domain& domain, const Scalar& start, Link link = Link::kClip);

  // Runs the engine. `proceed` is asked before each search, with the number of terms added so far.
  //
  // Under the logistic link, the engine's line search sees the tangent of the correlation, which
  // makes each weight a Newton step on the log loss. `ridge` shortens it: each leaf of the
  // distinguisher is taken to have that many units of curvature more than it has.
  absl::StatusOr<Outcome> Run(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                              const regularity::Options<Scalar>& options,
                              absl::FunctionRef<bool(size_t)> proceed, double ridge = 0);

  // The mean of the target on each level, and what Potential() would be if h took those values.
  struct LevelMeans {
    std::vector<Scalar> values;
    Scalar potential;
  };
  LevelMeans MeansOn(Doubles cuts) const;

  void Recalibrate(std::vector<double> cuts, const std::vector<Scalar>& values);
  void AddCheckpoint();

  // Goes back to when there were `steps` steps and these sums, which is no earlier than the last
  // checkpoint.
  void Rewind(size_t steps, std::span<const Scalar> sums);

  // Takes the mean of this sum and another's under the same link. Both must have only
  // terms, and none that reads the simulator's own value.
  void AverageWith(const Booster& other);

  // Turns a clipped sum u into the log odds at_start + slope * (u - start). Needs what AverageWith
  // needs, and a start.
  void MakeLogistic(double slope, double at_start);

  void SetFloor(double floor) { simulator_.floor = floor; }

  Scalar Potential() const;  // E(g - h)^2.

  const Domain& domain() const { return *domain_; }
  const Simulator& simulator() const { return simulator_; }
  Scores scores() const { return {current_, baseline_, &simulator_}; }
  std::span<const Scalar> sums() const { return state_.sum(); }
  std::span<const Scalar> masses() const { return state_.mass(); }

  // Under the logistic link: mass * h * (1 - h) at each row, and the unit in which to measure sums
  // of that. The unit is one row's mass, times the squared error over what calibration would make
  // it. So it is large where labels are noisy, and shrinks to nothing where they can be separated.
  Doubles curvature() const { return curvature_; }
  double curvature_unit() const { return curvature_unit_; }

 private:
  class Engine;

  void Refresh();
  Scalar SumAt(const Scalar& value) const;

  const Domain* domain_;
  regularity::TableState<Scalar> state_;
  Simulator simulator_;
  std::vector<double> current_;
  std::vector<double> baseline_;
  std::vector<double> curvature_;
  double curvature_unit_ = 0;
};

extern template class Booster<double>;
extern template class Booster<Rational>;

}  // namespace regula::fn::internal
