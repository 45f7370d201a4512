#include <algorithm>
#include <array>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

// Splits one record. `at_` always rests on the text, or just past it.
class RowSplitter {
 public:
  RowSplitter(std::string_view text, const Dialect& dialect, Row& row)
      : text_(text), separator_(dialect.separator), quotes_(dialect.quotes), row_(row) {}

  size_t consumed() const { return std::min(at_ + 1, text_.size()); }

  RowKind Split() {
    bool empty = true;
    while (true) {
      SkipPadding();
      if (separator_ == kBlanks && Current() == '\n') break;
      const RowKind kind = Current() == '"' && quotes_ != Quotes::kNone ? TakeQuoted() : TakeBare();
      if (kind != RowKind::kFields) return kind;
      empty = empty && row_.fields.back().empty();
      if (Current() == '\n') break;
      ++at_;
    }
    return empty ? RowKind::kEmpty : RowKind::kFields;
  }

 private:
  char Current() const { return at_ < text_.size() ? text_[at_] : '\n'; }
  bool EndsField(char c) const {
    return c == '\n' || c == separator_ || (separator_ == kBlanks && IsBlank(c));
  }
  void SkipPadding() {
    while (IsBlank(Current()) && (separator_ == kBlanks || Current() != separator_)) ++at_;
  }

  RowKind TakeBare() {
    const char* const start = text_.data() + at_;
    const std::string_view field(start, std::find_if(start, text_.data() + text_.size(),
                                                     [&](char c) { return EndsField(c); }));
    at_ += field.size();
    row_.fields.push_back(Trim(field));
    return RowKind::kFields;
  }

  // A quote that does not enclose the whole field is ordinary text, provided that this is clear by
  // the end of its line. Only where there is a separator may a field run on to the next line.
  RowKind TakeQuoted() {
    const size_t open = at_;
    const bool one_line =
        quotes_ ? quotes_ == Quotes::kLine : separator_ == kBlanks || separator_ == kWholeLine;
    uint64_t breaks = 0;
    bool escaped = false;
    for (++at_;; ++at_) {
      if (Current() == '\n') {
        if (one_line) return Rewind(open);
        if (at_ >= text_.size()) return RowKind::kOpenQuote;
        ++breaks;
      } else if (Current() == '"') {
        if (++at_; Current() != '"') break;
        escaped = true;
      }
    }
    std::string_view field = text_.substr(open + 1, at_ - open - 2);
    if (separator_ != kBlanks) SkipPadding();
    if (!EndsField(Current())) return breaks > 0 ? RowKind::kBadQuote : Rewind(open);
    if (escaped) {
      field = row_.unescaped.emplace_front(absl::StrReplaceAll(ToAbsl(field), {{"\"\"", "\""}}));
    }
    row_.fields.push_back(Trim(field));
    row_.line_count += breaks;
    return RowKind::kFields;
  }

  RowKind Rewind(size_t start) {
    at_ = start;
    return TakeBare();
  }

  std::string_view text_;
  size_t at_ = 0;
  char separator_;
  std::optional<Quotes> quotes_;
  Row& row_;
};

}  // namespace

RowKind TakeRow(std::string_view& text, const Dialect& dialect, Row& row) {
  row.fields.clear();
  row.unescaped.clear();
  row.line_count = 1;
  // Files that were joined end to end keep their byte-order marks.
  std::string_view rest = text.substr(text.starts_with("\uFEFF") ? 3 : 0);
  const size_t indent = std::min(rest.find_first_not_of(' '), rest.size());
  if (indent < rest.size() && dialect.comments.find(rest[indent]) != std::string::npos) {
    row.fields.push_back(TakeLine(rest).substr(indent));
    text = rest;
    return RowKind::kComment;
  }
  RowSplitter splitter(rest, dialect, row);
  const RowKind kind = splitter.Split();
  if (kind != RowKind::kOpenQuote) text = rest.substr(splitter.consumed());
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

bool IsNumber(std::string_view text) {
  const auto take_one_of = [&](std::string_view characters) {
    const bool found = !text.empty() && characters.find(text[0]) != std::string_view::npos;
    text.remove_prefix(found ? 1 : 0);
    return found;
  };
  const auto take_digits = [&] {
    const size_t count = std::ranges::find_if_not(text, absl::ascii_isdigit) - text.begin();
    text.remove_prefix(count);
    return count;
  };
  take_one_of("+-");
  size_t digits = take_digits();
  if (take_one_of(".,")) digits += take_digits();
  if (digits > 0 && take_one_of("eE")) {
    take_one_of("+-");
    digits = take_digits();
  }
  return digits > 0 && text.empty();
}

void AppendField(std::string_view field, std::string& line) {
  if (!field.empty() && field.find_first_of(" \t\r\n,;|\"#%") == std::string_view::npos) {
    line += field;
  } else {
    line += Cat("\"", absl::StrReplaceAll(ToAbsl(field), {{"\"", "\"\""}}), "\"");
  }
}

}  // namespace regula::internal
