#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/privacy/internal/estimation/part_order.h>

namespace regula::internal {

double BellCurve(FastRandom& random) {
  double sum = -1.5;
  for (int i = 0; i < 3; ++i) sum += random.Unit();
  return 2 * sum;
}

OrderRule::OrderRule(int parts, FastRandom& random)
    : parts_(parts),
      diagonal_weight_(BellCurve(random)),
      degree_weight_(BellCurve(random)),
      spread_weight_(BellCurve(random)),
      link_weights_(parts) {
  for (double& weight : link_weights_) weight = BellCurve(random);
}

std::vector<int> OrderRule::Order(const DensityTable& density) const {
  const int k = parts_;
  std::vector<double> score(k);
  for (int a = 0; a < k; ++a) {
    const std::span<const double> row(&density[a * k], k);
    const double sum = std::accumulate(row.begin(), row.end(), 0.0);
    double spread = 0;
    for (const double cell : row) spread += (cell - sum / k) * (cell - sum / k);
    score[a] = diagonal_weight_ * row[a] + degree_weight_ * sum / std::sqrt(k) +
               spread_weight_ * std::sqrt(spread);
  }
  std::vector<int> order(k);
  std::iota(order.begin(), order.end(), 0);
  for (int position = 0; position < k; ++position) {
    const auto next = order.begin() + position;
    std::iter_swap(next, std::max_element(next, order.end(),
                                          [&](int a, int b) { return score[a] < score[b]; }));
    for (int a = 0; a < k; ++a) score[a] += link_weights_[position] * density[*next * k + a];
  }
  return order;
}

double OrderRule::Instability(const DensityTable& density,
                              std::span<const DensityTable> perturbed) const {
  const int k = parts_;
  const std::vector<int> order = Order(density);
  double change = 0;
  for (const DensityTable& table : perturbed) {
    const std::vector<int> other = Order(table);
    for (int a = 0; a < k; ++a) {
      for (int b = 0; b < k; ++b) {
        change += std::abs(density[order[a] * k + order[b]] - density[other[a] * k + other[b]]);
      }
    }
  }
  return change / (k * k * static_cast<double>(perturbed.size()));
}

}  // namespace regula::internal
