// Delimited tables as people save them: any common separator, quotes, comments, empty rows, and a
// title above the header.
//
//   REGULA_ASSIGN_OR_RETURN(Table table, Table::Read(path));
//   REGULA_RETURN_IF_ERROR(table.ForEachRow([&](const Row& row) {
//     if (row.fields.size() < 2) return table.Error(row, "expected two fields");
//     ...
//   }));
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/text/layout.h>
#include <regula/core/internal/text/row.h>

namespace regula::internal {

class Table {
 public:
  static absl::StatusOr<Table> Read(const std::string& path, const TableOptions& options = {});

  // `text` is as ReadText returns it; `name` is for messages.
  static absl::StatusOr<Table> Parse(std::string name, std::string text,
                                     const TableOptions& options = {});

  const std::string& name() const { return name_; }
  const Layout& layout() const { return layout_; }

  // Whether the first row is a header: as the options say, or else as GuessHeader does. A caller
  // that knows better, say because a column that it wants is named there, may overrule it.
  bool has_header() const { return has_header_; }
  void set_has_header(bool has_header) { has_header_ = has_header; }

  // The first row after any title, header or not. Empty if the table is.
  const std::vector<std::string>& first_row() const;

  // Visits the rows below the header in order, without comments and empty rows, and stops at the
  // first error. Rows may differ in width. A row's fields are valid during its visit only.
  absl::Status ForEachRow(absl::FunctionRef<absl::Status(const Row&)> visit) const;

  // The error "name:line: cause".
  absl::Status Error(const Row& row, std::string_view cause) const;

 private:
  Table() = default;

  std::string name_;
  std::string text_;
  Layout layout_;
  bool has_header_ = false;
};

}  // namespace regula::internal
