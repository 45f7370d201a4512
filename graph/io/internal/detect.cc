#include <algorithm>
#include <array>

#include <absl/strings/ascii.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view bytes;
  std::string_view advice;
};

constexpr std::array<Signature, 10> kOtherBinaries = {{
    {0, "PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
    {0, "\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
    {4, "1AY&SY", "in bzip2; use `bzcat FILE | regula COMMAND -`"},
    {0,
     "\xFD"
     "7zXZ",
     "in xz; use `xzcat FILE | regula COMMAND -`"},
    {0, "7z\xBC\xAF", "a 7-Zip archive; unpack it"},
    {257, "ustar\0"sv, "a tar archive; unpack it"},
    {257, "ustar  \0"sv, "a tar archive; unpack it"},
    {0, "PAR1\x15", "in Parquet; export the two columns as CSV"},
    {0, "\x93NUMPY", "a NumPy array; to join similar rows, give --min-cosine"},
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
  if (first.starts_with('<') && head.find("graphml") != std::string_view::npos &&
      head.find("<gexf") == std::string_view::npos && !first.starts_with("<!doctype html")) {
    return GraphFormat::kGraphMl;
  }
  if (IsDimacsStart(head)) return GraphFormat::kDimacs;
  if (LooksLikeGml(head)) return GraphFormat::kGml;
  if (LooksLikeGraph6(head)) return GraphFormat::kGraph6;
  return std::nullopt;
}

std::string_view DescribeOtherText(std::string_view head) {
  const std::string first = FirstLine(head, "/#");
  const auto starts = [&](std::initializer_list<std::string_view> prefixes) {
    return std::ranges::any_of(prefixes, [&](std::string_view p) { return first.starts_with(p); });
  };
  if (starts({"version https://git-lfs"}))
    return "a Git LFS pointer; fetch the file with `git lfs pull`";
  if (starts({"<!doctype html", "<html"})) return "a web page, perhaps from a failed download";
  if (starts({"<?xml", "<gexf"})) return "XML but not GraphML; export it as GraphML";
  if (first == "{" || first == "[" || starts({"{\"", "{ \"", "[{", "[[", "[ {", "[\""})) {
    return "JSON; export the edges as CSV, or write planted:FILE for a template";
  }
  const bool dot =
      starts({"graph", "digraph", "strict "}) &&
      (first.find(" {") != std::string::npos || first.ends_with('{')) &&
      (head.find("--") != std::string_view::npos || head.find("->") != std::string_view::npos);
  if (dot) return "in the DOT language; `gv2gml` turns it into GML";
  if (starts({"nodedef>", "dl n", "(tlp ", "leda.graph", "*node data"})) {
    return "in a format that is not supported; export it as GraphML or CSV";
  }
  return {};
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
  for (const std::string_view compressed : {".gz", ".zst"}) {
    if (name.ends_with(compressed)) name.remove_suffix(compressed.size());
  }
  const size_t dot = name.rfind('.');
  return std::string(dot == std::string_view::npos ? "" : name.substr(dot + 1));
}

std::optional<GraphFormat> FormatOfSuffix(std::string_view path) {
  const absl::StatusOr<GraphFormat> format = ParseGraphFormat(SuffixOf(path));
  return format.ok() ? std::optional(*format) : std::nullopt;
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
  if (options.separator || options.header || options.skip_lines || !options.columns.empty())
    return edges;
  if (const std::string_view other = DescribeOtherText(text.head()); !other.empty()) {
    return Invalid(text.name(), ": this is ", other);
  }
  const MetisEvidence metis = WeighMetisEvidence(text.head());
  if (metis == MetisEvidence::kStrong) return GraphFormat::kMetis;
  if (by_suffix == GraphFormat::kAdjacencyList) return *by_suffix;
  if (by_suffix == GraphFormat::kMetis && metis == MetisEvidence::kPossible) return *by_suffix;
  // A file with the suffix of a format and without its marker is damaged, unless it is plain pairs.
  const bool wants_marker =
      by_suffix > GraphFormat::kAdjacencyList && by_suffix != GraphFormat::kStore;
  return wants_marker && !HasOnlyPairs(text.head()) ? by_suffix.value_or(edges) : edges;
}

}  // namespace regula::internal
