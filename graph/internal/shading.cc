#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/shading.h>

namespace regula::internal {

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

std::string OnShade(double level, const std::string& text) {
  const Color shade = Shade(level);
  const int ink = shade.IsDark() ? 255 : 0;
  return absl::StrFormat("\x1b[48;2;%d;%d;%dm\x1b[38;2;%d;%d;%dm%s\x1b[0m", shade.red, shade.green,
                         shade.blue, ink, ink, ink, text);
}

std::string Blocks(double level) {
  constexpr std::array<const char*, 5> kBlocks = {"··", "░░", "▒▒", "▓▓", "██"};
  return kBlocks[std::lround(level * (kBlocks.size() - 1))];
}

ShadedCells::ShadedCells(const Template& shape, int most_rows) {
  const int k = shape.parts();
  const int run = (k + most_rows - 1) / most_rows;
  rows = (k + run - 1) / run;
  density.assign(rows, std::vector<double>(rows));
  irregular.assign(rows, std::vector<bool>(rows));
  const auto length = [&](int row) { return std::min(run, k - row * run); };
  for (int a = 0; a < k; ++a) {
    for (int b = 0; b < k; ++b) {
      double& cell = density[a / run][b / run];
      cell += shape.density[a][b].ToDouble() / (length(a / run) * length(b / run));
      largest = std::max(largest, cell);
    }
    if (a % run == 0) labels.push_back(shape.names.empty() ? Cat(a) : shape.names[a]);
  }
  for (const auto& [a, b] : shape.irregular) {
    irregular[a / run][b / run] = irregular[b / run][a / run] = true;
  }
}

std::string ShadedCells::Number(double value) const {
  if (largest >= 0.1 || largest == 0) return absl::StrFormat("%.3f", value);
  return largest >= 0.001 ? absl::StrFormat("%.5f", value) : absl::StrFormat("%.1e", value);
}

std::string DescribeShape(const Template& shape) {
  std::string text = Counted(shape.parts(), "part");
  if (shape.vertices) text += Cat(" of ", Commas(*shape.vertices), " vertices");
  if (shape.gamma) text += Cat(", gamma ", *shape.gamma);
  return text;
}

}  // namespace regula::internal
