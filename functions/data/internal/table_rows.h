// Which lines of delimited text are the rows of a table. A prediction belongs to a row by its
// place, so no row may be lost: not one whose cells are all empty, and not one that starts with #.

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/text/layout.h>
#include <regula/core/text_options.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

class TableRows {
 public:
  using Row = regula::internal::Row;

  // `text` must outlive this. `name` is for messages. Fails if there is no row.
  static absl::StatusOr<TableRows> Find(const std::string& name, std::string_view text,
                                        const TextOptions& options, Notes& notes);

  size_t width() const { return width_; }
  const regula::internal::Layout& layout() const { return layout_; }
  // A name for each column, of which some may be empty; or nothing if there is no header.
  const std::vector<std::string>& header() const { return header_; }

  // Visits the rows below the header, each with at least width() fields.
  absl::Status ForEach(absl::FunctionRef<void(const Row&)> visit, Notes& notes) const;

 private:
  TableRows(std::string name, std::string_view text, regula::internal::Layout layout)
      : name_(std::move(name)), text_(text), layout_(std::move(layout)) {}

  bool SplitHashRow(std::string_view line, Row& row) const;
  void TakeRowsAbove(uint64_t first_line, bool empty_rows);
  void Resample();
  bool HasRowNames() const;

  std::string name_;
  std::string_view text_;
  regula::internal::Layout layout_;
  size_t width_ = 0;
  std::vector<std::string> header_;
  bool hash_rows_ = false;    // Whether a line that starts with # may be a row.
  std::vector<bool> valued_;  // Whether each column held only numbers or dates in the first rows.
};

}  // namespace regula::fn::internal
