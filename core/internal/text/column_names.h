// What people call the columns of a table.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace regula::internal {

// Whether `word` is in `list`, whose words are separated by single spaces.
bool IsOneOf(std::string_view word, std::string_view list);

// The words of a header in lower case: "FromNodeId" and "from_node_id" give from, node and id, and
// "user1" gives user and 1.
std::vector<std::string> HeaderWords(std::string_view header);

// Whether `header` has a word that headers are made of, such as id, name, source or label.
bool IsColumnName(std::string_view header);

// Whether `header` is just the name of a common attribute, such as weight, date or age.
bool IsAttributeName(std::string_view header);

// Whether at least two of `fields`, or the only one, are such names, and none is a number.
bool HasColumnWords(std::span<const std::string> fields);

// Whether a first column with this header numbers the rows, as pandas, R and spreadsheets do.
bool IsIndexHeader(std::string_view header);

// How many columns at the start of this header row do so, leaving at least `keep` others.
size_t CountIndexColumns(std::span<const std::string> row, size_t keep);

// Whether `field` is empty, or a usual mark for a missing value, such as NA or ?.
bool IsMissingValue(std::string_view field);

}  // namespace regula::internal
