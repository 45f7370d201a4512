// With n vertices, m edges and k parts, the length is the sum of the logarithms of
//
//   the partition   n C(n - 1, k - 1) n! / prod n_r!
//   the counts      C(k (k + 1) / 2 + m - 1, m)
//   the degrees     prod q(e_r, n_r) n_r! / prod h_rd!
//   the edges       prod e_r! / (prod_{r < s} e_rs! prod e_rr! 2^e_rr prod d_v!)
//
// where part r has n_r vertices, h_rd of them of degree d, and e_r is the sum of their degrees.
// q counts integer partitions. The n_r! cancel. Without degree correction the degrees are not sent,
// and the edges have n_r^e_r in place of e_r! / prod d_v!; the n_r! are then the histograms of a
// single degree.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/fit/internal/description_length.h>

namespace regula::internal {

DescriptionLength::DescriptionLength(const Graph& graph, bool degree_corrected)
    : graph_(graph), degree_corrected_(degree_corrected), degree_rank_(graph.vertex_count()) {
  const auto n = static_cast<int64_t>(graph.vertex_count());
  constant_ = std::log(n) + log_.Factorial(n);
  std::vector<int> rank_of(n, -1);
  for (int64_t v = 0; v < n; ++v) {
    int& rank = rank_of[degree_corrected ? graph.degree(v) : 0];
    if (rank < 0) rank = static_cast<int>(distinct_degrees_++);
    degree_rank_[v] = rank;
    if (degree_corrected) constant_ -= log_.Factorial(static_cast<int64_t>(graph.degree(v)));
  }
}

void DescriptionLength::Reset(const MovablePartition& partition) {
  const BlockCounts& counts = partition.counts();
  parts_.resize(counts.parts());
  used_parts_ = 0;
  for (int a = 0; a < counts.parts(); ++a) {
    const std::span<const int64_t> row = counts.row(a);
    const auto size = static_cast<int64_t>(counts.sizes()[a]);
    parts_[a].ends = std::reduce(row.begin(), row.end(), row[a]);
    parts_[a].length = PartLength(size, parts_[a].ends, row[a]);
    used_parts_ += size > 0 ? 1 : 0;
  }
  histogram_.assign(distinct_degrees_ * parts_.size(), 0);
  for (uint32_t v = 0; v < partition.vertices(); ++v) {
    ++histogram_[Bin(partition.part_of(v), degree_rank_[v])];
  }
}

double DescriptionLength::PartLength(int64_t size, int64_t ends, int64_t inner) const {
  const double of_ends = degree_corrected_
                             ? log_.Factorial(ends) + log_.IntegerPartitions(ends, size)
                             : static_cast<double>(ends) * std::log(std::max<int64_t>(size, 1));
  return of_ends - log_.Factorial(inner) - std::numbers::ln2 * static_cast<double>(inner);
}

double DescriptionLength::CountLength(int64_t parts) const {
  const auto edges = static_cast<int64_t>(graph_.edge_count());
  return log_.Binomial(std::ssize(degree_rank_) - 1, parts - 1) +
         log_.Binomial(parts * (parts + 1) / 2 + edges - 1, edges);
}

double DescriptionLength::Value(const BlockCounts& counts) const {
  double length = constant_ + CountLength(used_parts_);
  for (int a = 0; a < counts.parts(); ++a) {
    length += parts_[a].length;
    for (const int64_t edges : counts.row(a).first(a)) length -= log_.Factorial(edges);
  }
  for (const int32_t vertices : histogram_) {
    if (vertices > 1) length -= log_.Factorial(vertices);
  }
  return -length;
}

int64_t DescriptionLength::EndsOf(const Links& links, int from) const {
  return links.vertex == Links::kWholePart ? parts_[from].ends
                                           : static_cast<int64_t>(graph_.degree(links.vertex));
}

double DescriptionLength::HistogramGain(const Links& links, int from, int to) const {
  if (links.vertex != Links::kWholePart) {
    const int64_t left = histogram_[Bin(from, degree_rank_[links.vertex])];
    const int64_t joined = histogram_[Bin(to, degree_rank_[links.vertex])];
    return log_.Factorial(joined + 1) - log_.Factorial(joined) + log_.Factorial(left - 1) -
           log_.Factorial(left);
  }
  double gain = 0;
  for (size_t rank = 0; rank < distinct_degrees_; ++rank) {
    const int64_t left = histogram_[Bin(from, rank)];
    if (left != 0) gain += log_.Binomial(left + histogram_[Bin(to, rank)], left);
  }
  return gain;
}

double DescriptionLength::Gain(const BlockCounts& counts, const Links& links, int from,
                               int to) const {
  const std::span<const int64_t> left = counts.row(from);
  const std::span<const int64_t> joined = counts.row(to);
  const auto rise = [&](int64_t edges, int64_t more) {
    return log_.Factorial(edges + more) - log_.Factorial(edges);
  };
  double gain = rise(left[to], links[from] - links[to]) + HistogramGain(links, from, to);
  for (const int j : links.parts()) {
    const int64_t edges = j == from || j == to ? 0 : links[j];
    gain += rise(left[j], -edges) + rise(joined[j], edges);
  }
  const int64_t ends = EndsOf(links, from);
  const int64_t staying = static_cast<int64_t>(counts.sizes()[from]) - links.size;
  const auto met = static_cast<int64_t>(counts.sizes()[to]);
  gain +=
      parts_[from].length + parts_[to].length -
      PartLength(staying, parts_[from].ends - ends, left[from] - links[from] - links.inner) -
      PartLength(met + links.size, parts_[to].ends + ends, joined[to] + links[to] + links.inner);
  const int used = used_parts_ - (staying == 0 ? 1 : 0) + (met == 0 ? 1 : 0);
  return used == used_parts_ ? gain : gain + CountLength(used_parts_) - CountLength(used);
}

// A vertex's log-likelihood in a part: each of its edges ends where one of the part's does.
const Slopes& DescriptionLength::SlopesAt(const BlockCounts& counts) {
  // Added to every cell, so that an empty one forbids nothing and a tiny part attracts no one.
  constexpr double kPseudocount = 0.5;
  constexpr float kNearlyNone = 1e-20F;  // The size of an empty part.
  constexpr int64_t kCommonCounts = 1024;
  static const std::vector<float> common = [] {
    std::vector<float> logs(kCommonCounts);
    for (int i = 0; i < kCommonCounts; ++i)
      logs[i] = static_cast<float>(std::log(i + kPseudocount));
    return logs;
  }();
  const auto log_of = [&](int64_t edges) {
    return edges < kCommonCounts ? common[edges] : std::log(static_cast<float>(edges));
  };
  const int k = counts.parts();
  if (slopes_.parts() != k) slopes_ = Slopes(k);
  std::vector<float> log_ends(k);
  for (int a = 0; a < k; ++a) {
    const auto ends = static_cast<float>(static_cast<double>(parts_[a].ends) + kPseudocount * k);
    const auto size = std::max(static_cast<float>(counts.sizes()[a]), kNearlyNone);
    log_ends[a] = std::log(degree_corrected_ ? ends : size);
    slopes_.per_vertex()[a] = std::log(size) - (degree_corrected_ ? 0 : ends / size);
  }
  for (int j = 0; j < k; ++j) {
    const std::span<const int64_t> edges = counts.row(j);
    const std::span<float> slopes = slopes_.per_edge(j);
    for (int a = 0; a < k; ++a) slopes[a] = log_of(edges[a]) - log_ends[a];
    slopes[j] = log_of(2 * edges[j]) - log_ends[j];
  }
  return slopes_;
}

const Slopes* DescriptionLength::Linearize(const BlockCounts& counts, bool thorough) {
  if (counts.parts() > kMaxScoredParts) return nullptr;
  return thorough ? &SlopesAt(counts) : &slopes_;
}

void DescriptionLength::Moving(const BlockCounts& counts, const Links& links, int from, int to) {
  const int64_t ends = EndsOf(links, from);
  const auto change = [&](int part, int sign) {
    const auto size = static_cast<int64_t>(counts.sizes()[part]);
    used_parts_ += (size + sign * links.size > 0 ? 1 : 0) - (size > 0 ? 1 : 0);
    parts_[part].ends += sign * ends;
    parts_[part].length = PartLength(size + sign * links.size, parts_[part].ends,
                                     counts.edges(part, part) + sign * (links[part] + links.inner));
  };
  change(from, -1);
  change(to, 1);
  if (links.vertex != Links::kWholePart) {
    --histogram_[Bin(from, degree_rank_[links.vertex])];
    ++histogram_[Bin(to, degree_rank_[links.vertex])];
    return;
  }
  for (size_t rank = 0; rank < distinct_degrees_; ++rank) {
    histogram_[Bin(to, rank)] += std::exchange(histogram_[Bin(from, rank)], 0);
  }
}

}  // namespace regula::internal
