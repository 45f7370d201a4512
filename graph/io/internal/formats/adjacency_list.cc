// Adjacency lists: a vertex and then its neighbours, on one line. networkx writes "a b c", and
// people write "a: b c", "a: b, c" or "a: ['b', 'c']".
#include <algorithm>
#include <optional>
#include <vector>

#include <absl/strings/str_split.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

constexpr std::string_view kListComments = "#%";

std::string_view WithoutEnclosing(std::string_view text, std::string_view opening,
                                  std::string_view closing) {
  text = Trim(text);
  const size_t kind = text.size() < 2 ? std::string_view::npos : opening.find(text.front());
  if (kind == std::string_view::npos || text.back() != closing[kind]) return text;
  return text.substr(1, text.size() - 2);
}

// The vertex and its neighbours, or nothing unless the first word is followed by a colon. A colon
// in the middle of a word, as in 12:30 or a URL, is part of it.
std::vector<std::string_view> SplitColonList(std::string_view line) {
  line = Trim(line);
  const size_t colon = line.find(':');
  if (colon == std::string_view::npos) return {};
  const std::string_view owner = Trim(line.substr(0, colon));
  std::string_view rest = line.substr(colon + 1);
  if (owner.empty() || owner.find_first_of(" \t,;") != std::string_view::npos ||
      (!rest.empty() && rest.find_first_of(" \t[{(") != 0)) {
    return {};
  }
  rest =
      WithoutEnclosing(rest.substr(0, rest.size() - (rest.ends_with(',') ? 1 : 0)), "[{(", "]})");
  const bool commas = rest.find_first_of(",'\"") != std::string_view::npos;
  std::vector<std::string_view> names = {WithoutEnclosing(owner, "'\"", "'\"")};
  for (const absl::string_view name :
       absl::StrSplit(ToAbsl(rest), absl::ByAnyChar(commas ? "," : " \t"))) {
    names.push_back(WithoutEnclosing(ToStd(name), "'\"", "'\""));
  }
  // A weight, or a dictionary of attributes, would be read as a neighbour.
  const auto is_stray = [](std::string_view name) {
    return name.find_first_of("[]{}()\":") != std::string_view::npos ||
           (name.find('.') != std::string_view::npos && IsNumber(name));
  };
  if (std::ranges::any_of(names, is_stray)) names.clear();
  return names;
}

bool IsBlankOrComment(std::string_view line, std::string_view comments) {
  line = Trim(line);
  return line.empty() || comments.find(line[0]) != std::string_view::npos;
}

// Blanks, unless another separator is on at least as many lines as spaces are. networkx gives
// each edge once, so that its last lines hold one name, and there half as many will do.
char ListSeparator(std::string_view head) {
  const auto lines_with = [head](char separator) {
    size_t count = 0;
    for (std::string_view rest = head; !rest.empty();) {
      const std::string_view line = Trim(TakeLine(rest));
      if (IsBlankOrComment(line, kListComments)) continue;
      count += line.find(separator) < line.find('"') ? 1 : 0;
    }
    return count;
  };
  const size_t spaces = LooksLikeNetworkxLists(head) ? (lines_with(' ') + 1) / 2 : lines_with(' ');
  const size_t tabs = lines_with('\t');
  if (tabs > 0) return spaces > 0 && tabs >= spaces ? '\t' : kBlanks;
  for (const char separator : {',', ';', '|'}) {
    if (lines_with(separator) >= std::max<size_t>(spaces, 1)) return separator;
  }
  return kBlanks;
}

}  // namespace

// networkx starts its lists, and none of its other files, with the command and the time.
bool LooksLikeNetworkxLists(std::string_view head) {
  return TakeLine(head).starts_with('#') && head.starts_with("# GMT ");
}

bool LooksLikeColonLists(std::string_view head) {
  bool any = false;
  while (!head.empty()) {
    const std::string_view line = TakeLine(head);
    if (IsBlankOrComment(line, kListComments)) continue;
    if (SplitColonList(line).empty()) return false;
    any = true;
  }
  return any;
}

absl::StatusOr<ParsedGraph> ReadAdjacencyList(TextStream& text, const ReadOptions& options) {
  const bool colons = !options.separator && LooksLikeColonLists(text.head());
  const Dialect dialect = {
      options.separator.value_or(colons ? kBlanks : ListSeparator(text.head())),
      options.comments.value_or(std::string(kListComments)), options.quotes};
  const bool from_networkx = LooksLikeNetworkxLists(text.head());
  MentionedGraph graph(options.verbatim_names, /*two_sides=*/false);
  if (!options.separator && dialect.separator != kBlanks) {
    graph.parsed().Doubt(Invalid(text.name(), ": the lines chose the separator; give it with ",
                                 Option("separator", "--separator")));
  }
  if (colons) {
    graph.parsed().Doubt(Invalid(text.name(),
                                 ": one line without a colon would change how all are read; "
                                 "for a private release, write the lists without colons"));
  }
  Row row;
  uint64_t lists = 0;
  for (std::string line; !text.head().empty();) {
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(line).status());
    std::string_view rest = line;
    const RowKind kind = rest.empty() ? RowKind::kEmpty : TakeRow(rest, dialect, row);
    if (kind == RowKind::kEmpty || kind == RowKind::kComment) continue;
    if (kind != RowKind::kFields) return ErrorAt(text.name(), number, kUnclosedQuote);
    if (!options.quotes && line.find('"') != std::string::npos) {
      graph.parsed().Doubt(
          ErrorAt(text.name(), number,
                  Cat("one entry's quote could swallow others; say what quotes mean with ",
                      Option("quotes", "--quotes"))));
    }
    if (colons) row.fields = SplitColonList(line);
    if (row.fields.empty() || row.fields[0].empty()) {
      return ErrorAt(text.name(), number,
                     colons ? "expected a vertex, a colon and its neighbours"
                            : "expected a vertex, found an empty field");
    }
    ++lists;
    std::optional<uint32_t> owner;
    for (const std::string_view field : row.fields) {
      if (field.empty()) continue;
      if ((field == "{}" || field.starts_with("{'")) && line.find('"') == std::string::npos) {
        return ErrorAt(text.name(), number,
                       Cat("expected a neighbour, found a dictionary; pass ",
                           FormatOption(GraphFormat::kEdgeList), " or ",
                           FormatOption(GraphFormat::kMultilineAdjacencyList)));
      }
      REGULA_ASSIGN_OR_RETURN(const uint32_t v, graph.Mention(field));
      if (owner) REGULA_RETURN_IF_ERROR(graph.parsed().AddEdge(*owner, v));
      owner = owner.value_or(v);
    }
  }
  // It gives every vertex a line.
  if (from_networkx && lists != graph.names().size()) {
    graph.parsed().report.warnings.push_back(Cat(
        text.name(), ": has ", Counted(lists, "line"), " for ",
        Counted(graph.names().size(), "vertex", "vertices"),
        ", so it is cut short, or spaces have split its names; write it with another delimiter"));
  }
  return std::move(graph).Finish(text.name());
}

}  // namespace regula::internal
