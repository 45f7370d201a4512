#include <algorithm>

#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/row_edges.h>

namespace regula::internal {
namespace {

constexpr uint32_t kNotARow = UINT32_MAX;

bool WasReadWhole(const ListSample& sample, uint32_t row) {
  return row != kNotARow && sample.rows[row].degree <= sample.longest_read;
}

// Says how the list of `row` disagrees with the others.
absl::Status Disagreement(const ListSample& sample, RowLists& lists,
                          std::span<const uint32_t> row_of, uint32_t row) {
  const auto times_listed = [&](uint32_t by, uint32_t listed) {
    return std::ranges::count(lists.Of(by), listed, [&](uint32_t c) { return row_of[c]; });
  };
  std::vector<int> listed(sample.rows.size());
  for (const uint32_t column : lists.Of(row)) {
    if (row_of[column] != kNotARow) ++listed[row_of[column]];
  }
  const Vertex u = sample.rows[row].vertex;
  for (uint32_t other = 0; other < sample.rows.size(); ++other) {
    const auto back = times_listed(other, row);
    if (!WasReadWhole(sample, other) || back == listed[other]) continue;
    const Vertex v = sample.rows[other].vertex;
    if (back == 0) return NotListedBack(u, v);
    if (listed[other] == 0) return NotListedBack(v, u);
    return Invalid("the neighbour oracle lists the edge between vertices ", u, " and ", v,
                   " twice at one end; leave repeats out");
  }
  return absl::OkStatus();
}

// Each row sums a hash of the rows that it lists, less that of the rows that list it.
absl::Status CheckRowsAgree(const ListSample& sample, RowLists& lists,
                            std::span<const uint32_t> row_of) {
  std::vector<uint64_t> balance(sample.rows.size());
  for (uint32_t row = 0; row < sample.rows.size(); ++row) {
    if (!WasReadWhole(sample, row)) continue;
    for (const uint32_t column : lists.Of(row)) {
      if (!WasReadWhole(sample, row_of[column])) continue;
      balance[row] += Mix64(row_of[column] + 1);
      balance[row_of[column]] -= Mix64(row + 1);
    }
  }
  for (uint32_t row = 0; row < sample.rows.size(); ++row) {
    if (balance[row] != 0) return Disagreement(sample, lists, row_of, row);
  }
  return absl::OkStatus();
}

// The inverse of the chance that both ends are rows, and that the edge is read at the first.
double EdgeWeight(const ListSample& sample, const SampledRow& u, const SampledRow& v) {
  const double unread = static_cast<double>(u.degree) / static_cast<double>(sample.longest_read);
  const double both = u.weight * v.weight * (u.draw == v.draw ? sample.rate : 1);
  return std::max({both, u.weight, v.weight}) * std::max(1.0, unread);
}

}  // namespace

absl::Status HoldOutRowEdges(double hold_out, uint64_t key, RowLists& lists, ListSample& sample) {
  std::vector<uint32_t> row_of(sample.column_of.size(), kNotARow);
  for (uint32_t row = 0; row < sample.rows.size(); ++row) {
    if (const auto column = sample.column_of.Find(sample.rows[row].vertex)) row_of[*column] = row;
  }
  REGULA_RETURN_IF_ERROR(CheckRowsAgree(sample, lists, row_of));

  for (uint32_t row = 0; row < sample.rows.size(); ++row) {
    const SampledRow& u = sample.rows[row];
    for (uint32_t& column : lists.Of(row)) {
      const uint32_t other = row_of[column];
      if (other == kNotARow) continue;
      const SampledRow& v = sample.rows[other];
      const double share = std::min(hold_out, kMostHeldOut * std::min(u.weight, v.weight));
      const uint64_t pair = uint64_t{std::min(row, other)} << 32 | std::max(row, other);
      const bool held = FastRandom(key, pair).Unit() < share;
      if (held) column = RowLists::kHeldOut;
      // An edge counts at its end of lower degree, whose list is the more completely read.
      if (VertexAndDegree{v.vertex, v.degree} < VertexAndDegree{u.vertex, u.degree}) continue;
      const double weight = EdgeWeight(sample, u, v) / (held ? share : 1 - share);
      (held ? sample.held_out : sample.kept).push_back({row, other, weight});
    }
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
