// Vectors stay as the file has them. A query scales the ones that it needs to unit length and
// multiplies them in tiles that fit the registers. Every cosine is summed in the same order
// wherever its pair falls in a tile, so a pair gets the same answer in every query.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/internal/vector_file.h>
#include <regula/datasets/similarity_graph.h>

namespace regula {
namespace {

constexpr size_t kLanes = 8;
constexpr size_t kTileSide = 3;
// Columns are taken this many at a time, so that they stay in the cache for all rows.
constexpr size_t kPanelColumns = 32 * kTileSide;
constexpr double kCosineTolerance = 1e-6;

using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));
using CosineTile = std::array<std::array<float, kTileSide>, kTileSide>;

size_t RoundUp(size_t size, size_t multiple) { return (size + multiple - 1) / multiple * multiple; }

REGULA_VECTORIZED CosineTile MultiplyTile(const float* rows, const float* columns, size_t stride) {
  Lanes sums[kTileSide][kTileSide] = {};
  for (size_t at = 0; at < stride; at += kLanes) {
#pragma GCC unroll 3
    for (size_t i = 0; i < kTileSide; ++i) {
      Lanes row;
      std::memcpy(&row, rows + i * stride + at, sizeof(row));
#pragma GCC unroll 3
      for (size_t j = 0; j < kTileSide; ++j) {
        Lanes column;
        std::memcpy(&column, columns + j * stride + at, sizeof(column));
        sums[i][j] += row * column;
      }
    }
  }
  CosineTile tile{};
#pragma GCC unroll 9
  for (size_t cell = 0; cell < kTileSide * kTileSide; ++cell) {
    const Lanes sum = sums[cell / kTileSide][cell % kTileSide];
    tile[cell / kTileSide][cell % kTileSide] =
        ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
  }
  return tile;
}

// A vector with no direction becomes NaN, whose cosines pass no threshold.
void ScaleToUnit(std::span<double> values, bool center, std::span<float> unit) {
  const auto [least, most] = std::ranges::minmax(values);
  const double size = std::max(-least, most);
  if (size == 0 || (center && least == most)) {
    unit[0] = std::numeric_limits<float>::quiet_NaN();
    return;
  }
  for (double& value : values) value /= size;  // So that no square overflows.
  const double mean = center ? std::accumulate(values.begin(), values.end(), 0.0) /
                                   static_cast<double>(values.size())
                             : 0;
  for (double& value : values) value -= mean;
  const double scale =
      1 / std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
  for (size_t i = 0; i < values.size(); ++i) unit[i] = static_cast<float>(values[i] * scale);
}

}  // namespace

// Padded with zeros to whole lanes and whole tiles.
struct SimilarityGraph::UnitVectors {
  std::span<const Vertex> vertices;
  size_t stride;
  std::vector<float> values;

  // With `lower_half`, tiles above the diagonal are skipped.
  BitMatrix Against(const UnitVectors& other, double min_cosine, bool lower_half) const {
    const size_t height = vertices.size();
    const size_t width = other.vertices.size();
    BitMatrix block(height, width);
    for (size_t panel = 0; panel < width; panel += kPanelColumns) {
      for (size_t top = lower_half ? panel : 0; top < height; top += kTileSide) {
        const size_t end = std::min({panel + kPanelColumns, width, lower_half ? top + 1 : width});
        for (size_t left = panel; left < end; left += kTileSide) {
          const CosineTile tile =
              MultiplyTile(&values[top * stride], &other.values[left * stride], stride);
          for (size_t i = top; i < std::min(top + kTileSide, height); ++i) {
            for (size_t j = left; j < std::min(left + kTileSide, width); ++j) {
              block.Set(i, j,
                        tile[i - top][j - left] >= min_cosine - kCosineTolerance &&
                            vertices[i] != other.vertices[j]);
            }
          }
        }
      }
    }
    return block;
  }
};

absl::StatusOr<SimilarityGraph> SimilarityGraph::Read(std::span<const std::string> paths,
                                                      const SimilarityOptions& options) {
  if (!(std::abs(options.min_cosine) <= 1)) {
    return internal::Invalid("--min-cosine must lie in [-1, 1], and is ", options.min_cosine);
  }
  if (paths.empty()) return internal::Invalid("no file of vectors was named");
  SimilarityGraph graph;
  graph.options_ = options;
  uint64_t total = 0;
  for (const std::string& path : paths) {
    REGULA_ASSIGN_OR_RETURN(internal::VectorFile file, internal::VectorFile::Read(path));
    if (total > 0 && file.dimension() != graph.files_.front()->dimension()) {
      return internal::Invalid(path, ": its vectors have ", file.dimension(),
                               " values, and those of ", paths.front(), " have ",
                               graph.files_.front()->dimension());
    }
    graph.file_ends_.push_back(total += file.count());
    graph.files_.push_back(std::make_shared<const internal::VectorFile>(std::move(file)));
  }
  return graph;
}

SimilarityGraph::UnitVectors SimilarityGraph::Gather(std::span<const Vertex> vertices) const {
  std::vector<double> values(files_.front()->dimension());
  const size_t stride = RoundUp(values.size(), kLanes);
  UnitVectors unit{vertices, stride,
                   std::vector<float>(RoundUp(vertices.size(), kTileSide) * stride)};
  for (size_t i = 0; i < vertices.size(); ++i) {
    const size_t file = std::ranges::upper_bound(file_ends_, vertices[i]) - file_ends_.begin();
    if (file < files_.size()) {
      files_[file]->Get(vertices[i] - (file == 0 ? 0 : file_ends_[file - 1]), values);
    } else {
      std::ranges::fill(values, 0);  // A vertex past the last has no edges.
    }
    ScaleToUnit(values, options_.center, std::span(unit.values).subspan(i * stride, stride));
  }
  return unit;
}

BitMatrix SimilarityGraph::Induced(std::span<const Vertex> vertices) const {
  const UnitVectors unit = Gather(vertices);
  BitMatrix matrix = unit.Against(unit, options_.min_cosine, /*lower_half=*/true);
  matrix.Symmetrize();
  return matrix;
}

BitMatrix SimilarityGraph::Between(std::span<const Vertex> rows,
                                   std::span<const Vertex> columns) const {
  return Gather(rows).Against(Gather(columns), options_.min_cosine, /*lower_half=*/false);
}

}  // namespace regula
