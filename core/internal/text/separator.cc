#include <algorithm>
#include <array>
#include <string>
#include <tuple>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/separator.h>

namespace regula::internal {
namespace {

// How the first rows look when split one way. Each member counts rows.
struct Fit {
  char separator = kBlanks;
  size_t rows = 0;
  size_t unsplit = 0;  // With one field.
  size_t numeric = 0;  // Starting with two numbers.
  size_t gaps = 0;     // With one of those two fields empty.
  size_t ragged = 0;   // Of another width than the row before.
  size_t stray = 0;    // With a quote or a brace left open: the split fell inside something.
  size_t prose = 0;    // Where the separator is followed by a space, or is a decimal comma.

  auto Rank() const { return std::tuple(unsplit, -static_cast<int>(numeric), stray, ragged); }
};

bool IsStray(std::string_view field) {
  return std::ranges::count(field, '{') != std::ranges::count(field, '}') ||
         field.starts_with('"') || field.ends_with('"');
}

Fit Measure(std::string_view head, const Dialect& dialect) {
  Fit fit = {.separator = dialect.separator};
  Row row;
  size_t width = 0;
  while (!head.empty() && fit.rows < 100) {
    const std::string_view before = head;
    const RowKind kind = TakeRow(head, dialect, row);
    if (kind == RowKind::kOpenQuote) break;
    if (kind != RowKind::kFields) continue;
    const std::vector<std::string_view>& fields = row.fields;
    ++fit.rows;
    fit.ragged += width != 0 && width != fields.size() ? 1 : 0;
    width = fields.size();
    // NetworkX ends a line with a dictionary, whose commas separate nothing.
    if (width < 2 || (fields[0].find(" {") != std::string_view::npos && IsStray(fields[0]))) {
      ++fit.unsplit;
      continue;
    }
    // Under kBlanks, "1, 2" is not two numbers, though "1," alone would pass for one.
    const auto plain = [](std::string_view field) {
      return IsNumber(field) && field.find(',') == std::string_view::npos;
    };
    fit.numeric += plain(fields[0]) && plain(fields[1]) ? 1 : 0;
    fit.gaps += fields[0].empty() || fields[1].empty() ? 1 : 0;
    fit.stray += std::ranges::any_of(fields, IsStray) ? 1 : 0;
    const std::string_view line = before.substr(0, before.size() - head.size());
    const size_t at = line.find(dialect.separator);
    if (at != std::string_view::npos && at > 0 && at + 1 < line.size()) {
      fit.prose += line[at + 1] == ' ' || IsNumber(line.substr(at - 1, 3)) ? 1 : 0;
    }
  }
  return fit;
}

}  // namespace

absl::StatusOr<char> DetectSeparator(std::string_view head, std::string_view comments,
                                     std::optional<Quotes> quotes) {
  const auto measure = [&](char separator) {
    return Measure(head, {separator, std::string(comments), quotes});
  };
  // On a tie the earlier wins, being the less likely to occur inside a field.
  const std::array<Fit, 4> fits = {measure('\t'), measure(';'), measure(','), measure('|')};
  const Fit best = *std::ranges::min_element(fits, {}, &Fit::Rank);
  const Fit blanks = measure(kBlanks);
  if (best.rows == 0 || best.unsplit * 2 > best.rows + (blanks.unsplit > best.unsplit ? 1 : 0) ||
      best.unsplit == best.rows) {
    return kBlanks;
  }
  // "1 2 0,5" and "1 2<tab>7" are separated by blanks, whatever else they hold. But among rows
  // with one tab, two tabs are an empty cell.
  const size_t gaps = best.numeric > 0 ? best.gaps : 0;
  if (blanks.numeric > best.numeric + gaps && blanks.numeric * 2 > blanks.rows) return kBlanks;
  if (blanks.unsplit < best.unsplit && blanks.ragged == 0) return kBlanks;

  const Fit& comma = fits[2];
  if (best.separator == ';' && comma.Rank() == best.Rank() && comma.prose < best.rows) {
    if (best.prose == best.rows) return ',';
    return Invalid("both \",\" and \";\" could separate the columns; say which with ",
                   Option("separator", "--separator"));
  }
  return best.separator;
}

}  // namespace regula::internal
