// Proves how regular a partition is, or finds a witness that it is not.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula {

// Bounds on how far a partition's densities can misjudge the edges between two sets of vertices:
//
//   max over S and T of |sum over u in S, v in T, u != v of (edge(u, v) - density(u, v))| / n^2.
struct CutError {
  double lower = 0;  // What the witness attains.
  double upper = 0;  // Proved, with no chance of failure.
  // The witness S and T, each in increasing order. They may overlap.
  std::vector<Vertex> rows;
  std::vector<Vertex> columns;
};

struct CutErrorOptions {
  std::optional<uint64_t> seed = {};  // Of the search for a witness.
};

// Takes time and memory linear in the edges and in the vertices, of which there may be 50 million.
// Up to 22 vertices the two bounds meet. Past 256 parts the upper one is the residual's whole
// positive mass, which is close only on a sparse graph.
absl::StatusOr<CutError> MeasureCutError(const Graph& graph, const Partition& partition,
                                         const CutErrorOptions& options = {});

// Two parts are gamma-regular if any subsets that hold a share gamma or more of each have a density
// within gamma of the parts' own. Deciding that is co-NP-complete, hence the third answer.
enum class Regularity : uint8_t {
  kRegular,    // Proved.
  kIrregular,  // Proved, by a witness.
  kUnknown,    // A search found no witness, and no proof applies.
};

struct PairCertificate {
  int first = 0;  // The lower of the two parts.
  int second = 0;
  Regularity regularity = Regularity::kUnknown;
  // For an irregular pair, subsets of the first and second part whose density is too far off.
  std::vector<Vertex> rows = {};
  std::vector<Vertex> columns = {};
};

struct PairOptions {
  Rational gamma = {};                // In (0, 1]. Required.
  std::optional<uint64_t> seed = {};  // Of the search for witnesses.
};

// One certificate for each pair of different parts, in the order (0, 1), (0, 2), ..., (1, 2), ...
// Parts of up to 20 vertices are never unknown. Time is about linear in the edges, plus k^2,
// plus the two parts' sizes for each pair that has an edge.
absl::StatusOr<std::vector<PairCertificate>> CertifyPairs(const Graph& graph,
                                                          const Partition& partition,
                                                          const PairOptions& options);

}  // namespace regula
