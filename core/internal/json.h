#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>
#include <nlohmann/json.hpp>

#include <regula/core/rational.h>

namespace regula::internal {

// Keys keep the order in which they were added.
using Json = nlohmann::ordered_json;

// Parses a document nested at most 64 deep, with no key given twice. An error starts with
// "name:line: ". A decimal that no double would give back is kept as a string, so that
// RationalFromJson reads every number exactly.
absl::StatusOr<Json> ParseJson(std::string_view text, std::string_view name);

// Indented, with each array or object of plain values on one line if it is an array or fits.
// Ends with a newline. Bytes that are not UTF-8 become U+FFFD, and what a terminal would act
// on is escaped.
std::string DumpJson(const Json& value);

// A number where that is exact, and otherwise a string such as "2/3".
Json RationalToJson(const Rational& value);
absl::StatusOr<Rational> RationalFromJson(const Json& value);

// A whole number that is not negative, however it is spelt.
absl::StatusOr<uint64_t> CountFromJson(const Json& value);

// Fails unless the version of a file's format is a whole number from 1 to `newest`.
absl::Status CheckVersion(const Json& version, int newest);

}  // namespace regula::internal
