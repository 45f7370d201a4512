// Reads a column of text as numbers, once it is known how they are written.

#pragma once

#include <optional>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

// If the text is numbers, dates or times: a column with its name, notation and missing_words set.
std::optional<Column> ChooseNotation(const Table& table, const Table::Series& series,
                                     std::optional<bool> day_first, Notes& notes);

// Each cell as a number in the notation of `column`, and NaN if it is missing. A Boolean is 0 or 1.
// Any other word is an error.
absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series,
                                         const Column& column, Notes& notes);

// The same for plain numbers.
absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series);

}  // namespace regula::fn::internal
