// The "model" member of a template file.
#pragma once

#include <absl/status/statusor.h>

#include <regula/core/internal/json.h>
#include <regula/graph/template.h>

namespace regula::internal {

// The classes are written as four lists of one length, since there may be thousands.
Json ModelToJson(const GraphModel& model);

// Checks the layout alone; Validate checks the values.
absl::StatusOr<GraphModel> ModelFromJson(const Json& object);

}  // namespace regula::internal
