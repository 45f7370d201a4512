#include <algorithm>
#include <filesystem>
#include <numeric>

#include <absl/strings/str_split.h>

#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/similarity_graph.h>

namespace regula::cli {
namespace {

using internal::Invalid;

constexpr std::string_view kPlantedPrefix = "planted:";

bool IsPlanted(const std::string& source) { return source.starts_with(kPlantedPrefix); }

absl::StatusOr<PlantedGraph> OpenPlanted(const std::string& source, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(source.substr(kPlantedPrefix.size())));
  const uint64_t count = options.vertex_count.value_or(shape.vertices.value_or(
      std::accumulate(shape.sizes.begin(), shape.sizes.end(), uint64_t{0})));
  if (count == 0 || !options.vertex_file.empty()) {
    return Invalid(source, ": a planted graph needs a size; give --vertices N");
  }
  return PlantedGraph::Create(shape, count);
}

absl::StatusOr<SimilarityGraph> OpenVectors(const GraphInput& input, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(
      SimilarityGraph graph,
      SimilarityGraph::Read(input.Files(),
                            {.min_cosine = input.min_cosine.value_or(0), .center = input.center}));
  if (!options.vertex_file.empty() ||
      options.vertex_count.value_or(graph.vertex_count()) != graph.vertex_count()) {
    return Invalid(input.sources[0], ": its ", internal::Commas(graph.vertex_count()),
                   " vectors are the vertices; leave out --vertices");
  }
  return graph;
}

absl::StatusOr<GraphSource> OpenComputed(const GraphInput& input, const ReadOptions& options) {
  if (!std::ranges::any_of(input.sources, IsPlanted)) {
    REGULA_ASSIGN_OR_RETURN(SimilarityGraph vectors, OpenVectors(input, options));
    return GraphSource::FromOracle(std::move(vectors));
  }
  if (input.sources.size() > 1 || input.min_cosine) {
    return Invalid("a planted graph cannot be joined with others, and takes no --min-cosine");
  }
  REGULA_ASSIGN_OR_RETURN(PlantedGraph planted, OpenPlanted(input.sources[0], options));
  return GraphSource::FromOracle(std::move(planted));
}

}  // namespace

std::vector<std::string> GraphInput::Files() const {
  std::vector<std::string> paths;
  for (const std::string& source : sources) {
    std::error_code ignored;
    if (IsPlanted(source)) {
      paths.push_back(source.substr(kPlantedPrefix.size()));
    } else if (!min_cosine || std::filesystem::exists(source, ignored)) {
      paths.push_back(source);
    } else {
      for (const auto path : absl::StrSplit(source, ',')) paths.emplace_back(path);
    }
  }
  return paths;
}

absl::StatusOr<GraphSource> OpenGraph(const GraphInput& input, ReadWarnings warnings,
                                      Collective* ranks) {
  if (input.sources.empty()) return Invalid("GRAPH is required");
  if (input.center && !input.min_cosine) return Invalid("--center needs --min-cosine");
  Collective& job = ranks != nullptr ? *ranks : Collective::Alone();
  REGULA_ASSIGN_OR_RETURN(ReadOptions options, job.Agree(input.ToReadOptions()));
  options.private_read = warnings == ReadWarnings::kSilent;
  if (input.min_cosine || std::ranges::any_of(input.sources, IsPlanted)) {
    REGULA_ASSIGN_OR_RETURN(GraphSource source, job.Agree(OpenComputed(input, options)));
    REGULA_RETURN_IF_ERROR(source.ShareAmong(job, input.Files()));
    return source;
  }
  if (ranks != nullptr) return GraphSource::OpenShards(input.sources, options, *ranks);
  REGULA_ASSIGN_OR_RETURN(GraphSource source, GraphSource::Open(input.sources, options));
  if (warnings == ReadWarnings::kPrint) source.OnWarning(Warn);
  return source;
}

absl::StatusOr<NamedGraph> LoadGraph(const GraphInput& input) {
  REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input, ReadWarnings::kPrint));
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* const graph, source.Stored());
  return *graph;
}

}  // namespace regula::cli
