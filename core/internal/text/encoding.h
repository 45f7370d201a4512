#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>

namespace regula::internal {

// How bytes became UTF-8, and on what evidence.
struct Decoding {
  std::string encoding = "UTF-8";
  bool declared = false;   // An XML declaration chose it.
  bool overruled = false;  // A byte-order mark chose it, against the encoding that was asked for.
  // It was guessed to be UTF-16 or UTF-32, and some character so far holds the byte of a line feed.
  // Every file of several lines in UTF-8 or a code page has that, if it is so misread.
  bool hides_line_feeds = false;
  bool packed_without_suffix = false;  // As in ByteStream.
};

// The stream without its byte-order mark, converted to UTF-8 if that mark, `encoding`, an XML
// declaration (if it `may_be_xml`) or the zero bytes at its start say that it is in something else.
// `decoding` is kept up to date while the stream is read.
absl::StatusOr<ByteStream> Transcode(ByteStream bytes, const std::string& encoding, bool may_be_xml,
                                     std::shared_ptr<Decoding> decoding);

// Whether this is a known encoding in which no line can change how a later one is decoded, as the
// shift sequences of ISO-2022 and UTF-7 do.
bool DecodesLinesAlone(std::string_view encoding);

// Appends `text`, reading each byte that is in no valid UTF-8 sequence as Windows-1252. Returns
// whether there was such a byte.
bool AppendAsUtf8(std::string_view text, std::string& output);

// Appends one character. Requires code <= 0x10FFFF.
void AppendCodePoint(uint32_t code, std::string& output);

}  // namespace regula::internal
