// The advantage of the test that adds up the evidence of k draws and says "second" if it is
// positive.

#pragma once

#include <cstdint>
#include <span>

namespace regula::fn::internal {

struct SumAdvantage {
  double advantage = 0;
  // If a side's masses are the shares of n independent rows, they add about this over n to the
  // variance of the advantage.
  double first_variance = 0;
  double second_variance = 0;
};

// A draw has evidence[i] with probability first[i] or second[i]. Exact for one draw. For more, all
// draws but the last are spread between their two neighbours on a grid, which keeps their mean, and
// convolved by a Fourier transform. The grid has 16 steps to a typical draw, if 2^18 points allow.
// Both sides share it, so the result is the advantage of a real test, one that rounds at random.
SumAdvantage AdvantageOfSum(std::span<const double> evidence, std::span<const double> first,
                            std::span<const double> second, int64_t draws);

}  // namespace regula::fn::internal
