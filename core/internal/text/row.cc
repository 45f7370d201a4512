#include <algorithm>
#include <array>

#include <absl/strings/str_replace.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

// Splits one record. `at` always rests on the text, or just past it.
struct RowSplitter {
  char Current() const { return at < text.size() ? text[at] : '\n'; }
  bool EndsField(char c) const {
    return c == '\n' || c == dialect.separator || (blanks && IsBlank(c));
  }
  void SkipPadding() {
    while (IsBlank(Current()) && (blanks || Current() != dialect.separator)) ++at;
  }

  RowKind Split() {
    for (bool empty = true;; ++at) {
      SkipPadding();
      if (!blanks || Current() != '\n') {
        const bool quoted = Current() == '"' && dialect.quotes != Quotes::kNone;
        if (const RowKind kind = quoted ? TakeQuoted() : TakeBare(at); kind != RowKind::kFields)
          return kind;
        empty = empty && row.fields.back().empty();
      }
      if (Current() == '\n') return empty ? RowKind::kEmpty : RowKind::kFields;
    }
  }

  RowKind TakeBare(size_t start) {
    at = std::find_if(text.begin() + start, text.end(), [&](char c) { return EndsField(c); }) -
         text.begin();
    row.fields.push_back(Trim(text.substr(start, at - start)));
    return RowKind::kFields;
  }

  // A quote that does not enclose the whole field is ordinary text, provided that this is clear by
  // the end of its line.
  RowKind TakeQuoted() {
    const size_t open = at;
    uint64_t breaks = 0;
    bool escaped = false;
    for (++at;; ++at) {
      if (Current() == '\n') {
        row.quote_runs_on = true;
        if (!dialect.spans_lines()) return TakeBare(open);
        if (at >= text.size()) return RowKind::kOpenQuote;
        ++breaks;
      } else if (Current() == '"') {
        if (++at; Current() != '"') break;
        escaped = true;
      }
    }
    std::string_view field = text.substr(open + 1, at - open - 2);
    if (!blanks) SkipPadding();
    if (!EndsField(Current())) return breaks > 0 ? RowKind::kBadQuote : TakeBare(open);
    if (escaped)
      field = row.unescaped.emplace_front(absl::StrReplaceAll(ToAbsl(field), {{"\"\"", "\""}}));
    row.fields.push_back(Trim(field));
    row.line_count += breaks;
    return RowKind::kFields;
  }

  std::string_view text;
  const Dialect& dialect;
  Row& row;
  bool blanks = dialect.separator == kBlanks;
  size_t at = 0;
};

}  // namespace

RowKind TakeRow(std::string_view& text, const Dialect& dialect, Row& row) {
  row.fields.clear();
  row.unescaped.clear();
  row.line_count = 1;
  row.quote_runs_on = false;
  // Files that were joined end to end keep their byte-order marks.
  std::string_view rest = text;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  const size_t indent = std::min(rest.find_first_not_of(' '), rest.size());
  if (indent < rest.size() && dialect.comments.find(rest[indent]) != std::string::npos) {
    row.fields.push_back(TakeLine(rest).substr(indent));
    text = rest;
    return RowKind::kComment;
  }
  RowSplitter splitter = {rest, dialect, row};
  const RowKind kind = splitter.Split();
  if (kind != RowKind::kOpenQuote) text = rest.substr(std::min(splitter.at + 1, rest.size()));
  return kind;
}

std::string_view Trim(std::string_view text) {
  static constexpr std::array<std::string_view, 4> kInvisible = {"\u00A0", "\u200B", "\u3000",
                                                                 "\uFEFF"};
  for (size_t before = 0; before != text.size();) {
    while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
    while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) break;
    before = text.size();
    for (const std::string_view mark : kInvisible) {
      if (text.starts_with(mark)) text.remove_prefix(mark.size());
      if (text.ends_with(mark)) text.remove_suffix(mark.size());
    }
  }
  return text;
}

}  // namespace regula::internal
