#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include <absl/status/status.h>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// Stops a small file from unpacking without bound. Copies watch the same input, so that layers
// inside one another cannot multiply the limit.
class ExpansionLimit {
 public:
  // Any input may unpack to this much, which takes about a second to read.
  static constexpr uint64_t kFreeBytes = uint64_t{128} << 20;
  // Edge lists and tables shrink 3 to 30 times, and one line over and over 500 times or more.
  static constexpr uint64_t kMaxRatio = 200;

  // Replaces `packed` by a stream of the same bytes that counts them.
  explicit ExpansionLimit(ByteStream& packed);

  // Fails if `unpacked` bytes are too many for the packed bytes that have been read so far.
  absl::Status Check(std::string_view name, uint64_t unpacked) const;

  // A stream of what `unpacked` gives, which fails at the limit.
  ByteStream Apply(std::string name, std::unique_ptr<ByteStream::Source> unpacked) const;

 private:
  std::shared_ptr<uint64_t> packed_bytes_ = std::make_shared<uint64_t>(0);
};

}  // namespace regula::internal
