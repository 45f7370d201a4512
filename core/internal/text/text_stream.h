// Text as people save it, turned into UTF-8 whose lines end in "\n" or "\r\n".
//
// A byte-order mark, or the zero bytes of the first characters, selects UTF-16 or UTF-32. Anything
// else is UTF-8, in which a byte that belongs to no valid sequence is read as Windows-1252 (and so
// as Latin-1). That choice is made byte by byte, so no line changes how another is decoded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>
#include <regula/core/internal/text/encoding.h>

namespace regula::internal {

inline constexpr size_t kMaxLineBytes = size_t{1} << 28;

// The whole input as text. `encoding` is a name that iconv knows, or empty to detect it.
absl::StatusOr<std::string> ReadText(const std::string& path, const std::string& encoding = "");

// The error "name:line: cause".
absl::Status ErrorAt(std::string_view name, uint64_t line, std::string_view cause);

// Removes the first line from `text` and returns it without its line end.
std::string_view TakeLine(std::string_view& text);

struct TextRules {
  bool may_be_xml = true;             // An XML declaration may choose the encoding.
  bool lone_return_is_blank = false;  // Otherwise it ends a line.
};

// Text that is read once, in blocks of whole lines. The last line is given a line end if it has
// none.
class TextStream {
 public:
  static absl::StatusOr<TextStream> Open(const std::string& path, const std::string& encoding = "");
  static absl::StatusOr<TextStream> Open(ByteStream bytes, const std::string& encoding = "",
                                         const TextRules& rules = {});

  const std::string& name() const { return bytes_.name(); }

  // The number, from 1, of the first line that has not been consumed.
  uint64_t line() const { return line_; }

  // The lines that come next, not consumed: about 64 KiB after Open, and empty only at the end.
  // Valid until the next call that is not const.
  std::string_view head() const { return std::string_view(lines_).substr(consumed_); }

  // Whether head() is all that is left.
  bool ends_with_head() const { return ended_; }

  // Makes head() about twice as long, unless it is all that is left.
  absl::Status ExtendHead() { return Decode(head().size(), lines_); }

  // Consumes the first `count` bytes of head(), which must be whole lines.
  absl::Status Skip(size_t count);

  // Consumes one line and sets `line` to it, without its line end. False at the end.
  absl::StatusOr<bool> NextLine(std::string& line);

  // Consumes about `size` bytes of whole lines and appends them to `block`: none at the end.
  absl::Status AppendLines(size_t size, std::string& block);

  // Consumes all that is left.
  absl::StatusOr<std::string> ReadAll();

  // Whether some bytes so far were not UTF-8, and so were read as Windows-1252.
  bool guessed_encoding() const { return guessed_encoding_; }

  const Decoding& decoding() const { return *decoding_; }

  // The first line so far with a carriage return that no line feed follows, or 0.
  uint64_t first_lone_return() const { return first_lone_return_; }

 private:
  explicit TextStream(ByteStream bytes) : bytes_(std::move(bytes)) {}

  absl::Status ReadLines(size_t size, std::string& block);
  absl::Status Decode(size_t size, std::string& block);
  absl::Status Refill();

  ByteStream bytes_;
  std::shared_ptr<const Decoding> decoding_;
  char lone_return_ = '\n';  // What one is read as.
  uint64_t first_lone_return_ = 0;
  std::string lines_;  // Decoded; the first `consumed_` bytes are spent.
  size_t consumed_ = 0;
  std::string partial_;  // The start of a line whose end has not been read.
  uint64_t line_ = 1;
  uint64_t decoded_lines_ = 0;
  bool ended_ = false;
  bool guessed_encoding_ = false;
};

}  // namespace regula::internal
