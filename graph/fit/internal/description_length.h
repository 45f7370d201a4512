#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/fit/internal/block_objective.h>
#include <regula/graph/fit/internal/log_counts.h>

namespace regula::internal {

// Less the nats that describe a graph by a degree-corrected block model: the partition, the cells'
// edge counts, each part's degrees, and then which graph with those it is. This is the
// microcanonical model of Peixoto (Phys. Rev. E 95, 012317, 2017), without its hierarchy. Empty
// parts cost nothing. Without degree correction, the ends of a part's edges fall on its vertices at
// random. A gain costs the parts that a vertex is linked to; swaps are not supported.
class DescriptionLength final : public BlockObjective {
 public:
  // Partitions must be of this graph itself, not contracted.
  explicit DescriptionLength(const Graph& graph, bool degree_corrected = true);

  void Reset(const MovablePartition& partition) override;
  double Value(const BlockCounts& counts) const override;
  const Slopes& SlopesAt(const BlockCounts& counts) override;

  double Gain(const BlockCounts& counts, const Links& links, int from, int to) const override;
  const Slopes* Linearize(const BlockCounts& counts, bool thorough) override;
  void Moving(const BlockCounts& counts, const Links& links, int from, int to) override;

 private:
  struct Part {
    int64_t ends = 0;   // The sum of its degrees.
    double length = 0;  // Its PartLength.
  };

  // The terms that depend on one part's totals alone.
  double PartLength(int64_t size, int64_t ends, int64_t inner) const;
  // The terms that depend on the number of parts alone.
  double CountLength(int64_t parts) const;
  // What the parts' histograms of degrees save by a move.
  double HistogramGain(const Links& links, int from, int to) const;
  int64_t EndsOf(const Links& links, int from) const;
  size_t Bin(int part, size_t degree_rank) const { return part * distinct_degrees_ + degree_rank; }

  const LogCounts& log_ = LogCounts::Get();
  Graph graph_;
  bool degree_corrected_;
  std::vector<uint32_t> degree_rank_;  // By vertex, among the distinct degrees.
  size_t distinct_degrees_ = 0;
  double constant_ = 0;

  std::vector<Part> parts_;
  int used_parts_ = 0;
  std::vector<int32_t> histogram_;
  Slopes slopes_;
};

}  // namespace regula::internal
