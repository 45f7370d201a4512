// One graph in several edge lists, each of which only one rank reads.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <sodium.h>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/graph/io/internal/graph_file.h>

namespace regula::internal {
namespace {

using Digest = std::array<unsigned char, crypto_generichash_BYTES>;

// Folds the file into `digest`. A store is not read whole: its checksums stand for it.
absl::Status AddToDigest(const std::string& path, Digest& digest) {
  REGULA_ASSIGN_OR_RETURN(const Bytes bytes, ReadBytes(path));
  std::span<const std::byte> content = std::as_bytes(std::span(bytes.view()));
  if (IsStore(bytes.view())) {
    REGULA_ASSIGN_OR_RETURN(const auto store, GraphStore::Open(path, bytes));
    content = std::as_bytes(store.checksums());
  }
  const Digest key = digest;
  crypto_generichash(digest.data(), digest.size(),
                     reinterpret_cast<const unsigned char*>(content.data()), content.size(),
                     key.data(), key.size());
  return absl::OkStatus();
}

bool OnAnyRank(Collective& ranks, bool holds) {
  uint64_t word = holds ? 1 : 0;
  ranks.Or(std::span(&word, 1));
  return word != 0;
}

class ShardAccess final : public GraphAccess {
 public:
  ShardAccess(ReadOptions options, bool lone) : options_(std::move(options)), lone_(lone) {
    options_.private_read = true;
  }

  // Checks that every list is there before any is read.
  absl::Status Open(std::span<const std::string> paths) {
    absl::Status present;
    bool piped = false;
    for (size_t i = ranks().rank(); i < paths.size(); i += ranks().size()) {
      mine_.push_back(paths[i]);
      if (paths[i] ==
          "-") {  // mpirun gives the other ranks an empty input, which would lose edges.
        if (ranks().rank() != 0) present.Update(Invalid("- must be the first shard"));
      } else if (access(paths[i].c_str(), R_OK) != 0) {
        present.Update(Invalid(
            paths[i], ": cannot open this shard: ", std::generic_category().message(errno)));
      }
      std::error_code ignored;
      piped = piped || paths[i] == "-" || !std::filesystem::is_regular_file(paths[i], ignored);
    }
    REGULA_RETURN_IF_ERROR(ranks().Agree(present));
    piped_ = OnAnyRank(ranks(), piped);
    REGULA_RETURN_IF_ERROR(CheckSameOnAllRanks(ranks(), std::span(&options_.vertex_file, 1)));
    return ranks().Agree(OpenStream());
  }

  Provenance provenance() const override { return Provenance::kGiven; }
  std::string vertex_column() const override { return options_.vertex_column; }
  bool HasOnlyCount() const override { return options_.vertex_count.has_value(); }
  bool HasLists() const override { return !piped_; }
  absl::StatusOr<uint64_t> VertexCount() override { return stream_->vertex_count(); }

  absl::StatusOr<const NamedGraph*> Stored() override {
    return absl::FailedPreconditionError("a graph in shards can only be released");
  }

  // Given only a count, the label file serves as the vertex file, since it lists every vertex.
  absl::StatusOr<NamedGraph> NamesForLabels(const std::string& label_file) override {
    const uint64_t count = stream_->vertex_count();
    if (options_.vertex_file.empty()) {
      if (label_file.empty()) return Invalid("labels by name need a vertex_file with shards");
      options_.vertex_count.reset();
      options_.vertex_file = label_file;
      REGULA_RETURN_IF_ERROR(OpenStream());
    }
    if (stream_->vertex_count() != count) {
      return Invalid(label_file, ": labels ", Commas(stream_->vertex_count()), " vertices, but ",
                     Option("vertex_count", "--vertices"), " is ", Commas(count));
    }
    REGULA_ASSIGN_OR_RETURN(const auto list, VertexList::Read(options_));
    REGULA_ASSIGN_OR_RETURN(const Graph empty, Graph::FromEdges(count, {}));
    return NamedGraph{
        .graph = empty, .names = list->names(), .verbatim_names = options_.verbatim_names};
  }

  // Sensitivities are those of a simple graph, so an edge that two shards both list must count
  // once. All its copies go to one rank, where the repeats are dropped.
  absl::StatusOr<GraphShare> Share() override {
    const uint64_t count = stream_->vertex_count();
    REGULA_RETURN_IF_ERROR(CheckVertexCount(count));
    if (!own_ && lone_ && options_.vertex_count) {  // Number its names as one process would.
      const auto read = [&]() -> absl::StatusOr<Graph> {
        if (mine_.empty()) return Graph::FromEdges(count, {});
        REGULA_ASSIGN_OR_RETURN(const NamedGraph named, ReadGraph(mine_.front(), options_));
        return named.graph;
      };
      REGULA_ASSIGN_OR_RETURN(own_, ranks().Agree(read()));
    } else if (!own_) {
      std::vector<std::vector<Edge>> parcels(ranks().size());
      REGULA_RETURN_IF_ERROR(Stream([&](std::span<const Vertex> ends) {
        for (size_t i = 0; i < ends.size(); i += 2) {
          const auto [u, v] = std::minmax(ends[i], ends[i + 1]);
          parcels[Mix64(u << 32 | v) % parcels.size()].push_back(
              {static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
        }
      }));
      REGULA_ASSIGN_OR_RETURN(
          own_, ranks().Agree(Graph::FromEdges(count, ranks().Exchange(std::move(parcels)))));
    }
    return GraphShare{*own_, ranks()};
  }

 private:
  absl::Status OpenStream() {
    // A lone list has one reader, which need not agree with anybody about names.
    REGULA_ASSIGN_OR_RETURN(
        stream_, EdgeStream::Create(options_, lone_ ? OtherNames::kPlace : OtherNames::kRefuse));
    return absl::OkStatus();
  }

  bool Streams() const override { return true; }

  absl::Status Stream(EdgeVisitor visit) override {
    for (Vertex u = 0; own_ && u < own_->vertex_count(); ++u) {
      for (const uint32_t v : own_->neighbors(u)) {
        if (v < u) visit(std::array<Vertex, 2>{u, v});
      }
    }
    if (own_) return absl::OkStatus();
    if (piped_ && std::exchange(read_, true)) {
      return absl::FailedPreconditionError("a pipe can be read only once; save it to a file");
    }
    absl::Status status;
    for (const std::string& path : mine_) {
      if (status.ok()) status = stream_->Read(path, visit);
    }
    REGULA_RETURN_IF_ERROR(ranks().Agree(status));
    uint64_t numbering = stream_->numbering();
    ranks().Or(std::span(&numbering, 1));
    return stream_->CheckNumbering(numbering);
  }

  ReadOptions options_;
  bool lone_;
  bool piped_ = false;
  bool read_ = false;
  std::vector<std::string> mine_;
  std::optional<EdgeStream> stream_;
  std::optional<Graph> own_;
};

// Looking at the start of a pipe would consume it, so one is taken for an edge list.
bool IsWholeFile(const std::string& path, const ReadOptions& options) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const absl::StatusOr<GraphFile> file = GraphFile::Open(path, options);
  return !file.ok() || !file->is_edge_list();
}

}  // namespace

absl::Status CheckSameOnAllRanks(Collective& ranks, std::span<const std::string> paths) {
  if (ranks.size() == 1) return absl::OkStatus();
  Digest mine{};
  std::string names;
  absl::Status read;
  for (const std::string& path : paths) {
    if (path.empty()) continue;
    names += (names.empty() ? "" : " or ") + path;
    read.Update(AddToDigest(path, mine));
  }
  REGULA_RETURN_IF_ERROR(ranks.Agree(read));
  Digest first = mine;
  ranks.Broadcast(std::as_writable_bytes(std::span(first)), 0);
  return ranks.Agree(mine == first ? absl::OkStatus()
                                   : Invalid(names, ": differs from the copy that rank 0 has"));
}

OpenedAccess OpenShards(std::span<const std::string> paths, const ReadOptions& options,
                        Collective& ranks) {
  const bool lone = paths.size() == 1;
  if (OnAnyRank(ranks, lone && ranks.rank() == 0 && IsWholeFile(paths[0], options))) {
    REGULA_ASSIGN_OR_RETURN(auto whole, ranks.Agree(OpenFiles(paths, options)));
    REGULA_RETURN_IF_ERROR(CheckSameOnAllRanks(ranks, std::array{paths[0], options.vertex_file}));
    whole->set_ranks(ranks);
    return whole;
  }
  if (!options.vertex_count && options.vertex_file.empty()) {
    return Invalid("the vertex set must be public; give ",
                   Option("vertex_count or vertex_file", "--vertices N or --vertices FILE"));
  }
  auto shards = std::make_unique<ShardAccess>(options, lone);
  shards->set_ranks(ranks);
  REGULA_RETURN_IF_ERROR(shards->Open(paths));
  return shards;
}

}  // namespace regula::internal
