#include <algorithm>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

constexpr size_t kHeadBytes = 1 << 16;

struct Survey {
  uint64_t lines = 0;
  uint8_t all_bits = 0;
  uint8_t unusual = 0;  // Whether there is a zero byte, a DOS end mark or a lone return.
};

// One pass at the speed of memory, so that clean text costs nothing more. A byte must follow
// `text`.
Survey SurveyText(std::string_view text) {
  constexpr size_t kRun = 224;  // Whole vectors, and few enough to count in a byte.
  Survey survey;
  for (; !text.empty(); text.remove_prefix(std::min(kRun, text.size()))) {
    uint8_t lines = 0;
    for (const char& c : text.substr(0, kRun)) {
      lines += c == '\n' ? 1 : 0;
      survey.all_bits |= c;
      survey.unusual |= uint8_t{c == '\0'} | uint8_t{c == '\x1A'} |
                        (uint8_t{c == '\r'} & uint8_t{(&c)[1] != '\n'});
    }
    survey.lines += lines;
  }
  return survey;
}

}  // namespace

absl::Status TextStream::ReadLines(size_t size, std::string& block) {
  const size_t start = block.size();
  block += std::exchange(partial_, {});
  while (block.size() - start <= kMaxLineBytes) {
    const size_t had = block.size();
    block.resize(had + size);
    REGULA_ASSIGN_OR_RETURN(const size_t added, bytes_.Read(std::span(block).subspan(had)));
    block.resize(had + added);
    const std::string_view fresh = std::string_view(block).substr(had);
    if (added < size) {
      ended_ = true;
      if (block.ends_with("\n\x1A") && block.size() > start) block.pop_back();  // The DOS end mark.
      if (block.size() > start && block.back() == '\r') block.pop_back();
      if (block.size() > start && block.back() != '\n') block += '\n';
      return absl::OkStatus();
    }
    size_t end = fresh.rfind('\n');  // A final "\r" or "\r\r" may yet be followed by "\n".
    if (end == fresh.npos && lone_return_ == '\n') end = fresh.rfind('\r', fresh.size() - 3);
    if (end == fresh.npos) continue;
    partial_ = fresh.substr(end + 1);
    block.resize(had + end + 1);
    return absl::OkStatus();
  }
  return ErrorAt(name(), decoded_lines_ + 1, "this line is longer than the limit of 256 MiB");
}

absl::Status TextStream::Decode(size_t size, std::string& block) {
  if (ended_) return absl::OkStatus();
  const size_t start = block.size();
  REGULA_RETURN_IF_ERROR(ReadLines(std::max(size, kHeadBytes), block));
  const Survey survey = SurveyText(std::string_view(block).substr(start));
  if (survey.unusual == 0) decoded_lines_ += survey.lines;
  for (size_t i = start; survey.unusual != 0 && i < block.size(); ++i) {
    if (block[i] == '\0') {
      return ErrorAt(name(), decoded_lines_ + 1,
                     Cat("found a zero byte: the file is damaged, or is not text, or needs ",
                         Option("encoding", "--encoding")));
    }
    // An end mark is a blank on any line, so that the last line is read like the rest.
    if (block[i] == '\x1A' && (block[i + 1] == '\n' || block[i + 1] == '\r')) block[i] = ' ';
    if (block[i] == '\r' && block[i + 1] != '\n') {
      // Windows turns "\r\n" into "\r\r\n" when a program writes it in text mode: one line end.
      const bool doubled = block.compare(i, 3, "\r\r\n") == 0;
      if (!doubled && first_lone_return_ == 0) first_lone_return_ = decoded_lines_ + 1;
      block[i] = doubled ? ' ' : lone_return_;
    }
    decoded_lines_ += block[i] == '\n' ? 1 : 0;
  }
  if (std::string repaired;
      survey.all_bits >= 0x80 && AppendAsUtf8(std::string_view(block).substr(start), repaired)) {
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

absl::Status TextStream::AppendLines(size_t size, std::string& block) {
  block += head();
  consumed_ = lines_.size();
  REGULA_RETURN_IF_ERROR(Decode(size, block));
  line_ = decoded_lines_ + 1;
  return Refill();
}

}  // namespace regula::internal
