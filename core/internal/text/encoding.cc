#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/encoding.h>

namespace regula::internal {
namespace {

using namespace std::string_view_literals;

class Transcoder final : public ByteStream::Source {
 public:
  Transcoder(ByteStream input, std::shared_ptr<Decoding> decoding, bool guessed, iconv_t converter)
      : input_(std::move(input)),
        decoding_(std::move(decoding)),
        guessed_(guessed),
        converter_(converter) {}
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

    converted_.resize((raw_.size() + 1) *
                      12);  // No encoding makes more than four characters of a byte.
    char* in = raw_.data();
    char* out = converted_.data();
    size_t in_left = raw_.size();
    size_t out_left = converted_.size();
    const bool stopped = iconv(converter_, &in, &in_left, &out, &out_left) == SIZE_MAX;
    const bool split_character = stopped && errno == EINVAL;
    if (ended_)
      iconv(converter_, nullptr, nullptr, &out, &out_left);  // A letter that awaits its accent.
    ready_ = std::string_view(converted_).substr(0, converted_.size() - out_left);
    const ptrdiff_t lines = std::ranges::count(ready_, '\n');
    line_ += lines;
    if (guessed_ && std::count(raw_.data(), in, '\n') != lines) decoding_->hides_line_feeds = true;
    raw_.erase(0, raw_.size() - in_left);
    if (!stopped || (split_character && !ended_)) return absl::OkStatus();
    return Invalid(input_.name(), ":", line_, ": ",
                   split_character
                       ? "the text is cut short in the middle of a character"
                       : Cat("this is not valid ", decoding_->encoding, "; name the encoding with ",
                             Option("encoding", "--encoding")));
  }

  ByteStream input_;
  std::shared_ptr<Decoding> decoding_;
  bool guessed_;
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

std::string_view UnmarkedEncoding(std::string_view start, bool may_be_xml) {
  if (may_be_xml && start.starts_with("<?xml")) {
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

// In lower case, with only its letters and digits.
std::string PlainEncodingName(std::string_view encoding) {
  std::string name = absl::AsciiStrToLower(ToAbsl(encoding));
  std::erase_if(name, [](char c) { return !absl::ascii_isalnum(c); });
  return name;
}

}  // namespace

absl::StatusOr<ByteStream> Transcode(ByteStream bytes, const std::string& encoding, bool may_be_xml,
                                     std::shared_ptr<Decoding> decoding) {
  REGULA_ASSIGN_OR_RETURN(const std::string_view start, bytes.Peek(256));
  std::string& source = decoding->encoding;
  source = encoding.empty() ? std::string(UnmarkedEncoding(start, may_be_xml)) : encoding;
  decoding->declared =
      encoding.empty() && source != "UTF-8" && may_be_xml && start.starts_with("<?xml");
  decoding->packed_without_suffix = bytes.packed_without_suffix();
  for (const ByteOrderMark& mark : kByteOrderMarks) {
    if (!start.starts_with(mark.bytes)) continue;
    source = mark.encoding;
    decoding->overruled = !PlainEncodingName(source).starts_with(PlainEncodingName(encoding));
    std::string skipped(mark.bytes);
    REGULA_RETURN_IF_ERROR(bytes.Read(skipped).status());
    break;
  }
  if (source == "UTF-8" && encoding.empty()) return bytes;

  iconv_t converter = iconv_open("UTF-8", source.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return Invalid(bytes.name(), ": unknown encoding ", Quoted(source), "; ",
                   Option("encoding", "--encoding"), " takes the names that `iconv --list` prints");
  }
  const bool guessed = PlainEncodingName(source) != PlainEncodingName(encoding);
  std::string name = bytes.name();
  return ByteStream(
      std::move(name),
      std::make_unique<Transcoder>(std::move(bytes), std::move(decoding), guessed, converter));
}

bool DecodesLinesAlone(std::string_view encoding) {
  const std::string name = PlainEncodingName(encoding);
  return IsOneOf(name, "cp437 cp850 cp852 cp866 cp874 cp932 cp936 cp949 cp950 sjis tis620 uhc") ||
         std::ranges::any_of(
             std::initializer_list<std::string_view>{"utf8", "utf16", "utf32", "ascii", "usascii",
                                                     "latin", "iso8859", "windows", "cp125", "koi8",
                                                     "mac", "shiftjis", "euc", "gb", "big5"},
             [&](std::string_view family) { return name.starts_with(family); });
}

}  // namespace regula::internal
