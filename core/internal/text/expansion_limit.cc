#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/expansion_limit.h>

namespace regula::internal {
namespace {

class CountedSource final : public ByteStream::Source {
 public:
  CountedSource(ByteStream input, std::shared_ptr<uint64_t> total)
      : input_(std::move(input)), total_(std::move(total)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    REGULA_ASSIGN_OR_RETURN(const size_t count, input_.Read(buffer));
    *total_ += count;
    return count;
  }

 private:
  ByteStream input_;
  std::shared_ptr<uint64_t> total_;
};

class LimitedSource final : public ByteStream::Source {
 public:
  LimitedSource(std::string name, std::unique_ptr<Source> input, ExpansionLimit limit)
      : name_(std::move(name)), input_(std::move(input)), limit_(std::move(limit)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    REGULA_ASSIGN_OR_RETURN(const size_t count, input_->Read(buffer));
    total_ += count;
    REGULA_RETURN_IF_ERROR(limit_.Check(name_, total_));
    return count;
  }

 private:
  std::string name_;
  std::unique_ptr<Source> input_;
  ExpansionLimit limit_;
  uint64_t total_ = 0;
};

}  // namespace

ExpansionLimit::ExpansionLimit(ByteStream& packed) {
  std::string name = packed.name();
  packed = {std::move(name), std::make_unique<CountedSource>(std::move(packed), packed_bytes_)};
}

absl::Status ExpansionLimit::Check(std::string_view name, uint64_t unpacked) const {
  if (unpacked <= kFreeBytes || unpacked / kMaxRatio <= *packed_bytes_) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      Cat(name, ": expands past the limit of ", kFreeBytes >> 20, " MiB and ", kMaxRatio,
          " times its own size; if you trust the file, unpack it first"));
}

ByteStream ExpansionLimit::Apply(std::string name,
                                 std::unique_ptr<ByteStream::Source> unpacked) const {
  auto limited = std::make_unique<LimitedSource>(name, std::move(unpacked), *this);
  return {std::move(name), std::move(limited)};
}

}  // namespace regula::internal
