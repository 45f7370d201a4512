#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <regula/graph/heatmap/internal/shading.h>

namespace regula::internal {
namespace {

// On a linear scale, a density this many times below the largest has the shade of an empty cell.
constexpr double kInvisibleRatio = 32;
// A logarithmic scale is taken if this share of the cells that have edges would look empty.
constexpr double kInvisibleShare = 0.25;
// It begins at this quantile of them, so that a few stray edges do not use up the shades. It spans
// at least one power of ten, and at most as many as the eye can follow.
constexpr double kLeastQuantile = 0.1;
constexpr double kNarrowestSpan = 10;
constexpr double kWidestSpan = 1e5;
// The palest level that shows beside 0: in a terminal it rounds to the lightest block.
constexpr double kPalestLevel = 0.125;

}  // namespace

std::string Color::Hex() const { return absl::StrFormat("#%02x%02x%02x", red, green, blue); }

Color Shade(double level) {
  constexpr std::array<Color, 5> kStops = {
      {{246, 249, 252}, {186, 216, 232}, {98, 166, 205}, {38, 104, 170}, {14, 42, 98}}};
  const double place = std::clamp(level, 0.0, 1.0) * (kStops.size() - 1);
  const size_t stop = std::min(static_cast<size_t>(place), kStops.size() - 2);
  const auto blend = [&](int Color::*channel) {
    return static_cast<int>(std::lround(std::lerp(kStops[stop].*channel, kStops[stop + 1].*channel,
                                                  place - static_cast<double>(stop))));
  };
  return {blend(&Color::red), blend(&Color::green), blend(&Color::blue)};
}

std::string DensityText(double density) {
  if (density == 0) return "0";
  // Each bound is the least number that rounds up to a power of ten in the next style.
  if (density >= 0.00995) return absl::StrFormat("%.3f", density);
  if (density >= 0.000995) return absl::StrFormat("%.4f", density);
  if (density >= 0.0000995) return absl::StrFormat("%.5f", density);
  return absl::StrReplaceAll(absl::StrFormat("%.1e", density), {{"e-0", "e-"}});
}

Shading::Shading(std::vector<double> densities, ColorScale scale) {
  std::erase(densities, 0.0);
  if (densities.empty()) return;
  std::ranges::sort(densities);
  largest_ = densities.back();
  const auto quantile = [&](double share) {
    return densities[static_cast<size_t>(share * static_cast<double>(densities.size()))];
  };
  const bool hides_much = quantile(kInvisibleShare) * kInvisibleRatio < largest_;
  if (scale == ColorScale::kLog || (scale == ColorScale::kAuto && hides_much)) {
    least_ =
        std::clamp(quantile(kLeastQuantile), largest_ / kWidestSpan, largest_ / kNarrowestSpan);
  }
}

double Shading::Level(double density) const {
  if (density <= 0) return 0;
  if (density >= largest_) return 1;
  if (!logarithmic()) return density / largest_;
  const double place = std::log(std::max(density, least_) / least_) / std::log(largest_ / least_);
  // Shades deepen slowly at first, or the many weak cells would drown the few strong ones.
  return std::lerp(kPalestLevel, 1.0, place * place);
}

std::vector<double> Shading::Ticks() const {
  if (largest_ == 0) return {0};
  if (!logarithmic()) return {largest_, largest_ / 2, 0};
  std::vector<double> ticks = {largest_};
  for (int power = static_cast<int>(std::floor(std::log10(largest_))); std::pow(10, power) > least_;
       --power) {
    ticks.push_back(std::pow(10, power));
  }
  ticks.insert(ticks.end(), {least_, 0});
  return ticks;
}

}  // namespace regula::internal
