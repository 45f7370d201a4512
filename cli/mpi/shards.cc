#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/shards.h>
#include <regula/core/internal/status.h>

namespace regula::cli {

absl::StatusOr<Shards> Shards::Open(const std::vector<std::string>& paths,
                                    const ReadOptions& options) {
  std::vector<std::string> mine;
  absl::Status present;
  for (size_t i = cluster::Rank(); i < paths.size(); i += cluster::Size()) {
    mine.push_back(paths[i]);
    if (paths[i] == "-") {  // mpirun gives the other ranks an empty input, which would lose edges.
      if (!cluster::IsRoot()) present.Update(internal::Invalid("- must be the first shard"));
    } else if (access(paths[i].c_str(), R_OK) != 0) {
      present.Update(internal::Invalid(
          paths[i], ": cannot open this shard: ", std::generic_category().message(errno)));
    }
  }
  REGULA_RETURN_IF_ERROR(cluster::Agree(present));
  // A lone list has one reader, which need not agree with anybody about names.
  const auto names =
      paths.size() == 1 ? internal::OtherNames::kPlace : internal::OtherNames::kRefuse;
  REGULA_ASSIGN_OR_RETURN(auto stream,
                          cluster::Agree(internal::EdgeStream::Create(options, names)));

  // Ranks whose copies of the vertex file differ would draw different plans.
  uint64_t count = stream.vertex_count();
  cluster::Broadcast(std::span(&count, 1));
  REGULA_RETURN_IF_ERROR(cluster::Agree(
      count == stream.vertex_count()
          ? absl::OkStatus()
          : internal::Invalid(options.vertex_file, ": differs from the copy that rank 0 has")));
  return Shards(std::move(mine), std::move(stream));
}

absl::Status Shards::Read(internal::EdgeVisitor visit) {
  absl::Status status;
  for (const std::string& path : mine_) {
    if (status.ok()) status = stream_.Read(path, visit);
  }
  REGULA_RETURN_IF_ERROR(cluster::Agree(status));
  uint64_t numbering = stream_.numbering();
  cluster::CombineWithOr(std::span(&numbering, 1));
  return stream_.CheckNumbering(numbering);
}

}  // namespace regula::cli
