#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <memory>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>

namespace regula::internal {
namespace {

using namespace std::string_view_literals;

class Transcoder final : public ByteStream::Source {
 public:
  Transcoder(ByteStream input, std::string encoding, iconv_t converter)
      : input_(std::move(input)), encoding_(std::move(encoding)), converter_(converter) {}
  ~Transcoder() override { iconv_close(converter_); }

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    while (ready_.empty() && !ended_) REGULA_RETURN_IF_ERROR(Convert());
    const size_t count = ready_.copy(buffer.data(), buffer.size());
    ready_.remove_prefix(count);
    return count;
  }

 private:
  absl::Status Convert() {
    constexpr size_t kStep = 1 << 16;
    const size_t had = raw_.size();
    raw_.resize(had + kStep);
    REGULA_ASSIGN_OR_RETURN(const size_t added, input_.Read(std::span(raw_).subspan(had)));
    raw_.resize(had + added);
    ended_ = added < kStep;

    converted_.resize(raw_.size() * 12);  // No encoding makes more than four characters of a byte.
    char* in = raw_.data();
    char* out = converted_.data();
    size_t in_left = raw_.size();
    size_t out_left = converted_.size();
    const bool stopped = iconv(converter_, &in, &in_left, &out, &out_left) == SIZE_MAX;
    const bool split_character = stopped && errno == EINVAL;
    ready_ = std::string_view(converted_).substr(0, converted_.size() - out_left);
    line_ += std::ranges::count(ready_, '\n');
    raw_.erase(0, raw_.size() - in_left);
    if (!stopped || (split_character && !ended_)) return absl::OkStatus();
    return Invalid(input_.name(), ":", line_, ": ",
                   split_character ? "the text is cut short in the middle of a character"
                                   : Cat("this is not valid ", encoding_,
                                         "; name the encoding with --encoding"));
  }

  ByteStream input_;
  std::string encoding_;
  iconv_t converter_;
  std::string raw_;
  std::string converted_;
  std::string_view ready_;
  uint64_t line_ = 1;
  bool ended_ = false;
};

struct ByteOrderMark {
  std::string_view bytes;
  std::string_view encoding;
};

constexpr std::array<ByteOrderMark, 5> kByteOrderMarks = {{{"\xEF\xBB\xBF", "UTF-8"},
                                                           {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                           {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                           {"\xFF\xFE", "UTF-16LE"},
                                                           {"\xFE\xFF", "UTF-16BE"}}};

std::string_view UnmarkedEncoding(std::string_view start) {
  if (start.starts_with("<?xml")) {
    start = start.substr(0, start.find("?>"));
    const size_t open = start.find_first_of("\"'", start.find("encoding"));
    if (open == std::string_view::npos) return "UTF-8";
    const std::string_view name =
        start.substr(open + 1, start.find(start[open], open + 1) - open - 1);
    // A declaration that can be read byte by byte is in no wider form of Unicode, whatever it says.
    return absl::AsciiStrToLower(ToAbsl(name)).starts_with("utf") ? "UTF-8" : name;
  }
  // Separators and digits have a zero byte in UTF-16, always on the same side.
  std::array<size_t, 2> zeros = {};
  for (size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 16 + 8 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > start.size() / 16 + 8 * zeros[1]) return "UTF-16BE";
  return "UTF-8";
}

// The length of the UTF-8 sequence of two bytes or more that `text` starts with, or 0.
size_t SequenceLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t length = std::countl_one(lead);
  if (lead < 0xC2 || lead > 0xF4 || length > text.size()) return 0;
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (size_t i = 1; i < length; ++i, low = 0x80, high = 0xBF) {
    const auto byte = static_cast<uint8_t>(text[i]);
    if (byte < low || byte > high) return 0;
  }
  return length;
}

}  // namespace

absl::StatusOr<ByteStream> Transcode(ByteStream bytes, const std::string& encoding) {
  REGULA_ASSIGN_OR_RETURN(const std::string_view start, bytes.Peek(256));
  std::string source = encoding.empty() ? std::string(UnmarkedEncoding(start)) : encoding;
  for (const ByteOrderMark& mark : kByteOrderMarks) {
    if (!start.starts_with(mark.bytes)) continue;
    source = mark.encoding;
    std::string skipped(mark.bytes);
    REGULA_RETURN_IF_ERROR(bytes.Read(skipped).status());
    break;
  }
  if (source == "UTF-8" && encoding.empty()) return bytes;

  iconv_t converter = iconv_open("UTF-8", source.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return Invalid(bytes.name(), ": unknown encoding ", Quoted(source),
                   "; --encoding takes the names that `iconv --list` prints");
  }
  std::string name = bytes.name();
  return ByteStream(std::move(name),
                    std::make_unique<Transcoder>(std::move(bytes), std::move(source), converter));
}

void AppendCodePoint(uint32_t code, std::string& output) {
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<uint32_t, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  output += static_cast<char>(kLead[tail] | code >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) output += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

bool AppendAsUtf8(std::string_view text, std::string& output) {
  // Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9F only.
  constexpr std::u16string_view kWindows = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(kWindows.size() == 32);
  size_t copied = 0;
  for (size_t i = 0; i < text.size();) {
    const auto byte = static_cast<uint8_t>(text[i]);
    if (const size_t length = byte < 0x80 ? 1 : SequenceLength(text.substr(i)); length > 0) {
      i += length;
      continue;
    }
    output += text.substr(copied, i - copied);
    AppendCodePoint(byte < 0xA0 ? kWindows[byte - 0x80] : byte, output);
    copied = ++i;
  }
  output += text.substr(copied);
  return copied > 0;
}

}  // namespace regula::internal
