// The `communities` method, for sparse graphs: releases the degrees and three numbers that say how
// the edges mix, and publishes the best equal parts of the model that has them.
#pragma once

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/internal/graph_share.h>
#include <regula/graph/template.h>
#include <regula/privacy/internal/planning/communities_plan.h>
#include <regula/privacy/internal/trusted/curator.h>

namespace regula::internal {

// Every rank holds the whole graph, and casts its share of the votes.
absl::StatusOr<Template> ReleaseCommunities(const GraphShare& share, const CommunitiesPlan& plan,
                                            Curator& curator, const Progress& progress = {});

}  // namespace regula::internal
