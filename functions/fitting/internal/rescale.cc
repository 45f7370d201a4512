#include <algorithm>
#include <cmath>
#include <vector>

#include <regula/functions/fitting/internal/rescale.h>

namespace regula::fn::internal {
namespace {

constexpr double kRescalingStep = 0.01;
// Steep enough for a clipped sum whose whole range is a few hundredths, as with rare positives.
constexpr double kMaxSlope = 500;
constexpr double kMaxStartOdds = 15;  // Well inside the range of the logistic link.

class LineFitter {
 public:
  LineFitter(Doubles masses, Doubles target, Doubles gains, std::optional<double> even_at)
      : masses_(masses), gains_(gains), even_at_(even_at), h_(gains.size()) {
    const double imagined = 1 / static_cast<double>(target.size() + 2);
    for (const double label : target) target_.push_back(std::lerp(imagined, 1 - imagined, label));
  }

  // The nearest line on the grid.
  Rescaling Line(double slope, double at_start, Doubles target) {
    const auto round = [](double x) { return std::round(x / kRescalingStep) * kRescalingStep; };
    const double steepest = even_at_ ? std::min(kMaxSlope, 2 * kMaxStartOdds) : kMaxSlope;
    Rescaling line{round(std::clamp(slope, 0.0, steepest))};
    line.at_start = even_at_ ? -line.slope * *even_at_
                             : round(std::clamp(at_start, -kMaxStartOdds, kMaxStartOdds));
    std::ranges::fill(h_, line.at_start);
    AddScaled(h_, gains_, line.slope);
    ApplyLink(Link::kLogistic, h_, h_);
    line.log_loss = LogLoss(masses_, target, h_);
    return line;
  }

  // Newton's method from a flat line, halving any step that does not lower the loss.
  Rescaling Fit() {
    constexpr int kMaxSteps = 30;
    Rescaling line = Line(0, SumFor(Link::kLogistic, Dot(masses_, target_)), target_);
    for (int step = 0; step < kMaxSteps; ++step) {
      const Rescaling move = NewtonMove();
      Rescaling next = line;
      for (double share = 1; share > 0.1 && next.log_loss >= line.log_loss; share /= 2) {
        next =
            Line(line.slope + share * move.slope, line.at_start + share * move.at_start, target_);
      }
      if (next.log_loss >= line.log_loss) break;
      line = next;
    }
    return line;
  }

 private:
  // From the line that was last asked for.
  Rescaling NewtonMove() const {
    constexpr double kRidge = 1e-12;  // Keeps the system solvable when every gain is the same.
    double residual = 0;
    double residual_x = 0;
    double curvature = kRidge;
    double curvature_x = 0;
    double curvature_xx = kRidge;
    for (size_t row = 0; row < h_.size(); ++row) {
      const double x = gains_[row] - even_at_.value_or(0);
      const double error = masses_[row] * (target_[row] - h_[row]);
      const double variance = masses_[row] * h_[row] * (1 - h_[row]);
      residual += error;
      residual_x += error * x;
      curvature += variance;
      curvature_x += variance * x;
      curvature_xx += variance * x * x;
    }
    if (even_at_) return {residual_x / curvature_xx};
    const double mean = curvature_x / curvature;
    const double slope =
        (residual_x - mean * residual) / std::max(curvature_xx - mean * curvature_x, kRidge);
    return {slope, residual / curvature - mean * slope};
  }

  Doubles masses_;
  Doubles gains_;
  std::optional<double> even_at_;
  std::vector<double> target_;
  std::vector<double> h_;
};

}  // namespace

double LogRescalings() {
  return std::log((kMaxSlope / kRescalingStep + 1) * (2 * kMaxStartOdds / kRescalingStep + 2));
}

Rescaling FitRescaling(Doubles masses, Doubles target, Doubles gains,
                       std::optional<double> even_at) {
  LineFitter fitter(masses, target, gains, even_at);
  const Rescaling line = fitter.Fit();
  return fitter.Line(line.slope, line.at_start, target);
}

}  // namespace regula::fn::internal
