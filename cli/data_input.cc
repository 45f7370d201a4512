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
    for (const absl::string_view item : absl::StrSplit(list, ',')) {
      items.emplace_back(absl::StripAsciiWhitespace(item));
    }
  }
  return items;
}

}  // namespace

void TableInput::AddTo(Flags& flags) {
  flags.Switch("--header", "The first row holds names (default: detected)", header_);
  flags.Switch("--no-header", "The first row holds data", no_header_);
}

absl::StatusOr<fn::Table> TableInput::Load(const std::string& path) const {
  if (header_ && no_header_) return internal::Invalid("give --header or --no-header, not both");
  fn::ReadTableOptions options;
  if (header_ || no_header_) options.header = header_;
  REGULA_ASSIGN_OR_RETURN(fn::Table table, fn::ReadTable(path, options));
  for (const std::string& note : table.notes) Warn(note);
  return table;
}

void DataInput::AddTo(Flags& flags) {
  flags.Add("DATA", "", "A CSV, PLA or .truth file, or - for standard input", path_).Required();
  flags.Add("--label", "COL", "The label's name, or number from 1 (default: the last)", label_);
  flags.Add("--positive", "VALUE", "The label that counts as 1", positive_);
  flags.Add("--ignore", "COL,...", "Columns to leave out", ignore_);
  table_.AddTo(flags);
}

fn::EncodingOptions DataInput::Options() const {
  return {.label = label_, .positive = positive_, .ignore = SplitAtCommas(ignore_)};
}

absl::StatusOr<LabelledData> DataInput::Load(const std::string& scores) const {
  REGULA_ASSIGN_OR_RETURN(const fn::Table table, LoadTable());
  fn::EncodingOptions options = Options();
  options.scores = scores;
  REGULA_ASSIGN_OR_RETURN(fn::Encoding encoding, fn::ChooseEncoding(table, options));
  REGULA_ASSIGN_OR_RETURN(fn::Domain domain, EncodeAndWarn(table, encoding));
  return LabelledData{std::move(encoding), std::move(domain)};
}

absl::StatusOr<fn::Domain> EncodeAndWarn(const fn::Table& table, const fn::Encoding& encoding) {
  REGULA_ASSIGN_OR_RETURN(fn::Domain domain, fn::Encode(table, encoding));
  if (domain.rows() < table.rows()) {
    Warn(internal::Cat(table.source, ": left out ", internal::Commas(table.rows() - domain.rows()),
                       " of ", internal::Commas(table.rows()), " rows, for want of a label"));
  }
  return domain;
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
