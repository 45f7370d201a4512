#include <algorithm>
#include <map>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/leading_rows.h>
#include <regula/graph/io/internal/audit/lone_row.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// Room for a first vertex with millions of edges, in a stream whose memory must stay bounded.
constexpr size_t kMaxLookAhead = size_t{1} << 26;

LeadingRow DescribeLeadingRow(uint64_t line, std::string_view record, const Row& row,
                              const EdgeDialect& dialect) {
  const auto [u, v] = dialect.columns.ends;
  LeadingRow leading = {line,
                        {std::string(row.At(u)), std::string(row.At(v))},
                        {row.fields.begin(), row.fields.end()},
                        row.fields.size()};
  for (const char separator : kUsualSeparators) {
    leading.greatest_width =
        std::max(leading.greatest_width, SplitLine(record, separator, dialect.text).size());
  }
  return leading;
}

}  // namespace

absl::StatusOr<LeadingRows> FindLeadingRows(TextStream& text, const EdgeDialect& dialect,
                                            const ReadOptions& options) {
  // By the vertex that is left out. One that neither of the first two rows names changes nothing,
  // and the empty name stands for all of those.
  std::map<std::string, std::vector<LeadingRow>> starts = {{"", {}}};
  const auto unfinished = [](const auto& start) { return start.second.size() < 2; };
  LeadingRows result;
  Row row;
  bool in_header = !dialect.header.empty();
  uint64_t line = text.line();
  for (size_t offset = 0; std::ranges::any_of(starts, unfinished);) {
    std::string_view rest = text.head().substr(offset);
    const RowKind kind = rest.empty() ? RowKind::kOpenQuote : TakeRow(rest, dialect.text, row);
    if (kind == RowKind::kOpenQuote && !text.ends_with_head() &&
        text.head().size() < kMaxLookAhead) {
      REGULA_RETURN_IF_ERROR(text.ExtendHead());
      continue;
    }
    if (kind == RowKind::kOpenQuote || kind == RowKind::kBadQuote) {
      result.complete = text.ends_with_head();  // If a quote is at fault, the reader refuses it.
      break;
    }
    const std::string_view record(text.head().data() + offset, rest.data());
    offset += record.size();
    const uint64_t first_line = std::exchange(line, line + row.line_count);
    if (kind == RowKind::kComment) result.comments.emplace_back(row.fields[0]);
    if (kind != RowKind::kFields || std::exchange(in_header, false)) continue;

    const auto vertex = [&](int end) {
      return Cat(
          !options.bipartite ? ""
          : end == 0         ? "L"
                             : "R",
          NameAsRead(UnguardFormula(row.At(dialect.columns.ends[end])), options.verbatim_names));
    };
    const std::array<std::string, 2> ends = {vertex(0), vertex(1)};
    if (const std::vector<LeadingRow>& so_far = starts[""]; so_far.size() < 2) {
      for (const std::string& name : ends) starts.try_emplace(name, so_far);
    }
    for (auto& [left_out, rows] : starts) {
      if (rows.size() == 2 || (!left_out.empty() && std::ranges::count(ends, left_out) > 0))
        continue;
      rows.push_back(DescribeLeadingRow(first_line, record, row, dialect));
    }
  }
  for (auto& [left_out, rows] : starts) result.starts.push_back(std::move(rows));
  return result;
}

}  // namespace regula::internal
