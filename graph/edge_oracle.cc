#include <algorithm>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/edge_oracle.h>

namespace regula {
namespace {

absl::Status CheckInRange(std::span<const Vertex> vertices, uint64_t vertex_count) {
  for (const Vertex v : vertices) {
    if (v >= vertex_count) {
      return internal::Invalid("there is no vertex ", v, " in a graph of ",
                               internal::Commas(vertex_count), " vertices");
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<BitMatrix> CheckAnswer(absl::StatusOr<BitMatrix> answer, size_t rows,
                                      size_t columns) {
  if (!answer.ok() || (answer->rows() == rows && answer->columns() == columns)) return answer;
  return internal::Invalid("the edge oracle was asked for a ", rows, " x ", columns,
                           " matrix, and gave one of ", answer->rows(), " x ", answer->columns());
}

// Fills the square tile of `block` at (top, left) from the subgraph induced by its vertices.
absl::Status CopyTile(const GraphRef& graph, std::span<const Vertex> rows, size_t top,
                      std::span<const Vertex> columns, size_t left, BitMatrix& block) {
  std::vector<Vertex> distinct;
  absl::flat_hash_map<Vertex, size_t> position;
  const auto place = [&](std::span<const Vertex> list) {
    std::vector<size_t> places;
    for (const Vertex v : list) {
      const auto [entry, added] = position.try_emplace(v, distinct.size());
      if (added) distinct.push_back(v);
      places.push_back(entry->second);
    }
    return places;
  };
  const std::vector<size_t> row_places = place(rows);
  const std::vector<size_t> column_places = place(columns);
  REGULA_ASSIGN_OR_RETURN(const BitMatrix induced, graph.Induced(distinct));
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t j = 0; j < columns.size(); ++j) {
      if (induced.Get(row_places[i], column_places[j])) block.Set(top + i, left + j);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<BitMatrix> GraphRef::Induced(std::span<const Vertex> vertices) const {
  REGULA_RETURN_IF_ERROR(CheckInRange(vertices, vertex_count_));
  return CheckAnswer(induced_(vertices), vertices.size(), vertices.size());
}

absl::StatusOr<BitMatrix> GraphRef::Between(std::span<const Vertex> rows,
                                            std::span<const Vertex> columns) const {
  REGULA_RETURN_IF_ERROR(CheckInRange(rows, vertex_count_));
  REGULA_RETURN_IF_ERROR(CheckInRange(columns, vertex_count_));
  if (between_) return CheckAnswer(between_(rows, columns), rows.size(), columns.size());

  // Square tiles waste the fewest pairs.
  BitMatrix block(rows.size(), columns.size());
  const size_t side = std::min(rows.size(), columns.size());
  for (size_t top = 0; side > 0 && top < rows.size(); top += side) {
    for (size_t left = 0; left < columns.size(); left += side) {
      REGULA_RETURN_IF_ERROR(
          CopyTile(*this, rows.subspan(top, std::min(side, rows.size() - top)), top,
                   columns.subspan(left, std::min(side, columns.size() - left)), left, block));
    }
  }
  return block;
}

}  // namespace regula
