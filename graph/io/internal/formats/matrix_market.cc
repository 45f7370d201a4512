// Matrix Market. Every stored entry of a coordinate matrix is an edge, as is every entry of an
// array that is not zero. The rows and columns of a matrix that is not square are two sides.
#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

struct Banner {
  bool array = false;
  std::string field = "pattern";
  std::string symmetry = "general";
};

// Leaves `header` at the line of sizes. Files without a banner are common enough to accept.
absl::StatusOr<Banner> ReadBanner(HeaderLines& header) {
  Banner banner;
  REGULA_RETURN_IF_ERROR(header.Next("", "its Matrix Market header"));
  if (!header.rest().starts_with('%')) return banner;
  const std::string lower = absl::AsciiStrToLower(ToAbsl(header.rest()));
  if (const size_t at = lower.find("matrixmarket"); at != std::string::npos) {
    std::string_view rest = std::string_view(lower).substr(at);
    TakeWord(rest);
    for (std::string_view word = TakeWord(rest); !word.empty(); word = TakeWord(rest)) {
      if (IsOneOf(word, "real double integer unsigned-integer complex pattern")) {
        banner.field = word;
      } else if (IsOneOf(word, "general symmetric skew-symmetric hermitian unsymmetric")) {
        banner.symmetry = word == "unsymmetric" ? "general" : word;
      } else if (word == "array") {
        banner.array = true;
      } else if (!IsOneOf(word, "matrix coordinate")) {
        return header.Error(
            Cat("expected a matrix in coordinate or array form, found ", Quoted(word)));
      }
    }
  }
  REGULA_RETURN_IF_ERROR(header.Next("%", "the matrix's sizes"));
  return banner;
}

// One entry a line, column by column, and only the lower triangle if there is a symmetry.
absl::StatusOr<ParsedGraph> ReadArray(TextStream& text, const Banner& banner,
                                      const NumberedLines& lines) {
  ParsedGraph parsed;
  HeaderLines entry(text);
  for (uint64_t j = 0; j < lines.columns && lines.rows > 0; ++j) {
    const uint64_t top = banner.symmetry == "general"          ? 0
                         : banner.symmetry == "skew-symmetric" ? j + 1
                                                               : j;
    for (uint64_t i = top; i < lines.rows; ++i) {
      REGULA_RETURN_IF_ERROR(entry.Next("%", "its last entry: it is cut short"));
      const std::string_view real = entry.Word();
      const std::string_view imaginary = entry.Word();
      if (!IsNumber(real) || imaginary.empty() == (banner.field == "complex")) {
        return entry.Error(Cat("expected one ", banner.field, " entry on this line"));
      }
      if (IsZero(real) && IsZero(imaginary)) continue;
      REGULA_RETURN_IF_ERROR(parsed.AddEdge(i, j + (lines.two_sides ? lines.rows : 0)));
    }
  }
  if (entry.Next("%", "").ok()) return entry.Error("more entries than the header declares");
  parsed.report.weighted = true;
  REGULA_RETURN_IF_ERROR(NameNumberedVertices(text.name(), lines, parsed));
  return parsed;
}

}  // namespace

absl::StatusOr<ParsedGraph> ReadMatrixMarket(TextStream& text, const ReadOptions& options) {
  HeaderLines header(text);
  REGULA_ASSIGN_OR_RETURN(const Banner banner, ReadBanner(header));
  NumberedLines lines;
  REGULA_ASSIGN_OR_RETURN(lines.rows, header.VertexCount());
  REGULA_ASSIGN_OR_RETURN(lines.columns, header.VertexCount());
  const bool general = banner.symmetry == "general";
  if (!general && (lines.rows != lines.columns || options.bipartite)) {
    return header.Error(Cat("a ", banner.symmetry, " matrix must be square, and has no two sides"));
  }
  lines.two_sides = lines.rows != lines.columns || options.bipartite;
  lines.needs_value = banner.field != "pattern";

  ParsedGraph parsed;
  if (banner.array) {
    REGULA_ASSIGN_OR_RETURN(parsed, ReadArray(text, banner, lines));
  } else {
    REGULA_ASSIGN_OR_RETURN(const uint64_t declared, header.Count("the number of entries"));
    REGULA_ASSIGN_OR_RETURN(parsed, ReadNumberedLines(text, lines));
    REGULA_RETURN_IF_ERROR(CheckNotCutShort(text.name(), parsed.edges.size(), declared));
    if (parsed.edges.size() > declared) {
      return header.Error(Cat("the header declares ", Commas(declared),
                              " entries and the file has ", Commas(parsed.edges.size()),
                              "; correct the header"));
    }
  }
  parsed.report.directed = general && !lines.two_sides;
  return parsed;
}

}  // namespace regula::internal
