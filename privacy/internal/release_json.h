#pragma once

#include <optional>

#include <regula/core/internal/json.h>
#include <regula/privacy/release.h>

namespace regula::internal {

// "provenance" in a release or a ledger. Whatever is not a known name stands for kGiven.
const char* ProvenanceName(Provenance provenance);
Provenance ProvenanceNamed(const Json& name);

// The cost that a document states under "privacy", if it states a well-formed one.
std::optional<PrivacyCost> StatedPrivacy(const Json& document);

}  // namespace regula::internal
