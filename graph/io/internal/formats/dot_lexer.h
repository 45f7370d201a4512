// The tokens of Graphviz's DOT language.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace regula::internal {

struct DotToken {
  enum class Kind {
    kEnd,
    kId,        // A name, a numeral, a quoted string or an HTML string, without its quotes.
    kReserved,  // A keyword in lower case, an edge operator, or one of {}[]=;,:
    kError,     // `text` is the cause.
  };

  bool Is(std::string_view reserved) const { return kind == Kind::kReserved && text == reserved; }

  Kind kind = Kind::kEnd;
  std::string text = {};
  uint64_t line = 1;
};

class DotLexer {
 public:
  explicit DotLexer(std::string_view text) : text_(text) {}

  DotToken Next();

 private:
  // False if a comment never closes.
  bool SkipSpace();
  std::string_view Take(size_t size);
  DotToken Token(DotToken::Kind kind, std::string_view text) const;
  DotToken TakeWord();
  DotToken TakeNumeral();
  DotToken TakeQuoted();
  DotToken TakeHtml();

  std::string_view text_;
  uint64_t line_ = 1;
};

}  // namespace regula::internal
