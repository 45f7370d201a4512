// The checks of input that the testers and proxies share.

#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn::internal {

inline constexpr int kMaxLabelingPoints = 16;
inline constexpr int kMaxTesterSamples = 1 << 20;

absl::Status CheckTester(const SampleTester& tester);
// For constructions that go through every Boolean function on the domain.
absl::Status CheckSmallDomain(int64_t points);
absl::Status CheckPromise(const Promise& promise);
// 0 < value < 1.
absl::Status CheckOpenUnit(const Rational& value, std::string_view name);
// Not empty, and every value in [0, 1].
absl::Status CheckUnitValues(std::span<const Rational> values, std::string_view name);
absl::Status CheckDistribution(std::span<const Rational> mass, size_t points,
                               std::string_view name);

// `mass` once checked, or the uniform distribution if it is empty.
absl::StatusOr<std::vector<Rational>> MassOrUniform(std::span<const Rational> mass, size_t points);

// The tester's answer, which must be a probability.
absl::StatusOr<Rational> Ask(const SampleTester& tester, std::span<const Example> sample);

}  // namespace regula::fn::internal
