// The parts of spelling.h that the reader of edge lists does not use.
#include <algorithm>

#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {

std::string CanonicalName(std::string_view name, bool keep_zeros) {
  return RespellWholeNumber(name, keep_zeros).value_or(std::string(name));
}

std::string NameAsRead(std::string_view name, bool verbatim, bool keep_zeros) {
  return verbatim ? std::string(name) : CanonicalName(name, keep_zeros);
}

std::string_view TakeWord(std::string_view& line) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  const auto* const begin = std::ranges::find_if_not(line, blank);
  const auto* const end = std::find_if(begin, line.end(), blank);
  line = {end, line.end()};
  return {begin, end};
}

}  // namespace regula::internal
