// Families that ask about one given simulator, whichever simulator they are then used against.

#pragma once

#include <regula/functions/family.h>
#include <regula/functions/simulator.h>

namespace regula::fn::internal {

// `family`, in which every test of a score reads the value of `simulator`.
//
// Those tests can be saved in a model if the scores of the search show `simulator` to be the one
// under construction, or that one at its last checkpoint. Otherwise they are Predicate::Custom.
Family BindToSimulator(Family family, const Simulator& simulator);

}  // namespace regula::fn::internal
