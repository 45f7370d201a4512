// Which column is the label, and which of its values means 1.

#pragma once

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

// The label that EncodingOptions::label describes for when none is named, out of `candidates`.
// Notes any choice that is open to doubt.
absl::StatusOr<const Table::Series*> GuessLabel(const Table& table,
                                                const std::vector<const Table::Series*>& candidates,
                                                const std::string& positive, Notes& notes);

// Sets the encoding's label, positive and negative. `positive` may be empty.
absl::Status ChooseClasses(const Table& table, const Table::Series& label,
                           const std::string& positive, Encoding& encoding);

// The target at each row, NaN where the label is missing.
absl::StatusOr<std::vector<double>> TargetOf(const Table& table, const Table::Series& label,
                                             const Encoding& encoding);

}  // namespace regula::fn::internal
