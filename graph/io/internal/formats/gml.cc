// GML: nested lists of keys and values. Only graph.node and graph.edge matter here.
#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/entities.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

class GmlLexer {
 public:
  explicit GmlLexer(std::string_view text) : text_(text) {}

  uint64_t line() const { return line_; }

  // A bracket, a word, or a string with its quotes. Empty at the end, or if a string never closes.
  std::string_view Next() {
    while (!text_.empty() && (absl::ascii_isspace(text_[0]) || text_[0] == '#')) {
      Take(text_[0] == '#' ? std::min(text_.find('\n'), text_.size()) : 1);
    }
    if (text_.empty() || text_[0] == '[' || text_[0] == ']')
      return Take(std::min<size_t>(text_.size(), 1));
    if (text_[0] == '"') return Take(text_.find('"', 1) + 1);
    size_t size = 1;
    while (size < text_.size() && !absl::ascii_isspace(text_[size]) && text_[size] != '[' &&
           text_[size] != ']' && text_[size] != '"') {
      ++size;
    }
    return Take(size);
  }

 private:
  std::string_view Take(size_t size) {
    const std::string_view token = text_.substr(0, size);
    line_ += std::ranges::count(token, '\n');
    text_.remove_prefix(size);
    return token;
  }

  std::string_view text_;
  uint64_t line_ = 1;
};

bool IsKey(std::string_view token) {
  return !token.empty() && (absl::ascii_isalpha(token[0]) || token[0] == '_');
}

std::string TextOf(std::string_view token) {
  return token.starts_with('"') ? DecodeEntities(token.substr(1, token.size() - 2))
                                : std::string(token);
}

class GmlParser {
 public:
  GmlParser(const std::string& file, std::string_view text, std::optional<double> min_weight)
      : file_(file), lexer_(text), graph_(file, min_weight) {}

  absl::StatusOr<ParsedGraph> Parse(bool prefer_labels) && {
    bool found = false;
    REGULA_RETURN_IF_ERROR(ParseList(0, [&](std::string_view key, std::string_view value) {
      if (key != "graph" || value != "[") return SkipValue(value, 0);
      if (std::exchange(found, true))
        return Error("a second graph starts here; put each in a file of its own");
      return ParseGraph();
    }));
    if (!found)
      return Error(Cat("found no \"graph [\"; if the file is not GML, name its format with ",
                       Option("format", "--format")));
    return std::move(graph_).Finish(prefer_labels);
  }

 private:
  // Must consume the value, if that opens a list.
  using Visit = absl::FunctionRef<absl::Status(std::string_view key, std::string_view value)>;

  absl::Status Error(std::string_view cause) const { return ErrorAt(file_, lexer_.line(), cause); }

  // Reads up to the closing bracket or, at depth 0, the end of the file.
  absl::Status ParseList(int depth, Visit visit) {
    if (depth > kMaxNesting)
      return Error(Cat("lists are nested deeper than the limit of ", kMaxNesting));
    while (true) {
      const std::string_view key = lexer_.Next();
      if (key == (depth == 0 ? "" : "]")) return absl::OkStatus();
      if (!key.empty() && !IsKey(key)) return Error(Cat("expected a key, found ", Quoted(key)));
      const std::string_view value = lexer_.Next();
      if (value.empty()) return Error("cut short: the file ends inside a list or a string");
      if (value == "]") return Error(Cat("expected a value after ", Quoted(key)));
      REGULA_RETURN_IF_ERROR(visit(key, value));
    }
  }

  absl::Status SkipValue(std::string_view value, int depth) {
    if (value != "[") return absl::OkStatus();
    return ParseList(depth + 1, [&](std::string_view, std::string_view inner) {
      return SkipValue(inner, depth + 1);
    });
  }

  absl::Status ParseGraph() {
    return ParseList(1, [&](std::string_view key, std::string_view value) {
      if (key == "directed") graph_.report().directed = value == "1";
      if (key == "node" && value == "[") return ParseNode();
      if (key == "edge" && value == "[") return ParseEdge();
      return SkipValue(value, 1);
    });
  }

  // Sets `field` to an id, which a node or an edge may have only once.
  absl::Status SetId(std::string_view key, std::string_view value, std::string& field) const {
    if (!field.empty() || value == "[") return Error(Cat("expected one value for ", Quoted(key)));
    field = value.starts_with('"') ? TextOf(value) : CanonicalName(value);
    return absl::OkStatus();
  }

  absl::Status ParseNode() {
    const uint64_t line = lexer_.line();
    std::string id;
    std::string label;
    REGULA_RETURN_IF_ERROR(ParseList(2, [&](std::string_view key, std::string_view value) {
      if (key == "id") return SetId(key, value, id);
      if (value != "[" && (key == "label" || (key == "name" && label.empty())))
        label = TextOf(value);
      return SkipValue(value, 2);
    }));
    REGULA_ASSIGN_OR_RETURN(const uint32_t vertex, graph_.AddVertex(id, line));
    graph_.label(vertex) = std::move(label);
    return absl::OkStatus();
  }

  absl::Status ParseEdge() {
    const uint64_t line = lexer_.line();
    std::string source;
    std::string target;
    std::optional<double> weight;
    REGULA_RETURN_IF_ERROR(ParseList(2, [&](std::string_view key, std::string_view value) {
      if (key == "source" || key == "target")
        return SetId(key, value, key == "source" ? source : target);
      if (key == "weight" || (key == "value" && !weight)) weight = ParseWeight(TextOf(value));
      return SkipValue(value, 2);
    }));
    return graph_.AddEdge(source, target, weight, line);
  }

  const std::string& file_;
  GmlLexer lexer_;
  DeclaredGraph graph_;
};

}  // namespace

bool LooksLikeGml(std::string_view head) {
  GmlLexer lexer(head);
  for (int pair = 0; pair < 10; ++pair) {
    const std::string_view key = lexer.Next();
    const std::string_view value = lexer.Next();
    if (!IsKey(key) || value.empty() || IsKey(value)) return false;
    if (value == "[") return key == "graph";
  }
  return false;
}

absl::StatusOr<ParsedGraph> ReadGml(TextStream& text, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const std::string all, text.ReadAll());
  return GmlParser(text.name(), all, options.min_weight).Parse(options.use_labels.value_or(true));
}

}  // namespace regula::internal
