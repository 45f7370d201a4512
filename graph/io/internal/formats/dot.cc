// Graphviz's DOT language, by recursive descent over its published grammar. Ports are their nodes,
// and a subgraph at the end of an edge stands for each of its nodes.
//
// It is parsed here because neither library will do: cgraph keeps global state and prints its
// errors, and Boost's read_graphviz recurses without a limit.
#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/dot_lexer.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

// {a b c} -- {x y z} lets a small file stand for a huge graph. This many edges take 400 MB.
constexpr uint64_t kMaxImpliedEdges = 50'000'000;

class DotParser {
 public:
  DotParser(const std::string& file, std::string_view text, const ReadOptions& options)
      : file_(file), options_(options), lexer_(text), next_(lexer_.Next()) {}

  // Consumes up to the opening brace.
  bool ParseHeading() {
    Accept("strict");
    graph_.parsed().report.directed = Accept("digraph");
    if (!graph_.parsed().report.directed && !Accept("graph")) return false;
    if (AtId()) Take();
    return Accept("{");
  }

  // Whether a statement, or the last brace, could come next.
  bool BodyFollows() {
    return Accept("}") ? next_.kind == DotToken::Kind::kEnd : next_.kind != DotToken::Kind::kError;
  }

  absl::StatusOr<ParsedGraph> Parse() && {
    if (!ParseHeading()) return Expected("\"graph {\" or \"digraph {\"");
    REGULA_RETURN_IF_ERROR(ParseStatements({}));
    if (ParseHeading()) return Error("a second graph starts here; put each in a file of its own");
    if (next_.kind != DotToken::Kind::kEnd) return Expected("the end of the file");
    return std::move(*this).Finish();
  }

 private:
  // Runs of `mentions_`. A subgraph that is opened again has several.
  using Members = std::vector<std::pair<size_t, size_t>>;

  struct Scope {
    int depth = 0;
    size_t subgraph = 0;
    std::string weight = {};  // From "edge [weight=...]".
  };

  struct Attributes {
    std::string weight;
    std::string name;
    std::string label;
  };

  bool AtId() const { return next_.kind == DotToken::Kind::kId; }
  DotToken Take() { return std::exchange(next_, lexer_.Next()); }
  bool Accept(std::string_view reserved) { return next_.Is(reserved) && Take().Is(reserved); }

  absl::Status Error(std::string_view cause) const { return ErrorAt(file_, next_.line, cause); }

  absl::Status Expected(std::string_view what) const {
    if (next_.kind == DotToken::Kind::kError) return Error(next_.text);
    if (next_.kind == DotToken::Kind::kEnd) return Error(Cat("cut short: expected ", what));
    return Error(Cat("expected ", what, ", found ", Quoted(next_.text)));
  }

  absl::StatusOr<std::string> TakeId() {
    if (!AtId()) return Expected("a name");
    return Take().text;
  }

  // Reads up to and with the closing brace.
  absl::Status ParseStatements(Scope scope) {
    if (scope.depth > kMaxNesting) {
      return Error(Cat("subgraphs are nested deeper than the limit of ", kMaxNesting));
    }
    while (!Accept("}")) {
      if (next_.Is("graph") || next_.Is("node") || next_.Is("edge")) {
        const bool for_edges = Take().Is("edge");
        if (!next_.Is("[")) return Expected("[");
        REGULA_ASSIGN_OR_RETURN(const Attributes defaults, ParseAttributes());
        if (for_edges && !defaults.weight.empty()) scope.weight = defaults.weight;
      } else if (AtId() && DotLexer(lexer_).Next().Is("=")) {
        Take();
        Take();
        REGULA_RETURN_IF_ERROR(TakeId().status());
      } else if (!Accept(";")) {
        REGULA_RETURN_IF_ERROR(ParseNodesOrEdges(scope));
      }
      if (scope.depth == 0 && subgraphs_.empty()) mentions_.clear();
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Attributes> ParseAttributes() {
    Attributes attributes;
    while (Accept("[")) {
      while (!Accept("]")) {
        if (Accept(",") || Accept(";")) continue;
        REGULA_ASSIGN_OR_RETURN(const std::string key, TakeId());
        if (!Accept("=")) continue;
        REGULA_ASSIGN_OR_RETURN(const std::string value, TakeId());
        if (key == "weight") attributes.weight = value;
        if (key == "name") attributes.name = value;
        if (key == "label" && value != "\\N") attributes.label = value;
      }
    }
    return attributes;
  }

  absl::Status ParseNodesOrEdges(const Scope& scope) {
    const uint64_t line = next_.line;
    const bool starts_with_node = AtId();
    bool one_edge = starts_with_node;
    std::vector<Members> ends;
    do {
      one_edge = one_edge && AtId() && ends.size() < 2;
      REGULA_ASSIGN_OR_RETURN(ends.emplace_back(), AtId() ? ParseNodes() : ParseSubgraph(scope));
      one_edge = one_edge && ends.back()[0].first + 1 == ends.back()[0].second;
    } while (Accept("--") || Accept("->"));
    REGULA_ASSIGN_OR_RETURN(const Attributes attributes, ParseAttributes());
    if (ends.size() == 1) {
      const std::string& label = attributes.name.empty() ? attributes.label : attributes.name;
      if (!starts_with_node || label.empty()) return absl::OkStatus();
      labels_.resize(graph_.names().size());
      for (const uint32_t v : VerticesOf(ends[0])) labels_[v] = label;
      return absl::OkStatus();
    }
    const std::string& text = attributes.weight.empty() ? scope.weight : attributes.weight;
    const std::optional<double> weight = text.empty() ? UnitWeight(options_) : ParseWeight(text);
    if (one_edge) return Connect(mentions_[ends[0][0].first], mentions_[ends[1][0].first], weight);
    if (graph_.parsed().report.doubt.empty())
      graph_.parsed().Doubt(ErrorAt(file_, line, kOneEdgeAtATime));
    for (size_t i = 1; i < ends.size(); ++i)
      REGULA_RETURN_IF_ERROR(Join(ends[i - 1], ends[i], weight));
    return absl::OkStatus();
  }

  absl::Status Connect(uint32_t u, uint32_t v, std::optional<double> weight) {
    const absl::Status added = graph_.parsed().AddEdge(u, v, weight, options_.min_weight);
    return added.ok() ? added : Error(ToStd(added.message()));
  }

  // Graphviz takes a list, "a, b", wherever the grammar has one node.
  absl::StatusOr<Members> ParseNodes() {
    const size_t first = mentions_.size();
    do {
      REGULA_ASSIGN_OR_RETURN(const std::string id, TakeId());
      if (id.empty() || id.find('\n') != std::string::npos) {
        return Error("a node's name must be one line of text");
      }
      REGULA_ASSIGN_OR_RETURN(mentions_.emplace_back(), graph_.Mention(id));
      while (Accept(":")) REGULA_RETURN_IF_ERROR(TakeId().status());
    } while (Accept(","));
    return Members{{first, mentions_.size()}};
  }

  absl::StatusOr<Members> ParseSubgraph(const Scope& outer) {
    const std::string name = Accept("subgraph") && AtId() ? Take().text : "";
    if (!Accept("{")) return Expected("a node, a subgraph or }");
    Subgraph unnamed;
    Subgraph& subgraph = name.empty() ? unnamed : subgraphs_[{outer.subgraph, name}];
    if (subgraph.number == 0) subgraph.number = ++subgraph_count_;
    const size_t first = mentions_.size();
    REGULA_RETURN_IF_ERROR(ParseStatements({outer.depth + 1, subgraph.number, outer.weight}));
    subgraph.members.emplace_back(first, mentions_.size());
    REGULA_RETURN_IF_ERROR(Charge(subgraph.members.size()));
    return subgraph.members;
  }

  std::vector<uint32_t> VerticesOf(const Members& members) const {
    std::vector<uint32_t> vertices;
    for (const auto& [first, last] : members) {
      vertices.insert(vertices.end(), mentions_.data() + first, mentions_.data() + last);
    }
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    return vertices;
  }

  absl::Status Join(const Members& tails, const Members& heads, std::optional<double> weight) {
    for (const Members* members : {&tails, &heads}) {
      for (const auto& [first, last] : *members) REGULA_RETURN_IF_ERROR(Charge(last - first));
    }
    const std::vector<uint32_t> from = VerticesOf(tails);
    const std::vector<uint32_t> to = VerticesOf(heads);
    REGULA_RETURN_IF_ERROR(Charge(from.size() * to.size()));
    for (const uint32_t u : from) {
      for (const uint32_t v : to) REGULA_RETURN_IF_ERROR(Connect(u, v, weight));
    }
    return absl::OkStatus();
  }

  absl::Status Charge(uint64_t work) {
    implied_ += work;
    if (implied_ <= kMaxImpliedEdges) return absl::OkStatus();
    return Error(Cat("chains and subgraphs stand for more than the limit of ",
                     Commas(kMaxImpliedEdges), " nodes and edges; write the edges one by one"));
  }

  absl::StatusOr<ParsedGraph> Finish() && {
    // igraph and graph-tool number the nodes, and give the real names as attributes.
    bool numbered = true;
    for (size_t v = 0; numbered && v < graph_.names().size(); ++v) {
      numbered = ParsePlainNumber(graph_.names()[v]).has_value();
    }
    std::vector<uint32_t> positions;
    ParsedGraph parsed = std::move(graph_).Finish(file_, &positions);
    parsed.weighed = true;
    std::vector<std::string> sorted(positions.size());
    for (size_t v = 0; v < labels_.size(); ++v) sorted[positions[v]] = std::move(labels_[v]);
    REGULA_ASSIGN_OR_RETURN(VertexNames labels, DistinctLabels(sorted));
    if (numbered && labels.size() > 0 && !options_.use_labels) {
      parsed.Doubt(Invalid(file_,
                           ": one edge to a node without a label would rename all the nodes; pass ",
                           Option("use_labels = true", "--names label"), " or ",
                           Option("use_labels = false", "--names id")));
    }
    parsed.SetNames(parsed.names, std::move(labels), options_.use_labels.value_or(numbered));
    return parsed;
  }

  struct Subgraph {
    size_t number = 0;
    Members members;
  };

  const std::string& file_;
  const ReadOptions& options_;
  DotLexer lexer_;
  DotToken next_;
  MentionedGraph graph_{/*verbatim=*/true, /*two_sides=*/false};
  std::vector<uint32_t> mentions_;  // Each node that an open or a named subgraph may hold.
  std::map<std::pair<size_t, std::string>, Subgraph> subgraphs_;  // By parent and name.
  size_t subgraph_count_ = 0;
  std::vector<std::string> labels_;
  uint64_t implied_ = 0;
};

}  // namespace

bool LooksLikeDot(std::string_view head) {
  const std::string file;
  const ReadOptions options;
  DotParser parser(file, head, options);
  return parser.ParseHeading() && parser.BodyFollows();
}

absl::StatusOr<ParsedGraph> ReadDot(TextStream& text, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const std::string all, text.ReadAll());
  return DotParser(text.name(), all, options).Parse();
}

}  // namespace regula::internal
