// Tables, from the text layer through each format to numbers, dates and bits. A field that is
// written out again must be read back as it was, and so must a date and an encoding. An encoding
// must give one row of bits for each row of the table that it was chosen for.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>
#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/dates.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/model.h>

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

void CheckCell(std::string_view cell) {
  for (const bool choice : {false, true}) {
    const auto amount = fn::internal::ParseAmount(cell, choice);
    if (amount && std::isnan(amount->value)) std::abort();
    const std::optional<double> date = fn::internal::ParseDate(cell, choice);
    if (!date || *date < 0 || *date > 1e11) continue;
    const auto again = fn::internal::ParseDate(fn::internal::FormatDate(*date), choice);
    if (!again || std::abs(*again - *date) > 0.002) std::abort();
  }
  if (const auto time = fn::internal::ParseTime(cell)) fn::internal::FormatTime(*time);
}

absl::Status CheckEncoding(const std::string& text) {
  constexpr size_t kMaxRows = 4096;  // A short PLA can stand for a million.
  REGULA_ASSIGN_OR_RETURN(const fn::Table table, fn::internal::ParseTable("input", text));
  if (table.rows() > kMaxRows) return absl::OkStatus();
  fn::EncodeTable(table).IgnoreError();
  REGULA_ASSIGN_OR_RETURN(const fn::Encoding encoding,
                          fn::ChooseEncoding(table, {.labelled = false}));
  const absl::StatusOr<fn::Inputs> inputs = fn::EncodeInputs(table, encoding);
  if (table.outputs == 0 && (!inputs.ok() || inputs->rows() != table.rows())) std::abort();
  REGULA_ASSIGN_OR_RETURN(const std::string json, fn::ToJson({encoding, {}}));
  const absl::StatusOr<fn::Model> model = fn::ParseModel(json);
  if (!model.ok() || model->encoding != encoding) std::abort();
  return absl::OkStatus();
}

absl::Status Check(std::string bytes) {
  REGULA_ASSIGN_OR_RETURN(ByteStream stream, ByteStream::FromMemory("input", std::move(bytes)));
  REGULA_ASSIGN_OR_RETURN(TextStream lines, TextStream::Open(std::move(stream)));
  REGULA_ASSIGN_OR_RETURN(const std::string text, lines.ReadAll());
  if (std::string copy; AppendAsUtf8(text, copy)) std::abort();
  CheckCell(Trim(std::string_view(text).substr(0, text.find('\n'))));
  CheckEncoding(text).IgnoreError();
  REGULA_ASSIGN_OR_RETURN(const Table table, Table::Parse("input", text));
  return table.ForEachRow(CheckRoundTrip);
}

}  // namespace
}  // namespace regula::internal

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  regula::internal::Check(std::string(data, data + size)).IgnoreError();
  return 0;
}
