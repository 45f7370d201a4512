// Parses lines of edges on all threads, in constant memory. While the chunks of one block are being
// parsed, one thread reads, decompresses and decodes the next block and another hands on the edges
// of the last. Edges and errors come out in the order of the file, whatever the thread count.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {

struct LineTotals {
  uint64_t edges = 0;
  bool weighted = false;  // Some line went on after its two ends.
};

// Some whole records, and what was made of them.
struct Chunk {
  // Records the error, which is on the line that holds `at`. Parsing should stop.
  void Fail(const char* at, std::string why) {
    error_at = at;
    error = std::move(why);
  }

  std::string_view text;  // Ends in a newline, and eight more bytes can be read.
  bool has_quotes = false;

  std::vector<uint64_t> ends;  // Two for each edge.
  bool weighted = false;

  // Names that are still to be numbered, and the place of each in `ends`.
  std::vector<std::string_view> names;
  std::vector<uint32_t> places;
  std::deque<std::string> respelled;  // Holds those that are not in `text`.

  const char* error_at = nullptr;
  std::string error;
};

struct LineHandlers {
  // Runs on many chunks at once.
  std::function<void(Chunk&)> parse;
  // Optional. Runs on each parsed chunk in order, while nothing else does.
  std::function<absl::Status(Chunk&)> settle = {};
  // Runs on each settled chunk in order, beside `parse`.
  std::function<absl::Status(std::span<const uint64_t> ends)> consume = {};
  // Set if a record may hold a quoted line break.
  std::optional<Dialect> dialect = std::nullopt;
};

// Consumes the rest of `text`.
absl::StatusOr<LineTotals> ParseLines(TextStream& text, const LineHandlers& handlers);

// Fails if a file holds fewer edges than its header says.
absl::Status CheckNotCutShort(std::string_view name, uint64_t found, uint64_t declared,
                              std::string_view way_out = "correct the header");

}  // namespace regula::internal
