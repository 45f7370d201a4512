// Undoes gzip, zstd, xz and bzip2, and takes the one file out of a zip or tar archive.
//
// No row of a text file can cause this. Packed data is accepted only if it has a zero byte near its
// start, and text in UTF-8 or a code page only if it has none. An archive's file is chosen by the
// names of its files alone.
#pragma once

#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// What `stream` holds, within the ExpansionLimit; or `stream` itself if it is not packed. A file
// from an archive is named "archive/path". An archive with a second file fails at the end of the
// first, unless that is a readme or the like. NumPy's .npz is a format, and is left as it is.
absl::StatusOr<ByteStream> Unpack(ByteStream stream);

// Whether `start` begins a zip archive whose first file is a NumPy array.
bool IsNpz(std::string_view start);

}  // namespace regula::internal
