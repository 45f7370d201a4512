// The text layer: decompression, decoding, and the detection and splitting of tables. A field that
// is written out again must be read back as it was.
#include <cstdint>
#include <cstdlib>
#include <string>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>
#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

absl::Status CheckRoundTrip(const Row& row) {
  std::string line = "first";
  for (const std::string_view field : row.fields) AppendField(field, line += ',');
  std::string_view rest = line;
  Row again;
  if (TakeRow(rest, {','}, again) != RowKind::kFields) std::abort();
  again.fields.erase(again.fields.begin());
  if (again.fields != row.fields) std::abort();
  return absl::OkStatus();
}

absl::Status Check(std::string bytes) {
  REGULA_ASSIGN_OR_RETURN(ByteStream stream, ByteStream::FromMemory("input", std::move(bytes)));
  REGULA_ASSIGN_OR_RETURN(TextStream lines, TextStream::Open(std::move(stream)));
  REGULA_ASSIGN_OR_RETURN(const std::string text, lines.ReadAll());
  if (std::string copy; AppendAsUtf8(text, copy)) std::abort();
  REGULA_ASSIGN_OR_RETURN(const Table table, Table::Parse("input", text));
  return table.ForEachRow(CheckRoundTrip);
}

}  // namespace
}  // namespace regula::internal

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  regula::internal::Check(std::string(data, data + size)).IgnoreError();
  return 0;
}
