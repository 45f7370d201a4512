#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

enum class Compression { kGzip, kZstd, kXz, kBzip2 };

// The compression whose mark `start` begins with. Ten bytes are enough.
std::optional<Compression> CompressionOf(std::string_view start);

// Members, frames or streams in a row are read as one. Data that is damaged or stops early is an
// error.
std::unique_ptr<ByteStream::Source> Decompress(Compression compression, ByteStream compressed);

}  // namespace regula::internal
