// Every graph reader. The first byte chooses the format, or detection, and some options. Whatever
// is accepted must be a simple graph, and must come back from the store as it went in.
#include <cstdint>
#include <cstdlib>
#include <string>

#include <regula/graph/io/internal/assemble.h>

namespace regula::internal {
namespace {

absl::StatusOr<NamedGraph> ReadMemory(const std::string& bytes, const ReadOptions& options) {
  const auto open = [&](size_t) -> absl::StatusOr<GraphFile> {
    absl::StatusOr<ByteStream> stream = ByteStream::FromMemory("input", bytes);
    if (!stream.ok()) return stream.status();
    return GraphFile::Open(*std::move(stream), options);
  };
  return Assemble(1, open, options);
}

// A header may honestly declare a billion vertices. That is slow, and no fault.
bool HasLargeNumber(const std::string& bytes) {
  for (size_t run = 0; const char c : bytes) {
    run = c >= '0' && c <= '9' ? run + 1 : 0;
    if (run > 5) return true;
  }
  return bytes.find("~~") != std::string::npos;
}

void Check(uint8_t choice, const std::string& bytes) {
  ReadOptions options = {.bipartite = (choice & 0x10) != 0, .verbatim_names = (choice & 0x20) != 0};
  if ((choice & 0x40) != 0) options.vertex_count = 20;
  const auto format = static_cast<GraphFormat>(choice & 0x0F);
  if (format <= GraphFormat::kStore) options.format = format;
  if (format != GraphFormat::kEdgeList && HasLargeNumber(bytes)) return;

  const absl::StatusOr<NamedGraph> graph = ReadMemory(bytes, options);
  if (!graph.ok()) {
    if (graph.status().message().find("input") != 0) std::abort();
    return;
  }
  // Loading a store checks order, range, symmetry and the names' bounds.
  std::string stored;
  WriteStore(*graph, [&](std::string_view piece) { stored += piece; });
  const absl::StatusOr<NamedGraph> again = ReadMemory(stored, {});
  if (!again.ok() || again->graph.edge_count() != graph->graph.edge_count()) std::abort();
}

}  // namespace
}  // namespace regula::internal

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size > 0) regula::internal::Check(data[0], std::string(data + 1, data + size));
  return 0;
}
