#include <algorithm>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/dot_lexer.h>

namespace regula::internal {
namespace {

using DotKind = DotToken::Kind;

bool ContinuesDotWord(char c) { return absl::ascii_isalnum(c) || c == '_' || (c & 0x80) != 0; }

}  // namespace

DotToken DotLexer::Next() {
  if (!SkipSpace()) return Token(DotKind::kError, "cut short: the file ends inside a comment");
  if (text_.empty()) return Token(DotKind::kEnd, "");
  const char first = text_[0];
  if (text_.starts_with("--") || text_.starts_with("->")) return Token(DotKind::kReserved, Take(2));
  if (std::string_view("{}[]=;,:").find(first) != std::string_view::npos) {
    return Token(DotKind::kReserved, Take(1));
  }
  if (first == '"') return TakeQuoted();
  if (first == '<') return TakeHtml();
  if (first == '-' || first == '.' || absl::ascii_isdigit(first)) return TakeNumeral();
  if (ContinuesDotWord(first)) return TakeWord();
  return Token(DotKind::kError, Cat(Quoted(Take(1)), " has no meaning in DOT outside quotes"));
}

bool DotLexer::SkipSpace() {
  while (!text_.empty()) {
    if (absl::ascii_isspace(text_[0])) {
      Take(1);
    } else if (text_[0] == '#' || text_.starts_with("//")) {
      Take(text_.find('\n'));
    } else if (text_.starts_with("/*")) {
      const size_t close = text_.find("*/", 2);
      if (close == std::string_view::npos) return false;
      Take(close + 2);
    } else {
      break;
    }
  }
  return true;
}

std::string_view DotLexer::Take(size_t size) {
  const std::string_view taken = text_.substr(0, size);
  line_ += std::ranges::count(taken, '\n');
  text_.remove_prefix(taken.size());
  return taken;
}

DotToken DotLexer::Token(DotKind kind, std::string_view text) const {
  return {kind, std::string(text), line_};
}

DotToken DotLexer::TakeWord() {
  const std::string_view word =
      Take(std::ranges::find_if_not(text_, ContinuesDotWord) - text_.begin());
  const std::string lower = absl::AsciiStrToLower(ToAbsl(word));
  const bool keyword = IsOneOf(lower, "node edge graph digraph subgraph strict");
  return keyword ? Token(DotKind::kReserved, lower) : Token(DotKind::kId, word);
}

// Graphviz reads 2b as two names, with a warning. Here it is an error. An exponent, which the
// grammar lacks and igraph writes, is part of the numeral.
DotToken DotLexer::TakeNumeral() {
  size_t size = 1;
  for (; size < text_.size(); ++size) {
    const bool signs_exponent =
        (text_[size] == '+' || text_[size] == '-') && absl::ascii_tolower(text_[size - 1]) == 'e';
    if (!ContinuesDotWord(text_[size]) && text_[size] != '.' && !signs_exponent) break;
  }
  const std::string_view numeral = Take(size);
  if (IsNumber(numeral)) return Token(DotKind::kId, numeral);
  return Token(DotKind::kError, Cat(Quoted(numeral), " is not a number; put it in quotes"));
}

// The only escapes are \" and a backslash at the end of a line. A plus joins two strings.
DotToken DotLexer::TakeQuoted() {
  DotToken token = Token(DotKind::kId, "");
  for (Take(1);;) {
    token.text += Take(text_.find_first_of("\"\\"));
    if (text_.empty()) return {DotKind::kError, "cut short: this quote never closes", token.line};
    if (text_[0] == '\\') {
      const std::string_view escape = Take(text_.starts_with("\\\r\n") ? 3 : 2);
      if (!escape.ends_with('\n')) token.text += escape == "\\\"" ? "\"" : escape;
      continue;
    }
    Take(1);
    if (!SkipSpace() || !text_.starts_with('+')) return token;
    Take(1);
    if (!SkipSpace() || !text_.starts_with('"')) {
      return Token(DotKind::kError, "expected a quoted string after +");
    }
    Take(1);
  }
}

DotToken DotLexer::TakeHtml() {
  for (size_t size = 0, depth = 0; size < text_.size(); ++size) {
    depth += text_[size] == '<' ? 1 : 0;
    if (text_[size] == '>' && --depth == 0) {
      return Token(DotKind::kId, Take(size + 1).substr(1, size - 1));
    }
  }
  return Token(DotKind::kError, "cut short: this < never closes");
}

}  // namespace regula::internal
