// Matrix Market. Every stored entry of a coordinate matrix is an edge, as is every entry of an
// array that is not zero. The rows and columns of a matrix that is not square are two sides.
#include <algorithm>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

struct Banner {
  bool array = false;
  std::string field = "pattern";
  std::string symmetry = "general";
  bool sizes_in_comment = false;  // The last comment is as the line of sizes would be.
};

size_t CountWholeNumbers(std::string_view line) {
  size_t count = 0;
  for (std::string_view word = TakeWord(line); !word.empty(); word = TakeWord(line), ++count) {
    if (!std::ranges::all_of(word, absl::ascii_isdigit)) return 0;
  }
  return count;
}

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
  while (header.rest().starts_with('%')) {
    banner.sizes_in_comment = CountWholeNumbers(header.rest().substr(1)) == (banner.array ? 2 : 3);
    REGULA_RETURN_IF_ERROR(header.Next("", "the matrix's sizes"));
  }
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
      const std::optional<double> weight =
          IsZero(real) ? ParseWeight(imaginary) : ParseWeight(real);
      REGULA_RETURN_IF_ERROR(
          parsed.AddEdge(i, j + (lines.two_sides ? lines.rows : 0), weight, lines.min_weight));
    }
  }
  if (entry.Next("%", "").ok()) return entry.Error("more entries than the header declares");
  parsed.report.weighted = true;
  parsed.by_position =
      lines.two_sides ? ParsedGraph::ByPosition::kTwoSides : ParsedGraph::ByPosition::kOneSide;
  FinishMatrix(text.name(), lines.rows, lines.columns, parsed);
  REGULA_RETURN_IF_ERROR(NameNumberedVertices(text.name(), lines, parsed));
  return parsed;
}

// `header` is at the line of sizes.
absl::StatusOr<ParsedGraph> ReadSizesAndEntries(TextStream& text, HeaderLines& header,
                                                const Banner& banner, const ReadOptions& options) {
  NumberedLines lines = {.min_weight = options.min_weight};
  REGULA_ASSIGN_OR_RETURN(lines.rows, header.VertexCount());
  REGULA_ASSIGN_OR_RETURN(lines.columns, header.VertexCount());
  const bool general = banner.symmetry == "general";
  if (!general && (lines.rows != lines.columns || options.bipartite)) {
    return header.Error(
        Cat("a ", banner.symmetry, " matrix must be square, and has no two sides",
            options.bipartite ? "" : "; if this is its first entry, the line of sizes is missing"));
  }
  lines.two_sides = lines.rows != lines.columns || options.bipartite;
  lines.needs_value = banner.field != "pattern";

  ParsedGraph parsed;
  if (banner.array) {
    REGULA_ASSIGN_OR_RETURN(parsed, ReadArray(text, banner, lines));
  } else {
    REGULA_ASSIGN_OR_RETURN(const uint64_t declared, header.Count("the number of entries"));
    REGULA_ASSIGN_OR_RETURN(parsed, ReadNumberedLines(text, lines));
    REGULA_RETURN_IF_ERROR(CheckNotCutShort(text.name(), EntryCount(parsed), declared));
    if (EntryCount(parsed) > declared) {
      return header.Error(Cat("the header declares ", Commas(declared),
                              " entries and the file has ", Commas(EntryCount(parsed)),
                              "; correct the header"));
    }
  }
  parsed.report.directed = general && !lines.two_sides;
  return parsed;
}

}  // namespace

absl::StatusOr<ParsedGraph> ReadMatrixMarket(TextStream& text, const ReadOptions& options) {
  HeaderLines header(text);
  REGULA_ASSIGN_OR_RETURN(const Banner banner, ReadBanner(header));
  std::string_view line = header.rest();
  const bool starts_with_number = IsNumber(TakeWord(line));
  const bool has_sizes = CountWholeNumbers(header.rest()) >= (banner.array ? 2 : 3);
  const absl::Status no_sizes = header.Error(
      Cat("the line of sizes is missing: expected \"ROWS COLUMNS", banner.array ? "" : " ENTRIES",
          "\" before the entries",
          banner.sizes_in_comment ? "; if the comment above is that line, remove its %" : ""));
  absl::StatusOr<ParsedGraph> parsed = ReadSizesAndEntries(text, header, banner, options);
  // An entry of whole numbers passes for the sizes, until the other entries disagree with it.
  if (!parsed.ok() && starts_with_number && (!has_sizes || banner.sizes_in_comment))
    return no_sizes;
  return parsed;
}

}  // namespace regula::internal
