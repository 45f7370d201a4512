// A family of distinguishers is known by its search: given a residual, find the member most
// correlated with it. This header is for writing and combining families; families.h has the
// ready-made ones.

#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/distinguisher.h>

namespace regula::fn {

struct Residual {
  std::span<const double> values;  // mass * (g - h) at each row, times some positive constant.
  Scores scores = {};              // scores.current is h.
};

struct Finding {
  Distinguisher distinguisher = {};
  double correlation = 0;  // The sum over the rows of f * residual, with its sign.
  bool exact = false;      // Whether no member has a larger absolute correlation.
  // At least the natural logarithm of the number of members. Held-out bounds need it.
  double log_size = std::numeric_limits<double>::infinity();
};

using Search = std::function<Finding(const Residual&)>;

struct Family {
  std::string name;
  // Does the work that depends only on the points, which must outlive the search.
  std::function<absl::StatusOr<Search>(const Inputs&)> prepare;
  // Lists the members, if they are few.
  std::function<std::vector<Distinguisher>(const Inputs&, const Scores&)> members = {};
};

// The given distinguishers. Exact; the first wins a tie.
Family Listed(std::string name, std::vector<Distinguisher> members);

// The union. Exact if every part is; the first wins a tie.
Family Join(std::vector<Family> families);

// All products f * g. If either family lists its members, the other is searched once for each,
// which is exact if that search is. Otherwise the two are improved in turn, as a heuristic.
Family Multiply(Family left, Family right);

// The indicators 1[h = v] of the simulator's own values, by increasing v; values within 1e-9 are
// one level. With `bins`, the indicators of that many equal intervals instead, at most 65,536.
Family LevelSets(size_t bins = 0);

// The functions that follow a member of `family`, or its negation, on each level set: the family
// that multicalibration must fool. One search of `family` for each level; exact if those are.
Family PerLevel(Family family, size_t bins = 0);

}  // namespace regula::fn
