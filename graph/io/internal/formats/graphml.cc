// GraphML. Nested graphs are flattened, and ports are their nodes.
#include <optional>
#include <utility>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/formats/xml_reader.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

class GraphMlParser final : public XmlReader {
 public:
  GraphMlParser(TextStream& text, std::optional<double> min_weight)
      : XmlReader(text), graph_(text.name(), min_weight) {}

  absl::StatusOr<ParsedGraph> Parse(std::optional<bool> use_labels) && {
    REGULA_RETURN_IF_ERROR(ReadDocument());
    if (!has_graph_) return Invalid(file(), ": found no <graph> inside <graphml>");
    return std::move(graph_).Finish(use_labels.value_or(ids_are_generated_));
  }

 private:
  // What an open element is. Everything inside kLabel and the kinds after it is kOther, whatever it
  // is called.
  enum class Kind {
    kRoot,
    kGraph,
    kNode,
    kEdge,
    kWeightKey,
    kLabel,
    kWeight,
    kDefaultWeight,
    kOther
  };
  struct Element {
    Kind kind;
    uint32_t vertex = 0;
  };

  // An edge is added at its end tag, since its weight lies inside it.
  struct OpenEdge {
    std::string source;
    std::string target;
    uint64_t line = 0;
    std::string weight = {};
  };

  absl::Status Start(std::string_view name, XmlAttributes attributes) override {
    REGULA_ASSIGN_OR_RETURN(const Element element, Enter(name, attributes));
    open_.push_back(element);
    return absl::OkStatus();
  }

  absl::Status End() override {
    const Kind kind = open_.back().kind;
    open_.pop_back();
    if (kind != Kind::kEdge) return absl::OkStatus();
    const OpenEdge edge = std::move(edges_.back());
    edges_.pop_back();
    const std::string& weight = edge.weight.empty() ? default_weight_ : edge.weight;
    return graph_.AddEdge(edge.source, edge.target,
                          ParseWeight(ToStd(absl::StripAsciiWhitespace(weight))), edge.line);
  }

  void Text(std::string_view piece) override {
    const Element element = open_.back();
    if (element.kind == Kind::kLabel) graph_.label(element.vertex) += piece;
    if (element.kind == Kind::kWeight) edges_.back().weight += piece;
    if (element.kind == Kind::kDefaultWeight) default_weight_ += piece;
  }

  absl::StatusOr<Element> Enter(std::string_view name, XmlAttributes attributes) {
    if (open_.empty()) {
      if (name == "graphml") return Element{Kind::kRoot};
      return Error(Cat("expected <graphml>, found ", Quoted(name)));
    }
    const Element parent = open_.back();
    if (parent.kind >= Kind::kLabel) return Element{Kind::kOther};
    const bool reaches_out =
        name == "key" ? parent.kind != Kind::kRoot : name == "graph" && !edges_.empty();
    if (reaches_out && graph_.report().doubt.empty()) {
      graph_.report().doubt =
          std::string(Error(Cat("a <", name,
                                "> inside an <edge> or a <node> could change others, so a private "
                                "read refuses it; move it out"))
                          .message());
    }
    if (name == "key") return StartKey(attributes);
    if (name == "default" && parent.kind == Kind::kWeightKey) return Element{Kind::kDefaultWeight};
    if (name == "data") return StartData(parent, attributes["key"]);
    if (name == "graph") {
      if (parent.kind == Kind::kRoot && std::exchange(has_graph_, true)) {
        return Error("a second graph starts here; put each in a file of its own");
      }
      if (attributes["edgedefault"] == "directed") graph_.report().directed = true;
      return Element{Kind::kGraph};
    }
    if (name == "hyperedge" || name == "locator") {
      return Error(Cat("<", name, "> has no meaning in a simple graph held in one file"));
    }
    if (name != "node" && name != "edge") return Element{Kind::kOther};
    if (parent.kind != Kind::kGraph)
      return Error(Cat("<", name, "> must lie directly in a <graph>"));
    if (name == "node") return StartNode(attributes["id"]);
    if (attributes["directed"] == "true") graph_.report().directed = true;
    edges_.push_back(
        {std::string(attributes["source"]), std::string(attributes["target"]), line()});
    return Element{Kind::kEdge};
  }

  Element StartKey(XmlAttributes attributes) {
    std::string& name = key_names_[std::string(attributes["id"])];
    name = absl::AsciiStrToLower(ToAbsl(attributes["attr.name"]));
    const bool weight = name == "weight" && attributes["for"] != "node" && default_weight_.empty();
    return {weight && open_.back().kind == Kind::kRoot ? Kind::kWeightKey : Kind::kOther};
  }

  absl::StatusOr<Element> StartNode(std::string_view id) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t vertex, graph_.AddVertex(id, line()));
    ids_are_generated_ = ids_are_generated_ && id == Cat("n", vertex);
    return Element{Kind::kNode, vertex};
  }

  Element StartData(Element parent, std::string_view key) {
    const auto found = key_names_.find(std::string(key));
    const std::string_view name = found == key_names_.end() ? key : std::string_view(found->second);
    if (parent.kind == Kind::kEdge && name == "weight" && edges_.back().weight.empty())
      return {Kind::kWeight};
    const bool label = parent.kind == Kind::kNode && (name == "label" || name == "name") &&
                       graph_.label(parent.vertex).empty();
    return {label ? Kind::kLabel : Kind::kOther, parent.vertex};
  }

  DeclaredGraph graph_;
  std::vector<Element> open_;
  std::vector<OpenEdge> edges_;
  absl::flat_hash_map<std::string, std::string> key_names_;
  std::string default_weight_;
  bool has_graph_ = false;
  bool ids_are_generated_ = true;  // n0, n1, ..., as igraph writes them beside the real names.
};

}  // namespace

absl::StatusOr<ParsedGraph> ReadGraphMl(TextStream& text, const ReadOptions& options) {
  return GraphMlParser(text, options.min_weight).Parse(options.use_labels);
}

}  // namespace regula::internal
