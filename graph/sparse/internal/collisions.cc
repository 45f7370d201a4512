#include <algorithm>
#include <cmath>

#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/collisions.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {
namespace {

// The planned excess is this many standard deviations, so either error is at half as many.
constexpr double kExcessDeviations = 7;
// Below this degree even a random graph's paths may die out.
constexpr double kLeastBranching = 8;
constexpr double kMostEndsPerRoot = 0x1p24;

struct Collisions {
  double found = 0;
  double expected = 0;
  uint64_t lists = 0;
};

// Breadth-first search, in which each level is cut short once it is as wide as the last one needs.
absl::Status AddCollisionsFrom(Vertex root, const EdgeQuestion& question, const CollisionPlan& plan,
                               FastRandom& random, Collisions& total) {
  const auto longest = static_cast<uint64_t>(4 * question.size.degree());
  absl::flat_hash_set<Vertex> seen = {root};
  std::vector<Vertex> level = {root};
  std::vector<Vertex> ends;
  std::vector<Vertex> list;
  double sibling_pairs = 0;  // These cannot meet.
  for (int depth = 1; depth <= plan.depth; ++depth) {
    const double wanted = depth == plan.depth ? plan.ends : 2 * plan.ends / question.size.degree();
    ends.clear();
    sibling_pairs = 0;
    Shuffle(level, random);
    for (size_t i = 0; i < level.size() && static_cast<double>(ends.size()) < wanted; ++i) {
      CheckInterrupt();
      REGULA_ASSIGN_OR_RETURN(const uint64_t degree, question.graph.degree(level[i]));
      REGULA_RETURN_IF_ERROR(ReadSpread(question.graph, {level[i], degree}, longest, random, list));
      std::erase_if(list, [&](Vertex v) { return seen.contains(v); });
      ends.insert(ends.end(), list.begin(), list.end());
      sibling_pairs += std::pow(list.size(), 2) / 2;
      ++total.lists;
    }
    if (depth == plan.depth) break;
    level.clear();
    for (const Vertex v : ends) {
      if (seen.insert(v).second) level.push_back(v);
    }
  }
  std::ranges::sort(ends);
  for (size_t i = 1, equal = 0; i < ends.size(); ++i) {
    equal = ends[i] == ends[i - 1] ? equal + 1 : 0;
    total.found += static_cast<double>(equal);
  }
  const double unseen = std::max(1.0, question.size.vertices - static_cast<double>(seen.size()));
  total.expected += (std::pow(ends.size(), 2) / 2 - sibling_pairs) / unseen;
  return absl::OkStatus();
}

double CollisionsNeeded(const EdgeQuestion& question, double excess) {
  return question.effort() * std::pow(kExcessDeviations / excess, 2);
}

}  // namespace

CollisionPlan PlanCollisions(const EdgeQuestion& question, double contrast) {
  constexpr int kMostDepth = 12;
  const double n = question.size.vertices;
  const double degree = question.size.degree();
  // Enough that one lies in any part of the graph that holds the proximity's share of the edges.
  const double least_roots = std::ceil(question.effort() * 3 / question.options.proximity);
  CollisionPlan best = {.roots = 1, .ends = HUGE_VAL};
  for (int depth = 2; degree >= kLeastBranching && depth <= kMostDepth; ++depth) {
    CollisionPlan plan = {.depth = depth, .excess = std::pow(std::min(contrast, 1.0), 2 * depth)};
    const double pairs = n * CollisionsNeeded(question, plan.excess);
    plan.ends = std::min(
        {std::sqrt(2 * pairs / least_roots), std::pow(degree - 1, depth), kMostEndsPerRoot, n / 4});
    plan.roots = std::ceil(2 * pairs / (plan.ends * plan.ends));
    if (plan.ends >= kLeastBranching * degree && plan.entries() < best.entries()) best = plan;
  }
  return best;
}

absl::StatusOr<Verdict> CountCollisions(const EdgeQuestion& question, const CollisionPlan& plan,
                                        FastRandom& random) {
  constexpr double kPoolHits = 2;
  constexpr double kSpareRoots = 2;
  const auto& [graph, size, options, estimate] = question;
  REGULA_ASSIGN_OR_RETURN(const LightEnds roots,
                          LightEnds::Draw(graph, size, HeavyDegree(size, options.proximity / 4),
                                          options.proximity, kPoolHits, random));
  const double needed = CollisionsNeeded(question, plan.excess);
  Collisions total;
  for (uint64_t root = 1; !roots.empty() && static_cast<double>(root) <= kSpareRoots * plan.roots;
       ++root) {
    REGULA_RETURN_IF_ERROR(
        AddCollisionsFrom(roots.Next(random).vertex, question, plan, random, total));
    if (total.found - total.expected > plan.excess / 2 * std::max(needed, total.expected)) break;
    if (total.expected >= needed && static_cast<double>(root) >= plan.roots) {
      return question.Calibrated(true, total.lists);
    }
  }
  // There are too many collisions, or the paths do not spread as a random graph's do.
  return question.Calibrated(false, total.lists);
}

}  // namespace regula::internal
