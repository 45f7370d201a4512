// Files as a GraphSource: a store is mapped, an edge list is streamed if it can be, and anything
// else is read whole.
#include <algorithm>
#include <filesystem>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/graph/io/internal/graph_file.h>

namespace regula::internal {
namespace {

class FileAccess final : public GraphAccess {
 public:
  FileAccess(std::span<const std::string> paths, ReadOptions options)
      : paths_(paths.begin(), paths.end()), options_(std::move(options)) {}

  absl::Status Open() {
    REGULA_ASSIGN_OR_RETURN(first_, GraphFile::Open(paths_[0], options_));
    const bool alone = paths_.size() == 1;
    const bool given = options_.vertex_count || !options_.vertex_file.empty();
    streams_ = alone && given && first_->is_edge_list();
    provenance_ = given                                ? Provenance::kGiven
                  : alone && first_->states_vertices() ? Provenance::kDeclared
                                                       : Provenance::kFromEdges;
    const GraphStore* store = first_->store();
    if (!alone || store == nullptr || !options_.vertex_file.empty()) return absl::OkStatus();
    const uint64_t count = options_.vertex_count.value_or(store->vertex_count());
    if (count < store->vertex_count()) return At(first_->name(), TooManyVertices(count));
    store_.emplace(*store).PadTo(count);
    if (!given) provenance_ = store->provenance();
    return absl::OkStatus();
  }

  Provenance provenance() const override {
    return stored_ ? stored_->graph.provenance() : provenance_;
  }

  absl::Status ReadPrivately() override {
    if (stored_ || std::exchange(options_.private_read, true)) return absl::OkStatus();
    stream_.reset();
    if (IsRegular(paths_[0])) return Open();
    options_.private_read = false;
    return Invalid(InputName(paths_[0]),
                   ": for a private result, open a pipe with private_read = true");
  }

  absl::Status CheckPrivate() const override {
    return At(InputName(paths_[0]), GraphAccess::CheckPrivate());
  }

  std::string vertex_column() const override { return options_.vertex_column; }
  bool HasOnlyCount() const override {
    if (stored_) return stored_->vertex_set == VertexSet::kCounted;
    // A store that was made with only a count is the one kind that declares no names.
    return options_.vertex_count || (store_ && store_->provenance() == Provenance::kGiven);
  }
  bool HasLists() const override { return !Streams() || IsRegular(paths_[0]); }

  absl::StatusOr<uint64_t> VertexCount() override {
    if (Streams() && options_.vertex_count) return *options_.vertex_count;
    // A vertex file that is a pipe can be read only once, so it is read with the edges.
    if (!Streams() || !IsRegular(options_.vertex_file)) return GraphAccess::VertexCount();
    REGULA_RETURN_IF_ERROR(OpenStream());
    return stream_->vertex_count();
  }

  absl::StatusOr<GraphRef> Oracle() override {
    return ReadsStore() ? GraphRef(*store_) : GraphAccess::Oracle();
  }

  absl::StatusOr<NeighborRef> Neighbors() override {
    return ReadsStore() ? NeighborRef(*store_) : GraphAccess::Neighbors();
  }

  absl::StatusOr<std::string> Name(Vertex v) override {
    return ReadsStore() ? store_->Name(v) : GraphAccess::Name(v);
  }

  absl::StatusOr<const NamedGraph*> Stored() override {
    if (stored_) return &*stored_;
    REGULA_ASSIGN_OR_RETURN(stored_,
                            Assemble(
                                paths_.size(), [&](size_t i) { return Take(i); }, options_));
    if (warn) std::ranges::for_each(stored_->report.warnings, warn);
    return &*stored_;
  }

  std::optional<GraphSource::StoreUsage> store_usage() const override {
    if (!store_) return std::nullopt;
    return GraphSource::StoreUsage{store_->bytes(), store_->bytes_checked()};
  }

 private:
  // Once the graph has been stored its vertices may have new places, and labels go by those.
  bool ReadsStore() const { return store_ && !stored_; }

  static bool IsRegular(const std::string& path) {
    std::error_code ignored;
    return path != "-" && std::filesystem::is_regular_file(path, ignored);
  }

  absl::StatusOr<GraphFile> Take(size_t i) {
    if (i == 0 && first_) return *std::exchange(first_, std::nullopt);
    if (i > 0 || IsRegular(paths_[0])) return GraphFile::Open(paths_[i], options_);
    return absl::FailedPreconditionError(
        Cat(InputName(paths_[0]), ": a pipe can be read only once; save it to a file"));
  }

  absl::Status OpenStream() {
    if (stream_) return absl::OkStatus();
    REGULA_ASSIGN_OR_RETURN(stream_, EdgeStream::Create(options_));
    return absl::OkStatus();
  }

  bool Streams() const override { return streams_ && !stored_; }

  absl::Status Stream(EdgeVisitor visit) override {
    const auto read = [&] {
      REGULA_RETURN_IF_ERROR(OpenStream());
      REGULA_ASSIGN_OR_RETURN(GraphFile file, Take(0));
      return stream_->Read(file, visit);
    };
    return ranks().Agree(read());
  }

  std::vector<std::string> paths_;
  ReadOptions options_;
  Provenance provenance_ = Provenance::kGiven;
  bool streams_ = false;
  std::optional<GraphFile> first_;  // Until it is read.
  std::optional<GraphStore> store_;
  std::optional<EdgeStream> stream_;
  std::optional<NamedGraph> stored_;
};

}  // namespace

OpenedAccess OpenFiles(std::span<const std::string> paths, const ReadOptions& options) {
  if (paths.empty()) return Invalid("no graph file was given");
  auto access = std::make_unique<FileAccess>(paths, options);
  REGULA_RETURN_IF_ERROR(access->Open());
  return access;
}

}  // namespace regula::internal
