#include <algorithm>
#include <cstring>

#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

constexpr size_t kHeadBytes = 1 << 16;

struct Survey {
  uint64_t lines = 0;
  bool non_ascii = false;
  bool zero = false;
  bool lone_return = false;
};

// One pass at the speed of memory, so that clean text costs nothing more. `text` must be followed
// by a readable byte, as in a std::string.
Survey SurveyText(std::string_view text) {
  using Lanes = int8_t __attribute__((vector_size(16)));
  Survey survey;
  Lanes any = {};
  Lanes zero = {};
  Lanes lone_return = {};
  Lanes lines = {};
  const auto look_at = [&](const char* at) {
    Lanes bytes;
    Lanes following;
    std::memcpy(&bytes, at, sizeof(Lanes));
    std::memcpy(&following, at + 1, sizeof(Lanes));
    any |= bytes;
    zero |= bytes == 0;
    lone_return |= (bytes == '\r') & (following != '\n');
    lines -= bytes == '\n';
  };
  while (!text.empty()) {
    // Each lane counts in a signed byte.
    for (int i = 0; i < 126 && text.size() >= sizeof(Lanes); ++i) {
      look_at(text.data());
      text.remove_prefix(sizeof(Lanes));
    }
    if (text.size() < sizeof(Lanes)) {
      look_at(std::string(text).append(sizeof(Lanes), ' ').data());
      text = {};
    }
    for (size_t lane = 0; lane < sizeof(Lanes); ++lane) survey.lines += lines[lane];
    lines = Lanes{};
  }
  for (size_t lane = 0; lane < sizeof(Lanes); ++lane) {
    survey.non_ascii = survey.non_ascii || any[lane] < 0;
    survey.zero = survey.zero || zero[lane] != 0;
    survey.lone_return = survey.lone_return || lone_return[lane] != 0;
  }
  return survey;
}

// Where the last whole line of `text` ends, or 0. A final "\r" may yet be followed by "\n".
size_t EndOfLastLine(std::string_view text) {
  const size_t newline = text.rfind('\n');
  return (newline != std::string_view::npos ? newline : text.rfind('\r', text.size() - 2)) + 1;
}

}  // namespace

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

absl::StatusOr<TextStream> TextStream::Open(ByteStream bytes, const std::string& encoding) {
  REGULA_ASSIGN_OR_RETURN(ByteStream transcoded, Transcode(std::move(bytes), encoding));
  TextStream stream(std::move(transcoded));
  REGULA_RETURN_IF_ERROR(stream.Refill());
  return stream;
}

absl::Status TextStream::ReadLines(size_t size, std::string& block) {
  const size_t start = block.size();
  block += partial_;
  partial_.clear();
  while (block.size() - start <= kMaxLineBytes) {
    const size_t had = block.size();
    block.resize(had + size);
    REGULA_ASSIGN_OR_RETURN(const size_t added, bytes_.Read(std::span(block).subspan(had)));
    block.resize(had + added);
    if (added < size) {
      ended_ = true;
      if (block.size() > start && block.back() == '\x1A') block.pop_back();  // The DOS end mark.
      if (block.size() > start && block.back() == '\r') block.back() = '\n';
      if (block.size() > start && block.back() != '\n') block += '\n';
      return absl::OkStatus();
    }
    if (const size_t end = EndOfLastLine(std::string_view(block).substr(had)); end > 0) {
      partial_ = block.substr(had + end);
      block.resize(had + end);
      return absl::OkStatus();
    }
  }
  return ErrorAt(name(), decoded_lines_ + 1,
                 Cat("this line is longer than the limit of ", kMaxLineBytes >> 20, " MiB"));
}

absl::Status TextStream::Decode(size_t size, std::string& block) {
  if (ended_) return absl::OkStatus();
  const size_t start = block.size();
  REGULA_RETURN_IF_ERROR(ReadLines(std::max<size_t>(size, 2), block));
  Survey survey = SurveyText(std::string_view(block).substr(start));
  for (size_t i = start; survey.lone_return && i < block.size(); ++i) {
    // Windows turns "\r\n" into "\r\r\n" when a program writes it in text mode: still one line end.
    if (block[i] != '\r' || block[i + 1] == '\n') continue;
    const bool doubled = block.compare(i, 3, "\r\r\n") == 0;
    block[i] = doubled ? ' ' : '\n';
    survey.lines += doubled ? 0 : 1;
  }
  const std::string_view text = std::string_view(block).substr(start);
  if (survey.zero) {
    return ErrorAt(name(),
                   decoded_lines_ + 1 + std::ranges::count(text.substr(0, text.find('\0')), '\n'),
                   "found a zero byte: the file is damaged, or is not text, or needs --encoding");
  }
  decoded_lines_ += survey.lines;
  if (std::string repaired; survey.non_ascii && AppendAsUtf8(text, repaired)) {
    guessed_encoding_ = true;
    block.replace(start, std::string::npos, repaired);
  }
  return absl::OkStatus();
}

absl::Status TextStream::Refill() {
  if (ended_ || head().size() >= kHeadBytes / 2) return absl::OkStatus();
  lines_.erase(0, consumed_);
  consumed_ = 0;
  return Decode(kHeadBytes, lines_);
}

absl::Status TextStream::Skip(size_t count) {
  line_ += std::ranges::count(head().substr(0, count), '\n');
  consumed_ += count;
  return Refill();
}

absl::StatusOr<bool> TextStream::NextLine(std::string& line) {
  std::string_view rest = head();
  if (rest.empty()) return false;
  line = TakeLine(rest);
  REGULA_RETURN_IF_ERROR(Skip(head().size() - rest.size()));
  return true;
}

absl::Status TextStream::AppendLines(size_t size, std::string& block) {
  block += head();
  consumed_ = lines_.size();
  REGULA_RETURN_IF_ERROR(Decode(size, block));
  line_ = decoded_lines_ + 1;
  return Refill();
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
