#include <algorithm>
#include <cmath>

#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/heatmap/internal/notes.h>

namespace regula::internal {
namespace {

// Such as "0.050", or "0.020 to 0.050" where the cells differ.
template <typename Figure>
std::string RangeOverCells(int parts, const Figure& figure) {
  double least = figure(0, 0);
  double most = least;
  for (int i = 0; i < parts; ++i) {
    for (int j = 0; j <= i; ++j) {
      least = std::min(least, figure(i, j));
      most = std::max(most, figure(i, j));
    }
  }
  const std::string low = DensityText(least);
  const std::string high = DensityText(most);
  return low == high ? low : Cat(low, " to ", high);
}

double NoiseIn(const CellNoise& noise, int i, int j) {
  if (!noise.cells.empty()) return noise.cells[i][j].mpq().get_d();
  return noise.size ? noise.size->mpq().get_d() : 0;
}

std::string Percent(const Rational& level) { return Cat(level * 100, "%"); }

std::string DescribeErrors(const Template& shape) {
  std::string text;
  std::string excludes;
  if (const auto& interval = shape.interval) {
    const auto width = [&](int i, int j) {
      return interval->upper[i][j].mpq().get_d() - interval->lower[i][j].mpq().get_d();
    };
    text = Cat("The ", Percent(interval->level), " intervals are ",
               RangeOverCells(shape.parts(), width), " wide.");
    excludes = interval->excludes;
  } else if (const auto& noise = shape.noise) {
    text = Cat(
        "Noise in a cell", noise->measure.empty() ? "" : Cat(" (", noise->measure, ")"), ": ",
        RangeOverCells(shape.parts(), [&](int i, int j) { return NoiseIn(*noise, i, j); }), ".");
    excludes = noise->excludes;
  }
  return excludes.empty() ? text : Cat(text, " ", excludes);
}

// A fit's model has the parts as its blocks, and the table's own counts as its edges.
std::string DescribeModel(const Template& shape, const GraphModel& model) {
  const bool counted =
      !shape.noise && !shape.interval && model.blocks() == shape.parts() &&
      std::ranges::all_of(model.classes, [](const auto& kind) { return kind.part == kind.block; });
  std::vector<std::string> figures;
  figures.reserve(model.parameters.size());
  for (const auto& [name, value] : model.parameters) {
    const bool whole = value == std::round(value) || std::abs(value) >= 100;
    figures.push_back(
        Cat(name, " ", whole ? absl::StrFormat("%.0f", value) : absl::StrFormat("%.3g", value)));
  }
  return Cat(counted ? "The template also holds a degree-corrected model"
                     : "The table comes from a model, not from counting edges",
             figures.empty() ? "" : ": ", absl::StrJoin(figures, ", "), ".");
}

}  // namespace

std::string DescribeShape(const Template& shape) {
  std::string text = Counted(shape.parts(), "part");
  if (shape.vertices) text += Cat(" of ", Commas(*shape.vertices), " vertices");
  if (shape.gamma) text += Cat(", gamma ", *shape.gamma);
  return text;
}

bool CannotBeToldFromZero(const Template& shape, int i, int j) {
  constexpr double kDeviations = 2;  // For Gaussian noise, about the reach of a 95% interval.
  if (const auto& interval = shape.interval) {
    return sgn(interval->lower[i][j].mpq()) <= 0 && sgn(interval->upper[i][j].mpq()) > 0;
  }
  return shape.noise &&
         shape.density[i][j].mpq().get_d() < kDeviations * NoiseIn(*shape.noise, i, j);
}

std::vector<PanelNote> NotesOn(const Template& shape, const std::vector<PanelCell>& cells) {
  std::vector<PanelNote> notes;
  if (!shape.irregular.empty()) notes.push_back({PanelNote::kIrregular, "an irregular pair"});
  if (std::ranges::any_of(cells, &PanelCell::indistinct)) {
    notes.push_back({PanelNote::kIndistinct,
                     Cat("cannot be told from zero: ",
                         shape.interval ? "its interval reaches 0" : "below twice the noise")});
  }
  if (shape.interval || shape.noise) notes.push_back({.text = DescribeErrors(shape)});
  if (shape.model) notes.push_back({.text = DescribeModel(shape, *shape.model)});
  return notes;
}

std::vector<std::string> WrapWords(std::string_view text, size_t width) {
  const std::string printable = Printable(text);
  std::vector<std::string> lines;
  for (const absl::string_view word : absl::StrSplit(printable, ' ', absl::SkipEmpty())) {
    if (lines.empty() || CharacterCount(lines.back()) + 1 + CharacterCount(ToStd(word)) > width) {
      lines.emplace_back(word);
    } else {
      lines.back() += Cat(" ", word);
    }
  }
  return lines;
}

}  // namespace regula::internal
