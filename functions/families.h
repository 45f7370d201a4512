// Ready-made distinguisher families. Each search is exhaustive while that takes about a second or
// less, and otherwise falls back on a heuristic; Finding::exact says which happened.
//
// Families over bits see at most 31 thresholds of a numeric column, evenly spaced, and are not
// exact if that leaves any out. "Binary inputs" are kBit columns and columns of two categories.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/family.h>

namespace regula::fn {

// The constant 1, then each bit. Always exact.
Family Coordinates();

// The characters (-1)^(sum of a set of bits); the lowest set wins a tie. Up to 20 bits, or 24 with
// enough rows, by a Walsh-Hadamard transform. Beyond that by trying every set of few bits, by
// Gaussian elimination, which finds a parity of any degree if there is no noise, and by crossing
// each pair of columns.
Family Parities(std::optional<int> max_degree = std::nullopt);

// Every function of `size` bits, 1 to 10, into {-1, 1}.
Family Juntas(int size = 3);

// The indicators of conjunctions of up to `width` bits or their negations, 1 to 16: the subgroups
// of the fairness literature. Width 2 crosses whole columns, so it sees every threshold. Wider ones
// are found by branch and bound, or else by beam search.
Family Conjunctions(int width = 2);

// Decision trees into {-1, 1} of the given depth, 1 to 16. By dynamic programming over subcubes up
// to 14 bits, by trying every tree if they are shallow, or else greedily.
Family Trees(int depth = 4);

// Every function into {-1, 1} of how many binary inputs are set. Always exact.
Family SymmetricFunctions();

// The same of a chosen set of binary inputs, some of them negated. By local search: never exact.
Family Counts();

// Signs of sums of the binary inputs with integer weights. Never exact.
Family Thresholds();

// Circuits of up to `gates` two-input gates, 1 to 32, into {-1, 1}. Exact for about 4 gates on 5
// bits; otherwise a beam search that combines the best circuits so far.
Family Circuits(int gates = 4);

// One bit of a sum, difference, product, quotient, remainder, square or square root, into {-1, 1}.
// The binary inputs, up to 4,096, are read as one word or two, side by side or interleaved, from
// either end, signed or not. Candidates race on growing samples, so it is never exact.
Family Arithmetic();

// A family by its name on the command line, such as "parity" or "junta:4", or a product of
// families, such as "conjunction*levels".
absl::StatusOr<Family> FamilyNamed(const std::string& name);

}  // namespace regula::fn
