// The text of a ledger file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/json.h>
#include <regula/privacy/budget.h>

namespace regula::internal {

inline constexpr size_t kLargestLedgerBytes = size_t{16} << 20;

// The total and the charges, without the file's format, version and checksum.
Json BudgetToJson(const Budget& budget);

// Fails if the text could not be read back: too many charges, or a number with too many digits.
absl::StatusOr<std::string> FormatLedger(const Budget& budget);

// Errors start with `name`.
absl::StatusOr<Budget> ParseLedger(std::string_view text, std::string_view name);

}  // namespace regula::internal
