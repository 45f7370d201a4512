// What the formats that number their vertices from 1 have in common.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/line_pipeline.h>
#include <regula/graph/io/internal/parsed_graph.h>

namespace regula::internal {

// Reads the lines of a header one at a time, and knows where each was.
class HeaderLines {
 public:
  explicit HeaderLines(TextStream& text) : text_(text) {}

  // Moves to the next line that is not empty and does not start with one of `comments`. Fails at
  // the end of the file, saying that `expected` is missing.
  absl::Status Next(std::string_view comments, std::string_view expected);

  // Each takes the next word of the line.
  std::string_view Word();
  absl::StatusOr<uint64_t> Count(std::string_view what);
  absl::StatusOr<uint64_t> VertexCount();

  std::string_view rest() const { return rest_; }
  absl::Status Error(std::string_view cause) const;

 private:
  TextStream& text_;
  std::string line_;
  std::string_view rest_;
  uint64_t number_ = 0;
};

// The vertex, from 0, that `word` numbers from 1 to `count`. An error has a cause and no place.
absl::StatusOr<uint32_t> ParseVertexNumber(std::string_view word, uint64_t count);

// Whether `word` is a number that equals zero.
bool IsZero(std::string_view word);

// Lines of the form "row column [value]".
struct NumberedLines {
  uint64_t rows = 0;
  uint64_t columns = 0;
  bool two_sides = false;  // Rows and columns are different vertices, named L1, L2, ... and R1, ...
  bool needs_value = false;
  std::string_view tags = {};  // One of these letters may come first.
  std::string_view comments = "%#";
  std::optional<double> min_weight = std::nullopt;
};

// Sets the names of `parsed`, once its edges have been read.
absl::Status NameNumberedVertices(const std::string& file, const NumberedLines& lines,
                                  ParsedGraph& parsed);

// The entries that have been read, those too light to keep included.
inline uint64_t EntryCount(const ParsedGraph& parsed) {
  return parsed.edges.size() + parsed.report.light_edges;
}

// Reads the rest of `text`, in parallel.
absl::StatusOr<ParsedGraph> ReadNumberedLines(TextStream& text, const NumberedLines& lines);

}  // namespace regula::internal
