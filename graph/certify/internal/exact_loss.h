// The exact loss of a template on a small graph: the fewest edits after which the graph satisfies
// it, over all labelled equipartitions.
//
// Cells share no pairs, so for one partition the loss is a sum over cells, and a cell matters only
// through its distances to each edge count. A graph is therefore reduced once to the distinct lists
// of such distances, and any number of templates is scored against those.
//
//   REGULA_ASSIGN_OR_RETURN(const ExactLoss loss, ExactLoss::Create(6, 2, Rational(2, 5)));
//   const std::optional<int> edits = loss.Profile(adjacency).Loss(shape);
//
// Whether a template is satisfiable, and whether Create succeeds, never depends on the edges.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/core/rational.h>
#include <regula/graph/certify/internal/cell_table.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula::internal {

// What a template asks of one cell.
struct CellDemand {
  Rational density;
  bool regular = false;  // Has no effect inside a part, or without a gamma.
};

// The cells that a template asks to be regular.
class RegularPairs {
 public:
  explicit RegularPairs(const Template& shape);

  bool contains(size_t i, size_t j) const { return i != j && required_[i * parts_ + j]; }

 private:
  size_t parts_;
  std::vector<bool> required_;
};

// One graph, reduced for scoring. Cells are listed row by row: (0, 0), (0, 1), ..., (1, 1), ...
class LossProfile {
 public:
  static constexpr int kUnsatisfiable = 1 << 20;

  // Nothing if no graph of this size satisfies the template. It must have as many parts as the
  // ExactLoss was made for, and the same gamma or none.
  std::optional<int> Loss(const Template& shape) const;
  // A partition that attains that loss.
  std::optional<Partition> BestPartition(const Template& shape) const;

  // The loss, or kUnsatisfiable, of every way to pick one demand for each cell. The last cell's
  // choice varies fastest. Partitions that agree on their first cells share that work.
  std::vector<int> Losses(std::span<const std::vector<CellDemand>> choices) const;

 private:
  friend class ExactLoss;
  class Builder;
  class Folder;

  // What sets a cell's distances.
  struct Kind {
    uint64_t capacity = 0;
    uint64_t edges = 0;
    std::optional<CellTable::Distances> to_regular;

    int Edits(const CellDemand& demand) const;
    friend auto operator<=>(const Kind&, const Kind&) = default;
  };

  struct Signature {
    std::vector<uint16_t> kinds;  // By cell.
    std::vector<uint64_t> parts;  // Of one partition that has these kinds, as masks.
  };

  std::pair<int, const Signature*> Best(const Template& shape) const;

  size_t vertices_ = 0;
  std::vector<Kind> kinds_;
  std::vector<Signature> signatures_;  // Sorted.
};

class ExactLoss {
 public:
  // Refuses sizes that would take more than a few seconds, and names the largest that would not.
  // With a gamma, a pair of parts may span 16 pairs of vertices: four vertices a part.
  static absl::StatusOr<ExactLoss> Create(uint64_t vertices, int parts,
                                          const std::optional<Rational>& gamma);
  // The same for parts of the given sizes, in that order.
  static absl::StatusOr<ExactLoss> WithSizes(const std::vector<uint64_t>& sizes,
                                             const std::optional<Rational>& gamma);
  // The most vertices that Create takes; 0 if it takes none.
  static uint64_t MaxVertices(int parts, bool with_gamma);

  // `adjacency` must be a simple graph on the stated number of vertices. Thread-safe.
  LossProfile Profile(const BitMatrix& adjacency) const;

 private:
  friend class LossProfile::Builder;

  ExactLoss(std::vector<uint64_t> sizes, bool in_any_order, const std::optional<Rational>& gamma);

  std::vector<uint64_t> sizes_;
  bool in_any_order_;
  std::map<std::pair<uint64_t, uint64_t>, CellTable> tables_;  // By rows and columns.
};

}  // namespace regula::internal
