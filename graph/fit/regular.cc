#include <algorithm>
#include <bit>
#include <map>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/certify/internal/cell.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/search.h>

namespace regula {
namespace {

// Every count up to 8, and then four in each doubling: 10, 12, 14, 16, 20, ...
int NextPartCount(int parts) {
  const int step = std::max<int>(1, std::bit_floor<unsigned>(parts) / 4);
  return (parts / step + 1) * step;
}

// Ranks the vertices of each part by their edges to the far side of one of its witnesses, which is
// the order in which that witness pulls them apart, and cuts at the median.
Partition HalveAlongWitnesses(const Graph& graph, const RegularPartition& coarse,
                              internal::FastRandom& random) {
  std::vector<std::vector<const std::vector<Vertex>*>> far_sides(coarse.partition.parts);
  for (const PairCertificate& pair : coarse.pairs) {
    if (pair.regularity != Regularity::kIrregular) continue;
    far_sides[pair.first].push_back(&pair.columns);
    far_sides[pair.second].push_back(&pair.rows);
  }
  Partition fine{2 * coarse.partition.parts, coarse.partition.part_of};
  std::vector<std::vector<uint32_t>> members = internal::Members(coarse.partition);
  std::vector<uint32_t> pull(graph.vertex_count());
  for (int part = 0; part < coarse.partition.parts; ++part) {
    if (!far_sides[part].empty()) {
      for (const Vertex u : *far_sides[part][random.Below(far_sides[part].size())]) {
        for (const uint32_t v : graph.neighbors(u)) pull[v] += coarse.partition.part_of[v] == part;
      }
    }
    std::ranges::stable_sort(members[part], {},
                             [&](uint32_t v) { return std::pair(pull[v], graph.degree(v)); });
    for (size_t rank = 0; rank < members[part].size(); ++rank) {
      fine.part_of[members[part][rank]] = 2 * part + (rank >= members[part].size() / 2);
    }
  }
  return internal::ImproveEquipartition(graph, std::move(fine), random.Next());
}

std::vector<std::pair<int, int>> PairsNotRegular(const RegularPartition& fit, bool with_unknown) {
  std::vector<std::pair<int, int>> listed;
  for (const PairCertificate& pair : fit.pairs) {
    if (pair.regularity == Regularity::kIrregular ||
        (with_unknown && pair.regularity == Regularity::kUnknown)) {
      listed.emplace_back(pair.first, pair.second);
    }
  }
  return listed;
}

// Fills in the template. It is valid only if few enough pairs have a witness.
absl::StatusOr<RegularPartition> Judge(const Graph& graph, const Partition& partition,
                                       const Rational& gamma, uint64_t seed) {
  RegularPartition fit;
  fit.partition = internal::InReadingOrder(graph, partition);
  REGULA_ASSIGN_OR_RETURN(fit.pairs, CertifyPairs(graph, fit.partition, {gamma, seed}));
  REGULA_ASSIGN_OR_RETURN(fit.shape, TemplateOf(graph, fit.partition));
  fit.shape.gamma = gamma;
  fit.shape.irregular = PairsNotRegular(fit, /*with_unknown=*/true);
  fit.proved = Validate(fit.shape).ok();
  if (!fit.proved) fit.shape.irregular = PairsNotRegular(fit, /*with_unknown=*/false);
  return fit;
}

}  // namespace

absl::StatusOr<RegularPartition> FitRegular(const Graph& graph, const RegularOptions& options) {
  constexpr int kMaxFreshParts = 8;
  constexpr int kMaxCertifiedParts = 256;  // Each try certifies every pair.
  REGULA_RETURN_IF_ERROR(internal::CheckGamma(options.gamma));
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(graph.vertex_count(), options.min_parts));
  REGULA_ASSIGN_OR_RETURN(
      int max_parts,
      internal::PartLimit(graph.vertex_count(), options.max_parts, kMaxCertifiedParts));
  if (max_parts < options.min_parts) {
    return internal::Invalid("the most parts, ", max_parts, ", are fewer than the least, ",
                             options.min_parts);
  }
  internal::FastRandom random(RandomStream::From(options.seed).Next());

  std::map<int, RegularPartition> tried;
  std::optional<int> unproved;
  for (int parts = options.min_parts;; parts = std::min(NextPartCount(parts), max_parts)) {
    const bool halve = parts > kMaxFreshParts && parts % 2 == 0 && tried.contains(parts / 2);
    const Partition partition =
        halve ? HalveAlongWitnesses(graph, tried[parts / 2], random)
              : internal::SearchEquipartition(graph, parts, /*effort=*/1, random.Next());
    REGULA_ASSIGN_OR_RETURN(tried[parts], Judge(graph, partition, options.gamma, random.Next()));
    if (tried[parts].proved) return tried[parts];
    if (!unproved && Validate(tried[parts].shape).ok()) {
      // Twice as many parts are still tried, in the hope of a proof.
      unproved = parts;
      max_parts = std::min(max_parts, 2 * parts);
    }
    if (parts == max_parts) break;
  }
  if (unproved) return tried[*unproved];
  const auto share_irregular = [](const auto& entry) {
    return 1.0 * entry.second.shape.irregular.size() / entry.first / entry.first;
  };
  const auto& [parts, nearest] = *std::ranges::min_element(tried, {}, share_irregular);
  return absl::FailedPreconditionError(
      internal::Cat("found no ", options.gamma, "-regular partition of up to ", max_parts,
                    " parts; the nearest has ", internal::Counted(parts, "part"), " and ",
                    internal::Counted(nearest.shape.irregular.size(), "irregular pair"),
                    ", and may have ", (options.gamma * parts * parts / 2).Floor().get_ui(),
                    "; raise ", internal::Option("gamma", "--gamma")));
}

}  // namespace regula
