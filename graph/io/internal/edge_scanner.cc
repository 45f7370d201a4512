#include <algorithm>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/row_audit.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/row_faults.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

absl::Status InsertNewNames(const NameCoding& coding, Chunk& chunk) {
  for (size_t i = 0; i < chunk.names.size(); ++i) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t index, coding.others->Insert(chunk.names[i]));
    chunk.ends[chunk.places[i]] = coding.direct + index;
  }
  return absl::OkStatus();
}

absl::Status SkipHeader(TextStream& text, const EdgeDialect& dialect) {
  if (dialect.header.empty()) return absl::OkStatus();
  std::string_view rest = text.head();
  Row header;
  TakeRow(rest, dialect.text, header);
  return text.Skip(text.head().size() - rest.size());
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
          .refusal =
              Cat("is not listed in ", InputName(options.vertex_file), "; add it there, or pass ",
                  Option("header = true", "--header"), " if this line is a header")};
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
  REGULA_ASSIGN_OR_RETURN(GuessedDialect guess, GuessDialect(text, options, coding.listed));
  const EdgeDialect& dialect = guess.dialect;

  // Without a vertex set no release is private, however the file is read.
  const bool audited = options.private_read || options.vertex_count || !options.vertex_file.empty();
  REGULA_ASSIGN_OR_RETURN(
      DialectAudit audit,
      audited ? AuditDialect(text, guess, options, coding.listed) : DialectAudit());
  if (options.private_read) REGULA_RETURN_IF_ERROR(audit.doubt);
  const auto check = [&](std::string_view line, RowKind kind, const Row& row, Chunk& chunk) {
    std::string fault = FindRowFault(kind, row, dialect, guess.usual_width, options);
    if (audited && kind == RowKind::kFields && chunk.doubt_at == nullptr) {
      chunk.doubt = DoubtRow(line, row, audit.duties, guess, options, coding.listed);
      if (!chunk.doubt.empty()) chunk.doubt_at = line.data();
      if (!chunk.doubt.empty() && options.private_read) fault = chunk.doubt;
    }
    if (!fault.empty()) chunk.Fail(line.data(), std::move(fault));
  };

  REGULA_RETURN_IF_ERROR(SkipHeader(text, dialect));
  const EdgeReader reader = {dialect, options, coding, check};
  const LineHandlers handlers = {
      .parse =
          [&](Chunk& chunk) {
            reader.Read(chunk);
            chunk.zero_weight |= !options.min_weight && HasZeroInDictionary(chunk.text);
          },
      .settle = [&](Chunk& chunk) { return InsertNewNames(coding, chunk); },
      .consume = std::move(consume),
      .dialect = dialect.text};
  REGULA_ASSIGN_OR_RETURN(const LineTotals totals, ParseLines(text, handlers));
  REGULA_RETURN_IF_ERROR(
      CheckNotCutShort(text.name(), totals.edges - totals.light_edges, declared,
                       Cat("pass ", Option("format = GraphFormat::kEdgeList", "--format edges"),
                           " to read it as it is")));

  audit.doubt.Update(totals.doubt);
  summary.report.doubt = std::string(audit.doubt.message());
  summary.report.warnings = std::move(guess.warnings);
  summary.report.weighted = totals.weighted;
  summary.report.light_edges = totals.light_edges;
  summary.report.columns = dialect.header;
  summary.zero_weight = totals.zero_weight;
  summary.doubtful_line = guess.header_in_doubt ? guess.layout.line : 0;
  summary.dialect = dialect;
  summary.layout = std::move(guess.layout);
  return summary;
}

}  // namespace regula::internal
