// GEXF 1.1 to 1.3. Nodes inside nodes are flattened, and an edge counts whenever it is present.
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/formats/xml_reader.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

class GexfParser final : public XmlReader {
 public:
  GexfParser(TextStream& text, const ReadOptions& options)
      : XmlReader(text), options_(options), graph_(text.name(), options.min_weight) {}

  absl::StatusOr<ParsedGraph> Parse() && {
    REGULA_RETURN_IF_ERROR(ReadDocument());
    if (!has_graph_) return Invalid(file(), ": found no <graph> inside <gexf>");
    return std::move(graph_).Finish(options_.use_labels.value_or(true));
  }

 private:
  // What an open element is. Everything inside kOther is kOther, whatever it is called.
  enum class Kind { kRoot, kGraph, kNodes, kNode, kEdges, kOther };

  absl::Status Start(std::string_view name, XmlAttributes attributes) override {
    REGULA_ASSIGN_OR_RETURN(const Kind kind, Enter(name, attributes));
    open_.push_back(kind);
    return absl::OkStatus();
  }

  absl::Status End() override {
    open_.pop_back();
    return absl::OkStatus();
  }

  absl::StatusOr<Kind> Enter(std::string_view name, XmlAttributes attributes) {
    if (open_.empty()) {
      if (name == "gexf") return Kind::kRoot;
      return Error(Cat("expected <gexf>, found ", Quoted(name)));
    }
    const Kind parent = open_.back();
    if (parent == Kind::kOther) return Kind::kOther;
    if (name == "graph") {
      if (std::exchange(has_graph_, true)) {
        return Error("a second graph starts here; put each in a file of its own");
      }
      graph_.report().directed = attributes["defaultedgetype"] == "directed";
      return Kind::kGraph;
    }
    if (name == "nodes" || name == "edges") {
      if (parent == Kind::kGraph || parent == Kind::kNode) {
        return name == "nodes" ? Kind::kNodes : Kind::kEdges;
      }
      return Error(Cat("<", name, "> must lie directly in a <graph> or a <node>"));
    }
    if (name != "node" && name != "edge") return Kind::kOther;
    if (parent != (name == "node" ? Kind::kNodes : Kind::kEdges)) {
      return Error(Cat("<", name, "> must lie directly in <", name, "s>"));
    }
    if (name == "node") {
      REGULA_ASSIGN_OR_RETURN(const uint32_t vertex, graph_.AddVertex(attributes["id"], line()));
      graph_.label(vertex) = attributes["label"];
      return Kind::kNode;
    }
    if (attributes["type"] == "directed") graph_.report().directed = true;
    const std::string_view weight = attributes["weight"];
    REGULA_RETURN_IF_ERROR(
        graph_.AddEdge(attributes["source"], attributes["target"],
                       weight.empty() ? UnitWeight(options_) : ParseWeight(weight), line()));
    return Kind::kOther;
  }

  const ReadOptions& options_;
  DeclaredGraph graph_;
  std::vector<Kind> open_;
  bool has_graph_ = false;
};

}  // namespace

absl::StatusOr<ParsedGraph> ReadGexf(TextStream& text, const ReadOptions& options) {
  return GexfParser(text, options).Parse();
}

}  // namespace regula::internal
