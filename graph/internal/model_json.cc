#include <vector>

#include <regula/core/internal/format.h>
#include <regula/graph/internal/json_members.h>
#include <regula/graph/internal/model_json.h>

namespace regula::internal {
namespace {

absl::StatusOr<double> ReadModelNumber(const Json& value) {
  REGULA_ASSIGN_OR_RETURN(const Rational number, RationalFromJson(value));
  return number.ToDouble();
}

absl::StatusOr<std::vector<double>> ReadModelRow(const Json& row) {
  return ReadRow(row, ReadModelNumber);
}

absl::StatusOr<int> ReadModelIndex(const Json& value) {
  REGULA_ASSIGN_OR_RETURN(const uint64_t index, CountFromJson(value));
  if (index >= Template::kMaxParts) {
    return Invalid("expected a number below ", Commas(Template::kMaxParts), ", found ", index);
  }
  return static_cast<int>(index);
}

absl::StatusOr<std::vector<GraphModel::Class>> ReadModelClasses(const Json& columns) {
  if (!columns.is_object()) return Invalid("expected an object, found ", columns.type_name());
  std::vector<int> parts;
  std::vector<int> blocks;
  std::vector<uint64_t> vertices;
  std::vector<double> degrees;
  REGULA_RETURN_IF_ERROR(ReadListMember(columns, "part", ReadModelIndex, parts));
  REGULA_RETURN_IF_ERROR(ReadListMember(columns, "block", ReadModelIndex, blocks));
  REGULA_RETURN_IF_ERROR(ReadListMember(columns, "vertices", CountFromJson, vertices));
  REGULA_RETURN_IF_ERROR(ReadListMember(columns, "degree", ReadModelNumber, degrees));
  const size_t count = parts.size();
  if (blocks.size() != count || vertices.size() != count || degrees.size() != count) {
    return Invalid("the lists part, block, vertices and degree must be of one length");
  }
  std::vector<GraphModel::Class> classes(count);
  for (size_t c = 0; c < count; ++c) classes[c] = {parts[c], blocks[c], vertices[c], degrees[c]};
  return classes;
}

absl::StatusOr<std::vector<std::pair<std::string, double>>> ReadModelParameters(
    const Json& object) {
  if (!object.is_object()) return Invalid("expected an object, found ", object.type_name());
  std::vector<std::pair<std::string, double>> parameters;
  for (auto item = object.begin(); item != object.end(); ++item) {
    const absl::StatusOr<double> value = ReadModelNumber(*item);
    REGULA_RETURN_IF_ERROR(At(Quoted(item.key()), value.status()));
    parameters.emplace_back(item.key(), *value);
  }
  return parameters;
}

// A whole number is written as one.
Json ModelNumberToJson(double value) { return RationalToJson(Rational(value)); }

}  // namespace

Json ModelToJson(const GraphModel& model) {
  Json parameters = Json::object();
  for (const auto& [name, value] : model.parameters) parameters[name] = ModelNumberToJson(value);
  Json edges = Json::array();
  for (const std::vector<double>& row : model.edges) {
    Json& cells = edges.emplace_back(Json::array());
    for (const double cell : row) cells.push_back(ModelNumberToJson(cell));
  }
  Json classes = Json::object();
  for (const GraphModel::Class& members : model.classes) {
    classes["part"].push_back(members.part);
    classes["block"].push_back(members.block);
    classes["vertices"].push_back(members.vertices);
    classes["degree"].push_back(ModelNumberToJson(members.degree));
  }
  return {{"parameters", parameters}, {"edges", edges}, {"classes", classes}};
}

absl::StatusOr<GraphModel> ModelFromJson(const Json& object) {
  GraphModel model;
  REGULA_RETURN_IF_ERROR(ReadMember(object, "parameters", ReadModelParameters, model.parameters));
  REGULA_RETURN_IF_ERROR(ReadListMember(object, "edges", ReadModelRow, model.edges));
  REGULA_RETURN_IF_ERROR(ReadMember(object, "classes", ReadModelClasses, model.classes));
  return model;
}

}  // namespace regula::internal
