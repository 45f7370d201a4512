#include <regula/graph/internal/irregular_pairs.h>

namespace regula::internal {

void MarkIrregularPairs(const std::vector<std::vector<Rational>>& irregularity,
                        const Rational& gamma, Template& shape) {
  const int k = shape.parts();
  for (shape.gamma = gamma;; shape.gamma = Rational((*shape.gamma * 100).Floor() + 1, 100)) {
    shape.irregular.clear();
    for (int a = 0; a < k; ++a) {
      for (int b = a + 1; b < k; ++b) {
        if (irregularity[a][b] > *shape.gamma) shape.irregular.emplace_back(a, b);
      }
    }
    if (2 * shape.irregular.size() <= *shape.gamma * k * k) return;
  }
}

}  // namespace regula::internal
