// Finding the best halfspace is NP-hard. This fits real weights by logistic regression on the signs
// of the residual, rounds them at several scales, and gives each rounding its best cut.

#include <algorithm>
#include <numeric>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>

namespace regula::fn {
namespace {

using internal::Doubles;

class ThresholdSearch {
 public:
  explicit ThresholdSearch(const Inputs& inputs) : pool_(internal::BinaryInputs(inputs)) {}

  Finding operator()(const Residual& residual) const {
    const std::vector<double> weights = Regress(residual.values);
    double largest = 0;
    for (const double weight : weights) largest = std::max(largest, std::abs(weight));
    Finding best{Distinguisher(1),
                 std::accumulate(residual.values.begin(), residual.values.end(), 0.0)};
    for (const int scale : {1, 2, 3, 4, 5, 6, 7, 8, 16, 256}) {
      if (largest == 0) break;
      internal::KeepBetter(best, Round(weights, scale / largest, residual.values));
    }
    return best;
  }

 private:
  // Averaged stochastic gradient descent, on inputs centred at their means.
  std::vector<double> Regress(Doubles residual) const {
    constexpr int kPasses = 6;
    const size_t width = pool_.size();
    const std::vector<uint32_t> rows =
        internal::RowsByResidual(residual, std::clamp<size_t>(residual.size(), 1024, 8192));
    std::vector<uint8_t> points(rows.size() * width);
    std::vector<double> means(width);
    for (size_t bit = 0; bit < width; ++bit) {
      for (size_t i = 0; i < rows.size(); ++i) {
        points[i * width + bit] = static_cast<uint8_t>(internal::BitAt(pool_.values[bit], rows[i]));
        means[bit] += points[i * width + bit];
      }
      means[bit] /= static_cast<double>(std::max<size_t>(rows.size(), 1));
    }
    std::vector<uint32_t> order(rows.size());
    std::iota(order.begin(), order.end(), 0);
    internal::FastRandom random(width);
    std::vector<double> point(width + 1, 0.5);
    std::vector<double> weights(width + 1);
    std::vector<double> average(width + 1);
    const double rate = 4 / static_cast<double>(width + 8);
    for (int pass = 0; pass < kPasses; ++pass) {
      regula::internal::Shuffle(order, random);
      for (const uint32_t i : order) {
        for (size_t bit = 0; bit < width; ++bit) point[bit] = points[i * width + bit] - means[bit];
        const double chance = 1 / (1 + std::exp(-internal::Dot(weights, point)));
        internal::AddScaled(weights, point, rate * ((residual[rows[i]] < 0 ? 1 : 0) - chance));
        if (2 * pass >= kPasses) internal::AddScaled(average, weights, 1);
      }
    }
    average.pop_back();
    return average;
  }

  Finding Round(const std::vector<double>& real, double scale, Doubles residual) const {
    std::vector<size_t> bits;
    std::vector<int32_t> weights;
    std::vector<int32_t> sums(pool_.rows);
    for (size_t bit = 0; bit < real.size(); ++bit) {
      const auto weight = static_cast<int32_t>(std::lround(real[bit] * scale));
      if (weight == 0) continue;
      bits.push_back(bit);
      weights.push_back(weight);
      internal::ForEachBit(pool_.values[bit], [&](size_t row) { sums[row] += weight; });
    }
    const auto [low, high] = std::ranges::minmax(sums);
    for (int32_t& sum : sums) sum -= low;
    const std::vector<double> cells = internal::CellSums(sums, residual, high - low + 1);
    double correlation = -std::accumulate(cells.begin(), cells.end(), 0.0);
    double best = correlation;
    int64_t least = low;
    for (size_t cell = 0; cell < cells.size(); ++cell) {
      correlation += 2 * cells[cell];
      if (std::abs(correlation) <= std::abs(best)) continue;
      best = correlation;
      least = low + static_cast<int64_t>(cell) + 1;
    }
    return {Distinguisher::Sign(Predicate::Threshold(pool_.Tests(bits), weights, least)), best};
  }

  internal::BitPool pool_;
};

}  // namespace

Family Thresholds() { return internal::FamilyOf<ThresholdSearch>("threshold"); }

}  // namespace regula::fn
