#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/row_faults.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// In a sheet that uses decimal commas, 1.000 is a thousand.
bool MayBeThousands(std::string_view name) {
  return name.size() <= 7 && name.ends_with(".000") && IsNumber(name) && name[0] != '0';
}

std::string DescribeMissingEnd(std::string_view only, const std::array<size_t, 2>& ends) {
  if (only.empty()) {
    return Cat("expected two vertices, found none in columns ", ends[0] + 1, " and ", ends[1] + 1,
               "; ", Option("columns", "--columns"), " chooses others");
  }
  const bool splits = only.find_first_of(" \t,;|:") != std::string_view::npos;
  return Cat("expected two vertices, found one (", Quoted(only), ")",
             splits ? Cat("; ", Option("separator", "--separator"), " sets what divides them, and ",
                          Option("skip_lines", "--skip-lines"), " passes over a title")
                    : "");
}

}  // namespace

std::string FindRowFault(RowKind kind, const Row& row, const EdgeDialect& dialect,
                         size_t usual_width, const ReadOptions& options) {
  if (kind == RowKind::kEmpty) return {};
  if (kind == RowKind::kComment) return FindCommentFault(row.fields[0], dialect, options);
  if (kind != RowKind::kFields) {
    return Cat(kUnclosedQuote, ", or pass ", Option("quotes = Quotes::kNone", "--quotes none"));
  }
  const std::array<size_t, 2>& ends = dialect.columns.ends;
  const std::string_view u = row.At(ends[0]);
  const std::string_view v = row.At(ends[1]);
  if (u.empty() || v.empty()) return DescribeMissingEnd(u.empty() ? v : u, ends);
  if (row.line_count > 1 && (u.find('\n') != u.npos || v.find('\n') != v.npos)) {
    return Cat("a vertex's name runs over the end of the line; close its quote, or pass ",
               Option("quotes = Quotes::kNone", "--quotes none"));
  }
  // Between tabs, a program that prints three decimals would have printed them at both ends.
  const char separator = dialect.text.separator;
  if (!options.verbatim_names && (MayBeThousands(u) || MayBeThousands(v)) &&
      (separator == ';' || (separator == '\t' && (ParseDigits(u) || ParseDigits(v))))) {
    return Cat("the point in ", Quoted(MayBeThousands(u) ? u : v),
               " may group thousands or start decimals; pass ",
               Option("verbatim_names", "--names verbatim"), " to take names as they are");
  }
  const std::string_view extra = row.At(usual_width);
  const bool counted = !dialect.header.empty() && separator != kBlanks;
  if (!extra.empty() && !(IsNumber(u) && IsNumber(v)) && extra[0] != '#' && extra[0] != '{' &&
      (counted || !IsNumber(extra))) {
    return Cat("this row has ", row.fields.size(), " fields where others have ", usual_width,
               "; put a name that holds the separator in quotes, or pass ", ColumnsOption(ends),
               " to ignore the rest");
  }
  return {};
}

std::string FindCommentFault(std::string_view line, const EdgeDialect& dialect,
                             const ReadOptions& options) {
  if (options.comments || line.size() < 2) return {};
  if (!absl::ascii_isalpha(line[1]) && (line[1] & 0x80) == 0) return {};
  Row row;
  std::string_view rest = line;
  TakeRow(rest, {dialect.text.separator, ""}, row);
  // Between blanks, any two words of a comment would pass for an edge.
  if (row.fields.size() < 2 ||
      (dialect.text.separator == kBlanks && !row.fields[1].starts_with(line[0]))) {
    return {};
  }
  if (FindOppositeHeaders(std::vector<std::string>(row.fields.begin(), row.fields.end())))
    return {};
  const std::string_view mark = line.substr(0, 1);
  return Cat("this may be a comment, or an edge whose first name starts with ", mark, "; pass ",
             Option(Cat("comments = \"", mark, "\" or comments = \"\""),
                    Cat("--comments '", mark, "' or --comments none")));
}

}  // namespace regula::internal
