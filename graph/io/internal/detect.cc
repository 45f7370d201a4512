#include <algorithm>
#include <array>

#include <absl/strings/ascii.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/grid_evidence.h>
#include <regula/graph/io/internal/lookalikes.h>

namespace regula::internal {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view bytes;
  std::string_view advice;
};

constexpr std::array<Signature, 13> kOtherBinaries = {{
    {0, "\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
    {0, "7z\xBC\xAF", "a 7-Zip archive; unpack it"},
    {0, "Rar!\x1A\x07", "a RAR archive; unpack it"},
    {0, "PAR1\x15", "in Parquet; export the two columns as CSV"},
    {0, "ARROW1\0"sv, "in Arrow's format; export the two columns as CSV"},
    {0, "\x89HDF\r\n", "in HDF5; export the edges as CSV"},
    {0, "MATLAB 5.0 MAT-file", "a MATLAB file; export the matrix as CSV or Matrix Market"},
    {0, "X\n\0\0\0"sv, "an R object; write it with write.csv"},
    {0, "RDX3\nX\n", "an R workspace; write the graph with write.csv"},
    {0, "\xE2\x9B\xBE gt\x01", "in graph-tool's own format; save it as GraphML"},
    {0, "\x80\x04\x95", "a Python pickle; save the graph as GraphML or CSV"},
    {0, "\x80\x05\x95", "a Python pickle; save the graph as GraphML or CSV"},
    {0, "\0\0\x08\x03"sv, "an IDX array; to join similar rows, give --min-cosine"},
}};

// The first line that is neither empty nor starts with one of `comments`, trimmed, in lower case.
std::string FirstLine(std::string_view head, std::string_view comments) {
  while (!head.empty()) {
    const std::string_view line = Trim(TakeLine(head));
    if (!line.empty() && comments.find(line[0]) == std::string_view::npos) {
      return absl::AsciiStrToLower(ToAbsl(line.substr(0, 1000)));
    }
  }
  return {};
}

bool IsDimacsStart(std::string_view head) {
  const std::string first = FirstLine(head, "c#%");
  std::string_view line = first;
  if (TakeWord(line) != "p" || ParseDigits(TakeWord(line))) return false;
  const auto digits = [](std::string_view word) {
    return !word.empty() && std::ranges::all_of(word, absl::ascii_isdigit);
  };
  const std::string_view vertices = TakeWord(line);
  return digits(vertices) && digits(TakeWord(line));
}

std::optional<GraphFormat> FormatOfMarker(const TextStream& text) {
  const std::string_view head = text.head();
  const std::string first = FirstLine(head, "");
  if (first.starts_with('%')) {
    std::string_view rest =
        std::string_view(first).substr(std::min(first.find_first_not_of('%'), first.size()));
    const std::string_view word = TakeWord(rest);
    if (word == "matrixmarket") return GraphFormat::kMatrixMarket;
    if (IsOneOf(word, "sym asym bip")) return GraphFormat::kKonect;
  }
  const std::string uncommented = FirstLine(head, "%#");
  if (uncommented.starts_with("*vertices") || uncommented.starts_with("*network"))
    return GraphFormat::kPajek;
  if (first.starts_with('<') && !first.starts_with("<!doctype html")) {
    if (head.find("<gexf") < head.find("<graphml")) return GraphFormat::kGexf;
    if (head.find("graphml") != std::string_view::npos) return GraphFormat::kGraphMl;
  }
  if (IsDimacsStart(head)) return GraphFormat::kDimacs;
  if (LooksLikeGml(head)) return GraphFormat::kGml;
  if (LooksLikeGraph6(head)) return GraphFormat::kGraph6;
  return std::nullopt;
}

bool LooksLikeJson(std::string_view head) {
  const std::string first = FirstLine(head, "/#");
  const std::initializer_list<std::string_view> starts = {
      "{\"", "{ \"", "{'", "{0:", "{1:", "[{", "[[", "[ {", "[\"", "[("};
  return first == "{" || first == "[" || std::ranges::any_of(starts, [&](std::string_view start) {
           return first.starts_with(start);
         });
}

std::string_view DescribeOtherText(std::string_view head) {
  const std::string first = FirstLine(head, "/#");
  const auto starts = [&](std::initializer_list<std::string_view> prefixes) {
    return std::ranges::any_of(prefixes, [&](std::string_view p) { return first.starts_with(p); });
  };
  if (starts({"version https://git-lfs"}))
    return "a Git LFS pointer; fetch the file with `git lfs pull`";
  if (starts({"<!doctype html", "<html"})) return "a web page, perhaps from a failed download";
  if (starts({"<?xml"})) return "XML, but neither GraphML nor GEXF; export it as one of them";
  if (starts({"nodedef>", "dl n", "(tlp ", "leda.graph", "*node data"})) {
    return "in a format that is not supported; export it as GraphML or CSV";
  }
  return {};
}

// Whether a file with this format's suffix is damaged if nothing else shows the format.
bool NeedsMarker(GraphFormat format) {
  switch (format) {
    case GraphFormat::kMatrixMarket:
    case GraphFormat::kDimacs:
    case GraphFormat::kMetis:
    case GraphFormat::kPajek:
    case GraphFormat::kGml:
    case GraphFormat::kGraphMl:
    case GraphFormat::kGraph6:
      return true;
    default:
      return false;
  }
}

// Whether every line that is not a comment is two numbers.
bool HasOnlyPairs(std::string_view head) {
  bool any = false;
  while (!head.empty()) {
    std::string_view line = TakeLine(head);
    const std::string_view first = TakeWord(line);
    if (first.empty() || first[0] == '#' || first[0] == '%') continue;
    if (!ParseDigits(first) || !ParseDigits(TakeWord(line)) || !TakeWord(line).empty())
      return false;
    any = true;
  }
  return any;
}

}  // namespace

std::string SuffixOf(std::string_view path) {
  const std::string lower = absl::AsciiStrToLower(ToAbsl(path.substr(path.rfind('/') + 1)));
  std::string_view name = lower;
  for (const std::string_view compressed : {".gz", ".zst", ".xz", ".bz2"}) {
    if (name.ends_with(compressed)) name.remove_suffix(compressed.size());
  }
  const size_t dot = name.rfind('.');
  return std::string(dot == std::string_view::npos ? "" : name.substr(dot + 1));
}

std::optional<GraphFormat> FormatOfSuffix(std::string_view path) {
  const absl::StatusOr<GraphFormat> format = ParseGraphFormat(SuffixOf(path));
  return format.ok() ? std::optional(*format) : std::nullopt;
}

bool DeclaresVertices(GraphFormat format) {
  return NeedsMarker(format) || format == GraphFormat::kGexf || format == GraphFormat::kNodeLink;
}

absl::Status RefuseOtherBinary(std::string_view start) {
  for (const Signature& other : kOtherBinaries) {
    if (start.substr(std::min(other.offset, start.size())).starts_with(other.bytes)) {
      return Invalid("this is ", other.advice);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<GraphFormat> DetectFormat(const TextStream& text,
                                         std::optional<GraphFormat> by_suffix,
                                         const ReadOptions& options) {
  if (const std::optional<GraphFormat> marked = FormatOfMarker(text)) return *marked;
  const GraphFormat edges =
      FindSnapEdgeCount(text.head()) ? GraphFormat::kSnap : GraphFormat::kEdgeList;
  const std::string_view head = text.head();
  if (!options.columns.empty()) return edges;
  if (by_suffix == GraphFormat::kSif && CouldBeSif(head)) return *by_suffix;
  if (options.separator || options.header || options.skip_lines) {
    return by_suffix == GraphFormat::kAdjacencyList && options.separator
               ? *by_suffix
               : FormatOfGrid(text, options).value_or(edges);
  }
  if (LooksLikeDot(head)) return GraphFormat::kDot;
  if (LooksLikeJson(head)) return GraphFormat::kNodeLink;
  if (const std::string_view other = DescribeOtherText(head); !other.empty()) {
    return Invalid(text.name(), ": this is ", other, ", or pass ",
                   FormatOption(GraphFormat::kEdgeList), " if its rows are edges");
  }
  if (LooksLikeLgl(head, SuffixOf(text.name()))) {
    return Invalid(text.name(),
                   ": this is in the format of LGL; export it as GraphML or CSV, or pass ",
                   FormatOption(GraphFormat::kEdgeList), " if its rows are edges");
  }
  const MetisEvidence metis = WeighMetisEvidence(head);
  if (metis == MetisEvidence::kStrong) return GraphFormat::kMetis;
  if (LooksLikeMultilineAdjacencyList(head)) return GraphFormat::kMultilineAdjacencyList;
  if (by_suffix == GraphFormat::kAdjacencyList || LooksLikeColonLists(head) ||
      LooksLikeNetworkxLists(head))
    return GraphFormat::kAdjacencyList;
  if (by_suffix == GraphFormat::kMetis && metis == MetisEvidence::kPossible) return *by_suffix;
  if (edges == GraphFormat::kSnap) return edges;
  if (const std::optional<GraphFormat> grid = FormatOfGrid(text, options)) return *grid;
  // Text with a brace, under DOT's suffix, is DOT that is damaged.
  if (by_suffix == GraphFormat::kDot && head.find('{') != std::string_view::npos) return *by_suffix;
  return by_suffix && NeedsMarker(*by_suffix) && !HasOnlyPairs(head) ? *by_suffix : edges;
}

}  // namespace regula::internal
