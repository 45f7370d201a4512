// Small testers, and an acceptance probability computed the plain way, for the tests to share.

#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/functions/testing/sample_tester.h>
#include <regula/tests/support/status.h>

namespace regula::fn {

using Exact = std::vector<Rational>;
using Sample = std::span<const Example>;

inline Exact Over(int denominator, const std::vector<int>& numerators) {
  Exact values;
  for (const int numerator : numerators) values.emplace_back(numerator, denominator);
  return values;
}

inline Rational Verdict(bool accept) { return accept ? 1 : 0; }

inline SampleTester AllLabelsAreOne(int samples) {
  return {samples, [](Sample s) { return Verdict(std::ranges::all_of(s, &Example::y)); }};
}

// Accepts each sample with a fixed, arbitrary probability in {0, 1/2, 1}.
inline SampleTester ArbitraryTester(int samples, uint64_t seed) {
  return {samples, [seed](Sample s) {
            uint64_t hash = regula::internal::Mix64(seed + 1);
            for (const Example& e : s)
              hash = regula::internal::Mix64(hash + 2 * e.x + (e.y ? 1 : 0));
            return Rational(hash % 3, 2);
          }};
}

inline Rational AcceptanceOf(const SampleTester& tester, Labeling f, int points) {
  return test::Ok(ExactAcceptance(tester, ValuesOf(f, points)));
}

struct ValidTester {
  std::string name;
  SampleTester tester;
  Promise promise;
};

inline std::vector<ValidTester> ValidTesters() {
  const auto promise = [](int points, const Rational& proximity, auto property) {
    return test::Ok(MakePromise(points, property, proximity));
  };
  const auto follows_low_bit = [](const Example& e) { return e.y == (e.x % 2 == 1); };
  const auto follows_a_bit = [](Sample s) {
    return Verdict(std::ranges::all_of(s, [](const Example& e) { return e.y == (e.x % 2 == 1); }) ||
                   std::ranges::all_of(s, [](const Example& e) { return e.y == (e.x >= 4); }));
  };
  const SampleTester one_is_set = AllLabelsAreOne(1);
  return {
      {"all ones", AllLabelsAreOne(3),
       promise(6, Rational(1, 3), [](Labeling f) { return f == 63; })},
      {"equals x0",
       {2, [=](Sample s) { return Verdict(std::ranges::all_of(s, follows_low_bit)); }},
       promise(8, Rational(3, 8), [](Labeling f) { return f == 0xAA; })},
      {"a dictator",
       {3, follows_a_bit},
       promise(8, Rational(3, 8), [](Labeling f) { return f == 0xAA || f == 0xF0; })},
      {"mostly ones", test::Ok(Majority(one_is_set, 3)),
       promise(8, Rational(1, 4), [](Labeling f) { return std::popcount(f) >= 6; })},
      {"constant, with coins",
       {3, [](Sample s) { return s[0].y == s[1].y && s[1].y == s[2].y ? Rational(3, 4) : 0; }},
       promise(4, 0, [](Labeling f) { return f == 0 || f == 15; })},
  };
}

}  // namespace regula::fn
