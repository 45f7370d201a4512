#pragma once

#include <optional>
#include <string>

#include <regula/core/internal/json.h>
#include <regula/privacy/release.h>

namespace regula::internal {

Json PrivacyToJson(const PrivacyCost& cost);
Json ReleaseToJson(const Release<Template>& release);

// The cost that a document states under "privacy", if it states a well-formed one.
std::optional<PrivacyCost> StatedPrivacy(const Json& document);

// One line for a person, such as "node-private at epsilon 1 (sample)".
std::string Describe(const PrivacyCost& cost);

}  // namespace regula::internal
