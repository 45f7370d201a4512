// The words of the model file, shared by its writer and its reader.

#pragma once

#include <array>
#include <string_view>

namespace regula::fn::internal {

inline constexpr std::string_view kModelFormat = "regula.model";
inline constexpr int kModelVersion = 2;

// In the order of Link, and of Column::Notation.
inline constexpr std::array<std::string_view, 2> kLinkNames = {"clip", "logistic"};
inline constexpr std::array<std::string_view, 6> kNotationNames = {
    "number", "decimal comma", "date", "day first", "month first", "time"};

// In the order of Column::Kind, and of Gate::Kind up to the last that can be saved.
inline constexpr std::array<std::string_view, 3> kColumnKindNames = {"bit", "number", "category"};
inline constexpr std::array<std::string_view, 11> kGateKindNames = {
    "bit",   "not",       "and",  "or",         "xor",     "lookup",
    "count", "threshold", "word", "prediction", "baseline"};

}  // namespace regula::fn::internal
