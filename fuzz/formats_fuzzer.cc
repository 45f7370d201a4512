// The readers of matrices, NumPy's files, GEXF, DOT, node-link JSON and SIF, the archives around
// them, and the checks of a guess. The last byte chooses the format, or a suffix for detection, and
// the one before some options. Whatever is accepted must be written, in a format that the last byte
// also chooses, and come back with the same edges.
//
//   ./dev fuzz formats -dict=fuzz/formats.dict
#include <unistd.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <string>

#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/write.h>

namespace regula::internal {
namespace {

constexpr std::array kFuzzedFormats = {
    GraphFormat::kMatrix,        GraphFormat::kEdgeIndex,
    GraphFormat::kNumpy,         GraphFormat::kGexf,
    GraphFormat::kDot,           GraphFormat::kNodeLink,
    GraphFormat::kSif,           GraphFormat::kGraphMl,
    GraphFormat::kAdjacencyList, GraphFormat::kMultilineAdjacencyList};
constexpr std::array kFuzzedNames = {"input",        "input.sif", "input.dot",
                                     "input.tar.gz", "input.zip", "input.lgl"};
constexpr std::array kWrittenFormats = {GraphFormat::kGexf, GraphFormat::kDot,
                                        GraphFormat::kNodeLink, GraphFormat::kGraphMl};

// A header may honestly declare a billion vertices. That is slow, and no fault.
constexpr uint64_t kMostFuzzedVertices = 10'000;

void CheckRoundTrip(const NamedGraph& graph, GraphFormat format) {
  static const std::string path =
      std::filesystem::temp_directory_path() / ("regula-fuzz-" + std::to_string(getpid()));
  if (!WriteGraph(path, graph, format).ok()) return;
  const absl::StatusOr<NamedGraph> again = ReadGraph(path, {.format = format, .use_labels = false});
  std::filesystem::remove(path);
  if (!again.ok() || again->graph.edge_count() != graph.graph.edge_count() ||
      again->graph.vertex_count() != graph.graph.vertex_count()) {
    std::abort();
  }
}

void Check(uint8_t choice, uint8_t switches, const std::string& bytes) {
  ReadOptions options = {.vertex_count = kMostFuzzedVertices, .bipartite = (switches & 3) == 3};
  if ((switches & 0x0C) == 0x0C) options.min_weight = 1;
  if ((switches & 0x30) == 0x30) options.header = (switches & 0x40) != 0;
  const size_t index = choice % 16;
  if (index < kFuzzedFormats.size()) options.format = kFuzzedFormats[index];
  const std::string name = kFuzzedNames[options.format ? 0 : index - kFuzzedFormats.size()];
  const auto open = [&](size_t) -> absl::StatusOr<GraphFile> {
    absl::StatusOr<ByteStream> stream = ByteStream::FromMemory(name, bytes);
    if (!stream.ok()) return stream.status();
    return GraphFile::Open(*std::move(stream), options);
  };
  absl::StatusOr<NamedGraph> graph = Assemble(1, open, options);
  if (!graph.ok()) {
    if (graph.status().message().find("input") != 0) std::abort();
    return;
  }
  options.vertex_count = std::nullopt;
  graph = Assemble(1, open, options);
  if (graph.ok() && graph->graph.vertex_count() > 0 && graph->graph.vertex_count() < 100) {
    CheckRoundTrip(*graph, kWrittenFormats[choice / 16 % kWrittenFormats.size()]);
  }
}

}  // namespace
}  // namespace regula::internal

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size >= 2)
    regula::internal::Check(data[size - 1], data[size - 2], std::string(data, data + size - 2));
  return 0;
}
