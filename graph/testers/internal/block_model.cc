#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/block_model.h>

namespace regula::internal {
namespace {

// For each row, the class whose densities best explain its first `anchors` columns.
std::vector<size_t> LikeliestClasses(const MovablePartition& classes, size_t anchors,
                                     const BitMatrix& rows) {
  const size_t parts = classes.parts();
  BitMatrix members(parts, rows.columns());
  for (size_t v = 0; v < anchors; ++v) members.Set(classes.part_of(v), v);

  std::vector<float> likelihood(rows.rows() * parts);
  std::vector<int32_t> neighbors(rows.rows());
  std::vector<float> per_edge(parts);
  std::vector<float> without_edges(parts);
  for (size_t b = 0; b < parts; ++b) {
    const auto size = static_cast<double>(CountOnes(members.row(b)));
    for (size_t a = 0; a < parts; ++a) {
      const double density = std::clamp(classes.counts().density(a, b), 0.01, 0.99);
      per_edge[a] = static_cast<float>(std::log(density / (1 - density)));
      without_edges[a] = static_cast<float>(size * std::log1p(-density));
    }
    CountAndRows(rows, members.row(b), neighbors);
    for (size_t v = 0; v < rows.rows(); ++v) {
      const auto edges = static_cast<float>(neighbors[v]);
      for (size_t a = 0; a < parts; ++a) {
        likelihood[v * parts + a] += without_edges[a] + edges * per_edge[a];
      }
    }
  }
  std::vector<size_t> likeliest(rows.rows());
  for (size_t v = 0; v < rows.rows(); ++v) {
    const float* row = &likelihood[v * parts];
    likeliest[v] = std::max_element(row, row + parts) - row;
  }
  return likeliest;
}

}  // namespace

BlockModel ModelOf(const MovablePartition& classes) {
  BlockModel model;
  for (int a = 0; a < classes.parts(); ++a) {
    model.share.push_back(static_cast<double>(classes.counts().sizes()[a]) / classes.vertices());
    std::vector<double>& row = model.density.emplace_back();
    for (int b = 0; b < classes.parts(); ++b) row.push_back(classes.counts().density(a, b));
  }
  return model;
}

std::vector<double> SharesFromCensus(const MovablePartition& classes, const BitMatrix& census) {
  const std::vector<size_t> strata =
      LikeliestClasses(classes, census.columns(), classes.adjacency());
  std::vector<double> sampled(classes.parts());
  std::vector<double> counted(classes.parts());
  for (const size_t stratum : strata) ++sampled[stratum];
  for (const size_t stratum : LikeliestClasses(classes, census.columns(), census)) {
    ++counted[stratum];
  }
  std::vector<double> shares(classes.parts());
  for (size_t v = 0; v < strata.size(); ++v) {
    shares[classes.part_of(v)] += 1 + counted[strata[v]] / sampled[strata[v]];
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace regula::internal
