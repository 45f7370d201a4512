// From a density to its shade and its digits.
#pragma once

#include <string>
#include <vector>

#include <regula/graph/heatmap.h>

namespace regula::internal {

struct Color {
  int red = 0;
  int green = 0;
  int blue = 0;

  std::string Hex() const;
  // Text on it should be white. The weights are those of luma.
  bool IsDark() const { return 299 * red + 587 * green + 114 * blue < 140'000; }
};

// From near white at level 0 to deep blue at 1, darkening steadily, so that it also reads in grey.
Color Shade(double level);

// With two significant digits at least, in seven characters at most: 0.250, 0.0031, 4.2e-6, 0.
std::string DensityText(double density);

// A colour scale, fitted to the densities that it must show.
class Shading {
 public:
  Shading(std::vector<double> densities, ColorScale scale);

  bool logarithmic() const { return least_ > 0; }
  double largest() const { return largest_; }
  // From 0 to 1. On a logarithmic scale every density above 0 can be told from 0.
  double Level(double density) const;
  // The densities to label, from the largest down to 0.
  std::vector<double> Ticks() const;

 private:
  double largest_ = 0;
  double least_ = 0;  // Where a logarithmic scale begins; 0 on a linear one.
};

}  // namespace regula::internal
