#define ZLIB_CONST
#include <algorithm>
#include <memory>
#include <string>

#include <zlib.h>
#include <zstd.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/decompress.h>

namespace regula::internal {
namespace {

class Decompressor : public ByteStream::Source {
 public:
  explicit Decompressor(ByteStream input) : input_(std::move(input)), buffer_(1 << 17, '\0') {}

  absl::StatusOr<size_t> Read(std::span<char> output) final {
    while (true) {
      if (pending_.empty()) {
        REGULA_ASSIGN_OR_RETURN(const size_t count, input_.Read(buffer_));
        pending_ = std::string_view(buffer_).substr(0, count);
      }
      const bool exhausted = pending_.empty();
      if (exhausted && complete_) return 0;
      const absl::StatusOr<size_t> produced = Step(pending_, output, complete_);
      if (!produced.ok()) {
        return absl::DataLossError(Cat(input_.name(), ": the compressed data is damaged (",
                                       produced.status().message(), "); fetch the file again"));
      }
      if (*produced > 0) return produced;
      if (exhausted && !complete_) {
        return absl::DataLossError(
            Cat(input_.name(), ": the compressed data is cut short; fetch the file again"));
      }
    }
  }

 private:
  // Consumes some of `input`, and counts what it wrote. `complete` says whether the data could end
  // here.
  virtual absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                                      bool& complete) = 0;

  ByteStream input_;
  std::string buffer_;
  std::string_view pending_;
  bool complete_ = false;
};

class Gunzip final : public Decompressor {
 public:
  explicit Gunzip(ByteStream input) : Decompressor(std::move(input)) {
    inflateInit2(&stream_, MAX_WBITS + 16);  // If this fails, so does inflate.
  }
  ~Gunzip() override { inflateEnd(&stream_); }

 private:
  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                              bool& complete) override {
    if (complete) {
      // Zeros may pad a member to a whole block.
      input.remove_prefix(std::min(input.find_first_not_of('\0'), input.size()));
      if (input.empty()) return 0;
      inflateReset(&stream_);
    }
    const size_t room = std::min<size_t>(output.size(), 1 << 30);
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = room;
    const int result = inflate(&stream_, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      return Invalid(stream_.msg != nullptr ? stream_.msg : zError(result));
    }
    input.remove_prefix(input.size() - stream_.avail_in);
    complete = result == Z_STREAM_END;
    return room - stream_.avail_out;
  }

  z_stream stream_ = {};
};

class Unzstd final : public Decompressor {
 public:
  explicit Unzstd(ByteStream input) : Decompressor(std::move(input)) {
    constexpr int kLongestWindow = 31;  // What `zstd --long=31` writes.
    if (context_) ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, kLongestWindow);
  }

 private:
  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                              bool& complete) override {
    if (!context_) return Invalid("no memory");
    ZSTD_inBuffer in = {input.data(), input.size(), 0};
    ZSTD_outBuffer out = {output.data(), output.size(), 0};
    const size_t result = ZSTD_decompressStream(context_.get(), &out, &in);
    if (ZSTD_isError(result) != 0) return Invalid(ZSTD_getErrorName(result));
    input.remove_prefix(in.pos);
    complete = result == 0;
    return out.pos;
  }

  std::unique_ptr<ZSTD_DCtx, size_t (*)(ZSTD_DCtx*)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

bool IsGzip(std::string_view start) { return start.starts_with("\x1f\x8b"); }

}  // namespace

bool IsCompressed(std::string_view start) {
  const bool skippable_frame =
      start.size() >= 4 && (start[0] & 0xF0) == 0x50 && start.substr(1, 3) == "\x2a\x4d\x18";
  return IsGzip(start) || start.starts_with("\x28\xb5\x2f\xfd") || skippable_frame;
}

ByteStream Decompress(std::string_view start, ByteStream compressed) {
  std::string name = compressed.name();
  if (IsGzip(start)) return {std::move(name), std::make_unique<Gunzip>(std::move(compressed))};
  return {std::move(name), std::make_unique<Unzstd>(std::move(compressed))};
}

}  // namespace regula::internal
