#include <algorithm>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/json.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/model_format.h>
#include <regula/functions/internal/playback.h>
#include <regula/functions/model.h>

namespace regula::fn {
namespace {

using internal::Quoted;
using regula::internal::Json;

// Reading goes on after a fault, with harmless values, and the first fault is what is reported.
class ModelReader {
 public:
  absl::StatusOr<Model> Read(const Json& json) {
    if (Member(json, "format") != Json(internal::kModelFormat)) {
      return internal::Invalid("this is not a model: \"format\" must be ",
                               Quoted(internal::kModelFormat), "; make one with `regula fn fit`");
    }
    if (Member(json, "version") != internal::kModelVersion) {
      return internal::Invalid("this regula reads models of version ", internal::kModelVersion,
                               " only; use a newer regula, or fit the model again");
    }
    ReadEncoding(json);
    for (const Json& test : Array(json, "tests")) ReadTest(test);
    Simulator& simulator = model_.simulator;
    if (Member(json, "start") == "scores" && !model_.encoding.scores.empty()) {
      simulator.start.reset();
    } else {
      simulator.start = Number(Member(json, "start"), "start");
    }
    for (const Json& step : Array(json, "steps")) simulator.steps.push_back(ReadStep(step));
    REGULA_RETURN_IF_ERROR(fault_);
    REGULA_RETURN_IF_ERROR(internal::CheckSimulator(simulator, width_));
    return std::move(model_);
  }

 private:
  template <typename... Parts>
  void Fail(const Parts&... parts) {
    fault_.Update(internal::Invalid(parts...));
  }

  static const Json& Member(const Json& json, const char* key) {
    static const Json kAbsent;
    const auto found = json.find(key);
    return found == json.end() ? kAbsent : *found;
  }

  const Json& Array(const Json& json, const char* key) {
    static const Json kEmpty = Json::array();
    if (Member(json, key).is_array()) return Member(json, key);
    Fail(Quoted(key), " must be a list");
    return kEmpty;
  }

  double Number(const Json& value, const char* key) {
    double number = 0;
    if (value.is_number()) return value.get<double>();
    if (value.is_string() && absl::SimpleAtod(value.get<std::string>(), &number)) return number;
    Fail(Quoted(key), " must hold a number");
    return 0;
  }

  int64_t Integer(const Json& value, const char* key, int64_t low, int64_t high) {
    if (value.is_number_integer() && value >= low && value <= high) return value.get<int64_t>();
    Fail(Quoted(key), " must hold a whole number from ", low, " to ", high);
    return 0;
  }

  std::string Text(const Json& value, const char* key) {
    if (value.is_string()) return value.get<std::string>();
    Fail(Quoted(key), " must hold text");
    return "";
  }

  std::string OptionalText(const Json& json, const char* key) {
    return json.contains(key) ? Text(Member(json, key), key) : "";
  }

  bool Flag(const Json& json, const char* key) {
    if (json.contains(key) && !Member(json, key).is_boolean())
      Fail(Quoted(key), " must be true or false");
    return Member(json, key) == true;
  }

  std::vector<double> Numbers(const Json& json, const char* key) {
    std::vector<double> numbers;
    for (const Json& value : Array(json, key)) numbers.push_back(Number(value, key));
    return numbers;
  }

  std::vector<std::string> Texts(const Json& json, const char* key) {
    std::vector<std::string> texts;
    for (const Json& value : Array(json, key)) texts.push_back(Text(value, key));
    return texts;
  }

  template <typename Enum>
  Enum Choice(const Json& json, const char* key, std::span<const std::string_view> names) {
    const std::string name = Text(Member(json, key), key);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) Fail("there is no ", key, " ", Quoted(name));
    return static_cast<Enum>(found == names.end() ? 0 : found - names.begin());
  }

  void ReadEncoding(const Json& json) {
    Encoding& encoding = model_.encoding;
    const Json& label = Member(json, "label");
    encoding.label = Text(Member(label, "column"), "label");
    encoding.positive = OptionalText(label, "positive");
    encoding.negative = OptionalText(label, "negative");
    encoding.scores = OptionalText(json, "scores");
    encoding.layout = Texts(json, "layout");
    encoding.named = Flag(json, "named");
    for (const Json& entry : Array(json, "columns")) {
      Column column{.name = Text(Member(entry, "name"), "name"),
                    .kind = Choice<Column::Kind>(entry, "kind", internal::kColumnKindNames),
                    .missing = Flag(entry, "missing")};
      if (column.kind == Column::Kind::kNumber) column.thresholds = Numbers(entry, "thresholds");
      if (column.kind == Column::Kind::kCategory) column.categories = Texts(entry, "categories");
      if (entry.contains("fill")) column.fill = Number(Member(entry, "fill"), "fill");
      fault_.Update(internal::ValidateColumn(column));
      if (!places_.try_emplace(column.name, encoding.columns.size(), width_).second) {
        Fail("two columns are named ", Quoted(column.name));
      }
      width_ += column.width();
      encoding.columns.push_back(std::move(column));
    }
  }

  Predicate ReadBit(const Json& json) {
    const std::string name = Text(Member(json, "column"), "column");
    const auto found = places_.find(name);
    if (found == places_.end()) {
      Fail("a test reads the column ", Quoted(name), ", which is not listed");
      return Predicate::And({});
    }
    const Column& column = model_.encoding.columns[found->second.first];
    size_t place = 0;
    const bool missing = Flag(json, "missing");
    if (missing) {
      place = column.values();
    } else if (column.kind == Column::Kind::kNumber) {
      place = std::ranges::find(column.thresholds, Number(Member(json, "above"), "above")) -
              column.thresholds.begin();
    } else if (column.kind == Column::Kind::kCategory) {
      place = std::ranges::find(column.categories, Text(Member(json, "is"), "is")) -
              column.categories.begin();
    }
    if (missing ? !column.missing : place == column.values()) {
      Fail("a test asks for a value that column ", Quoted(name), " does not list");
    }
    return Predicate::Bit(found->second.second + place);
  }

  Predicate ReadGate(const Json& json) {
    using Kind = internal::Gate::Kind;
    internal::Gate gate{.kind = Choice<Kind>(json, "gate", internal::kGateKindNames)};
    if (gate.kind == Kind::kBit) return ReadBit(json);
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
    const Predicate test = json.contains("gate") ? ReadGate(json) : ReadBit(json);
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
  absl::flat_hash_map<std::string, std::pair<size_t, size_t>> places_;  // Column, and first bit.
  absl::flat_hash_map<std::string, Predicate> tests_;
  absl::Status fault_;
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
