// From the levels of some tests to their advantage at each number of draws.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/proxies/compare.h>

namespace regula::fn::internal {

inline constexpr int64_t kMaxComparedDraws = 1'000'000;

struct MeasuredTest {
  DrawTest test;
  // The share of each table's held-out rows on each level, and how many those rows are.
  std::vector<double> first;
  std::vector<double> second;
  size_t first_rows = 0;
  size_t second_rows = 0;
};

// log(second proxy / first proxy) on each level.
std::vector<double> LevelEvidence(const DrawTest& test);

// Fills in `result`, `curve` and `draws_for_95`.
Comparison TraceAdvantage(std::span<const MeasuredTest> tests, int64_t draws);

}  // namespace regula::fn::internal
