#include <utility>

#include <absl/strings/str_split.h>

#include <regula/cli/data_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/families.h>

namespace regula::cli {
namespace {

std::vector<std::string> SplitAtCommas(const std::vector<std::string>& lists) {
  std::vector<std::string> items;
  for (const std::string& list : lists) {
    for (const absl::string_view item : absl::StrSplit(list, ',', absl::SkipEmpty())) {
      items.emplace_back(absl::StripAsciiWhitespace(item));
    }
  }
  return items;
}

}  // namespace

absl::StatusOr<fn::Table> TableInput::Load(const std::string& path) const {
  fn::ReadTableOptions options;
  REGULA_ASSIGN_OR_RETURN(options.text, text_.Options());
  REGULA_ASSIGN_OR_RETURN(fn::Table table, fn::ReadTable(path, options));
  WarnOf(table.notes);
  return table;
}

void ColumnFlags::AddTo(Flags& flags) {
  flags.Add("--ignore", "COL,...", "Columns to leave out", ignore_);
  flags.Add("--categories", "COL,...", "Columns of codes that only look like numbers", categories_);
  flags.Add("--dates", "ORDER", "day-first or month-first, where the dates do not tell", dates_);
}

absl::StatusOr<fn::EncodingOptions> ColumnFlags::Options() const {
  if (!dates_.empty() && dates_ != "day-first" && dates_ != "month-first") {
    return internal::Invalid("--dates must be day-first or month-first, not ",
                             internal::Quoted(dates_));
  }
  return fn::EncodingOptions{
      .ignore = SplitAtCommas(ignore_),
      .categories = SplitAtCommas(categories_),
      .day_first = dates_.empty() ? std::nullopt : std::optional(dates_ == "day-first")};
}

void DataInput::AddTo(Flags& flags) {
  flags.Add("DATA", "", kDataHelp, path_).Required();
  flags.Add("--label", "COL", "The label's name, or number from 1 (default: the last)", label_);
  flags.Add("--positive", "VALUE", "The label that counts as 1", positive_);
  columns_.AddTo(flags);
  table_.AddTo(flags);
}

void DataInput::AddWeightsTo(Flags& flags) {
  flags.Add("--weights", "COL", "How much each row counts", weights_);
}

absl::StatusOr<fn::EncodingOptions> DataInput::Options(const std::string& scores) const {
  REGULA_ASSIGN_OR_RETURN(fn::EncodingOptions options, columns_.Options());
  options.label = label_;
  options.positive = positive_;
  options.scores = scores;
  options.weights = weights_;
  return options;
}

absl::StatusOr<fn::EncodedTable> DataInput::Load(const std::string& scores) const {
  REGULA_ASSIGN_OR_RETURN(const fn::EncodingOptions options, Options(scores));
  REGULA_ASSIGN_OR_RETURN(const fn::Table table, LoadTable());
  REGULA_ASSIGN_OR_RETURN(fn::EncodedTable encoded, fn::EncodeTable(table, options));
  WarnOf(encoded.notes);
  return encoded;
}

void WarnOf(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) Warn(note);
}

absl::StatusOr<std::vector<fn::Family>> ParseFamilies(const std::vector<std::string>& lists) {
  std::vector<fn::Family> families;
  for (const std::string& name : SplitAtCommas(lists)) {
    REGULA_ASSIGN_OR_RETURN(fn::Family family, fn::FamilyNamed(name));
    families.push_back(std::move(family));
  }
  return families;
}

std::string DescribeLabel(const fn::Encoding& encoding) {
  std::string text = encoding.label;
  if (!encoding.positive.empty()) {
    text += " = " + encoding.positive;
  } else if (!encoding.negative.empty()) {
    text += " != " + encoding.negative;
  }
  return internal::Printable(text);
}

}  // namespace regula::cli
