#include <algorithm>

#include <absl/strings/numbers.h>

#include <regula/cli/partition_file.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/write.h>

namespace regula::cli {

absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph,
                                        const Template* shape) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<std::string> values, ReadVertexValues(path, graph));
  const int limit = shape != nullptr ? shape->parts() : Template::kMaxParts;
  const std::vector<std::string> names =
      shape != nullptr ? shape->names : std::vector<std::string>();
  const auto named = [&](const std::string& value) { return std::ranges::find(names, value); };
  const bool by_name = std::ranges::all_of(
      values, [&](const std::string& value) { return named(value) != names.end(); });

  Partition partition{shape != nullptr ? limit : 1, std::vector<int>(values.size())};
  for (size_t v = 0; v < values.size(); ++v) {
    int& part = partition.part_of[v];
    if (by_name) {
      part = named(values[v]) - names.begin();
    } else if (!absl::SimpleAtoi(values[v], &part) || part < 0 || part >= limit) {
      return internal::Invalid(path, ": vertex ", internal::Quoted(graph.names[v]), " is in part ",
                               internal::Quoted(values[v]), ", but parts are numbered from 0 to ",
                               limit - 1);
    }
    partition.parts = std::max(partition.parts, part + 1);
  }
  return partition;
}

absl::Status WritePartition(const std::string& path, const VertexNames& names,
                            const Partition& partition) {
  return WriteVertexParts(
      path, names, std::vector<uint32_t>(partition.part_of.begin(), partition.part_of.end()));
}

absl::Status CheckWritable(const std::string& path) {
  return path.empty() ? absl::OkStatus() : internal::OutputFile::Create(path).status();
}

}  // namespace regula::cli
