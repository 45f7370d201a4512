#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <unistd.h>

#include <array>
#include <charconv>

#include <absl/strings/match.h>
#include <zlib.h>
#include <zstd.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/text_output.h>

namespace regula::internal {

// One member, frame or stream for the whole file, so that a copy that is cut short is always seen
// to be.
class TextOutput::Compressor {
 public:
  virtual ~Compressor() = default;

  absl::Status Write(std::string_view input, bool last, OutputFile& file) {
    std::string output(1 << 16, '\0');
    for (bool finished = false; !input.empty() || (last && !finished);) {
      const std::optional<size_t> size = Step(input, output, last, finished);
      if (!size) return absl::InternalError("compression failed");
      REGULA_RETURN_IF_ERROR(file.Write(std::string_view(output).substr(0, *size)));
    }
    return absl::OkStatus();
  }

 private:
  // Consumes some of `input`, and counts what it wrote.
  virtual std::optional<size_t> Step(std::string_view& input, std::span<char> output, bool last,
                                     bool& finished) = 0;
};

namespace {

class Gzip final : public TextOutput::Compressor {
 public:
  Gzip() {
    constexpr int kLevel =
        3;  // On edge lists, higher levels take several times as long to gain little.
    deflateInit2(&stream_, kLevel, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  }
  ~Gzip() override { deflateEnd(&stream_); }

 private:
  std::optional<size_t> Step(std::string_view& input, std::span<char> output, bool last,
                             bool& finished) override {
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = output.size();
    const int result = deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END) return std::nullopt;
    input.remove_prefix(input.size() - stream_.avail_in);
    finished = result == Z_STREAM_END;
    return output.size() - stream_.avail_out;
  }

  z_stream stream_ = {};
};

class Zstd final : public TextOutput::Compressor {
 public:
  Zstd() {
    if (context_) ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
  }

 private:
  std::optional<size_t> Step(std::string_view& input, std::span<char> output, bool last,
                             bool& finished) override {
    if (!context_) return std::nullopt;
    ZSTD_inBuffer in = {input.data(), input.size(), 0};
    ZSTD_outBuffer out = {output.data(), output.size(), 0};
    const size_t left =
        ZSTD_compressStream2(context_.get(), &out, &in, last ? ZSTD_e_end : ZSTD_e_continue);
    if (ZSTD_isError(left) != 0) return std::nullopt;
    input.remove_prefix(in.pos);
    finished = left == 0;
    return out.pos;
  }

  std::unique_ptr<ZSTD_CCtx, size_t (*)(ZSTD_CCtx*)> context_{ZSTD_createCCtx(), ZSTD_freeCCtx};
};

class Bzip2 final : public TextOutput::Compressor {
 public:
  Bzip2() { BZ2_bzCompressInit(&stream_, /*blockSize100k=*/9, 0, 0); }  // As bzip2 does.
  ~Bzip2() override { BZ2_bzCompressEnd(&stream_); }

 private:
  std::optional<size_t> Step(std::string_view& input, std::span<char> output, bool last,
                             bool& finished) override {
    stream_.next_in = const_cast<char*>(input.data());  // It is only read.
    stream_.avail_in = input.size();
    stream_.next_out = output.data();
    stream_.avail_out = output.size();
    const int result = BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN);
    if (result < 0) return std::nullopt;
    input.remove_prefix(input.size() - stream_.avail_in);
    finished = result == BZ_STREAM_END;
    return output.size() - stream_.avail_out;
  }

  bz_stream stream_ = {};
};

class Xz final : public TextOutput::Compressor {
 public:
  Xz() {
    constexpr uint32_t kPreset = 3;  // The last that uses xz's fast search for matches.
    started_ = lzma_easy_encoder(&stream_, kPreset, LZMA_CHECK_CRC64) == LZMA_OK;
  }
  ~Xz() override { lzma_end(&stream_); }

 private:
  std::optional<size_t> Step(std::string_view& input, std::span<char> output, bool last,
                             bool& finished) override {
    if (!started_) return std::nullopt;
    stream_.next_in = reinterpret_cast<const uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<uint8_t*>(output.data());
    stream_.avail_out = output.size();
    const lzma_ret result = lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN);
    if (result != LZMA_OK && result != LZMA_STREAM_END) return std::nullopt;
    input.remove_prefix(input.size() - stream_.avail_in);
    finished = result == LZMA_STREAM_END;
    return output.size() - stream_.avail_out;
  }

  lzma_stream stream_ = {};
  bool started_ = false;
};

}  // namespace

TextOutput::TextOutput(OutputFile file) : file_(std::move(file)) {}
TextOutput::TextOutput(TextOutput&&) noexcept = default;
TextOutput::~TextOutput() = default;

absl::StatusOr<TextOutput> TextOutput::Create(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(OutputFile file, OutputFile::Create(path));
  TextOutput output(std::move(file));
  if (absl::EndsWithIgnoreCase(path, ".gz") || absl::EndsWithIgnoreCase(path, ".graphmlz")) {
    output.compressor_ = std::make_unique<Gzip>();
  } else if (absl::EndsWithIgnoreCase(path, ".zst")) {
    output.compressor_ = std::make_unique<Zstd>();
  } else if (absl::EndsWithIgnoreCase(path, ".xz")) {
    output.compressor_ = std::make_unique<Xz>();
  } else if (absl::EndsWithIgnoreCase(path, ".bz2")) {
    output.compressor_ = std::make_unique<Bzip2>();
  }
  output.to_terminal_ = path == "-" && isatty(STDOUT_FILENO) != 0;
  return output;
}

void TextOutput::Append(uint64_t number) {
  std::array<char, 20> digits = {};
  buffer_.append(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

void TextOutput::Flush(bool last) {
  if (to_terminal_) buffer_ = PrintableLines(buffer_);
  if (ok()) status_ = compressor_ ? compressor_->Write(buffer_, last, file_) : file_.Write(buffer_);
  buffer_.clear();
}

absl::Status TextOutput::Commit() {
  Flush(/*last=*/true);
  return ok() ? file_.Commit() : status_;
}

}  // namespace regula::internal
