#include <algorithm>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/internal/template_json.h>

namespace regula {
namespace internal {
namespace {

constexpr const char* kTemplateFormat = "regula.template";
constexpr uint64_t kTemplateVersion = 1;

// The value of `key`, or nullptr if it is absent or null.
const Json* Member(const Json& document, const char* key) {
  const auto found = document.find(key);
  return found == document.end() || found->is_null() ? nullptr : &*found;
}

// Reads each entry of the array `list`, which errors call `place`. No list is an empty one.
template <typename T, typename Read>
absl::StatusOr<std::vector<T>> ReadList(const Json* list, const std::string& place, Read read) {
  std::vector<T> entries;
  if (list == nullptr) return entries;
  if (!list->is_array()) return Invalid(place, ": expected an array, found ", list->type_name());
  for (const Json& item : *list) {
    absl::StatusOr<T> entry = read(item);
    if (!entry.ok()) {
      const bool nested = entry.status().message().substr(0, 1) == "[";
      return Invalid(place, "[", entries.size(), "]", nested ? "" : ": ", entry.status().message());
    }
    entries.push_back(*std::move(entry));
  }
  return entries;
}

absl::StatusOr<std::vector<Rational>> ReadDensityRow(const Json& row) {
  if (!row.is_array()) return Invalid("expected a row of numbers, found ", row.type_name());
  return ReadList<Rational>(&row, "", RationalFromJson);
}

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

absl::Status CheckTemplateFormat(const Json& document) {
  if (!document.is_object()) {
    return Invalid("expected an object with a \"density\" table, found ", document.type_name());
  }
  if (const Json* format = Member(document, "format"); format && *format != kTemplateFormat) {
    return Invalid("the format is ", Abbreviate(format->dump(), 60), ", not \"", kTemplateFormat,
                   "\"");
  }
  if (const Json* version = Member(document, "version"); version && *version != kTemplateVersion) {
    return Invalid("the version is ", Abbreviate(version->dump(), 60),
                   ", and this release reads version ", kTemplateVersion, "; upgrade regula");
  }
  return Member(document, "density") ? absl::OkStatus() : Invalid("there is no \"density\" table");
}

}  // namespace

Json TemplateToJson(const Template& shape) {
  Json document = {{"format", kTemplateFormat}, {"version", kTemplateVersion}};
  if (shape.vertices) document["vertices"] = *shape.vertices;
  if (!shape.names.empty()) document["names"] = shape.names;
  if (!shape.sizes.empty()) document["sizes"] = shape.sizes;
  Json& table = document["density"] = Json::array();
  for (const std::vector<Rational>& row : shape.density) {
    Json& cells = table.emplace_back(Json::array());
    for (const Rational& cell : row) cells.push_back(RationalToJson(cell));
  }
  if (shape.gamma) {
    document["gamma"] = RationalToJson(*shape.gamma);
    document["irregular"] = shape.irregular;
  }
  return document;
}

absl::StatusOr<Template> TemplateFromJson(const Json& document) {
  REGULA_RETURN_IF_ERROR(CheckTemplateFormat(document));
  const auto list = [&]<typename T>(const char* key, absl::StatusOr<T> (*read)(const Json&)) {
    return ReadList<T>(Member(document, key), key, read);
  };
  Template shape;
  REGULA_ASSIGN_OR_RETURN(shape.density, list("density", ReadDensityRow));
  REGULA_ASSIGN_OR_RETURN(shape.sizes, list("sizes", CountFromJson));
  REGULA_ASSIGN_OR_RETURN(shape.names, list("names", ReadPartName));
  REGULA_ASSIGN_OR_RETURN(shape.irregular, list("irregular", ReadPartPair));
  if (const Json* member = Member(document, "vertices")) {
    const absl::StatusOr<uint64_t> vertices = CountFromJson(*member);
    REGULA_RETURN_IF_ERROR(At("vertices", vertices.status()));
    shape.vertices = *vertices;
  }
  if (const Json* member = Member(document, "gamma")) {
    const absl::StatusOr<Rational> gamma = RationalFromJson(*member);
    REGULA_RETURN_IF_ERROR(At("gamma", gamma.status()));
    shape.gamma = *gamma;
  }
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
