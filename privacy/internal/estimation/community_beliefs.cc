#include <regula/privacy/internal/estimation/community_beliefs.h>

namespace regula::internal {

MixingEstimate MostLikelyMixing(std::span<const float> agreements) {
  constexpr double kMostMixing = 0.99;
  constexpr double kLeastLikelihood = 0.01;  // So that no one edge rules a value out.
  constexpr int kBisections = 9;
  const auto likelihood = [&](double mixing, float agreement) {
    return std::max(1 + mixing * agreement, kLeastLikelihood);
  };
  double low = -kMostMixing;
  double high = kMostMixing;
  for (int step = 0; step < kBisections; ++step) {
    const double middle = (low + high) / 2;
    double slope = 0;
    for (const float agreement : agreements) slope += agreement / likelihood(middle, agreement);
    (slope > 0 ? low : high) = middle;
  }
  const double mixing = (low + high) / 2;
  double log_ratio = 0;
  for (const float agreement : agreements) log_ratio += std::log(likelihood(mixing, agreement));
  return {mixing, std::sqrt(std::max(0.0, 2 * log_ratio))};
}

}  // namespace regula::internal
