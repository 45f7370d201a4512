// A picture for a terminal.
#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/heatmap/internal/picture.h>

namespace regula::internal {
namespace {

constexpr size_t kLongestTerminalLabel = 16;
constexpr size_t kNoteColumns = 78;
// Panels go side by side if they fit a wide terminal together.
constexpr size_t kMostColumns = 120;
constexpr size_t kColumnsBetweenPanels = 4;

using Lines = std::vector<std::string>;

// The characters of a line, without its colour codes. Users' text has none left.
size_t Columns(std::string_view line) {
  size_t columns = CharacterCount(line);
  for (size_t at = line.find('\x1b'); at != line.npos; at = line.find('\x1b', at + 1)) {
    columns -= line.find('m', at) + 1 - at;
  }
  return columns;
}

size_t Widest(const Lines& lines) {
  size_t widest = 0;
  for (const std::string& line : lines) widest = std::max(widest, Columns(line));
  return widest;
}

std::string Padded(const std::string& text, size_t width) {
  return text + std::string(width - std::min(width, Columns(text)), ' ');
}

// Cut or padded on the left to exactly `width` characters.
std::string RightAligned(std::string_view text, size_t width) {
  const std::string fitted = Abbreviate(text, width);
  return std::string(width - CharacterCount(fitted), ' ') + fitted;
}

std::string Marks(const PanelCell& cell) {
  return Cat(cell.indistinct ? "?" : "", cell.irregular ? "*" : "");
}

class TextPainter {
 public:
  TextPainter(const Shading& shading, bool color) : shading_(shading), color_(color) {}

  static bool IsNumbered(const Panel& panel) {
    return panel.exact && panel.bands.size() <= kMostNumberedParts;
  }

  Lines Table(const Panel& panel) const {
    Lines labels;
    for (const Band& band : panel.bands) {
      labels.push_back(Abbreviate(band.label, kLongestTerminalLabel));
    }
    const size_t margin = Widest(labels);
    for (std::string& label : labels) label = margin == 0 ? "" : RightAligned(label, margin) + " ";
    return IsNumbered(panel) ? Numbers(panel, labels) : Shades(panel, labels);
  }

  std::string Scale() const {
    std::string text = "density 0 ";
    for (const double level : {0.0, 0.25, 0.5, 0.75, 1.0}) text += Swatch(level, "");
    text += " " + DensityText(shading_.largest());
    if (!shading_.logarithmic()) return text;
    return Cat(text, ", logarithmic from ", DensityText(shading_.Ticks().end()[-2]));
  }

 private:
  static std::string OnShade(double level, const std::string& text) {
    const Color shade = Shade(level);
    const int ink = shade.IsDark() ? 255 : 0;
    return absl::StrFormat("\x1b[48;2;%d;%d;%dm\x1b[38;2;%d;%d;%dm%s\x1b[0m", shade.red,
                           shade.green, shade.blue, ink, ink, ink, text);
  }

  // Two characters. Without colour, marks take the place of the shade.
  std::string Swatch(double level, const std::string& marks) const {
    constexpr std::array<const char*, 5> kBlocks = {"··", "░░", "▒▒", "▓▓", "██"};
    if (color_) return OnShade(level, RightAligned(marks, 2));
    return marks.empty() ? kBlocks[std::lround(level * (kBlocks.size() - 1))]
                         : RightAligned(marks, 2);
  }

  Lines Numbers(const Panel& panel, Lines lines) const {
    const std::string zero = "0.000";  // Beside longer numbers it would look rounded.
    size_t digits = zero.size();
    size_t marks = 1;
    for (const PanelCell& cell : panel.cells) {
      digits = std::max(digits, DensityText(cell.density).size());
      marks = std::max(marks, Marks(cell).size());
    }
    // Longer numbers end anywhere, so a space follows the longest one's marks.
    const size_t width = digits + marks + (digits > zero.size() ? 1 : 0);
    const uint64_t largest_size = std::ranges::max(panel.bands, {}, &Band::size).size;
    const size_t size_columns = std::max<size_t>(Commas(largest_size).size(), 4) + 1;

    std::string header(Columns(lines[0]), ' ');
    for (size_t i = 0; i < panel.bands.size(); ++i) {
      header += Padded(RightAligned(panel.bands[i].label, digits + 3), width + 3);
      for (size_t j = 0; j < panel.bands.size(); ++j) {
        const PanelCell& cell = panel.at(i, j);
        const bool plain_zero = cell.density == 0 && digits == zero.size();
        const std::string number =
            Padded((plain_zero ? zero : DensityText(cell.density)) + Marks(cell), width);
        const double level = shading_.Level(cell.density);
        lines[i] += color_ ? OnShade(level, "  " + number + " ") : Swatch(level, "") + " " + number;
      }
      if (largest_size > 0) lines[i] += RightAligned(Commas(panel.bands[i].size), size_columns);
    }
    if (largest_size > 0) header += RightAligned("size", size_columns);
    lines.insert(lines.begin(), header);
    return lines;
  }

  Lines Shades(const Panel& panel, const Lines& labels) const {
    Lines lines;
    for (size_t i = 0; i < panel.bands.size(); ++i) {
      std::string row;
      for (size_t j = 0; j < panel.bands.size(); ++j) {
        const PanelCell& cell = panel.at(i, j);
        const std::string swatch = Swatch(shading_.Level(cell.density), Marks(cell));
        for (int column = 0; column < panel.bands[j].width; ++column) row += swatch;
      }
      lines.push_back(labels[i] + row);
      lines.insert(lines.end(), panel.bands[i].width - 1, Padded("", Columns(labels[i])) + row);
    }
    return lines;
  }

  const Shading& shading_;
  bool color_;
};

Lines HeadingOf(const Panel& panel) {
  Lines lines;
  if (!panel.title.empty()) lines.push_back(Printable(panel.title));
  for (const std::string& line : panel.subtitles) lines.push_back(Printable(line));
  return lines;
}

void AppendNotes(const Panel& panel, size_t columns, Lines& lines) {
  constexpr std::array<const char*, 3> kSigns = {"", "* ", "? "};  // By mark.
  if (!panel.notes.empty()) lines.emplace_back();
  for (const PanelNote& note : panel.notes) {
    for (const std::string& line : WrapWords(kSigns[note.mark] + note.text, columns)) {
      lines.push_back(line);
    }
  }
}

void AppendBeside(const Lines& block, Lines& lines) {
  const size_t left = lines.empty() ? 0 : Widest(lines) + kColumnsBetweenPanels;
  lines.resize(std::max(lines.size(), block.size()));
  for (size_t i = 0; i < block.size(); ++i) lines[i] = Padded(lines[i], left) + block[i];
}

}  // namespace

std::string PictureAsText(const Picture& picture, bool color) {
  const TextPainter painter(picture.shading, color);
  const bool with_matrix = !picture.panels.back().borders.empty();
  const bool one_table = picture.panels.size() == (with_matrix ? 2 : 1);
  std::vector<Lines> headings;
  std::vector<Lines> tables;
  size_t columns = 0;
  size_t heading_rows = 0;
  for (const Panel& panel : picture.panels) {
    headings.push_back(HeadingOf(panel));
    tables.push_back(painter.Table(panel));
    columns += std::max(Widest(headings.back()), Widest(tables.back())) + kColumnsBetweenPanels;
    heading_rows = std::max(heading_rows, headings.back().size());
  }
  const bool beside = !one_table && columns <= kMostColumns + kColumnsBetweenPanels;

  Lines lines;
  if (!picture.title.empty()) lines.push_back(Printable(picture.title));
  if (!picture.caption.empty()) {
    (one_table ? headings[0] : lines).push_back(Printable(picture.caption));
  }
  if (!one_table && !lines.empty()) lines.emplace_back();
  Lines body;
  for (size_t p = 0; p < picture.panels.size(); ++p) {
    Lines block = headings[p];
    block.resize((beside ? heading_rows : block.size()) + 1);
    block.insert(block.end(), tables[p].begin(), tables[p].end());
    if (!TextPainter::IsNumbered(picture.panels[p]) && picture.panels[p].borders.empty()) {
      block.insert(block.end(), {"", painter.Scale()});
    }
    AppendNotes(picture.panels[p], beside ? Widest(block) : kNoteColumns, block);
    if (beside) {
      AppendBeside(block, body);
    } else {
      if (p > 0) body.emplace_back();
      body.insert(body.end(), block.begin(), block.end());
    }
  }
  lines.insert(lines.end(), body.begin(), body.end());

  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

}  // namespace regula::internal
