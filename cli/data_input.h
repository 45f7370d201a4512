// The DATA argument of the `fn` commands.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/cli/flags.h>
#include <regula/functions/data/encoding.h>
#include <regula/functions/family.h>

namespace regula::cli {

// --header and --no-header, and reading a table with them.
class TableInput {
 public:
  void AddTo(Flags& flags);

  // Prints the reader's notes as warnings.
  absl::StatusOr<fn::Table> Load(const std::string& path) const;

 private:
  bool header_ = false;
  bool no_header_ = false;
};

struct LabelledData {
  fn::Encoding encoding;
  fn::Domain domain;
};

// DATA, with --label, --positive, --ignore and the flags of TableInput.
class DataInput {
 public:
  void AddTo(Flags& flags);

  // `scores` names a column of existing scores. Warns of rows that have no label.
  absl::StatusOr<LabelledData> Load(const std::string& scores = "") const;

  // The two halves of Load, for a command that has more to do in between.
  absl::StatusOr<fn::Table> LoadTable() const { return table_.Load(path_); }
  fn::EncodingOptions Options() const;

 private:
  std::string path_;
  TableInput table_;
  std::string label_;
  std::string positive_;
  std::vector<std::string> ignore_;
};

// fn::Encode, with a warning of any rows left out.
absl::StatusOr<fn::Domain> EncodeAndWarn(const fn::Table& table, const fn::Encoding& encoding);

// The families of a --family flag, each value of which may list several.
absl::StatusOr<std::vector<fn::Family>> ParseFamilies(const std::vector<std::string>& lists);

// "income = >50K", or the label's name alone.
std::string DescribeLabel(const fn::Encoding& encoding);

}  // namespace regula::cli
