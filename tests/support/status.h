// Assertions on absl::Status and absl::StatusOr.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include <absl/status/statusor.h>
#include <gmock/gmock.h>

#include <regula/core/internal/status.h>

#define ASSERT_OK(...) ASSERT_EQ(::regula::test::StatusOf(__VA_ARGS__), absl::OkStatus())
#define EXPECT_OK(...) EXPECT_EQ(::regula::test::StatusOf(__VA_ARGS__), absl::OkStatus())

namespace regula::test {

inline absl::Status StatusOf(const absl::Status& status) { return status; }

template <typename T>
absl::Status StatusOf(const absl::StatusOr<T>& result) {
  return result.status();
}

// The value. An error fails the test, with its message.
template <typename T>
T Ok(absl::StatusOr<T> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

// EXPECT_THAT(ErrorOf(ReadTemplate(path)), HasSubstr("symmetric")). Empty if there was no error.
template <typename Result>
std::string ErrorOf(const Result& result) {
  return std::string(StatusOf(result).message());
}

}  // namespace regula::test
