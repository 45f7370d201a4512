#include <algorithm>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/internal/json_members.h>
#include <regula/graph/internal/model_json.h>
#include <regula/graph/internal/template_json.h>

namespace regula {
namespace internal {
namespace {

constexpr const char* kTemplateFormat = "regula.template";
// A model changes what is drawn from a template, so a reader that knows none must refuse the file.
// Every other file is written as version 1, whose readers skip the keys that they do not know.
constexpr int kPlainVersion = 1;
constexpr int kVersionWithModel = 2;

absl::StatusOr<std::string> ReadPartName(const Json& name) {
  if (name.is_string()) return name.get<std::string>();
  if (name.is_number()) return name.dump();
  return Invalid("expected a name, found ", name.type_name());
}

absl::StatusOr<std::pair<int, int>> ReadPartPair(const Json& pair) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<uint64_t> parts,
                          ReadList<uint64_t>(pair.is_array() ? &pair : nullptr, "", CountFromJson));
  if (parts.size() != 2 || std::max(parts[0], parts[1]) >= Template::kMaxParts) {
    return Invalid("expected two part numbers, such as [0, 1]");
  }
  return std::pair<int, int>(std::minmax(parts[0], parts[1]));
}

absl::StatusOr<std::vector<Rational>> ReadDensityRow(const Json& row) {
  return ReadRow(row, RationalFromJson);
}

absl::StatusOr<std::string> ReadSentence(const Json& text) {
  if (!text.is_string()) return Invalid("expected text, found ", text.type_name());
  return text.get<std::string>();
}

Json TableToJson(const std::vector<std::vector<Rational>>& table) {
  Json rows = Json::array();
  for (const std::vector<Rational>& row : table) {
    Json& cells = rows.emplace_back(Json::array());
    for (const Rational& cell : row) cells.push_back(RationalToJson(cell));
  }
  return rows;
}

Json IntervalToJson(const CellIntervals& interval) {
  Json object = {{"level", RationalToJson(interval.level)},
                 {"lower", TableToJson(interval.lower)},
                 {"upper", TableToJson(interval.upper)}};
  if (!interval.excludes.empty()) object["excludes"] = interval.excludes;
  return object;
}

absl::StatusOr<CellIntervals> IntervalFromJson(const Json& object) {
  CellIntervals interval;
  REGULA_RETURN_IF_ERROR(ReadMember(object, "level", RationalFromJson, interval.level));
  REGULA_RETURN_IF_ERROR(ReadListMember(object, "lower", ReadDensityRow, interval.lower));
  REGULA_RETURN_IF_ERROR(ReadListMember(object, "upper", ReadDensityRow, interval.upper));
  REGULA_RETURN_IF_ERROR(ReadMember(object, "excludes", ReadSentence, interval.excludes));
  return interval;
}

Json NoiseToJson(const CellNoise& noise) {
  Json object = {{"measure", noise.measure}};
  if (noise.size) object["size"] = RationalToJson(*noise.size);
  if (!noise.cells.empty()) object["cells"] = TableToJson(noise.cells);
  if (!noise.excludes.empty()) object["excludes"] = noise.excludes;
  return object;
}

absl::StatusOr<CellNoise> NoiseFromJson(const Json& object) {
  CellNoise noise;
  REGULA_RETURN_IF_ERROR(ReadMember(object, "measure", ReadSentence, noise.measure));
  REGULA_RETURN_IF_ERROR(ReadMember(object, "size", RationalFromJson, noise.size));
  REGULA_RETURN_IF_ERROR(ReadListMember(object, "cells", ReadDensityRow, noise.cells));
  REGULA_RETURN_IF_ERROR(ReadMember(object, "excludes", ReadSentence, noise.excludes));
  return noise;
}

// As ReadMember, but only for an object that has the key `mark`.
template <typename T>
absl::Status ReadIfItHas(const Json& document, const char* key, const char* mark,
                         absl::StatusOr<T> (*read)(const Json&), std::optional<T>& out) {
  const Json* member = Member(document, key);
  if (member == nullptr || !member->contains(mark)) return absl::OkStatus();
  return ReadMember(document, key, read, out);
}

absl::Status CheckTemplateFormat(const Json& document) {
  if (!document.is_object()) {
    return Invalid("expected an object with a \"density\" table, found ", document.type_name());
  }
  if (const Json* format = Member(document, "format"); format && *format != kTemplateFormat) {
    return Invalid("the format is ", Abbreviate(format->dump(), 60), ", not \"", kTemplateFormat,
                   "\"");
  }
  if (const Json* version = Member(document, "version")) {
    REGULA_RETURN_IF_ERROR(CheckVersion(*version, kVersionWithModel));
  }
  return Member(document, "density") ? absl::OkStatus() : Invalid("there is no \"density\" table");
}

}  // namespace

Json TemplateToJson(const Template& shape) {
  Json document = {{"format", kTemplateFormat},
                   {"version", shape.model ? kVersionWithModel : kPlainVersion}};
  if (shape.vertices) document["vertices"] = *shape.vertices;
  if (!shape.names.empty()) document["names"] = shape.names;
  if (!shape.sizes.empty()) document["sizes"] = shape.sizes;
  document["density"] = TableToJson(shape.density);
  if (shape.gamma) {
    document["gamma"] = RationalToJson(*shape.gamma);
    document["irregular"] = shape.irregular;
  }
  if (shape.interval) document["interval"] = IntervalToJson(*shape.interval);
  if (shape.noise) document["noise"] = NoiseToJson(*shape.noise);
  if (shape.model) document["model"] = ModelToJson(*shape.model);
  return document;
}

absl::StatusOr<Template> TemplateFromJson(const Json& document) {
  REGULA_RETURN_IF_ERROR(CheckTemplateFormat(document));
  Template shape;
  REGULA_RETURN_IF_ERROR(ReadListMember(document, "density", ReadDensityRow, shape.density));
  REGULA_RETURN_IF_ERROR(ReadListMember(document, "sizes", CountFromJson, shape.sizes));
  REGULA_RETURN_IF_ERROR(ReadListMember(document, "names", ReadPartName, shape.names));
  REGULA_RETURN_IF_ERROR(ReadListMember(document, "irregular", ReadPartPair, shape.irregular));
  REGULA_RETURN_IF_ERROR(ReadMember(document, "vertices", CountFromJson, shape.vertices));
  REGULA_RETURN_IF_ERROR(ReadMember(document, "gamma", RationalFromJson, shape.gamma));
  // Version 1 leaves other keys to the file's author, who may have used these three.
  const Json* version = Member(document, "version");
  if (version == nullptr || *version != kPlainVersion) {
    REGULA_RETURN_IF_ERROR(ReadIfItHas(document, "model", "classes", ModelFromJson, shape.model));
  }
  REGULA_RETURN_IF_ERROR(
      ReadIfItHas(document, "interval", "level", IntervalFromJson, shape.interval));
  REGULA_RETURN_IF_ERROR(ReadIfItHas(document, "noise", "measure", NoiseFromJson, shape.noise));
  REGULA_RETURN_IF_ERROR(Validate(shape));
  return shape;
}

absl::StatusOr<Json> ReadJsonFile(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const std::string text, ReadText(path));
  return ParseJson(text, InputName(path));
}

}  // namespace internal

namespace {

absl::StatusOr<Template> TemplateOfFile(const absl::StatusOr<internal::Json>& document,
                                        std::string_view name) {
  REGULA_RETURN_IF_ERROR(document.status());
  absl::StatusOr<Template> shape = internal::TemplateFromJson(*document);
  REGULA_RETURN_IF_ERROR(internal::At(name, shape.status()));
  return shape;
}

}  // namespace

std::string ToJson(const Template& shape) {
  return internal::DumpJson(internal::TemplateToJson(shape));
}

absl::StatusOr<Template> ParseTemplate(std::string_view json, std::string_view name) {
  return TemplateOfFile(internal::ParseJson(json, name), name);
}

absl::StatusOr<Template> ReadTemplate(const std::string& path) {
  return TemplateOfFile(internal::ReadJsonFile(path), internal::InputName(path));
}

}  // namespace regula
