#include <regula/cli/flags.h>
#include <regula/cli/text_flags.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

absl::StatusOr<char> ParseSeparator(const std::string& word) {
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "space" || word == "blank") return ' ';
  if (word == "comma") return ',';
  if (word == "semicolon") return ';';
  if (word.size() == 1 && word != "\"" && word != "\n" && word != "\r") return word[0];
  return internal::Invalid(
      "--separator takes one character, or tab, space, comma or semicolon, not ",
      internal::Quoted(word));
}

absl::StatusOr<Quotes> ParseQuotes(const std::string& word) {
  if (word == "none") return Quotes::kNone;
  if (word == "line") return Quotes::kLine;
  if (word == "multiline") return Quotes::kMultiline;
  return internal::Invalid("--quotes takes none, line or multiline, not ", internal::Quoted(word));
}

}  // namespace

void TextFlags::AddTo(Flags& flags) {
  flags.Add("--separator", "C", "What divides the columns: a character, tab or space", separator_);
  flags.Switch("--header", "The first row is a header", header_);
  flags.Switch("--no-header", "The first row is data", no_header_);
  flags.Add("--skip-lines", "N", "The number of lines above the table", skip_lines_);
  flags.Add("--comments", "CHARS", "The characters that start a comment line, or none", comments_);
  flags.Add(
      "--quotes", "HOW",
      "Quotes enclose a field within a line, or one that is multiline; with none they are text",
      quotes_);
  flags.Add("--encoding", "NAME", "The text's encoding, such as shift_jis", encoding_);
}

absl::StatusOr<TextOptions> TextFlags::Options() const {
  TextOptions options = {.encoding = encoding_, .skip_lines = skip_lines_};
  if (!separator_.empty()) {
    REGULA_ASSIGN_OR_RETURN(options.separator, ParseSeparator(separator_));
  }
  if (!quotes_.empty()) {
    REGULA_ASSIGN_OR_RETURN(options.quotes, ParseQuotes(quotes_));
  }
  if (header_ && no_header_) return internal::Invalid("give --header or --no-header, not both");
  if (header_ || no_header_) options.header = header_;
  if (!comments_.empty()) options.comments = comments_ == "none" ? "" : comments_;
  return options;
}

}  // namespace regula::cli
