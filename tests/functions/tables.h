// Tables from text, and what they are encoded as.
#pragma once

#include <string>
#include <vector>

#include <regula/core/internal/status.h>
#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/table.h>
#include <regula/tests/support/status.h>

namespace regula::test {

inline absl::StatusOr<fn::Table> TableOf(const std::string& text,
                                         const fn::ReadTableOptions& options = {}) {
  return fn::internal::ParseTable("data", text, options);
}

inline fn::EncodedTable Encoded(const std::string& text, const fn::EncodingOptions& options = {}) {
  return Ok(fn::EncodeTable(Ok(TableOf(text)), options));
}

// Each row as its bits.
inline std::vector<std::string> BitsOf(const fn::Inputs& inputs) {
  std::vector<std::string> rows(inputs.rows());
  for (size_t row = 0; row < rows.size(); ++row) {
    for (size_t bit = 0; bit < inputs.width(); ++bit) rows[row] += inputs.Get(row, bit) ? '1' : '0';
  }
  return rows;
}

// A table with these cells in the column "v", and labels that alternate.
inline std::string ColumnText(const std::vector<std::string>& cells) {
  std::string text = "v\tok\n";
  for (size_t row = 0; row < cells.size(); ++row) {
    text += internal::Cat(cells[row], "\t", row % 2, "\n");
  }
  return text;
}

}  // namespace regula::test
