#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// The stream without its byte-order mark, converted to UTF-8 if that mark, `encoding`, an XML
// declaration or the zero bytes at its start say that it is in something else.
absl::StatusOr<ByteStream> Transcode(ByteStream bytes, const std::string& encoding);

// Appends `text`, reading each byte that is in no valid UTF-8 sequence as Windows-1252. Returns
// whether there was such a byte.
bool AppendAsUtf8(std::string_view text, std::string& output);

// Appends one character. Requires code <= 0x10FFFF.
void AppendCodePoint(uint32_t code, std::string& output);

}  // namespace regula::internal
