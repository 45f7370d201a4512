#pragma once

#include <regula/graph/blocks/internal/descent.h>

namespace regula::internal {

// What a fit maximises. A move may also carry a whole part, and so merge it into another.
class BlockObjective : public Objective {
 public:
  // Past this many parts, trying a few for each vertex is quicker than scoring them all.
  static constexpr int kMaxScoredParts = 1536;

  // Must be called for each partition, before anything else.
  virtual void Reset(const MovablePartition& partition) = 0;
  virtual double Value(const BlockCounts& counts) const = 0;
  // As Linearize, for any number of parts.
  virtual const Slopes& SlopesAt(const BlockCounts& counts) = 0;
};

}  // namespace regula::internal
