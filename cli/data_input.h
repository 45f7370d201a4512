// The DATA argument of the `fn` commands.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/cli/flags.h>
#include <regula/cli/text_flags.h>
#include <regula/functions/data/encoding.h>
#include <regula/functions/family.h>

namespace regula::cli {

// The text flags, and reading a table with them.
class TableInput {
 public:
  void AddTo(Flags& flags) { text_.AddTo(flags); }

  // Prints the reader's notes as warnings.
  absl::StatusOr<fn::Table> Load(const std::string& path) const;

 private:
  TextFlags text_;
};

// --ignore, --categories and --dates.
class ColumnFlags {
 public:
  void AddTo(Flags& flags);
  absl::StatusOr<fn::EncodingOptions> Options() const;

 private:
  std::vector<std::string> ignore_;
  std::vector<std::string> categories_;
  std::string dates_;
};

// DATA, with --label, --positive and the flags of ColumnFlags and TableInput.
class DataInput {
 public:
  void AddTo(Flags& flags);
  void AddWeightsTo(Flags& flags);

  absl::StatusOr<fn::Table> LoadTable() const { return table_.Load(path_); }

  // `scores` names a column of existing scores.
  absl::StatusOr<fn::EncodingOptions> Options(const std::string& scores = "") const;

  // Reads and encodes the table, and prints the notes of both steps as warnings.
  absl::StatusOr<fn::EncodedTable> Load(const std::string& scores = "") const;

 private:
  std::string path_;
  TableInput table_;
  std::string label_;
  std::string positive_;
  std::string weights_;
  ColumnFlags columns_;
};

// The help of a DATA argument.
inline constexpr const char* kDataHelp =
    "A CSV, JSON Lines, PLA or .truth file, or - for standard input";

void WarnOf(const std::vector<std::string>& notes);

// The families of a --family flag, each value of which may list several.
absl::StatusOr<std::vector<fn::Family>> ParseFamilies(const std::vector<std::string>& lists);

// "income = >50K", or the label's name alone.
std::string DescribeLabel(const fn::Encoding& encoding);

}  // namespace regula::cli
