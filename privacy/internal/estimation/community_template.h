// Writes a CommunityModel down as a template: its best equal parts, and the model for `synth`.
#pragma once

#include <regula/graph/template.h>
#include <regula/privacy/internal/estimation/community_vote.h>
#include <regula/privacy/internal/estimation/degree_profile.h>

namespace regula::internal {

// Standard deviations of what was released.
struct ModelErrors {
  double edges = 0;  // As a share of them all.
  double mixing = 0;
};

// Gives the density, the model and noise.cells. The model's blocks are the communities' pieces in
// each part, so a graph drawn from it has the table's densities.
Template CommunityTemplate(const DegreeProfile& profile, const CommunityShape& shape, int parts,
                           const ModelErrors& errors);

}  // namespace regula::internal
