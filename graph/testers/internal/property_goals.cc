#include <algorithm>
#include <cmath>
#include <numeric>
#include <variant>

#include <regula/graph/testers/internal/finding.h>
#include <regula/graph/testers/internal/property_goals.h>

namespace regula::internal {
namespace {

constexpr CellGoal kEmptyCell = {.low = 0, .high = 0};
constexpr CellGoal kCompleteCell = {.low = 1, .high = 1};

// Parts of any size, with one demand inside them and another between them.
Goal UniformGoal(size_t parts, const CellGoal& inside, const CellGoal& between) {
  Goal goal = {.parts = std::vector<PartGoal>(parts),
               .cells = std::vector(parts, std::vector(parts, between))};
  for (size_t i = 0; i < parts; ++i) goal.cells[i][i] = inside;
  return goal;
}

Goal ColoringGoal(size_t colors) { return UniformGoal(colors, kEmptyCell, {}); }

// Parts of equal size.
Goal EvenGoal(size_t parts) {
  Goal goal = UniformGoal(parts, {}, {});
  const double share = 1 / static_cast<double>(parts);
  goal.parts.assign(parts, {share, share});
  return goal;
}

Goal TemplateGoal(const Template& shape) {
  Goal goal = EvenGoal(shape.density.size());
  const double total = std::accumulate(shape.sizes.begin(), shape.sizes.end(), 0.0);
  for (size_t i = 0; i < shape.sizes.size(); ++i) {
    goal.parts[i].low = goal.parts[i].high = static_cast<double>(shape.sizes[i]) / total;
  }
  for (size_t i = 0; i < goal.parts.size(); ++i) {
    for (size_t j = 0; j < goal.parts.size(); ++j) {
      CellGoal& cell = goal.cells[i][j];
      cell.low = cell.high = shape.density[i][j].ToDouble();
      if (!shape.gamma || i != j) cell.gamma = shape.gamma.value_or(0).ToDouble();
    }
  }
  for (const auto& [i, j] : shape.irregular) {
    goal.cells[i][j].gamma = goal.cells[j][i].gamma = kAnyRegularity;
  }
  return goal;
}

struct GoalMaker {
  using Goals = std::vector<Goal>;

  Goals operator()(const properties::Bipartite& /*property*/) const { return {ColoringGoal(2)}; }
  Goals operator()(const properties::TriangleFree& /*property*/) const { return {ColoringGoal(2)}; }
  Goals operator()(const properties::Colorable& colorable) const {
    return {ColoringGoal(colorable.colors)};
  }
  Goals operator()(const properties::FreeOf& free_of) const {
    return {ColoringGoal(ChromaticNumber(*PatternOf(free_of)) - 1)};
  }

  // The last part holds the vertices that are left on their own.
  Goals operator()(const properties::Cluster& /*property*/) const {
    Goal goal = UniformGoal(std::min<uint64_t>(32, vertices / 2) + 1, kCompleteCell, kEmptyCell);
    goal.cells.back().back() = kEmptyCell;
    return {goal};
  }

  Goals operator()(const properties::Quasirandom& /*property*/) const {
    return {UniformGoal(1, {.gamma = 0}, {})};
  }

  // Each side must be large enough for the cut to have that many pairs.
  Goals operator()(const properties::MaxCut& cut) const {
    const auto n = static_cast<double>(vertices);
    const double edges = std::min(cut.share, std::floor(n * n / 4) / (n * n));
    Goal goal = UniformGoal(2, {}, {.least_edges = edges});
    const double least =
        std::min(0.5, std::ceil(n * (0.5 - std::sqrt(0.25 - cut.share)) - 1e-6) / n);
    goal.parts.assign(2, {least, 1 - least});
    return {goal};
  }

  Goals operator()(const properties::Clique& clique) const {
    Goal goal = UniformGoal(2, {}, {});
    const auto n = static_cast<double>(vertices);
    const double share = std::ceil(n * clique.share - 1e-6) / n;
    goal.parts = {{share, share}, {1 - share, 1 - share}};
    goal.cells[0][0] = kCompleteCell;
    return {goal};
  }

  Goals operator()(const Template& shape) const { return {TemplateGoal(shape)}; }
  Goals operator()(const properties::AnyTemplate& any) const {
    Goals goals(any.templates.size());
    std::ranges::transform(any.templates, goals.begin(), TemplateGoal);
    return goals;
  }

  Goals operator()(const properties::DensityRanges& ranges) const {
    Goal goal = EvenGoal(ranges.density.size());
    for (size_t i = 0; i < goal.parts.size(); ++i) {
      if (!ranges.shares.empty()) goal.parts[i] = {ranges.shares[i].low, ranges.shares[i].high};
      for (size_t j = 0; j < goal.parts.size(); ++j) {
        goal.cells[i][j] = {.low = ranges.density[i][j].low, .high = ranges.density[i][j].high};
        if (ranges.gamma && i != j) goal.cells[i][j].gamma = *ranges.gamma;
      }
    }
    return {goal};
  }

  Goals operator()(const properties::Canonical& /*property*/) const { return {}; }

  uint64_t vertices;
};

}  // namespace

std::vector<Goal> GoalsOf(const Property& property, uint64_t vertices) {
  return std::visit(GoalMaker{vertices}, property);
}

std::optional<BitMatrix> PatternOf(const Property& property) {
  if (std::holds_alternative<properties::TriangleFree>(property)) {
    BitMatrix triangle(3, 3);
    for (size_t v = 0; v < 3; ++v) triangle.SetPair(v, (v + 1) % 3);
    return triangle;
  }
  const auto* free_of = std::get_if<properties::FreeOf>(&property);
  if (free_of == nullptr) return std::nullopt;
  std::vector<Vertex> all(free_of->pattern.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return free_of->pattern.Induced(all);
}

size_t ChromaticNumber(const BitMatrix& pattern) {
  constexpr size_t kAmpleEffort = 100'000'000;
  size_t colors = 1;
  while (FindUncolorable(pattern, colors, kAmpleEffort).outcome == Finding::kFound) ++colors;
  return colors;
}

}  // namespace regula::internal
