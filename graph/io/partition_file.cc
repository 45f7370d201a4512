#include <algorithm>
#include <span>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/io/write.h>

namespace regula {
namespace {

// Each vertex's part: a number below `limit`, or else in every line one of `names`.
absl::StatusOr<std::vector<int>> ReadPartOfEachVertex(const std::string& path,
                                                      const NamedGraph& graph, int limit,
                                                      std::span<const std::string> names) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<std::string> values, ReadVertexValues(path, graph));
  absl::flat_hash_map<std::string, int> row_of;
  for (int row = 0; row < std::ssize(names); ++row) row_of.emplace(names[row], row);
  const auto is_name = [&](const std::string& value) { return row_of.contains(value); };
  const auto stranger = std::ranges::find_if_not(values, is_name);
  const auto refuse = [&](size_t v) {
    return internal::Invalid(internal::InputName(path), ": vertex ",
                             internal::Quoted(graph.names[v]), " is in part ",
                             internal::Quoted(values[v]), ", but parts are numbered from 0 to ",
                             limit - 1, names.empty() ? "" : ", or all go by the template's names");
  };

  std::vector<int> part_of(values.size());
  for (size_t v = 0; v < values.size(); ++v) {
    if (stranger == values.end()) {
      part_of[v] = row_of[values[v]];
    } else if (!absl::SimpleAtoi(values[v], &part_of[v]) || part_of[v] < 0 || part_of[v] >= limit) {
      // In a file of names, the fault is the one that the template does not have.
      return refuse(is_name(values[v]) ? stranger - values.begin() : v);
    }
  }
  return part_of;
}

}  // namespace

absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph) {
  Partition partition{.parts = 1, .part_of = {}};
  REGULA_ASSIGN_OR_RETURN(partition.part_of,
                          ReadPartOfEachVertex(path, graph, Template::kMaxParts, {}));
  for (const int part : partition.part_of) partition.parts = std::max(partition.parts, part + 1);
  return partition;
}

absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph,
                                        const Template& shape) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  REGULA_ASSIGN_OR_RETURN(std::vector<int> part_of,
                          ReadPartOfEachVertex(path, graph, shape.parts(), shape.names));
  return Partition{shape.parts(), std::move(part_of)};
}

absl::Status WritePartition(const std::string& path, const VertexNames& names,
                            const Partition& partition) {
  REGULA_RETURN_IF_ERROR(Validate(partition, names.size()));
  return WriteVertexParts(
      path, names, std::vector<uint32_t>(partition.part_of.begin(), partition.part_of.end()));
}

}  // namespace regula
