#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/certify.h>
#include <regula/graph/certify/internal/cell.h>

namespace regula {

absl::StatusOr<std::vector<PairCertificate>> CertifyPairs(const Graph& graph,
                                                          const Partition& partition,
                                                          const PairOptions& options) {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  REGULA_RETURN_IF_ERROR(internal::CheckGamma(options.gamma));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  const internal::CellReader reader(graph, partition);
  std::vector<PairCertificate> pairs;
  pairs.reserve(partition.parts * (partition.parts - 1) / 2);
  for (int i = 0; i + 1 < partition.parts; ++i) {
    const std::vector<std::vector<Edge>> cells = reader.EdgesFrom(i);
    const size_t first = pairs.size();
    for (int j = i + 1; j < partition.parts; ++j) pairs.push_back({i, j, Regularity::kRegular});
    internal::ParallelFor(cells.size() - 1, [&](size_t offset) {
      if (cells[offset + 1].empty()) return;  // Every subset has its density of 0.
      PairCertificate& pair = pairs[first + offset];
      internal::FastRandom random(seed, first + offset);
      const internal::CellVerdict verdict =
          CheckCell(reader.CellOf(i, pair.second, cells[offset + 1]), options.gamma, random);
      pair.regularity = verdict.regularity;
      for (const uint32_t row : verdict.witness.rows) pair.rows.push_back(reader.members(i)[row]);
      for (const uint32_t column : verdict.witness.columns) {
        pair.columns.push_back(reader.members(pair.second)[column]);
      }
    });
  }
  return pairs;
}

}  // namespace regula
