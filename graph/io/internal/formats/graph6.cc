// McKay's graph6, sparse6 (after ':') and digraph6 (after '&'): one line of characters from '?' to
// '~', each holding six bits.
#include <algorithm>
#include <bit>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

class SixBits {
 public:
  explicit SixBits(std::string_view text) : text_(text) {}

  uint64_t left() const { return 6 * text_.size() - at_; }

  // Requires count <= left().
  uint64_t Take(int count) {
    uint64_t value = 0;
    for (; count > 0; --count, ++at_)
      value = value << 1 | ((text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1);
    return value;
  }

 private:
  std::string_view text_;
  uint64_t at_ = 0;
};

struct Encoded {
  char kind;  // ':', '&' or 0.
  uint64_t n;
  SixBits bits;
};

// Checks all but the edges of a sparse6 line, which cannot be wrong.
absl::StatusOr<Encoded> DecodeSizes(std::string_view line) {
  if (line.starts_with(">>")) line.remove_prefix(std::min(line.find("<<"), line.size() - 2) + 2);
  const char kind = line.starts_with(':') || line.starts_with('&') ? line[0] : '\0';
  line.remove_prefix(kind != 0 ? 1 : 0);
  if (!std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; })) {
    return Invalid(
        "graph6 has only the characters from ? to ~; if the file is in another format, name it "
        "with --format");
  }
  const int marks = line.starts_with("~~") ? 2 : line.starts_with('~') ? 1 : 0;
  SixBits bits(line.substr(marks));
  const int width = marks == 0 ? 6 : 18 * marks;
  if (bits.left() < static_cast<uint64_t>(width))
    return Invalid("cut short: the line ends inside the number of vertices");
  const uint64_t n = bits.Take(width);
  REGULA_RETURN_IF_ERROR(CheckVertexCount(n));
  const uint64_t needed = ((kind == '&' ? n * n : n * (n - 1) / 2) + 5) / 6;
  if (kind != ':' && bits.left() / 6 != needed) {
    return Invalid(bits.left() / 6 < needed ? "cut short: " : "", Commas(n), " vertices take ",
                   Commas(needed), " characters, and the line has ", Commas(bits.left() / 6));
  }
  return Encoded{kind, n, bits};
}

absl::Status DecodeMatrix(Encoded& graph, ParsedGraph& parsed) {
  for (uint64_t v = 0; v < graph.n; ++v) {
    for (uint64_t u = 0; u < (graph.kind == '&' ? graph.n : v); ++u) {
      if (graph.bits.Take(1) != 0) REGULA_RETURN_IF_ERROR(parsed.AddEdge(u, v));
    }
  }
  return absl::OkStatus();
}

absl::Status DecodeSparse(Encoded& graph, ParsedGraph& parsed) {
  const int width = graph.n < 2 ? 0 : std::bit_width(graph.n - 1);
  for (uint64_t v = 0; graph.bits.left() > static_cast<uint64_t>(width);) {
    v += graph.bits.Take(1);
    const uint64_t x = graph.bits.Take(width);
    if (v >= graph.n) break;  // The padding.
    if (x <= v) REGULA_RETURN_IF_ERROR(parsed.AddEdge(x, v));
    v = std::max(v, x);
  }
  return absl::OkStatus();
}

}  // namespace

bool LooksLikeGraph6(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  if (head.starts_with(">>graph6<<") || head.starts_with(">>sparse6<<") ||
      head.starts_with(">>digraph6<<"))
    return true;
  // A word above a table could be a tiny graph by chance.
  return DecodeSizes(Trim(TakeLine(head))).ok() &&
         Trim(TakeLine(head)).find_first_of(" \t,;") == std::string_view::npos &&
         head.find_first_of(",0123456789") == std::string_view::npos;
}

absl::StatusOr<ParsedGraph> ReadGraph6(TextStream& text) {
  HeaderLines lines(text);
  REGULA_RETURN_IF_ERROR(lines.Next("", "its graph"));
  absl::StatusOr<Encoded> graph = DecodeSizes(lines.rest());
  if (!graph.ok()) return lines.Error(ToStd(graph.status().message()));
  ParsedGraph parsed;
  REGULA_RETURN_IF_ERROR(graph->kind == ':' ? DecodeSparse(*graph, parsed)
                                            : DecodeMatrix(*graph, parsed));
  parsed.names = VertexNames::Numbered(graph->n);
  parsed.report.directed = graph->kind == '&';
  if (!text.ends_with_head() ||
      text.head().find_first_not_of(" \t\r\n") != std::string_view::npos) {
    return ErrorAt(text.name(), text.line(),
                   "a second graph follows; choose one, as with `sed -n 1p FILE`");
  }
  return parsed;
}

}  // namespace regula::internal
