#include <algorithm>
#include <numeric>
#include <tuple>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/planner.h>

namespace regula::internal {
namespace {

constexpr uint64_t kMaxRepairedEdges = 100'000'000;

// The sizes that two different parts of an equipartition can have together.
std::vector<std::pair<uint64_t, uint64_t>> EqualPairSizes(uint64_t vertices, uint64_t parts) {
  const uint64_t size = vertices / parts;
  const uint64_t larger = vertices % parts;
  std::vector<std::pair<uint64_t, uint64_t>> sizes;
  if (parts - larger >= 2) sizes.emplace_back(size, size);
  if (larger >= 1) sizes.emplace_back(size, size + 1);
  if (larger >= 2) sizes.emplace_back(size + 1, size + 1);
  return sizes;
}

}  // namespace

absl::Status RepairPlanner::Check(const Graph& graph, const Template& shape) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  REGULA_RETURN_IF_ERROR(CheckSearchEdges(graph));
  return CheckSearchSize(graph.vertex_count(), shape.parts());
}

absl::Status RepairPlanner::CheckEdgesToBuild(const BlockCounts& wanted, bool every_cell) const {
  uint64_t edges = 0;
  for (int i = 0; i < wanted.parts(); ++i) {
    for (int j = i; j < wanted.parts(); ++j) {
      if (every_cell || regular_.contains(i, j)) edges += wanted.edges(i, j);
    }
  }
  if (edges <= kMaxRepairedEdges) return absl::OkStatus();
  return absl::ResourceExhaustedError(Cat("at this size the template asks for ", Commas(edges),
                                          " edges, and a repair builds at most ",
                                          Commas(kMaxRepairedEdges)));
}

absl::Status RepairPlanner::CheckBuildable() const {
  return CheckEdgesToBuild(WantedCounts(shape_, PartSizes(shape_, graph_.vertex_count())),
                           /*every_cell=*/true);
}

RepairPlanner::RepairPlanner(const Graph& graph, const Template& shape, uint64_t seed)
    : graph_(graph),
      shape_(shape),
      regular_(shape),
      seed_(seed),
      repairer_(shape.gamma.value_or(1)) {}

std::optional<std::string> RepairPlanner::Obstacle() {
  const std::vector<uint64_t> sizes = PartSizes(shape_, graph_.vertex_count());
  auto options = EqualPairSizes(graph_.vertex_count(), shape_.parts());
  for (int i = 0; i < shape_.parts(); ++i) {
    for (int j = i + 1; j < shape_.parts(); ++j) {
      if (!regular_.contains(i, j) || sgn(shape_.density[i][j].mpq()) == 0) continue;
      if (!shape_.sizes.empty()) options = {{sizes[i], sizes[j]}};
      const auto impossible = [&](const std::pair<uint64_t, uint64_t>& pair) {
        return repairer_.Impossible(pair.first, pair.second,
                                    EdgesAt(shape_.density[i][j], pair.first * pair.second));
      };
      if (!std::ranges::all_of(options, impossible)) continue;
      return Cat("parts ", i, " and ", j, " are too small to be ", *shape_.gamma,
                 "-regular at density ", shape_.density[i][j]);
    }
  }
  return std::nullopt;
}

absl::StatusOr<std::optional<Partition>> RepairPlanner::Exhaust() const {
  const uint64_t n = graph_.vertex_count();
  if (shape_.parts() == 1) return Partition{1, std::vector<int>(n)};
  const int pairs = shape_.parts() * (shape_.parts() - 1) / 2;
  const std::optional<Rational> gamma =
      std::ssize(shape_.irregular) == pairs || shape_.gamma == 1 ? std::nullopt : shape_.gamma;
  REGULA_ASSIGN_OR_RETURN(const ExactLoss loss,
                          shape_.sizes.empty() ? ExactLoss::Create(n, shape_.parts(), gamma)
                                               : ExactLoss::WithSizes(PartSizes(shape_, n), gamma));
  std::vector<Vertex> everyone(n);
  std::iota(everyone.begin(), everyone.end(), 0);
  return loss.Profile(graph_.Induced(everyone)).BestPartition(shape_);
}

absl::StatusOr<Partition> RepairPlanner::Adopt(const Partition& partition) const {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph_.vertex_count()));
  if (partition.parts != shape_.parts()) {
    return Invalid("the partition has ", partition.parts, " parts, but the template has ",
                   shape_.parts());
  }
  return WithSizes(graph_, partition,
                   shape_.sizes.empty() ? EvenedSizes(PartSizes(partition))
                                        : PartSizes(shape_, graph_.vertex_count()));
}

absl::StatusOr<RepairPlan> RepairPlanner::Best(const std::vector<Partition>& candidates) {
  const auto rank = [](const RepairPlan& plan) {
    return std::tuple(!plan.failed.empty(), !plan.unproved.empty(), plan.edits);
  };
  std::optional<RepairPlan> best;
  for (const Partition& partition : candidates) {
    if (best && best->proved() && CountMismatch(graph_, partition, shape_) >= best->edits) continue;
    REGULA_ASSIGN_OR_RETURN(RepairPlan plan, Plan(partition, nullptr));
    if (!best || rank(plan) < rank(*best)) best = std::move(plan);
  }
  return *std::move(best);
}

absl::StatusOr<Graph> RepairPlanner::Apply(const RepairPlan& plan) {
  // Each cell has its own random stream, so planning again makes the same edits.
  std::vector<Edge> edges;
  REGULA_RETURN_IF_ERROR(Plan(plan.partition, &edges).status());
  return Graph::FromEdges(graph_.vertex_count(), edges);
}

absl::StatusOr<RepairPlan> RepairPlanner::Plan(const Partition& partition,
                                               std::vector<Edge>* edges) {
  const BlockCounts wanted = WantedCounts(shape_, PartSizes(partition));
  REGULA_RETURN_IF_ERROR(CheckEdgesToBuild(wanted, /*every_cell=*/false));
  const CellReader reader(graph_, partition);
  RepairPlan plan{partition};
  for (int i = 0; i < shape_.parts(); ++i) {
    std::vector<std::vector<Edge>> cells = reader.EdgesFrom(i);
    std::vector<int> to_edit;
    for (int j = i; j < shape_.parts(); ++j) {
      const int64_t surplus = std::ssize(cells[j - i]) - wanted.edges(i, j);
      const bool to_check = regular_.contains(i, j) && wanted.edges(i, j) > 0;
      if (to_check || (edges != nullptr && surplus != 0)) {
        to_edit.push_back(j);
      } else {
        plan.edits += std::abs(surplus);
      }
    }
    std::vector<std::pair<uint64_t, Regularity>> outcomes(to_edit.size());
    ParallelFor(to_edit.size(), [&](size_t e) {
      const int j = to_edit[e];
      const Cell cell = reader.CellOf(i, j, std::exchange(cells[j - i], {}));
      RandomStream random = RandomStream::Seeded(seed_, i * shape_.parts() + j);
      const RepairedCell repaired = regular_.contains(i, j)
                                        ? repairer_.Repair(cell, wanted.edges(i, j), random)
                                        : SetEdgeCount(cell, i == j, wanted.edges(i, j), random);
      outcomes[e] = {repaired.edits, repaired.regularity};
      for (uint32_t row = 0; edges != nullptr && row < cell.rows.size(); ++row) {
        for (const uint32_t column : repaired.cell.rows[row]) cells[j - i].push_back({row, column});
      }
    });
    for (size_t e = 0; e < to_edit.size(); ++e) {
      const auto [edits, regularity] = outcomes[e];
      plan.edits += edits;
      if (regularity == Regularity::kUnknown) plan.unproved.emplace_back(i, to_edit[e]);
      if (regularity == Regularity::kIrregular) plan.failed.emplace_back(i, to_edit[e]);
    }
    for (int j = i; edges != nullptr && j < shape_.parts(); ++j) {
      for (const auto [row, column] : cells[j - i]) {
        edges->push_back({reader.members(i)[row], reader.members(j)[column]});
      }
    }
  }
  return plan;
}

}  // namespace regula::internal
