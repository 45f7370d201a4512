// The readers behind ReadTable. `name` is for messages, and `text` is UTF-8.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/table.h>

namespace regula::fn::internal {

inline constexpr size_t kMaxColumns = size_t{1} << 16;

bool LooksLikePla(std::string_view text);
absl::StatusOr<Table> ParsePla(const std::string& name, std::string_view text);

bool LooksLikeTruth(std::string_view text);
absl::StatusOr<Table> ParseTruth(const std::string& name, std::string_view text);

bool LooksLikeJson(std::string_view text);
absl::StatusOr<Table> ParseJsonRecords(const std::string& name, std::string_view text);

absl::StatusOr<Table> ParseDelimited(const std::string& name, std::string_view text,
                                     const TextOptions& options);

// Any of these, told apart by content.
absl::StatusOr<Table> ParseTable(const std::string& name, std::string_view text,
                                 const ReadTableOptions& options = {});

// The inputs x0, x1, ... of a truth table, in which bit i of row x is bit i of the number x.
std::vector<Table::Series> CubeColumns(size_t width);

}  // namespace regula::fn::internal
