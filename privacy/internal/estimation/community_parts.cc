// What a partition explains is convex in it. So each round fixes the densities, scores every class
// in every part, and lets each pair of parts trade vertices as the scores say; that never loses.
#include <algorithm>
#include <numeric>
#include <utility>

#include <regula/privacy/internal/estimation/community_parts.h>

namespace regula::internal {
namespace {

using RealTable = std::vector<std::vector<double>>;

uint64_t VerticesIn(const std::vector<ClassShare>& group) {
  uint64_t vertices = 0;
  for (const ClassShare& share : group) vertices += share.vertices;
  return vertices;
}

// For each group, the expected neighbours in it of a vertex of each class, itself included.
RealTable LinksToGroups(const CommunityModel& model, const ClassGroups& groups) {
  RealTable links(groups.size(), std::vector<double>(model.classes.size()));
  for (size_t a = 0; a < groups.size(); ++a) {
    for (const auto [i, vertices] : groups[a]) {
      for (size_t j = 0; j < model.classes.size(); ++j) {
        links[a][j] += static_cast<double>(vertices) * model.chance[i][j];
      }
    }
  }
  return links;
}

RealTable EndsBetween(const RealTable& links, const ClassGroups& groups) {
  RealTable ends(groups.size(), std::vector<double>(groups.size()));
  for (size_t a = 0; a < groups.size(); ++a) {
    for (size_t b = 0; b <= a; ++b) {
      for (const auto [i, vertices] : groups[a])
        ends[a][b] += static_cast<double>(vertices) * links[b][i];
      ends[b][a] = ends[a][b];
    }
  }
  return ends;
}

// Takes `vertices` vertices from the back of `queue`.
std::vector<ClassShare> TakeFromBack(std::vector<ClassShare>& queue, uint64_t vertices) {
  std::vector<ClassShare> taken;
  while (vertices > 0) {
    const uint64_t some = std::min(vertices, queue.back().vertices);
    taken.push_back({queue.back().of_class, some});
    vertices -= some;
    if ((queue.back().vertices -= some) == 0) queue.pop_back();
  }
  return taken;
}

// Pools two groups, and gives the first the vertices that prefer it most. Sizes are kept.
template <typename Preference>
void TradeVertices(std::vector<ClassShare>& first, std::vector<ClassShare>& second,
                   Preference preference) {
  const uint64_t size = VerticesIn(first);
  first.insert(first.end(), second.begin(), second.end());
  std::ranges::sort(first, {},
                    [&](ClassShare x) { return std::pair(preference(x.of_class), x.of_class); });
  second.clear();
  for (const ClassShare& share : first) {
    if (second.empty() || second.back().of_class != share.of_class)
      second.push_back({share.of_class, 0});
    second.back().vertices += share.vertices;
  }
  first = TakeFromBack(second, size);
}

// The first `core` parts share the highest degrees by community, and so do the rest the others.
ClassGroups StartingParts(const CommunityModel& model, const std::vector<uint64_t>& sizes,
                          size_t core) {
  std::vector<ClassShare> rest;
  for (size_t i = model.classes.size(); i-- > 0;) rest.push_back({i, model.classes[i].vertices});
  std::vector<ClassShare> top = TakeFromBack(
      rest,
      std::accumulate(sizes.begin(), sizes.begin() + static_cast<int64_t>(core), uint64_t{0}));
  for (std::vector<ClassShare>* queue : {&top, &rest}) {
    std::ranges::sort(*queue, std::greater(), [&](ClassShare x) {
      return std::pair(model.classes[x.of_class].community, x.of_class);
    });
  }
  ClassGroups parts;
  for (size_t a = 0; a < sizes.size(); ++a)
    parts.push_back(TakeFromBack(a < core ? top : rest, sizes[a]));
  return parts;
}

// Returns the sum of the squared cells, which rises with what the parts explain.
double ImproveParts(const CommunityModel& model, ClassGroups& parts) {
  constexpr int kMostRounds = 30;
  constexpr double kLeastGain = 1e-4;
  const size_t k = parts.size();
  double before = 0;
  for (int round = 0;; ++round) {
    const RealTable links = LinksToGroups(model, parts);
    const RealTable ends = EndsBetween(links, parts);
    RealTable score(k, std::vector<double>(model.classes.size()));
    double squares = 0;
    for (size_t a = 0; a < k; ++a) {
      for (size_t b = 0; b < k; ++b) {
        squares += ends[a][b] * ends[a][b];
        for (size_t i = 0; i < score[a].size(); ++i) score[a][i] += ends[a][b] * links[b][i];
      }
    }
    if (round == kMostRounds || squares <= (1 + kLeastGain) * before) return squares;
    before = squares;
    for (size_t a = 0; a < k; ++a) {
      for (size_t b = a + 1; b < k; ++b) {
        TradeVertices(parts[a], parts[b], [&](size_t i) { return score[a][i] - score[b][i]; });
      }
    }
  }
}

// Sorts the parts by mean degree, and passes single vertices on so that the sizes stay in order.
ClassGroups InOrderOfDegree(const CommunityModel& model, ClassGroups parts,
                            const std::vector<uint64_t>& sizes) {
  std::ranges::stable_sort(parts, std::greater(), [&](const std::vector<ClassShare>& part) {
    double ends = 0;
    for (const auto [i, vertices] : part)
      ends += static_cast<double>(vertices) * model.classes[i].degree;
    return static_cast<float>(ends / static_cast<double>(VerticesIn(part)));
  });
  std::vector<ClassShare> spare;
  for (size_t a = 0; a < parts.size(); ++a) {
    std::ranges::sort(parts[a], {}, &ClassShare::of_class);
    if (VerticesIn(parts[a]) > sizes[a]) spare.push_back(TakeFromBack(parts[a], 1)[0]);
  }
  for (size_t a = 0; a < parts.size(); ++a) {
    if (VerticesIn(parts[a]) < sizes[a]) parts[a].push_back(TakeFromBack(spare, 1)[0]);
  }
  return parts;
}

}  // namespace

RealTable ExpectedEdges(const CommunityModel& model, const ClassGroups& groups) {
  RealTable edges = EndsBetween(LinksToGroups(model, groups), groups);
  for (size_t a = 0; a < groups.size(); ++a) {
    for (const auto [i, vertices] : groups[a])
      edges[a][a] -= static_cast<double>(vertices) * model.chance[i][i];
    edges[a][a] = std::max(edges[a][a] / 2, 0.0);
  }
  return edges;
}

ClassGroups BestEqualParts(const CommunityModel& model, int parts) {
  uint64_t vertices = 0;
  for (const VertexClass& members : model.classes) vertices += members.vertices;
  std::vector<uint64_t> sizes(parts, vertices / parts);
  for (uint64_t a = 0; a < vertices % parts; ++a) ++sizes[a];

  ClassGroups best;
  double most = 0;
  for (size_t core = 0; core < sizes.size(); core += 1 + core / 4) {
    ClassGroups candidate = StartingParts(model, sizes, core);
    const double squares = ImproveParts(model, candidate);
    if (!best.empty() && squares <= most) continue;
    best = std::move(candidate);
    most = squares;
  }
  return InOrderOfDegree(model, std::move(best), sizes);
}

}  // namespace regula::internal
