// The gaps between a cell's edges are geometric, so each edge costs one draw and no other pair is
// looked at (Batagelj and Brandes's method).
#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include <absl/strings/str_format.h>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/core/random.h>
#include <regula/datasets/internal/model_draw.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/graph.h>

namespace regula {
namespace {

constexpr double kMaxExpectedEdges = 1e11;
constexpr uint64_t kEdgesPerReport = 1 << 20;

// The pairs (u, v) with u in [first_row, first_row + rows), and v likewise in the columns.
struct Cell {
  Vertex first_row;
  uint64_t rows;
  Vertex first_column;
  uint64_t columns;
  double density;
};

// A diagonal cell is drawn as a full square, and the half with u >= v is thrown away.
template <typename Visit>
absl::Status DrawCell(const Cell& cell, internal::FastRandom& random, const Visit& visit) {
  if (cell.density <= 0) return absl::OkStatus();
  const __uint128_t pairs = static_cast<__uint128_t>(cell.rows) * cell.columns;
  const double scale = 1 / std::log1p(-cell.density);
  for (__uint128_t index = 0;; ++index) {
    const double gap = std::floor(std::log1p(-random.Unit()) * scale);
    if (!(gap < static_cast<double>(pairs - index))) return absl::OkStatus();
    index += static_cast<__uint128_t>(gap);
    // A gap this long has lost its last bits to rounding; they are all but uniform.
    if (gap > 0x1p40) index += random.Below(static_cast<uint64_t>(gap * 0x1p-40));
    if (index >= pairs) return absl::OkStatus();
    const Vertex u = cell.first_row + static_cast<uint64_t>(index / cell.columns);
    const Vertex v = cell.first_column + static_cast<uint64_t>(index % cell.columns);
    if (u < v) REGULA_RETURN_IF_ERROR(visit(u, v));
  }
}

std::vector<Cell> CellsToDraw(const Template& shape, const std::vector<uint64_t>& sizes) {
  std::vector<Vertex> first(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), first.begin(), Vertex{0});
  std::vector<Cell> cells;
  for (size_t i = 0; i < sizes.size(); ++i) {
    for (size_t j = i; j < sizes.size(); ++j) {
      if (shape.density[i][j] == 0) continue;
      cells.push_back({first[i], sizes[i], first[j], sizes[j], shape.density[i][j].ToDouble()});
    }
  }
  return cells;
}

double ExpectedEdgesOf(const std::vector<Cell>& cells, const GraphModel& model) {
  double edges = 0;
  for (const Cell& cell : cells) {
    const auto rows = static_cast<double>(cell.rows);
    const bool diagonal = cell.first_row == cell.first_column;
    edges += cell.density * rows * (diagonal ? (rows - 1) / 2 : static_cast<double>(cell.columns));
  }
  for (int a = 0; a < model.blocks(); ++a) {
    edges = std::accumulate(model.edges[a].begin() + a, model.edges[a].end(), edges);
  }
  return edges;
}

}  // namespace

absl::StatusOr<std::vector<uint64_t>> SynthesizedPartSizes(const Template& shape,
                                                           const SynthesisOptions& options) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  uint64_t vertices = std::accumulate(shape.sizes.begin(), shape.sizes.end(), uint64_t{0});
  vertices = options.vertices.value_or(shape.vertices.value_or(vertices));
  if (vertices == 0 && !options.vertices) {
    return internal::Invalid("the template does not say how many vertices; give ",
                             internal::Option("vertices", "--vertices", "N"));
  }
  const uint64_t most = shape.model ? Graph::kMaxVertices : PlantedGraph::kMaxVertices;
  if (vertices < shape.density.size() || vertices > most) {
    return internal::Invalid("a graph of ", shape.parts(), " parts needs ", shape.parts(), " to ",
                             internal::Commas(most), " vertices, not ", internal::Commas(vertices));
  }
  return PartSizes(shape, vertices);
}

absl::Status Synthesize(const Template& shape, const SynthesisOptions& options,
                        const std::function<absl::Status(Vertex, Vertex)>& visit) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<uint64_t> sizes, SynthesizedPartSizes(shape, options));
  const GraphModel model = shape.model ? internal::ResizeModel(*shape.model, sizes) : GraphModel();
  const std::vector<Cell> cells = shape.model ? std::vector<Cell>() : CellsToDraw(shape, sizes);
  const double expected = ExpectedEdgesOf(cells, model);
  if (expected > kMaxExpectedEdges) {
    return internal::Invalid(
        absl::StrFormat("%s vertices would have about %.2g edges, past the limit of %.0g",
                        internal::Commas(std::reduce(sizes.begin(), sizes.end())), expected,
                        kMaxExpectedEdges),
        "; give fewer ", internal::Option("vertices", "--vertices"), ", or use ",
        internal::Option("a PlantedGraph", "planted:FILE"), ", which stores nothing");
  }

  internal::FastRandom random(RandomStream::From(options.seed).Next());
  uint64_t edges = 0;
  const auto report = [&](Vertex u, Vertex v) {
    if (++edges % kEdgesPerReport == 0) {
      internal::CheckInterrupt();
      if (options.progress) options.progress(std::min(1.0, static_cast<double>(edges) / expected));
    }
    return visit(u, v);
  };
  if (shape.model) return internal::DrawModel(model, random, report);
  for (const Cell& cell : cells) REGULA_RETURN_IF_ERROR(DrawCell(cell, random, report));
  return absl::OkStatus();
}

}  // namespace regula
