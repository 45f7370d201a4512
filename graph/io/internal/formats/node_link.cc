// Node-link JSON: {"nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}, ...]}, as
// networkx and D3 have it, with the spellings of Cytoscape.js, graphology and vis.js.
#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/json_error.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/formats/node_link_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// Picks the nodes and links out of the parser's events, and keeps nothing else.
class NodeLinkParser final : public nlohmann::json_sax<Json> {
 public:
  NodeLinkParser(const std::string& file, std::string_view text, const ReadOptions& options)
      : file_(file), text_(text), graph_(options) {}

  absl::StatusOr<ParsedGraph> Parse() && {
    if (!Json::sax_parse(text_, this)) return status_;
    if (!seen_[0] || !seen_[1]) {
      return Invalid(file_,
                     ": this is JSON without the lists \"nodes\" and \"links\" (or \"edges\"); "
                     "export the edges as CSV, or write planted:FILE for a template");
    }
    return std::move(graph_).Finish(file_);
  }

  bool null() override { return Add({}); }
  bool boolean(bool value) override {
    if (key_ == "directed" && Inside(Place::kGraph)) graph_.report().directed = value;
    return Add({value ? "True" : "False"});
  }
  bool number_integer(int64_t value) override { return Add({Cat(value), true}); }
  bool number_unsigned(uint64_t value) override { return Add({Cat(value), true}); }
  bool number_float(double /*value*/, const std::string& text) override {
    return Add({CanonicalName(text), true});
  }
  bool string(std::string& value) override { return Add({std::move(value)}); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(size_t /*size*/) override { return Open(/*array=*/false); }
  bool start_array(size_t /*size*/) override { return Open(/*array=*/true); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }
  bool key(std::string& name) override {
    key_ = std::move(name);
    return true;
  }
  bool parse_error(size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    status_ = JsonSyntaxError(text_, file_, position, error);
    return false;
  }

 private:
  // An item is a node or a link: an object, or a pair [source, target]. Its details are the objects
  // "data" and "attributes" in it.
  enum class Place { kGraph, kList, kItem, kPair, kDetails, kTuple, kOther };

  bool Inside(Place place) const { return !open_.empty() && open_.back() == place; }

  bool Check(const absl::Status& status) {
    status_ = At(file_, status);
    return status.ok();
  }

  // Of two keys for one thing, the one that comes first here holds, and the item's own before
  // those of its details. Returns the rank, or kUnranked.
  size_t RankOfKey(size_t field) const {
    static constexpr std::array<std::array<std::string_view, 2>, 6> kKeys = {{{"id", "key"},
                                                                              {"name", "label"},
                                                                              {},
                                                                              {"source", "from"},
                                                                              {"target", "to"},
                                                                              {"weight", "value"}}};
    const auto& keys = kKeys[(in_links_ ? item_.size() : 0) + field];
    const size_t rank = std::ranges::find(keys, key_) - keys.begin();
    if (rank == keys.size() || key_.empty()) return kUnranked;
    return rank + (Inside(Place::kDetails) ? keys.size() : 0);
  }

  bool Add(JsonAtom atom) {
    if (Inside(Place::kTuple)) {
      tuple_ += Cat(tuple_.ends_with('(') ? "" : ", ",
                    atom.number ? atom.text : Cat("'", atom.text, "'"));
    } else if (Inside(Place::kPair)) {
      if (pair_size_ < item_.size()) item_[pair_size_++] = std::move(atom);
    } else if (Inside(Place::kList)) {
      return Emit({std::move(atom)});
    } else if (Inside(Place::kItem) || Inside(Place::kDetails)) {
      for (size_t field = 0; field < item_.size(); ++field) {
        if (const size_t rank = RankOfKey(field); rank < ranks_[field]) {
          ranks_[field] = rank;
          item_[field] = atom;
        }
      }
    }
    return true;
  }

  bool Emit(JsonItem item) {
    if (in_links_) return Check(graph_.AddLink(item));
    graph_.AddNode(std::move(item));
    return true;
  }

  Place PlaceOfNext(bool array) const {
    if (open_.empty()) return array ? Place::kOther : Place::kGraph;
    switch (open_.back()) {
      case Place::kGraph:
        if (!array) return IsOneOf(key_, "graph elements") ? Place::kGraph : Place::kOther;
        return IsOneOf(key_, "nodes links edges") ? Place::kList : Place::kOther;
      case Place::kList:
        return !array ? Place::kItem : in_links_ ? Place::kPair : Place::kTuple;
      case Place::kItem:
        if (!array && IsOneOf(key_, "data attributes")) return Place::kDetails;
        [[fallthrough]];
      case Place::kPair:
      case Place::kDetails:
      case Place::kTuple:
        return array ? Place::kTuple : Place::kOther;
      default:
        return Place::kOther;
    }
  }

  bool Open(bool array) {
    if (open_.size() == kMaxNesting) {
      return Check(Invalid("the JSON is nested deeper than the limit of ", kMaxNesting));
    }
    const Place place = PlaceOfNext(array);
    if (place == Place::kList) {
      in_links_ = key_ != "nodes";
      if (std::exchange(seen_[in_links_ ? 1 : 0], true)) {
        return Check(
            Invalid("a second list of ", key_, " follows; put each graph in a file of its own"));
      }
    } else if (place == Place::kItem || place == Place::kPair) {
      item_ = {};
      ranks_.fill(kUnranked);
      pair_size_ = 0;
    } else if (place == Place::kTuple) {
      if (!Inside(Place::kTuple)) tuple_key_ = key_;
      tuple_ += tuple_.empty() || tuple_.ends_with('(') ? "(" : ", (";
    }
    open_.push_back(place);
    return true;
  }

  bool Close() {
    const Place place = open_.back();
    open_.pop_back();
    if (place == Place::kItem || place == Place::kPair) return Emit(std::move(item_));
    if (place != Place::kTuple) return true;
    tuple_ += ')';
    if (Inside(Place::kTuple)) return true;
    key_ = tuple_key_;
    return Add({std::exchange(tuple_, {})});
  }

  static constexpr size_t kUnranked = SIZE_MAX;

  const std::string& file_;
  std::string_view text_;
  NodeLinkGraph graph_;
  absl::Status status_;
  std::vector<Place> open_;
  std::string key_;
  std::array<bool, 2> seen_ = {};  // The list of nodes, and that of links.
  bool in_links_ = false;
  JsonItem item_;
  std::array<size_t, 3> ranks_ = {};
  size_t pair_size_ = 0;
  std::string
      tuple_;  // As Python prints it, which is what networkx calls the node in other formats.
  std::string tuple_key_;
};

}  // namespace

absl::StatusOr<ParsedGraph> ReadNodeLink(TextStream& text, const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const std::string all, text.ReadAll());
  return NodeLinkParser(text.name(), all, options).Parse();
}

}  // namespace regula::internal
