// GraphML, through Expat. Nested graphs are flattened, and ports are their nodes.
#include <memory>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>
#include <expat.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

std::string_view Attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (attributes[0] == name) return attributes[1];
  }
  return {};
}

class GraphMlParser {
 public:
  explicit GraphMlParser(const std::string& file) : file_(file), graph_(file) {}

  absl::StatusOr<ParsedGraph> Parse(TextStream& text, std::optional<bool> use_labels) && {
    if (!parser_) return absl::ResourceExhaustedError("no memory for the XML parser");
    InstallHandlers();
    // XML allows nothing before its declaration, but editors leave empty lines there.
    const size_t start = std::min(text.head().find_first_not_of(" \t\r\n"), text.head().size());
    skipped_lines_ = std::ranges::count(text.head().substr(0, start), '\n');
    for (size_t skip = start; status_.ok() && !text.head().empty(); skip = 0) {
      std::string block;
      REGULA_RETURN_IF_ERROR(text.AppendLines(1 << 18, block));
      Feed(std::string_view(block).substr(skip), text.head().empty());
    }
    REGULA_RETURN_IF_ERROR(status_);
    if (!has_graph_) return Invalid(file_, ": found no <graph> inside <graphml>");
    return std::move(graph_).Finish(use_labels.value_or(ids_are_generated_));
  }

 private:
  // What an open element is. Everything inside kOther is kOther, whatever it is called.
  enum class Kind { kRoot, kGraph, kNode, kEdge, kLabel, kOther };
  struct Element {
    Kind kind;
    uint32_t vertex = 0;
  };

  static GraphMlParser& Self(void* data) { return *static_cast<GraphMlParser*>(data); }

  void InstallHandlers() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* data, const char* name, const char** attributes) {
          const absl::StatusOr<Element> element = Self(data).Start(name, attributes);
          Self(data).open_.push_back(element.value_or(Element{Kind::kOther}));
          Self(data).StopUnless(element.status());
        },
        [](void* data, const char*) { Self(data).open_.pop_back(); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* text, int size) {
      const Element element = Self(data).open_.back();
      if (element.kind == Kind::kLabel) Self(data).graph_.label(element.vertex).append(text, size);
    });
    // Entities can name other files, or expand without bound. No graph needs them.
    XML_SetEntityDeclHandler(parser_.get(), [](void* data, auto...) {
      Self(data).StopUnless(Self(data).Error("entity declarations are not supported"));
    });
  }

  void Feed(std::string_view block, bool last) {
    if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), last ? 1 : 0) ==
        XML_STATUS_OK)
      return;
    const XML_Error error = XML_GetErrorCode(parser_.get());
    const bool cut_short = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN;
    status_.Update(Error(cut_short ? "cut short: the file ends inside an element"
                                   : Cat("malformed XML: ", XML_ErrorString(error))));
  }

  void StopUnless(const absl::Status& status) {
    status_.Update(status);
    if (!status.ok()) XML_StopParser(parser_.get(), XML_FALSE);
  }

  uint64_t line() const { return XML_GetCurrentLineNumber(parser_.get()) + skipped_lines_; }
  absl::Status Error(std::string_view cause) const { return ErrorAt(file_, line(), cause); }

  absl::StatusOr<Element> Start(std::string_view name, const char** attributes) {
    name.remove_prefix(name.rfind(':') + 1);
    if (open_.size() >= kMaxNesting) {
      return Error(Cat("elements are nested deeper than the limit of ", kMaxNesting));
    }
    if (open_.empty()) {
      if (name == "graphml") return Element{Kind::kRoot};
      return Error(Cat("expected <graphml>, found ", Quoted(name)));
    }
    const Element parent = open_.back();
    if (parent.kind == Kind::kOther || parent.kind == Kind::kLabel) return Element{Kind::kOther};
    if (name == "key") {
      key_names_[std::string(Attribute(attributes, "id"))] =
          absl::AsciiStrToLower(ToAbsl(Attribute(attributes, "attr.name")));
    } else if (name == "graph") {
      if (parent.kind == Kind::kRoot && std::exchange(has_graph_, true)) {
        return Error("a second graph starts here; put each in a file of its own");
      }
      if (Attribute(attributes, "edgedefault") == "directed") graph_.report().directed = true;
      return Element{Kind::kGraph};
    } else if (name == "data") {
      return StartData(parent, Attribute(attributes, "key"));
    } else if (name == "hyperedge" || name == "locator") {
      return Error(Cat("<", name, "> has no meaning in a simple graph held in one file"));
    } else if (name == "node" || name == "edge") {
      if (parent.kind != Kind::kGraph)
        return Error(Cat("<", name, "> must lie directly in a <graph>"));
      return name == "node" ? StartNode(Attribute(attributes, "id")) : StartEdge(attributes);
    }
    return Element{Kind::kOther};
  }

  absl::StatusOr<Element> StartNode(std::string_view id) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t vertex, graph_.AddVertex(id, line()));
    ids_are_generated_ = ids_are_generated_ && id == Cat("n", vertex);
    return Element{Kind::kNode, vertex};
  }

  absl::StatusOr<Element> StartEdge(const char** attributes) {
    if (Attribute(attributes, "directed") == "true") graph_.report().directed = true;
    REGULA_RETURN_IF_ERROR(
        graph_.AddEdge(Attribute(attributes, "source"), Attribute(attributes, "target"), line()));
    return Element{Kind::kEdge};
  }

  Element StartData(Element parent, std::string_view key) {
    const auto found = key_names_.find(std::string(key));
    const std::string_view name = found == key_names_.end() ? key : std::string_view(found->second);
    if (parent.kind == Kind::kEdge && name == "weight") graph_.report().weighted = true;
    const bool label = parent.kind == Kind::kNode && (name == "label" || name == "name") &&
                       graph_.label(parent.vertex).empty();
    return {label ? Kind::kLabel : Kind::kOther, parent.vertex};
  }

  const std::string& file_;
  // The text layer has decoded the file already, whatever its declaration says.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  DeclaredGraph graph_;
  absl::Status status_;
  std::vector<Element> open_;
  absl::flat_hash_map<std::string, std::string> key_names_;
  uint64_t skipped_lines_ = 0;
  bool has_graph_ = false;
  bool ids_are_generated_ = true;  // n0, n1, ..., as igraph writes them beside the real names.
};

}  // namespace

absl::StatusOr<ParsedGraph> ReadGraphMl(TextStream& text, const ReadOptions& options) {
  return GraphMlParser(text.name()).Parse(text, options.use_labels);
}

}  // namespace regula::internal
