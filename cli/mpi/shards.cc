#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include <sodium.h>

#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/shards.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/io/internal/store.h>

namespace regula::cli {
namespace {

using Digest = std::array<unsigned char, crypto_generichash_BYTES>;

// Folds the file into `digest`. A store is not read whole: its checksums stand for it.
absl::Status AddFile(const std::string& path, Digest& digest) {
  REGULA_ASSIGN_OR_RETURN(const internal::Bytes bytes, internal::ReadBytes(path));
  std::span<const std::byte> content = std::as_bytes(std::span(bytes.view()));
  if (internal::IsStore(bytes.view())) {
    REGULA_ASSIGN_OR_RETURN(const auto store, internal::GraphStore::Open(path, bytes));
    content = std::as_bytes(store.checksums());
  }
  const Digest key = digest;
  crypto_generichash(digest.data(), digest.size(),
                     reinterpret_cast<const unsigned char*>(content.data()), content.size(),
                     key.data(), key.size());
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSameOnAllRanks(const std::vector<std::string>& paths) {
  if (cluster::Size() == 1) return absl::OkStatus();
  Digest mine{};
  std::string names;
  absl::Status read;
  for (const std::string& path : paths) {
    if (path.empty()) continue;
    names += (names.empty() ? "" : " or ") + path;
    read.Update(AddFile(path, mine));
  }
  REGULA_RETURN_IF_ERROR(cluster::Agree(read));
  Digest roots = mine;
  cluster::Broadcast(std::span<unsigned char>(roots));
  return cluster::Agree(mine == roots
                            ? absl::OkStatus()
                            : internal::Invalid(names, ": differs from the copy that rank 0 has"));
}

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
  REGULA_RETURN_IF_ERROR(CheckSameOnAllRanks({options.vertex_file}));
  // A lone list has one reader, which need not agree with anybody about names.
  const auto names =
      paths.size() == 1 ? internal::OtherNames::kPlace : internal::OtherNames::kRefuse;
  REGULA_ASSIGN_OR_RETURN(auto stream,
                          cluster::Agree(internal::EdgeStream::Create(options, names)));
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
