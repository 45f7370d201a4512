// Reads the members of a JSON object, with errors that name the place.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/json.h>
#include <regula/core/internal/status.h>

namespace regula::internal {

// The value of `key`, or nullptr if it is absent or null.
inline const Json* Member(const Json& document, const char* key) {
  const auto found = document.find(key);
  return found == document.end() || found->is_null() ? nullptr : &*found;
}

// Reads each entry of the array `list`, which errors call `place`. No list is an empty one.
template <typename T, typename Read>
absl::StatusOr<std::vector<T>> ReadList(const Json* list, const std::string& place, Read read) {
  std::vector<T> entries;
  if (list == nullptr) return entries;
  if (!list->is_array()) return Invalid(place, ": expected an array, found ", list->type_name());
  for (const Json& item : *list) {
    absl::StatusOr<T> entry = read(item);
    if (!entry.ok()) {
      const bool nested = entry.status().message().substr(0, 1) == "[";
      return Invalid(place, "[", entries.size(), "]", nested ? "" : ": ", entry.status().message());
    }
    entries.push_back(*std::move(entry));
  }
  return entries;
}

template <typename T>
absl::StatusOr<std::vector<T>> ReadRow(const Json& row, absl::StatusOr<T> (*read)(const Json&)) {
  if (!row.is_array()) return Invalid("expected a row of numbers, found ", row.type_name());
  return ReadList<T>(&row, "", read);
}

// Leaves `out` alone if the member is absent.
template <typename T, typename Out>
absl::Status ReadMember(const Json& object, const char* key, absl::StatusOr<T> (*read)(const Json&),
                        Out& out) {
  const Json* member = Member(object, key);
  if (member == nullptr) return absl::OkStatus();
  absl::StatusOr<T> value = read(*member);
  REGULA_RETURN_IF_ERROR(At(key, value.status()));
  out = *std::move(value);
  return absl::OkStatus();
}

template <typename T>
absl::Status ReadListMember(const Json& object, const char* key,
                            absl::StatusOr<T> (*read)(const Json&), std::vector<T>& out) {
  REGULA_ASSIGN_OR_RETURN(out, ReadList<T>(Member(object, key), key, read));
  return absl::OkStatus();
}

}  // namespace regula::internal
