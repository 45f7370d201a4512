#include <algorithm>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/edge_row_parser.h>
#include <regula/graph/io/internal/edge_scanner.h>

namespace regula::internal {
namespace {

// Leaves `text` at the table's first row.
absl::StatusOr<Layout> SkipToTable(TextStream& text, const ReadOptions& options,
                                   const VertexList* vertices) {
  TableOptions table = {.separator = options.separator,
                        .skip_lines = options.skip_lines,
                        .comments = options.comments.value_or("#%")};
  while (true) {
    REGULA_ASSIGN_OR_RETURN(Layout layout,
                            DetectLayout(text.name(), text.head(), table, text.line()));
    if (layout.title_line != 0 && vertices != nullptr) {
      // No edge between listed vertices is ever taken for a title.
      table.skip_lines = 0;
      REGULA_ASSIGN_OR_RETURN(Layout whole,
                              DetectLayout(text.name(), text.head(), table, text.line()));
      const auto is_lost_edge = [&](const SampleRow& row) {
        return row.line < layout.line && vertices->HasEdgeAtStart(row.fields);
      };
      if (std::ranges::any_of(whole.rows, is_lost_edge)) layout = std::move(whole);
    }
    const bool nothing_yet = layout.rows.empty() && layout.offset == text.head().size();
    REGULA_RETURN_IF_ERROR(text.Skip(layout.offset));
    if (!nothing_yet || text.head().empty()) return layout;
  }
}

absl::Status InsertNewNames(const NameCoding& coding, Chunk& chunk) {
  for (size_t i = 0; i < chunk.names.size(); ++i) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t index, coding.others->Insert(chunk.names[i]));
    chunk.ends[chunk.places[i]] = coding.direct + index;
  }
  return absl::OkStatus();
}

}  // namespace

NameCoding CodingOf(const VertexList& vertices, const ReadOptions& options) {
  // A list that only counts upwards needs no look-up.
  const NameTable& keys = vertices.keys();
  const uint64_t first = ParsePlainNumber(keys[0]).value_or(0);
  bool counts = first <= UINT32_MAX;
  for (size_t i = 0; counts && i < keys.size(); ++i)
    counts = ParsePlainNumber(keys[i]) == first + i;
  return {.direct = counts ? keys.size() : 0,
          .first = first,
          .listed = &vertices,
          .refusal = Cat("is not listed in ", InputName(options.vertex_file),
                         "; add it there, or pass --header if this line is a header")};
}

std::optional<uint64_t> FindSnapEdgeCount(std::string_view head) {
  while (head.starts_with('#')) {
    std::string_view line = TakeLine(head).substr(1);
    if (TakeWord(line) == "Nodes:" && ParseDigits(TakeWord(line)) && TakeWord(line) == "Edges:") {
      return ParseDigits(TakeWord(line));
    }
  }
  return std::nullopt;
}

absl::StatusOr<ScanSummary> ScanEdgeList(
    TextStream& text, GraphFormat format, const ReadOptions& options, const NameCoding& coding,
    std::function<absl::Status(std::span<const uint64_t>)> consume) {
  ScanSummary summary;
  const uint64_t declared =
      format == GraphFormat::kSnap ? FindSnapEdgeCount(text.head()).value_or(0) : 0;
  summary.report.directed = text.head().starts_with("# Directed");
  REGULA_ASSIGN_OR_RETURN(const Layout layout, SkipToTable(text, options, coding.listed));
  REGULA_ASSIGN_OR_RETURN(const EdgeColumns columns,
                          ChooseEdgeColumns(text.name(), layout, options, coding.listed));
  const EdgeRowParser parser(layout.dialect, columns, options, coding);
  summary.report.warnings = columns.warnings;
  // Just above the table, such a comment is most often a header.
  if (const std::string cause = parser.CheckComment(layout.last_comment);
      !cause.empty() && columns.header.empty()) {
    const absl::Status doubt = ErrorAt(text.name(), layout.last_comment_line, cause);
    if (layout.rows.empty()) return doubt;
    if (!IsNumber(layout.rows[0].fields[0])) summary.report.warnings.emplace_back(doubt.message());
  }
  if (!columns.header.empty()) {
    std::string_view rest = text.head();
    Row header;
    TakeRow(rest, layout.dialect, header);
    REGULA_RETURN_IF_ERROR(text.Skip(text.head().size() - rest.size()));
  }

  const LineHandlers handlers = {
      .parse = [&](Chunk& chunk) { parser.Parse(chunk); },
      .settle = [&](Chunk& chunk) { return InsertNewNames(coding, chunk); },
      .consume = std::move(consume),
      .dialect =
          layout.dialect.separator == kBlanks ? std::nullopt : std::optional(layout.dialect)};
  REGULA_ASSIGN_OR_RETURN(const LineTotals totals, ParseLines(text, handlers));
  REGULA_RETURN_IF_ERROR(CheckNotCutShort(text.name(), totals.edges, declared,
                                          "pass --format edges to read it as it is"));

  summary.report.weighted = totals.weighted;
  summary.report.columns = columns.header;
  if (layout.title_line != 0) {
    summary.report.warnings.push_back(
        Cat(text.name(), ":", layout.title_line,
            ": skipped a title; --skip-lines says how many lines to skip"));
  }
  summary.doubtful_line = columns.header_in_doubt ? layout.line : 0;
  return summary;
}

}  // namespace regula::internal
