// Opening text, and taking it whole or a line at a time. text_stream.cc makes the lines.
#include <algorithm>

#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {

absl::StatusOr<std::string> ReadText(const std::string& path, const std::string& encoding) {
  REGULA_ASSIGN_OR_RETURN(TextStream stream, TextStream::Open(path, encoding));
  return stream.ReadAll();
}

absl::Status ErrorAt(std::string_view name, uint64_t line, std::string_view cause) {
  return Invalid(name, ":", line, ": ", cause);
}

std::string_view TakeLine(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

absl::StatusOr<TextStream> TextStream::Open(const std::string& path, const std::string& encoding) {
  REGULA_ASSIGN_OR_RETURN(ByteStream bytes, ByteStream::Open(path));
  return Open(std::move(bytes), encoding);
}

absl::StatusOr<TextStream> TextStream::Open(ByteStream bytes, const std::string& encoding,
                                            const TextRules& rules) {
  const auto decoding = std::make_shared<Decoding>();
  REGULA_ASSIGN_OR_RETURN(ByteStream transcoded,
                          Transcode(std::move(bytes), encoding, rules.may_be_xml, decoding));
  TextStream stream(std::move(transcoded));
  stream.decoding_ = decoding;
  stream.lone_return_ = rules.lone_return_is_blank ? ' ' : '\n';
  REGULA_RETURN_IF_ERROR(stream.Refill());
  return stream;
}

absl::StatusOr<bool> TextStream::NextLine(std::string& line) {
  std::string_view rest = head();
  if (rest.empty()) return false;
  line = TakeLine(rest);
  REGULA_RETURN_IF_ERROR(Skip(head().size() - rest.size()));
  return true;
}

absl::StatusOr<std::string> TextStream::ReadAll() {
  std::string text;
  while (!head().empty()) {
    REGULA_RETURN_IF_ERROR(At(name(), CheckAllocation(2 * text.size())));
    REGULA_RETURN_IF_ERROR(AppendLines(1 << 18, text));
  }
  return text;
}

}  // namespace regula::internal
