// How a table becomes a domain: which column is the label, and how the others turn into bits.
//
//   const auto encoding = ChooseEncoding(train, {.label = "income"});
//   const auto domain = Encode(train, *encoding);
//   const auto fresh = EncodeInputs(test, *encoding);

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/domain.h>
#include <regula/functions/data/inputs.h>
#include <regula/functions/data/table.h>

namespace regula::fn {

struct Encoding {
  std::vector<Column> columns;

  std::string label = {};  // Empty if there is none.
  // The labels that mean 1 and 0, compared without regard to case or a final full stop. If only
  // one is given, every other label means the opposite. If neither is, labels lie in [0, 1].
  std::string positive = {};
  std::string negative = {};

  std::string scores = {};  // The column of existing scores, or empty.

  // Every column of the table that this was chosen for, in order, and whether that table had names.
  // Where either table has none, columns are matched by their place here.
  std::vector<std::string> layout = {};
  bool named = true;

  std::string weights = {};  // The column of row weights, or empty. Only Encode reads it.

  friend bool operator==(const Encoding&, const Encoding&) = default;
};

// A column is given by its name or, failing that, by its number, counted from 1.
struct EncodingOptions {
  // If empty: the one declared output; or a column named label, target, class or y; or the last
  // column; or, with a note, the first, if it could be a label and the last could not.
  std::string label = {};
  // If empty: the greater number, or the word that sorts later ("yes", "true", ">50K").
  std::string positive = {};
  std::string scores = {};
  std::vector<std::string> ignore = {};
  bool labelled = true;      // False for a table without a label: every column is then an input.
  std::string weights = {};  // A column of numbers, none negative: how much each row counts.
  std::vector<std::string> categories = {};  // Columns of codes that only look like numbers.
  // Whether 1/2/2024 is in February, in a column none of whose dates settles that.
  std::optional<bool> day_first = std::nullopt;
};

// A column of zeros and ones becomes one bit. Other numbers, sums of money, dates and times get a
// threshold after each distinct value, or 254 quantiles if there are more. Other text gets a bit
// for each value that occurs twice or more, up to the 32,512 commonest. A column that would have no
// bits, such as a row id, is left out.
absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options = {});

// Finds each column by name, wherever it stands, and ignores the rest. A category that the encoding
// does not list sets no bit. An absent column, or text where a number belongs, is an error.
absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding);

// The same with labels and weights. Rows whose label is missing are left out.
absl::StatusOr<Domain> Encode(const Table& table, const Encoding& encoding);

struct EncodedTable {
  Encoding encoding;
  Domain domain;
  std::vector<std::string> notes = {};  // Warnings of rows and columns that were left out.
};

// ChooseEncoding, and then Encode.
absl::StatusOr<EncodedTable> EncodeTable(const Table& table, const EncodingOptions& options = {});

// The number of a table's columns that the encoding reads as inputs.
size_t CountInputColumns(const Encoding& encoding);

}  // namespace regula::fn
