// The template file as a JSON value, for the outputs that add keys to it.
#pragma once

#include <string>

#include <absl/status/statusor.h>

#include <regula/core/internal/json.h>
#include <regula/graph/template.h>

namespace regula::internal {

Json TemplateToJson(const Template& shape);

// Validates the template. Keys that are not a template's own are ignored.
absl::StatusOr<Template> TemplateFromJson(const Json& document);

// Reads a file, or standard input for "-", in any encoding that the text layer knows.
absl::StatusOr<Json> ReadJsonFile(const std::string& path);

}  // namespace regula::internal
