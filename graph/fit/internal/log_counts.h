// Logarithms of the counts that a description length is made of, quick enough for an inner loop.
#pragma once

#include <cstdint>
#include <vector>

namespace regula::internal {

class LogCounts {
 public:
  // The tables are made once.
  static const LogCounts& Get();

  double Factorial(int64_t n) const { return n < kTabulated ? factorials_[n] : Stirling(n); }
  double Binomial(int64_t n, int64_t k) const {
    return Factorial(n) - Factorial(k) - Factorial(n - k);
  }
  // The ways to write `total` as a sum of at most `terms` numbers, in any order. It is Szekeres's
  // asymptotic formula, which is within 0.4 of the logarithm even for small numbers.
  double IntegerPartitions(int64_t total, int64_t terms) const;

 private:
  static constexpr int64_t kTabulated = 1 << 14;

  // Of u = terms / sqrt(total): the formula is factor(u) / total * exp(sqrt(total) * rate(u)).
  struct Szekeres {
    double log_factor;
    double rate;
  };

  LogCounts();
  static double Stirling(int64_t n);

  std::vector<double> factorials_;
  std::vector<Szekeres> szekeres_;  // At even steps of log(u).
};

}  // namespace regula::internal
