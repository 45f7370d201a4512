#include <algorithm>
#include <utility>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/json.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/json_reader.h>
#include <regula/functions/internal/model_format.h>
#include <regula/functions/internal/pieces.h>
#include <regula/functions/internal/simulator_evaluator.h>
#include <regula/functions/model.h>

namespace regula::fn {
namespace {

using internal::Quoted;
using regula::internal::Json;

class ModelReader : private internal::JsonReader {
 public:
  absl::StatusOr<Model> Read(const Json& json) {
    if (Member(json, "format") != Json(internal::kModelFormat)) {
      return internal::Invalid("this is not a model: \"format\" must be ",
                               Quoted(internal::kModelFormat), "; make one with `regula fn fit`");
    }
    REGULA_RETURN_IF_ERROR(
        regula::internal::CheckVersion(Member(json, "version"), internal::kModelVersion));
    ReadEncoding(json);
    for (const Json& test : Array(json, "tests")) ReadTest(test);
    Simulator& simulator = model_.simulator;
    if (Member(json, "start") == "scores" && !model_.encoding.scores.empty()) {
      simulator.start.reset();
    } else {
      simulator.start = Number(Member(json, "start"), "start");
    }
    if (json.contains("link")) simulator.link = Choice<Link>(json, "link", internal::kLinkNames);
    if (json.contains("floor")) simulator.floor = Number(Member(json, "floor"), "floor");
    for (const Json& step : Array(json, "steps")) simulator.steps.push_back(ReadStep(step));
    REGULA_RETURN_IF_ERROR(fault());
    REGULA_RETURN_IF_ERROR(internal::CheckSimulator(simulator, width_));
    return std::move(model_);
  }

 private:
  // A column of the table: its last piece, and the numbers of its bits.
  struct Place {
    size_t column = 0;
    size_t first_bit = 0;
    size_t last_bit = 0;
    absl::flat_hash_map<std::string, size_t> category_bits = {};
  };

  void ReadEncoding(const Json& json) {
    Encoding& encoding = model_.encoding;
    const Json& label = Member(json, "label");
    encoding.label = Text(Member(label, "column"), "label");
    encoding.positive = OptionalText(label, "positive");
    encoding.negative = OptionalText(label, "negative");
    encoding.scores = OptionalText(json, "scores");
    encoding.weights = OptionalText(json, "weights");
    encoding.layout = Texts(json, "layout");
    encoding.named = Flag(json, "named");
    for (const Json& entry : Array(json, "columns")) AddColumn(ReadColumn(entry));
  }

  Column ReadColumn(const Json& json) {
    Column column{.name = Text(Member(json, "name"), "name"),
                  .kind = Choice<Column::Kind>(json, "kind", internal::kColumnKindNames),
                  .missing = Flag(json, "missing")};
    if (column.kind == Column::Kind::kNumber) column.thresholds = Numbers(json, "thresholds");
    if (column.kind == Column::Kind::kCategory) column.categories = Texts(json, "categories");
    if (json.contains("fill")) column.fill = Number(Member(json, "fill"), "fill");
    if (json.contains("notation")) {
      column.notation = Choice<Column::Notation>(json, "notation", internal::kNotationNames);
    }
    if (json.contains("missing_words")) column.missing_words = Texts(json, "missing_words");
    return column;
  }

  void AddColumn(Column column) {
    const auto [entry, added] = places_.try_emplace(column.name, Place{.first_bit = width_});
    if (!added) return Fail("two columns are named ", Quoted(column.name));
    Place& place = entry->second;
    for (size_t bit = width_; const std::string& category : column.categories) {
      if (place.category_bits.try_emplace(category, bit++).second) continue;
      Fail("column ", Quoted(column.name), " lists a category twice");
    }
    for (Column& piece : internal::SplitCategories(std::move(column))) {
      Check(internal::ValidateColumn(piece));
      width_ += piece.width();
      model_.encoding.columns.push_back(std::move(piece));
    }
    place.column = model_.encoding.columns.size() - 1;
    place.last_bit = width_ - 1;
  }

  Predicate ReadColumnTest(const Json& json) {
    const std::string name = Text(Member(json, "column"), "column");
    const auto found = places_.find(name);
    if (found == places_.end()) {
      Fail("a test reads the column ", Quoted(name), ", which is not listed");
      return Predicate::And({});
    }
    const Place& place = found->second;
    const Column& column = model_.encoding.columns[place.column];
    const auto bit_if = [&](bool listed, size_t bit) {
      if (!listed) Fail("a test asks for a value that column ", Quoted(name), " does not list");
      return Predicate::Bit(bit);
    };
    if (Flag(json, "missing")) return bit_if(column.missing, place.last_bit);
    if (column.kind == Column::Kind::kBit) return Predicate::Bit(place.first_bit);
    if (column.kind == Column::Kind::kNumber) {
      const auto at = std::ranges::find(column.thresholds, Number(Member(json, "above"), "above"));
      return bit_if(at != column.thresholds.end(),
                    place.first_bit + (at - column.thresholds.begin()));
    }
    std::vector<Predicate> bits;
    for (const std::string& category :
         json.contains("in") ? Texts(json, "in") : std::vector{Text(Member(json, "is"), "is")}) {
      const auto at = place.category_bits.find(category);
      const bool listed = at != place.category_bits.end();
      bits.push_back(bit_if(listed, listed ? at->second : 0));
    }
    return Predicate::Or(std::move(bits));
  }

  Predicate ReadGate(const Json& json) {
    using Kind = internal::Gate::Kind;
    internal::Gate gate{.kind = Choice<Kind>(json, "gate", internal::kGateKindNames)};
    if (gate.kind == Kind::kBit) return ReadColumnTest(json);
    if (gate.kind == Kind::kScore || gate.kind == Kind::kBaseline) {
      gate.value = Number(Member(json, "above"), "above");
    } else {
      for (const Json& name : Array(json, "of")) gate.operands.push_back(Named(name, "of"));
    }
    if (gate.kind == Kind::kLookup || gate.kind == Kind::kCount) {
      for (const char entry : Text(Member(json, "table"), "table")) {
        if (entry != '0' && entry != '1') Fail("a table is made of 0 and 1");
        gate.table.push_back(entry == '1');
      }
    } else if (gate.kind == Kind::kThreshold) {
      for (const Json& weight : Array(json, "weights")) {
        gate.weights.push_back(
            static_cast<int32_t>(Integer(weight, "weights", INT32_MIN, INT32_MAX)));
      }
      gate.least = Integer(Member(json, "least"), "least", INT64_MIN, INT64_MAX);
    } else if (gate.kind == Kind::kWord) {
      gate.word = {
          Choice<internal::WordOperation>(json, "operation", internal::kWordOperationNames),
          Flag(json, "signed"),
          static_cast<size_t>(Integer(Member(json, "left_width"), "left_width", 0, INT32_MAX)),
          static_cast<size_t>(Integer(Member(json, "bit"), "bit", 0, INT32_MAX))};
    }
    return internal::MakePredicate(std::move(gate));
  }

  void ReadTest(const Json& json) {
    const std::string name = Text(Member(json, "name"), "name");
    const Predicate test = json.contains("gate") ? ReadGate(json) : ReadColumnTest(json);
    if (test.gate().depth > internal::kMaxNesting) {
      return Fail("tests may be nested at most ", internal::kMaxNesting, " deep");
    }
    if (!tests_.try_emplace(name, test).second) Fail("two tests are named ", Quoted(name));
  }

  Predicate Named(const Json& value, const char* key) {
    const std::string name = Text(value, key);
    if (const auto found = tests_.find(name); found != tests_.end()) return found->second;
    Fail("the test ", Quoted(name), " must be listed in \"tests\" before it is used");
    return Predicate::And({});
  }

  Distinguisher ReadTree(const Json& json, const char* key) {
    if (!json.is_object()) return Distinguisher(Number(json, key));
    return {Named(Member(json, "if"), "if"), ReadTree(Member(json, "then"), "then"),
            ReadTree(Member(json, "else"), "else")};
  }

  Simulator::Step ReadStep(const Json& json) {
    if (Flag(json, "checkpoint")) return Checkpoint{};
    if (json.contains("cuts")) return Recalibration{Numbers(json, "cuts"), Numbers(json, "values")};
    return Term{ReadTree(Member(json, "add"), "add"), Number(Member(json, "weight"), "weight")};
  }

  Model model_;
  size_t width_ = 0;
  absl::flat_hash_map<std::string, Place> places_;
  absl::flat_hash_map<std::string, Predicate> tests_;
};

absl::StatusOr<Model> ParseNamedModel(std::string_view text, const std::string& name) {
  REGULA_ASSIGN_OR_RETURN(const Json json, regula::internal::ParseJson(text, name));
  absl::StatusOr<Model> model = ModelReader().Read(json);
  if (!model.ok()) return internal::At(name, model.status());
  return model;
}

}  // namespace

absl::StatusOr<std::vector<double>> Predict(const Model& model, const Table& table) {
  REGULA_ASSIGN_OR_RETURN(const Inputs inputs, EncodeInputs(table, model.encoding));
  return Predict(model.simulator, inputs);
}

absl::StatusOr<Model> ParseModel(std::string_view json) { return ParseNamedModel(json, "model"); }

absl::StatusOr<Model> ReadModel(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const std::string text, regula::internal::ReadText(path));
  return ParseNamedModel(text, regula::internal::InputName(path));
}

}  // namespace regula::fn
