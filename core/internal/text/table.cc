#include <regula/core/internal/status.h>
#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {

absl::StatusOr<Table> Table::Read(const std::string& path, const TableOptions& options) {
  REGULA_ASSIGN_OR_RETURN(std::string text, ReadText(path, options.encoding));
  return Parse(InputName(path), std::move(text), options);
}

absl::StatusOr<Table> Table::Parse(std::string name, std::string text,
                                   const TableOptions& options) {
  Table table;
  REGULA_ASSIGN_OR_RETURN(table.layout_, DetectLayout(name, text, options));
  table.name_ = std::move(name);
  table.text_ = std::move(text);
  const std::optional<bool> header =
      options.header ? options.header : GuessHeader(table.layout_.rows);
  const std::vector<SampleRow>& rows = table.layout_.rows;
  table.has_header_ = header.value_or(HasColumnWords(table.first_row()) &&
                                      (rows.size() < 2 || !HasColumnWords(rows[1].fields)));
  return table;
}

const std::vector<std::string>& Table::first_row() const {
  static const std::vector<std::string> none;
  return layout_.rows.empty() ? none : layout_.rows[0].fields;
}

absl::Status Table::ForEachRow(absl::FunctionRef<absl::Status(const Row&)> visit) const {
  std::string_view rest = std::string_view(text_).substr(layout_.offset);
  bool in_header = has_header_;
  Row row;
  for (row.line = layout_.line; !rest.empty(); row.line += row.line_count) {
    const RowKind kind = TakeRow(rest, layout_.dialect, row);
    if (kind == RowKind::kOpenQuote || kind == RowKind::kBadQuote)
      return Error(row, kUnclosedQuote);
    if (kind == RowKind::kFields && !std::exchange(in_header, false)) {
      REGULA_RETURN_IF_ERROR(visit(row));
    }
  }
  return absl::OkStatus();
}

absl::Status Table::Error(const Row& row, std::string_view cause) const {
  return ErrorAt(name_, row.line, cause);
}

}  // namespace regula::internal
