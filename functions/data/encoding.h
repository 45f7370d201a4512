// How a table becomes a domain: which column is the label, and how the others turn into bits.
//
//   const auto encoding = ChooseEncoding(train, {.label = "income"});
//   const auto domain = Encode(train, *encoding);
//   const auto fresh = EncodeInputs(test, *encoding);

#pragma once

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

  friend bool operator==(const Encoding&, const Encoding&) = default;
};

// A column is given by its name or, failing that, by its number, counted from 1.
struct EncodingOptions {
  // If empty: the one declared output; or a column named label, target, class or y; or the last
  // column; or the first, if it could be a label and the last could not.
  std::string label = {};
  // If empty: the greater number, or the word that sorts later ("yes", "true", ">50K").
  std::string positive = {};
  std::string scores = {};
  std::vector<std::string> ignore = {};
  bool labelled = true;  // False for a table without a label: every column is then an input.
};

// A column of zeros and ones becomes one bit. Other numbers get a threshold after each distinct
// value, or 254 quantiles if there are more. Text gets a bit for each of its 254 commonest values
// that occur twice or more. A column that would have no bits, such as a row id, is left out.
absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options = {});

// Finds each column by name, wherever it stands, and ignores the rest. A category that the encoding
// does not list sets no bit. An absent column, or text where a number belongs, is an error.
absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding);

// The same with labels. Rows whose label is missing are left out.
absl::StatusOr<Domain> Encode(const Table& table, const Encoding& encoding);

}  // namespace regula::fn
