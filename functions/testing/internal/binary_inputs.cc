#include <algorithm>
#include <numeric>

#include <absl/strings/numbers.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/binary_inputs.h>

namespace regula::fn::internal {
namespace {

using ::regula::internal::Invalid;
using ::regula::internal::Quoted;

absl::StatusOr<BinaryInputs> BinaryInputsAt(std::span<const Column> columns,
                                            std::span<const size_t> places) {
  std::vector<size_t> first_bit = {0};
  for (const Column& column : columns) first_bit.push_back(first_bit.back() + column.width());
  BinaryInputs found;
  for (const size_t place : places) {
    const Column& column = columns[place];
    const bool words = column.kind == Column::Kind::kCategory;
    if (column.width() != (words ? 2 : 1) || column.missing) {
      return Invalid("this property reads inputs with two values, but column ", Quoted(column.name),
                     column.missing ? " has missing ones" : " does not have two", "; leave it out");
    }
    const bool second = words && column.categories[1] > column.categories[0];
    found.bits.push_back(first_bit[place] + (second ? 1 : 0));
    found.names.push_back(column.name);
  }
  return found;
}

}  // namespace

size_t BinaryInputs::Count(const Inputs& inputs, size_t row) const {
  return std::ranges::count_if(bits, [&](size_t bit) { return inputs.Get(row, bit); });
}

size_t BinaryInputs::Value(const Inputs& inputs, size_t row) const {
  size_t value = 0;
  for (size_t i = 0; i < bits.size(); ++i) value |= inputs.Get(row, bits[i]) ? size_t{1} << i : 0;
  return value;
}

size_t BinaryInputs::width() const { return bits.empty() ? 0 : std::ranges::max(bits) + 1; }

absl::StatusOr<BinaryInputs> FindBinaryInputs(std::span<const Column> columns,
                                              std::span<const std::string> wanted) {
  std::vector<size_t> places;
  for (const std::string& name : wanted) {
    size_t place = std::ranges::find(columns, name, &Column::name) - columns.begin();
    if (place == columns.size() && (!absl::SimpleAtoi(name, &place) || place >= columns.size())) {
      return Invalid("there is no input ", Quoted(name), "; give the name of one of the ",
                     columns.size(), " inputs",
                     columns.empty() ? "" : ", such as " + Quoted(columns[0].name),
                     ", or its number from 0");
    }
    if (std::ranges::find(places, place) != places.end()) {
      return Invalid("input ", Quoted(columns[place].name), " is listed twice");
    }
    places.push_back(place);
  }
  return BinaryInputsAt(columns, places);
}

absl::StatusOr<BinaryInputs> AllBinaryInputs(std::span<const Column> columns) {
  std::vector<size_t> places(columns.size());
  std::iota(places.begin(), places.end(), 0);
  return BinaryInputsAt(columns, places);
}

}  // namespace regula::fn::internal
