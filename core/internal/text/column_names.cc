#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>

namespace regula::internal {

bool IsOneOf(std::string_view word, std::string_view list) {
  return word.find(' ') == std::string_view::npos &&
         Cat(" ", list, " ").find(Cat(" ", word, " ")) != std::string::npos;
}

std::vector<std::string> HeaderWords(std::string_view header) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto in_word = [](char c) { return absl::ascii_isalnum(c) || (c & 0x80) != 0; };
  for (const char c : header) {
    if (in_word(c)) {
      if (!in_word(previous) || absl::ascii_isdigit(c) != absl::ascii_isdigit(previous) ||
          (absl::ascii_isupper(c) && absl::ascii_islower(previous))) {
        words.emplace_back();
      }
      words.back() += absl::ascii_tolower(c);
    }
    previous = c;
  }
  return words;
}

bool IsColumnName(std::string_view header) {
  const std::vector<std::string> words = HeaderWords(header);
  // "node7" is as likely the name of a vertex, and a longer text is a sentence.
  if (words.empty() || words.size() > 3 || IsNumber(words.back())) return false;
  return std::ranges::any_of(words, [](const std::string& word) {
    return IsOneOf(word,
                   "id ids name names node nodes vertex vertices source target src dst from to "
                   "sender receiver recipient caller callee parent child user item label part "
                   "partition group class cluster community block category type value weight "
                   "person employee manager friend author customer product account");
  });
}

bool IsAttributeName(std::string_view header) {
  return IsOneOf(absl::StrJoin(HeaderWords(header), ""),
                 "age amount count date datetime day month score time timestamp weight year");
}

bool HasColumnWords(std::span<const std::string> fields) {
  const size_t names = std::ranges::count_if(fields, IsColumnName);
  return names >= std::min<size_t>(fields.size(), 2) && names * 2 >= fields.size() &&
         std::ranges::none_of(fields, IsNumber);
}

bool IsIndexHeader(std::string_view header) {
  return header.empty() || header == "#" ||
         IsOneOf(absl::StrJoin(HeaderWords(header), ""),
                 "index idx unnamed0 level0 row rowid rownum rownumber rownames no nr");
}

size_t CountIndexColumns(std::span<const std::string> row, size_t keep) {
  const bool words = std::ranges::none_of(row, IsNumber);
  size_t count = 0;
  while (count + keep < row.size() && (row[count].empty() || (words && IsIndexHeader(row[count]))))
    ++count;
  return count;
}

bool IsMissingValue(std::string_view field) {
  return field.size() <= 4 &&
         IsOneOf(absl::AsciiStrToLower(ToAbsl(field)), " ? - na n/a #n/a nan null none \\n");
}

}  // namespace regula::internal
