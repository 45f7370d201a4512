// Finds an encoding's columns in a table that it was perhaps not chosen for.

#pragma once

#include <string>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/table.h>

namespace regula::fn::internal {

// Matches by name or, where either table has no names, by place. The table must outlive this.
class ColumnMatcher {
 public:
  static absl::StatusOr<ColumnMatcher> Create(const Table& table, const Encoding& encoding);

  absl::StatusOr<const Table::Series*> Find(const std::string& name) const;
  bool by_place() const { return by_place_; }

 private:
  explicit ColumnMatcher(const Table& table) : table_(&table) {}

  absl::Status MatchByPlace(const Encoding& encoding);

  const Table* table_;
  bool by_place_ = false;
  absl::flat_hash_map<std::string, const Table::Series*> found_;
};

// The column that a user means: the one with this name, or else with this number, counted from 1.
absl::StatusOr<const Table::Series*> NamedOrNumbered(const Table& table, const std::string& name);

}  // namespace regula::fn::internal
