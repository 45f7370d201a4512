#include <algorithm>
#include <array>

#include <regula/core/internal/format.h>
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

class BlockReader {
 public:
  BlockReader(TextStream& text, const std::optional<Dialect>& dialect)
      : text_(text),
        dialect_(dialect),
        block_bytes_(kBlockBytesPerThread * std::min(ThreadCount(), 32)) {}

  // Leaves `block` without chunks only at the end.
  absl::Status Read(Block& block) {
    block.chunks = {};
    while (block.chunks.empty() && !(text_.head().empty() && open_record_.empty())) {
      block.first_line = text_.line() - std::ranges::count(open_record_, '\n');
      if (open_record_.size() > kMaxQuotedBytes) {
        return ErrorAt(text_.name(), block.first_line,
                       Cat("a quote opens here and does not close within the limit of ",
                           kMaxQuotedBytes >> 20, " MiB"));
      }
      block.text = open_record_;
      REGULA_RETURN_IF_ERROR(text_.AppendLines(block_bytes_, block.text));
      const size_t size = block.text.size();
      block.text.append(8, '\0');
      Cut(std::string_view(block.text).substr(0, size), block);
    }
    return absl::OkStatus();
  }

 private:
  void Cut(std::string_view rest, Block& block) {
    size_t count = 0;
    while (!rest.empty()) {
      size_t size = rest.find('\n', std::min(kChunkBytes, rest.size() - 1)) + 1;
      const bool quotes = dialect_ && rest.substr(0, size).find('"') != std::string_view::npos;
      if (quotes) size = WholeRecords(rest, size);
      if (size == 0) break;
      if (count == block.pool.size()) block.pool.emplace_back();
      Chunk& chunk = block.pool[count++];
      chunk.text = rest.substr(0, size);
      chunk.has_quotes = quotes;
      rest.remove_prefix(size);
    }
    open_record_ = rest;
    block.chunks = std::span(block.pool).first(count);
  }

  // The length of the records that start in the first `size` bytes, less one that is still open.
  size_t WholeRecords(std::string_view text, size_t size) {
    std::string_view rest = text;
    while (text.size() - rest.size() < size) {
      if (TakeRow(rest, *dialect_, row_) != RowKind::kOpenQuote) continue;
      // At the end of the input the parser gets it as it is, and reports it.
      if (text_.head().empty()) return text.size();
      break;
    }
    // A malformed record may stop short of its line's end. The parser will stop there too.
    const size_t taken = text.size() - rest.size();
    return taken == 0 ? 0 : text.find('\n', taken - 1) + 1;
  }

  TextStream& text_;
  const std::optional<Dialect>& dialect_;
  size_t block_bytes_;
  std::string open_record_;
  Row row_;
};

void ParseChunk(const LineHandlers& handlers, Chunk& chunk) {
  chunk.ends.clear();
  chunk.names.clear();
  chunk.places.clear();
  chunk.respelled.clear();
  handlers.parse(chunk);
}

absl::Status Settle(const std::string& name, const LineHandlers& handlers, const Block& block,
                    LineTotals& totals) {
  for (Chunk& chunk : block.chunks) {
    if (chunk.error_at != nullptr) {
      return ErrorAt(name, block.first_line + std::count(block.text.data(), chunk.error_at, '\n'),
                     chunk.error);
    }
    if (handlers.settle) REGULA_RETURN_IF_ERROR(At(name, handlers.settle(chunk)));
    totals.edges += chunk.ends.size() / 2;
    totals.weighted = totals.weighted || chunk.weighted;
  }
  return absl::OkStatus();
}

absl::Status Consume(const LineHandlers& handlers, const Block& block) {
  for (const Chunk& chunk : block.chunks) REGULA_RETURN_IF_ERROR(handlers.consume(chunk.ends));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<LineTotals> ParseLines(TextStream& text, const LineHandlers& handlers) {
  BlockReader reader(text, handlers.dialect);
  std::array<Block, 3> blocks;
  LineTotals totals;
  REGULA_RETURN_IF_ERROR(reader.Read(blocks[0]));
  for (size_t round = 0;; ++round) {
    Block& current = blocks[round % 3];
    Block& next = blocks[(round + 1) % 3];
    const Block& previous = blocks[(round + 2) % 3];
    absl::Status read;
    absl::Status consumed;
    ParallelFor(current.chunks.size() + 2, [&](size_t task) {
      if (task == 0) {
        read = reader.Read(next);
      } else if (task == 1) {
        consumed = Consume(handlers, previous);
      } else {
        ParseChunk(handlers, current.chunks[task - 2]);
      }
    });
    REGULA_RETURN_IF_ERROR(At(text.name(), consumed));
    if (current.chunks.empty()) return totals;
    REGULA_RETURN_IF_ERROR(Settle(text.name(), handlers, current, totals));
    REGULA_RETURN_IF_ERROR(read);
  }
}

absl::Status CheckNotCutShort(std::string_view name, uint64_t found, uint64_t declared,
                              std::string_view way_out) {
  if (found >= declared) return absl::OkStatus();
  return absl::DataLossError(Cat(name, ": cut short: the header declares ", Commas(declared),
                                 " entries and the file has ", Commas(found),
                                 "; fetch it again, or ", way_out));
}

}  // namespace regula::internal
