// Cytoscape's simple interaction format: a line is a node alone, or a node, a relation and its
// targets. If the file has a tab, only tabs separate. There are no quotes and no comments.
#include <algorithm>
#include <vector>

#include <absl/strings/str_split.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

std::vector<std::string_view> SplitInteraction(std::string_view line, char separator) {
  const std::string separators = separator == kBlanks ? " \t" : std::string(1, separator);
  std::vector<std::string_view> fields;
  for (const absl::string_view field : absl::StrSplit(ToAbsl(line), absl::ByAnyChar(separators))) {
    if (const std::string_view name = Trim(ToStd(field)); !name.empty()) fields.push_back(name);
  }
  return fields;
}

}  // namespace

bool CouldBeSif(std::string_view head) {
  const char separator = head.find('\t') != std::string_view::npos ? '\t' : kBlanks;
  while (!head.empty()) {
    const size_t width = SplitInteraction(TakeLine(head), separator).size();
    if (width > 1) return width > 2;
  }
  return true;
}

absl::StatusOr<ParsedGraph> ReadSif(TextStream& text, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const std::string all, text.ReadAll());
  const char separator =
      options.separator.value_or(all.find('\t') != std::string::npos ? '\t' : kBlanks);
  MentionedGraph graph(options.verbatim_names, options.bipartite);
  std::string_view rest = all;
  for (uint64_t line = 1; !rest.empty(); ++line) {
    const std::string_view whole = TakeLine(rest);
    const std::vector<std::string_view> fields = SplitInteraction(whole, separator);
    if (fields.empty()) continue;
    if (fields.size() == 2) {
      return ErrorAt(
          text.name(), line,
          Cat("expected a node, a relation and a target, found two fields; if this is an "
              "edge list, pass ",
              FormatOption(GraphFormat::kEdgeList)));
    }
    if (fields.size() > 3 && graph.parsed().report.doubt.empty()) {
      graph.parsed().Doubt(ErrorAt(text.name(), line, kOneEdgeAtATime));
    }
    // Without the tabs on other lines this would be an edge, so one row could undo all the others.
    if (separator == '\t' && !options.separator && whole.find('\t') == std::string_view::npos &&
        SplitInteraction(whole, kBlanks).size() > 1) {
      const absl::Status doubt = ErrorAt(
          text.name(), line,
          Cat("the file has tabs, so ", Quoted(fields[0]), " is one node; say what separates with ",
              Option("separator", "--separator")));
      graph.parsed().Doubt(doubt);
      if (graph.parsed().report.warnings.empty())
        graph.parsed().report.warnings.emplace_back(doubt.message());
    }
    REGULA_ASSIGN_OR_RETURN(const uint32_t source, graph.Mention(fields[0]));
    for (size_t i = 2; i < fields.size(); ++i) {
      REGULA_ASSIGN_OR_RETURN(const uint32_t target, graph.Mention(fields[i], 1));
      REGULA_RETURN_IF_ERROR(graph.parsed().AddEdge(source, target));
    }
  }
  return std::move(graph).Finish(text.name());
}

}  // namespace regula::internal
