#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>

#include <zlib.h>
#include <zstd.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/decompress.h>

namespace regula::internal {
namespace {

// The libraries count bytes in 32 bits.
constexpr size_t kLargestStep = 1 << 30;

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
    WatchHeader();
  }
  ~Gunzip() override { inflateEnd(&stream_); }

 private:
  void WatchHeader() {
    subfield_ = {};
    header_.extra = subfield_.data();
    header_.extra_max = subfield_.size();
    inflateGetHeader(&stream_, &header_);
  }

  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                              bool& complete) override {
    if (member_ended_) {
      // Zeros may pad a member to a whole block.
      input.remove_prefix(std::min(input.find_first_not_of('\0'), input.size()));
      if (input.empty()) return 0;
      inflateReset(&stream_);
      WatchHeader();
    }
    const size_t room = std::min(output.size(), kLargestStep);
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = room;
    const int result = inflate(&stream_, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      return Invalid(stream_.msg != nullptr ? stream_.msg : zError(result));
    }
    input.remove_prefix(input.size() - stream_.avail_in);
    member_ended_ = result == Z_STREAM_END;
    // bgzip marks each of its members with the subfield BC, and ends a file with an empty one.
    const bool bgzip = subfield_[0] == 'B' && subfield_[1] == 'C';
    complete = member_ended_ && (!bgzip || stream_.total_out == 0);
    return room - stream_.avail_out;
  }

  z_stream stream_ = {};
  gz_header header_ = {};
  std::array<Bytef, 2> subfield_ = {};  // The name of the first extra subfield in the header.
  bool member_ended_ = false;
};

class Bunzip2 final : public Decompressor {
 public:
  explicit Bunzip2(ByteStream input) : Decompressor(std::move(input)) {
    BZ2_bzDecompressInit(&stream_, 0, 0);  // If this fails, so does BZ2_bzDecompress.
  }
  ~Bunzip2() override { BZ2_bzDecompressEnd(&stream_); }

 private:
  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                              bool& complete) override {
    if (complete) {
      BZ2_bzDecompressEnd(&stream_);
      BZ2_bzDecompressInit(&stream_, 0, 0);
    }
    const size_t room = std::min(output.size(), kLargestStep);
    stream_.next_in = const_cast<char*>(input.data());  // It is only read.
    stream_.avail_in = input.size();
    stream_.next_out = output.data();
    stream_.avail_out = room;
    const int result = BZ2_bzDecompress(&stream_);
    if (result != BZ_OK && result != BZ_STREAM_END) {
      return Invalid(result == BZ_MEM_ERROR ? "no memory" : "a bzip2 block fails its check");
    }
    input.remove_prefix(input.size() - stream_.avail_in);
    complete = result == BZ_STREAM_END;
    return room - stream_.avail_out;
  }

  bz_stream stream_ = {};
};

class Unxz final : public Decompressor {
 public:
  explicit Unxz(ByteStream input) : Decompressor(std::move(input)) {
    constexpr uint64_t kMemoryLimit = uint64_t{1} << 31;  // xz's largest dictionary is 1.5 GiB.
    started_ = lzma_stream_decoder(&stream_, kMemoryLimit, LZMA_CONCATENATED) == LZMA_OK;
  }
  ~Unxz() override { lzma_end(&stream_); }

 private:
  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output,
                              bool& complete) override {
    if (!started_) return Invalid("no memory");
    stream_.next_in = reinterpret_cast<const uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<uint8_t*>(output.data());
    stream_.avail_out = output.size();
    const lzma_ret result = lzma_code(&stream_, input.empty() ? LZMA_FINISH : LZMA_RUN);
    if (result == LZMA_MEM_ERROR || result == LZMA_MEMLIMIT_ERROR) {
      return Invalid("its dictionary is too large");
    }
    if (result != LZMA_OK && result != LZMA_STREAM_END && result != LZMA_BUF_ERROR) {
      return Invalid("an xz block fails its check");
    }
    input.remove_prefix(input.size() - stream_.avail_in);
    complete = result == LZMA_STREAM_END;
    return output.size() - stream_.avail_out;
  }

  lzma_stream stream_ = {};
  bool started_ = false;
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

}  // namespace

std::optional<Compression> CompressionOf(std::string_view start) {
  using namespace std::string_view_literals;
  const auto has = [&](size_t offset, std::string_view mark) {
    return start.size() >= offset && start.substr(offset).starts_with(mark);
  };
  if (has(0, "\x1f\x8b")) return Compression::kGzip;
  const bool skippable_frame = has(1, "\x2a\x4d\x18") && (start[0] & 0xF0) == 0x50;
  if (has(0, "\x28\xb5\x2f\xfd") || skippable_frame) return Compression::kZstd;
  if (has(0, "\xfd\x37zXZ\0"sv)) return Compression::kXz;
  // After the size of its blocks comes the mark of the first block, or that of the end.
  if (has(0, "BZh") && (has(4, "1AY&SY") || has(4, "\x17rE8P\x90"))) return Compression::kBzip2;
  return std::nullopt;
}

std::unique_ptr<ByteStream::Source> Decompress(Compression compression, ByteStream compressed) {
  switch (compression) {
    case Compression::kGzip:
      return std::make_unique<Gunzip>(std::move(compressed));
    case Compression::kZstd:
      return std::make_unique<Unzstd>(std::move(compressed));
    case Compression::kXz:
      return std::make_unique<Unxz>(std::move(compressed));
    case Compression::kBzip2:
      break;
  }
  return std::make_unique<Bunzip2>(std::move(compressed));
}

}  // namespace regula::internal
