#include <algorithm>
#include <array>

#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/line_pipeline.h>

namespace regula::internal {
namespace {

constexpr size_t kChunkBytes = 1 << 16;
constexpr size_t kBlockBytesPerThread = 1 << 20;
constexpr size_t kMaxQuotedBytes = 1 << 24;

struct Block {
  std::string text;
  uint64_t first_line = 0;
  std::vector<Chunk> pool;  // Kept from block to block, with the memory that each has grown.
  std::span<Chunk> chunks;
};

// The length of the records that start in the first `size` bytes, less one that is still open.
size_t WholeRecords(std::string_view text, size_t size, const Dialect& dialect, bool last) {
  std::string_view rest = text;
  for (Row row; text.size() - rest.size() < size;) {
    if (TakeRow(rest, dialect, row) != RowKind::kOpenQuote) continue;
    if (last) return text.size();  // The parser gets it as it is, and reports it.
    break;
  }
  // A malformed record may stop short of its line's end. The parser will stop there too.
  return rest.size() == text.size() ? 0 : text.find('\n', text.size() - rest.size() - 1) + 1;
}

// Leaves `block` without chunks only at the end. `open` is a record that has yet to end.
absl::Status ReadBlock(TextStream& text, const std::optional<Dialect>& dialect, std::string& open,
                       Block& block) {
  size_t count = 0;
  while (count == 0 && !(text.head().empty() && open.empty())) {
    block.first_line = text.line() - std::ranges::count(open, '\n');
    if (open.size() > kMaxQuotedBytes) {
      return ErrorAt(text.name(), block.first_line,
                     "a quote opens here and does not close within the limit of 16 MiB");
    }
    block.text = open;
    REGULA_RETURN_IF_ERROR(
        text.AppendLines(kBlockBytesPerThread * std::min(ThreadCount(), 32), block.text));
    block.text.append(8, '\0');
    std::string_view rest(block.text.data(), block.text.size() - 8);
    while (!rest.empty()) {
      size_t size = rest.find('\n', std::min(kChunkBytes, rest.size() - 1)) + 1;
      const bool quotes = dialect && rest.substr(0, size).find('"') != std::string_view::npos;
      if (quotes && dialect->spans_lines())
        size = WholeRecords(rest, size, *dialect, text.head().empty());
      if (size == 0) break;
      if (count == block.pool.size()) block.pool.emplace_back();
      block.pool[count++].Reset(rest.substr(0, size), quotes);
      rest.remove_prefix(size);
    }
    open = rest;
  }
  block.chunks = std::span(block.pool).first(count);
  return absl::OkStatus();
}

absl::Status Settle(const std::string& name, const LineHandlers& handlers, const Block& block,
                    LineTotals& totals) {
  const auto error = [&](const char* at, const std::string& cause) {
    return ErrorAt(name, block.first_line + std::count(block.text.data(), at, '\n'), cause);
  };
  for (Chunk& chunk : block.chunks) {
    if (chunk.error_at != nullptr) return error(chunk.error_at, chunk.error);
    if (chunk.doubt_at != nullptr && totals.doubt.ok())
      totals.doubt = error(chunk.doubt_at, chunk.doubt);
    if (handlers.settle) REGULA_RETURN_IF_ERROR(At(name, handlers.settle(chunk)));
    totals.edges += chunk.ends.size() / 2;
    totals.light_edges += chunk.light_edges;
    totals.weighted |= chunk.weighted;
    totals.zero_weight |= chunk.zero_weight;
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<LineTotals> ParseLines(TextStream& text, const LineHandlers& handlers) {
  std::string open;
  std::array<Block, 3> blocks;
  LineTotals totals;
  REGULA_RETURN_IF_ERROR(ReadBlock(text, handlers.dialect, open, blocks[0]));
  for (size_t round = 0;; ++round) {
    Block& current = blocks[round % 3];
    Block& next = blocks[(round + 1) % 3];
    const Block& previous = blocks[(round + 2) % 3];
    absl::Status read;
    absl::Status consumed;
    ParallelFor(current.chunks.size() + 2, [&](size_t task) {
      if (task == 0) {
        read = ReadBlock(text, handlers.dialect, open, next);
      } else if (task == 1) {
        for (const Chunk& chunk : previous.chunks) {
          if (consumed.ok()) consumed = handlers.consume(chunk.ends);
        }
      } else {
        handlers.parse(current.chunks[task - 2]);
      }
    });
    REGULA_RETURN_IF_ERROR(At(text.name(), consumed));
    if (current.chunks.empty()) return totals;
    REGULA_RETURN_IF_ERROR(Settle(text.name(), handlers, current, totals));
    REGULA_RETURN_IF_ERROR(read);
  }
}

}  // namespace regula::internal
