// Spells calls that must compile and link, and are never made.
#pragma once

#include <cstdlib>
#include <initializer_list>
#include <type_traits>

namespace regula::test {

// An argument of type T.
template <typename T>
T Any() {
  std::abort();
}

// A result that converts to T.
template <typename T>
void Keep(const std::type_identity_t<T>& /*result*/) {}

// Whether the enumerators have the values 0, 1, 2 and so on.
template <typename Enum>
constexpr bool InOrder(std::initializer_list<Enum> values) {
  int next = 0;
  for (const Enum value : values) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

}  // namespace regula::test
