#include <filesystem>

#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/methods.h>
#include <regula/cli/mpi/release_command.h>
#include <regula/cli/release_report.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/graph_file.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/privacy/internal/planning/outlook.h>
#include <regula/privacy/internal/run_strategy.h>

namespace regula::cli {
namespace {

// Reads the labels, and makes `reading` name the vertices in their order. Given only a count, the
// label file serves as the vertex file, since it lists every vertex.
absl::StatusOr<std::vector<std::string>> ReadShardLabels(const std::string& path,
                                                         ReadOptions& reading) {
  const std::optional<uint64_t> count = std::exchange(reading.vertex_count, std::nullopt);
  if (count) reading.vertex_file = path;
  REGULA_ASSIGN_OR_RETURN(const auto list, internal::VertexList::Read(reading));
  const VertexNames& names = list->names();
  if (count.value_or(names.size()) != names.size()) {
    return internal::Invalid(path, ": labels ", internal::Commas(names.size()),
                             " vertices, but --vertices is ", internal::Commas(*count));
  }
  REGULA_ASSIGN_OR_RETURN(const Graph empty, Graph::FromEdges(names.size(), {}));
  return ReadVertexValues(
      path, {.graph = empty, .names = names, .verbatim_names = reading.verbatim_names});
}

}  // namespace

void ShardedReleaseCommand::Declare(Flags& flags) {
  input_.AddTo(flags, /*several=*/true);
  request_.AddTo(flags);
  ledger_.AddTo(flags);
}

absl::Status ShardedReleaseCommand::ReadOptionsOf(const Context& context) {
  REGULA_ASSIGN_OR_RETURN(reading_, input_.ToReadOptions());
  REGULA_ASSIGN_OR_RETURN(options_, request_.Options(context));
  if (options_.method == Method::kDegree || options_.method == Method::kExact) {
    return internal::Invalid("regula-mpi has the methods sample and labels; for ",
                             internal::MethodName(options_.method), ", use `regula release`");
  }
  if (!request_.label_file() && options_.method == Method::kAuto) options_.method = Method::kSample;
  return internal::CheckOptions(options_, request_.label_file().has_value());
}

bool ShardedReleaseCommand::IsSharded() const {
  const std::string& first = input_.sources.front();
  if (input_.min_cosine || first.starts_with("planted:")) return false;
  std::error_code ignored;
  // Looking at the start of a pipe would consume it.
  if (input_.sources.size() > 1 || !std::filesystem::is_regular_file(first, ignored)) return true;
  const absl::StatusOr<internal::GraphFile> file = internal::GraphFile::Open(first, reading_);
  return file.ok() && file->is_edge_list();
}

absl::StatusOr<internal::Strategy> ShardedReleaseCommand::Prepare(uint64_t vertices,
                                                                  const Context& context) const {
  REGULA_ASSIGN_OR_RETURN(
      internal::Strategy strategy,
      cluster::Agree(ChooseStrategy(vertices, options_, internal::Edges::kListed)));
  REGULA_RETURN_IF_ERROR(
      cluster::Agree(cluster::IsRoot() ? ledger_.Check(strategy.cost, context) : absl::OkStatus()));
  const std::string warning = OutlookOf(strategy).warning;
  if (cluster::IsRoot() && !warning.empty()) Warn(warning);
  return strategy;
}

absl::StatusOr<Release<Template>> ShardedReleaseCommand::FromShards(const Context& context) {
  if (!reading_.vertex_count && reading_.vertex_file.empty()) {
    return internal::Invalid("the vertex set must be public; give --vertices N or --vertices FILE");
  }
  if (request_.label_file()) {
    REGULA_RETURN_IF_ERROR(CheckSameOnAllRanks({*request_.label_file()}));
    REGULA_ASSIGN_OR_RETURN(options_.labels,
                            cluster::Agree(ReadShardLabels(*request_.label_file(), reading_)));
  }
  REGULA_ASSIGN_OR_RETURN(Shards shards, Shards::Open(input_.sources, reading_));
  REGULA_ASSIGN_OR_RETURN(const internal::Strategy strategy,
                          Prepare(shards.vertex_count(), context));
  return (strategy.labels ? LabelShards : SampleShards)(shards, strategy, options_);
}

absl::StatusOr<Release<Template>> ShardedReleaseCommand::FromOracle(const Context& context) {
  REGULA_ASSIGN_OR_RETURN(GraphSource source,
                          cluster::Agree(GraphSource::Open(input_, ReadWarnings::kSilent)));
  REGULA_RETURN_IF_ERROR(cluster::Agree(source.RequirePublicVertices()));
  if (!request_.label_file()) {
    std::vector<std::string> files = input_.Files();
    files.push_back(reading_.vertex_file);
    REGULA_RETURN_IF_ERROR(CheckSameOnAllRanks(files));
    REGULA_ASSIGN_OR_RETURN(const GraphRef oracle, cluster::Agree(source.Oracle()));
    REGULA_ASSIGN_OR_RETURN(const internal::Strategy strategy,
                            Prepare(oracle.vertex_count(), context));
    return SampleOracle(oracle, strategy, options_);
  }
  // A graph that one process can hold leaves nothing to share.
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, cluster::Agree(source.Stored()));
  REGULA_ASSIGN_OR_RETURN(options_.labels,
                          cluster::Agree(ReadVertexValues(*request_.label_file(), *named)));
  REGULA_ASSIGN_OR_RETURN(const internal::Strategy strategy,
                          Prepare(named->graph.vertex_count(), context));
  if (!cluster::IsRoot()) return Release<Template>{};
  return RunStrategy(strategy, options_, {.whole = [&] { return named->graph; }, .groups = {}});
}

absl::StatusOr<Report> ShardedReleaseCommand::Run(const Context& context) {
  stage = Stage::kDuring;
  const auto release = [&]() -> absl::StatusOr<Release<Template>> {
    REGULA_RETURN_IF_ERROR(cluster::Agree(ReadOptionsOf(context)));
    bool sharded = cluster::IsRoot() && IsSharded();
    cluster::Broadcast(std::span(&sharded, 1));
    return sharded ? FromShards(context) : FromOracle(context);
  }();
  stage = Stage::kAfter;
  REGULA_RETURN_IF_ERROR(release.status());
  if (!cluster::IsRoot()) return Report{};
  REGULA_RETURN_IF_ERROR(ledger_.Charge(release->privacy));
  return ReleaseReport(*release);
}

}  // namespace regula::cli
