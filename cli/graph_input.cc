// GraphSource: what the GRAPH argument stands for.
#include <filesystem>
#include <numeric>

#include <absl/strings/str_split.h>

#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/similarity_graph.h>
#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/internal/sampled_groups.h>

namespace regula::cli {
namespace {

using internal::Invalid;

constexpr std::string_view kPlantedPrefix = "planted:";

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

}  // namespace

std::vector<std::string> GraphInput::Files() const {
  std::vector<std::string> paths;
  for (const std::string& source : sources) {
    std::error_code ignored;
    if (source.starts_with(kPlantedPrefix)) {
      paths.push_back(source.substr(kPlantedPrefix.size()));
    } else if (!min_cosine || std::filesystem::exists(source, ignored)) {
      paths.push_back(source);
    } else {
      for (const auto path : absl::StrSplit(source, ',')) paths.emplace_back(path);
    }
  }
  return paths;
}

struct GraphSource::State {
  // Whether the one file is an edge list whose vertex set is known, so that it need not be stored.
  bool CanStream() const { return OneUnreadFile() && file->is_edge_list() && GivesVertices(); }
  bool OneUnreadFile() const { return file && sources.size() == 1; }
  bool GivesVertices() const { return options.vertex_count || !options.vertex_file.empty(); }

  // Sets `oracle` if the one file is a store that can be queried where it lies.
  absl::Status MapStore() {
    if (!OneUnreadFile() || file->store() == nullptr || !options.vertex_file.empty())
      return absl::OkStatus();
    const uint64_t count = options.vertex_count.value_or(file->store()->vertex_count());
    if (count < file->store()->vertex_count())
      return internal::At(file->name(), internal::TooManyVertices(count));
    store.emplace(*file->store()).PadTo(count);
    oracle = GraphRef(*store);
    return absl::OkStatus();
  }

  absl::Status OpenStream() {
    if (stream) return absl::OkStatus();
    REGULA_ASSIGN_OR_RETURN(stream, internal::EdgeStream::Create(options));
    return absl::OkStatus();
  }

  absl::StatusOr<NamedGraph> Read() {
    if (planted || vectors) {
      REGULA_ASSIGN_OR_RETURN(const Graph graph, Graph::FromOracle(*oracle));
      return NamedGraph{graph, VertexNames::Numbered(graph.vertex_count())};
    }
    if (!file) return absl::FailedPreconditionError("the graph has been read already");
    const auto open = [&](size_t i) -> absl::StatusOr<internal::GraphFile> {
      if (i == 0) return *std::exchange(file, std::nullopt);
      return internal::GraphFile::Open(sources[i], options);
    };
    return internal::Assemble(sources.size(), open, options);
  }

  std::vector<std::string> sources;
  ReadOptions options;
  ReadWarnings warnings = ReadWarnings::kSilent;
  bool states_vertices = true;

  std::optional<internal::GraphFile> file;  // The first source, until it is read.
  std::optional<PlantedGraph> planted;
  std::optional<SimilarityGraph> vectors;
  std::optional<internal::GraphStore> store;
  std::optional<GraphRef> oracle;  // Refers to one of the three above.
  std::optional<NamedGraph> stored;
  std::optional<internal::EdgeStream> stream;
  std::optional<internal::SampledGroups> groups;
};

GraphSource::GraphSource(std::unique_ptr<State> state) : state_(std::move(state)) {}
GraphSource::GraphSource(GraphSource&&) noexcept = default;
GraphSource& GraphSource::operator=(GraphSource&&) noexcept = default;
GraphSource::~GraphSource() = default;

absl::StatusOr<GraphSource> GraphSource::Open(const GraphInput& input, ReadWarnings warnings) {
  if (input.sources.empty()) return Invalid("GRAPH is required");
  if (input.center && !input.min_cosine) return Invalid("--center needs --min-cosine");
  auto state = std::make_unique<State>();
  state->sources = input.sources;
  state->warnings = warnings;
  REGULA_ASSIGN_OR_RETURN(state->options, input.ToReadOptions());
  const auto is_planted = [](const std::string& source) {
    return source.starts_with(kPlantedPrefix);
  };
  if (std::ranges::any_of(input.sources, is_planted)) {
    if (input.sources.size() > 1 || input.min_cosine) {
      return Invalid("a planted graph cannot be joined with others, and takes no --min-cosine");
    }
    REGULA_ASSIGN_OR_RETURN(state->planted, OpenPlanted(input.sources[0], state->options));
    state->oracle = GraphRef(*state->planted);
  } else if (input.min_cosine) {
    REGULA_ASSIGN_OR_RETURN(state->vectors, OpenVectors(input, state->options));
    state->oracle = GraphRef(*state->vectors);
  } else {
    REGULA_ASSIGN_OR_RETURN(state->file,
                            internal::GraphFile::Open(input.sources[0], state->options));
    state->states_vertices = input.sources.size() == 1 && state->file->states_vertices();
    REGULA_RETURN_IF_ERROR(state->MapStore());
  }
  return GraphSource(std::move(state));
}

absl::Status GraphSource::RequirePublicVertices() const {
  if (state_->states_vertices || state_->GivesVertices()) return absl::OkStatus();
  return Invalid(internal::InputName(state_->sources[0]),
                 ": its vertices are known only from its edges, and the vertex set must be public; "
                 "give it with --vertices N or --vertices FILE");
}

bool GraphSource::IsComputed() const { return state_->planted || state_->vectors; }

absl::StatusOr<uint64_t> GraphSource::VertexCount() {
  if (state_->CanStream() && state_->options.vertex_count) return *state_->options.vertex_count;
  // A vertex file that is a pipe can be read only once, so it waits until the edges are.
  std::error_code ignored;
  if (state_->stream || (state_->CanStream() &&
                         std::filesystem::is_regular_file(state_->options.vertex_file, ignored))) {
    REGULA_RETURN_IF_ERROR(state_->OpenStream());
    return state_->stream->vertex_count();
  }
  REGULA_ASSIGN_OR_RETURN(const GraphRef graph, Oracle());
  return graph.vertex_count();
}

absl::StatusOr<GraphRef> GraphSource::Oracle() {
  if (state_->oracle) return *state_->oracle;
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* const named, Stored());
  return GraphRef(named->graph);
}

absl::StatusOr<const NamedGraph*> GraphSource::Stored() {
  if (!state_->stored) {
    REGULA_ASSIGN_OR_RETURN(state_->stored, state_->Read());
    if (state_->warnings == ReadWarnings::kPrint) {
      for (const std::string& warning : state_->stored->report.warnings) Warn(warning);
    }
  }
  return &*state_->stored;
}

absl::StatusOr<GraphRef> GraphSource::OracleForGroups(std::span<const Vertex> sample,
                                                      uint64_t group_size) {
  if (!state_->CanStream()) return Oracle();
  REGULA_RETURN_IF_ERROR(state_->OpenStream());
  internal::SampledGroups& groups =
      state_->groups.emplace(state_->stream->vertex_count(), sample, group_size);
  internal::GraphFile file = *std::exchange(state_->file, std::nullopt);
  REGULA_RETURN_IF_ERROR(
      state_->stream->Read(file, [&](std::span<const Vertex> ends) { groups.Add(ends); }));
  return GraphRef(groups);
}

absl::StatusOr<NamedGraph> LoadGraph(const GraphInput& input) {
  REGULA_ASSIGN_OR_RETURN(GraphSource source, GraphSource::Open(input, ReadWarnings::kPrint));
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* const graph, source.Stored());
  return *graph;
}

}  // namespace regula::cli
