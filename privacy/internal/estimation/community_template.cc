#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <regula/privacy/internal/estimation/community_parts.h>
#include <regula/privacy/internal/estimation/community_template.h>
#include <regula/privacy/internal/estimation/published.h>

namespace regula::internal {
namespace {

double RoundedTo(double value, double steps) { return std::round(value * steps) / steps + 0.0; }

// Cuts vertices that have the whole profile's degrees into classes of equal size.
void AddSpreadClasses(GraphModel::Class members, const DegreeProfile& spread, uint64_t all_vertices,
                      std::vector<GraphModel::Class>& classes) {
  constexpr uint64_t kMostClasses = 24;  // Keeps the law of degrees to within 0.02.
  const uint64_t vertices = members.vertices;
  const uint64_t count = std::min(vertices, kMostClasses);
  auto run = spread.begin();
  uint64_t before = 0;
  for (uint64_t c = 0; c < count; ++c) {
    const uint64_t middle = (2 * c + 1) * all_vertices / (2 * count);
    for (; before + run->vertices <= middle; ++run) before += run->vertices;
    members.vertices = vertices * (c + 1) / count - vertices * c / count;
    members.degree = RoundedTo(run->degree, 100);
    classes.push_back(members);
  }
}

GraphModel PublishedModel(const CommunityModel& model, const ClassGroups& parts,
                          uint64_t vertices) {
  GraphModel published;
  ClassGroups blocks;
  for (int part = 0; part < std::ssize(parts); ++part) {
    std::map<int, std::vector<ClassShare>> by_community;
    for (const ClassShare& share : parts[part]) {
      by_community[model.classes[share.of_class].community].push_back(share);
    }
    for (const auto& [community, shares] : by_community) {
      for (const auto [i, count] : shares) {
        const GraphModel::Class members = {part, static_cast<int>(blocks.size()), count,
                                           RoundedTo(model.classes[i].degree, 100)};
        if (model.spread.empty()) {
          published.classes.push_back(members);
        } else {
          AddSpreadClasses(members, model.spread, vertices, published.classes);
        }
      }
      blocks.push_back(shares);
    }
  }
  published.edges = ExpectedEdges(model, blocks);
  for (std::vector<double>& row : published.edges) {
    for (double& edges : row) edges = RoundedTo(edges, 10);
  }
  return published;
}

}  // namespace

Template CommunityTemplate(const DegreeProfile& profile, const CommunityShape& shape, int parts,
                           const ModelErrors& errors) {
  uint64_t vertices = 0;
  for (const DegreeRun& run : profile) vertices += run.vertices;
  const CommunityModel model = BuildCommunityModel(profile, shape);
  const ClassGroups groups = BestEqualParts(model, parts);
  const std::vector<std::vector<double>> edges = ExpectedEdges(model, groups);

  const std::vector zeros(parts, std::vector<Rational>(parts));
  Template result = {.density = zeros, .vertices = vertices, .noise = CellNoise{.cells = zeros}};
  const std::vector<uint64_t> sizes = PartSizes(result, vertices);
  std::vector<double> degree(parts);
  for (int a = 0; a < parts; ++a) {
    degree[a] = std::accumulate(edges[a].begin(), edges[a].end(), edges[a][a]) /
                static_cast<double>(sizes[a]);
  }
  const double ends = MeanDegree(profile) * static_cast<double>(vertices);
  for (int a = 0; a < parts; ++a) {
    for (int b = a; b < parts; ++b) {
      const auto rows = static_cast<double>(sizes[a]);
      const double pairs = rows * (a == b ? (rows - 1) / 2 : static_cast<double>(sizes[b]));
      const double density = pairs > 0 ? edges[a][b] / pairs : 0;
      // A change in the mixing moves a cell by about the larger of itself and its value by chance.
      const double exposed = std::max(density, ends > 0 ? degree[a] * degree[b] / ends : 0);
      result.density[a][b] = result.density[b][a] = PublishedDensity(density);
      result.noise->cells[a][b] = result.noise->cells[b][a] =
          PublishedDensity(std::hypot(errors.edges * density, errors.mixing * exposed));
    }
  }
  result.model = PublishedModel(model, groups, vertices);
  result.model->parameters = {
      {"communities", shape.communities},
      {"mixing", shape.mixing},
      {"modularity", RoundedTo(shape.mixing * (1 - 1 / shape.communities), 1000)},
      {"assortativity", shape.assortativity},
      {"mean_degree", RoundedTo(MeanDegree(profile), 100)}};
  return result;
}

}  // namespace regula::internal
