#pragma once

#include <string_view>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// Whether bytes that begin with `start`, four of them or more, are in gzip or zstd.
bool IsCompressed(std::string_view start);

// Undoes the compression that `start` shows. Members or frames in a row are read as one.
ByteStream Decompress(std::string_view start, ByteStream compressed);

}  // namespace regula::internal
