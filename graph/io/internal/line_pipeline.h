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
  uint64_t light_edges = 0;
  bool zero_weight = false;
  absl::Status doubt;  // The first.
};

// Some whole records, and what was made of them.
struct Chunk {
  // Records the error, which is on the line that holds `at`. Parsing should stop.
  void Fail(const char* at, std::string why) {
    error_at = at;
    error = std::move(why);
  }

  // Starts on new text, and keeps the memory.
  void Reset(std::string_view records, bool quotes) {
    text = records;
    has_quotes = quotes;
    ends.clear();
    names.clear();
    places.clear();
    respelled.clear();
    light_edges = 0;
    doubt_at = nullptr;
  }

  // Adds an end whose name is still to be numbered.
  void AddName(std::string_view name) {
    names.push_back(name);
    places.push_back(ends.size());
    ends.push_back(0);
  }

  std::string_view text;  // Ends in a newline, and eight more bytes can be read.
  bool has_quotes = false;

  std::vector<uint64_t> ends;  // Two for each edge.
  bool weighted = false;
  uint64_t light_edges = 0;
  bool zero_weight = false;

  // Names that are still to be numbered, and the place of each in `ends`.
  std::vector<std::string_view> names;
  std::vector<uint32_t> places;
  std::deque<std::string> respelled;  // Holds those that are not in `text`.

  const char* error_at = nullptr;
  std::string error;
  // Why a private read would refuse the line that holds `doubt_at`.
  const char* doubt_at = nullptr;
  std::string doubt;
};

struct LineHandlers {
  // Runs on many chunks at once.
  std::function<void(Chunk&)> parse;
  // Optional. Runs on each parsed chunk in order, while nothing else does.
  std::function<absl::Status(Chunk&)> settle = {};
  // Runs on each settled chunk in order, beside `parse`.
  std::function<absl::Status(std::span<const uint64_t> ends)> consume = {};
  // Set if records may hold quotes.
  std::optional<Dialect> dialect = std::nullopt;
};

// Consumes the rest of `text`.
absl::StatusOr<LineTotals> ParseLines(TextStream& text, const LineHandlers& handlers);

}  // namespace regula::internal
