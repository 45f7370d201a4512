#include <algorithm>

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/json.h>
#include <regula/core/internal/output_file.h>
#include <regula/functions/internal/describe.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/model_format.h>
#include <regula/functions/internal/pieces.h>
#include <regula/functions/internal/simulator_evaluator.h>
#include <regula/functions/model.h>

namespace regula::fn {
namespace {

using internal::Gate;
using regula::internal::Json;

// The pieces of a column of many categories are one entry.
Json ColumnToJson(std::span<const Column> pieces) {
  const Column& column = pieces.back();
  Json json = {{"name", column.name},
               {"kind", internal::kColumnKindNames[static_cast<size_t>(column.kind)]}};
  if (column.kind == Column::Kind::kNumber) json["thresholds"] = column.thresholds;
  if (column.kind == Column::Kind::kCategory) json["categories"] = Json::array();
  for (const Column& piece : column.kind == Column::Kind::kCategory ? pieces : pieces.first(0)) {
    for (const std::string& category : piece.categories) json["categories"].push_back(category);
  }
  if (column.notation != Column::Notation::kNumber) {
    json["notation"] = internal::kNotationNames[static_cast<size_t>(column.notation)];
  }
  if (!column.missing_words.empty()) json["missing_words"] = column.missing_words;
  if (column.missing) json["missing"] = true;
  if (column.fill != 0) json["fill"] = column.fill;
  return json;
}

// Lists each test once, under a name that reads as the test itself wherever that is short.
class StepWriter {
 public:
  explicit StepWriter(const std::vector<Column>& columns)
      : columns_(columns), describer_(columns) {}

  size_t width() const { return describer_.width(); }
  Json TakeTests() { return std::move(tests_); }

  absl::StatusOr<Json> Write(const Simulator::Step& step) {
    if (const auto* levels = std::get_if<Recalibration>(&step)) {
      return Json{{"cuts", levels->cuts}, {"values", levels->values}};
    }
    const auto* term = std::get_if<Term>(&step);
    if (term == nullptr) return Json{{"checkpoint", true}};
    Json json = {{"weight", term->weight}};
    json["add"] = Tree(term->distinguisher, 0);
    if (!fault_.ok()) return fault_;
    return json;
  }

 private:
  Json Tree(const Distinguisher& f, size_t depth) {
    constexpr size_t kMaxDepth = 56;  // JSON is read to a depth of 64.
    const Distinguisher::Branch* branch = f.branch();
    if (branch == nullptr) return f.value();
    if (depth == kMaxDepth) fault_ = internal::Invalid("a model's trees are at most 56 deep");
    Json json = Json::object();
    json.get_ref<Json::object_t&>().reserve(3);  // Growing would copy the subtrees.
    json["if"] = NameOf(branch->test);
    json["then"] = Tree(branch->yes, depth + 1);
    json["else"] = Tree(branch->no, depth + 1);
    return json;
  }

  std::string NameOf(const Predicate& test) {
    constexpr size_t kLongestName = 72;
    const Gate& gate = test.gate();
    if (const auto known = names_.find(&gate); known != names_.end()) return known->second;
    Json definition = Define(gate);
    const auto [entry, added] =
        by_definition_.try_emplace(definition.dump(-1, ' ', false, Json::error_handler_t::replace));
    if (added) {
      std::string name = describer_.Describe(test);
      if (name.size() > kLongestName) name = internal::Cat("test ", tests_.size() + 1);
      while (!taken_.insert(name).second) name += internal::Cat(" #", tests_.size() + 1);
      Json json = {{"name", name}};
      json.update(definition);
      tests_.push_back(std::move(json));
      entry->second = std::move(name);
    }
    return names_[&gate] = entry->second;
  }

  Json Define(const Gate& gate) {
    if (gate.kind == Gate::Kind::kBit) return DefineBit(gate.bit);
    if (gate.kind == Gate::Kind::kCustom) {
      fault_ = internal::Invalid("the custom predicate ", internal::Quoted(gate.name),
                                 " is code, so it cannot be saved; add it to the data as a column");
      return Json::object();
    }
    if (std::optional<Json> set = DefineCategorySet(gate)) return *std::move(set);
    Json json = {{"gate", internal::kGateKindNames[static_cast<size_t>(gate.kind)]}};
    if (gate.kind == Gate::Kind::kScore || gate.kind == Gate::Kind::kBaseline) {
      json["above"] = gate.value;
      return json;
    }
    json["of"] = Json::array();
    for (const Predicate& operand : gate.operands) json["of"].push_back(NameOf(operand));
    if (gate.kind == Gate::Kind::kLookup || gate.kind == Gate::Kind::kCount) {
      std::string table;
      for (const bool entry : gate.table) table += entry ? '1' : '0';
      json["table"] = table;
    } else if (gate.kind == Gate::Kind::kThreshold) {
      json.update({{"weights", gate.weights}, {"least", gate.least}});
    } else if (gate.kind == Gate::Kind::kWord) {
      json.update(
          {{"operation", internal::kWordOperationNames[static_cast<size_t>(gate.word.operation)]},
           {"signed", gate.word.is_signed},
           {"left_width", gate.word.left_width},
           {"bit", gate.word.bit}});
    }
    return json;
  }

  // A disjunction of one column's categories lists them, and needs no test for each.
  std::optional<Json> DefineCategorySet(const Gate& gate) const {
    if (gate.kind != Gate::Kind::kOr || gate.operands.empty()) return std::nullopt;
    Json json = {{"column", nullptr}, {"in", Json::array()}};
    for (const Predicate& operand : gate.operands) {
      if (operand.gate().kind != Gate::Kind::kBit) return std::nullopt;
      const auto [index, place] = describer_.Locate(operand.gate().bit);
      const Column& column = columns_[index];
      if (json["in"].empty()) json["column"] = column.name;
      if (column.kind != Column::Kind::kCategory || place == column.values() ||
          json["column"] != column.name) {
        return std::nullopt;
      }
      json["in"].push_back(column.categories[place]);
    }
    return json;
  }

  Json DefineBit(size_t bit) const {
    const auto [index, place] = describer_.Locate(bit);
    const Column& column = columns_[index];
    Json json = {{"column", column.name}};
    if (place == column.values()) {
      json["missing"] = true;
    } else if (column.kind == Column::Kind::kNumber) {
      json["above"] = column.thresholds[place];
    } else if (column.kind == Column::Kind::kCategory) {
      json["is"] = column.categories[place];
    }
    return json;
  }

  const std::vector<Column>& columns_;
  internal::Describer describer_;
  Json tests_ = Json::array();
  absl::flat_hash_map<const Gate*, std::string> names_;
  absl::flat_hash_map<std::string, std::string> by_definition_;
  absl::flat_hash_set<std::string> taken_;
  absl::Status fault_;
};

}  // namespace

absl::StatusOr<std::string> ToJson(const Model& model) {
  const Encoding& encoding = model.encoding;
  Json json = {{"format", internal::kModelFormat}, {"version", internal::kModelVersion}};
  json["label"] = {{"column", encoding.label}};
  if (!encoding.positive.empty()) json["label"]["positive"] = encoding.positive;
  if (!encoding.negative.empty()) json["label"]["negative"] = encoding.negative;
  if (!encoding.scores.empty()) json["scores"] = encoding.scores;
  if (!encoding.weights.empty()) json["weights"] = encoding.weights;
  json["layout"] = encoding.layout;
  json["named"] = encoding.named;
  json["columns"] = Json::array();
  absl::flat_hash_set<std::string> names;
  for (const std::span<const Column> pieces : internal::GroupPieces(encoding.columns)) {
    for (const Column& piece : pieces) REGULA_RETURN_IF_ERROR(internal::ValidateColumn(piece));
    if (!names.insert(pieces.front().name).second) {
      return internal::Invalid("two columns are named ", internal::Quoted(pieces.front().name));
    }
    json["columns"].push_back(ColumnToJson(pieces));
  }
  if (!model.simulator.start && encoding.scores.empty()) {
    return internal::Invalid(
        "the simulator starts from scores, so the encoding must name their column");
  }

  StepWriter writer(encoding.columns);
  REGULA_RETURN_IF_ERROR(internal::CheckSimulator(model.simulator, writer.width()));
  Json steps = Json::array();
  for (const Simulator::Step& step : model.simulator.steps) {
    REGULA_ASSIGN_OR_RETURN(Json written, writer.Write(step));
    steps.push_back(std::move(written));
  }
  // The large members are filled in last, since an object copies its members to grow.
  json["tests"] = nullptr;
  json["link"] = internal::kLinkNames[static_cast<size_t>(model.simulator.link)];
  if (model.simulator.floor > 0) json["floor"] = model.simulator.floor;
  json["start"] = model.simulator.start ? Json(*model.simulator.start) : Json("scores");
  json["steps"] = std::move(steps);
  json["tests"] = writer.TakeTests();
  return regula::internal::DumpJson(json);
}

absl::Status WriteModel(const Model& model, const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const std::string json, ToJson(model));
  return regula::internal::WriteWholeFile(path, json);
}

}  // namespace regula::fn
