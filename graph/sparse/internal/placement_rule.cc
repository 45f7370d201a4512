#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>
#include <regula/graph/sparse/internal/column_classes.h>
#include <regula/graph/sparse/internal/placement_rule.h>
#include <regula/graph/sparse/internal/prices.h>

namespace regula::internal {
namespace {

// The first search, and the prices, use no more rows than this. Parts are then equal within 1%.
constexpr size_t kSearchedRows = size_t{1} << 16;
// Its graph is thinned to this many edges a row, within these bounds. At a quarter as many, it
// merged planted communities that held half of their edges.
constexpr double kSearchedEdgesPerRow = 128;
constexpr double kLeastSearchedEdges = 0x1p20;
constexpr double kMostSearchedEdges = 0x1p23;
// Two hops square a community's contrast but keep a degree's, so the first search favours parts by
// degree. Each start damps the high degrees by another power, and a small sample gets them all.
constexpr std::array<double, 3> kDampings = {0.4, 0, 0.8};
constexpr size_t kRestartedLinks = size_t{1} << 21;
constexpr int kMaxPlacementRounds = 12;
constexpr double kSettledShare = 0.01;

// The first `count` rows, of which those that share a column are joined in a random cycle. A row
// thus keeps its degree, and a hub among the columns does not become a clique.
absl::StatusOr<Graph> JoinRowsSharingColumns(const ListSample& sample, size_t count, double damping,
                                             FastRandom& random) {
  double links = 0;
  for (size_t row = 0; row < count; ++row) links += sample.rows[row].links;
  const double wanted = std::clamp(kSearchedEdgesPerRow * static_cast<double>(count),
                                   kLeastSearchedEdges, kMostSearchedEdges);
  std::vector<double> chances;  // An edge is kept with the product of its ends' chances.
  for (size_t row = 0; row < count; ++row) {
    const double degree = sample.rows[row].links / (links + 1) * static_cast<double>(count);
    chances.push_back(std::pow(std::max(1.0, degree), -damping / 2) *
                      std::sqrt(std::min(1.0, wanted / links)));
  }
  std::vector<Edge> edges;
  std::vector<uint32_t> cycle;
  for (size_t column = 0; column < sample.columns(); ++column) {
    const std::span<const uint32_t> linked = sample.RowsOf(column);
    cycle.assign(linked.begin(), std::ranges::lower_bound(linked, count));
    if (cycle.size() < 2) continue;
    Shuffle(cycle, random);
    for (size_t i = 0; i < cycle.size(); ++i) {
      const Edge edge = {cycle[i], cycle[(i + 1) % cycle.size()]};
      if (random.Unit() < chances[edge.u] * chances[edge.v]) edges.push_back(edge);
    }
  }
  return Graph::FromEdges(count, edges);
}

}  // namespace

absl::StatusOr<PlacementRule> PlacementRule::Learn(const ListSample& sample, int parts,
                                                   FastRandom& random, const Progress& progress) {
  PlacementRule best(sample);
  best.rows_ = {parts, std::vector<int>(sample.rows.size())};
  for (size_t row = 0; row < sample.rows.size(); ++row) {
    best.rows_.part_of[row] = static_cast<int>(row % parts);
  }
  best.weights_.resize(best.rows_.parts * static_cast<size_t>(parts));
  best.prices_.resize(parts);
  best.memberships_.resize(parts);
  // With too few rows the rule stays as it is, and places vertices at random.
  if (sample.uniform_rows >= static_cast<size_t>(parts)) {
    const PlacementRule blank = best;
    const size_t starts =
        std::clamp<size_t>(kRestartedLinks / (sample.linked_rows.size() + 1), 1, kDampings.size());
    double highest = -1;
    for (size_t start = 0; start < starts; ++start) {
      PlacementRule rule = blank;
      const auto report = [&](double share) {
        if (progress) progress((static_cast<double>(start) + share) / static_cast<double>(starts));
      };
      REGULA_ASSIGN_OR_RETURN(const double energy,
                              rule.Train(sample, kDampings[start], random, report));
      if (energy > highest) best = std::move(rule);
      highest = std::max(highest, energy);
    }
    best.column_of_ = sample.column_of;
  }
  for (size_t row = 0; row < sample.rows.size(); ++row) {
    best.part_of_row_.emplace(sample.rows[row].vertex, best.rows_.part_of[row]);
  }
  return best;
}

absl::StatusOr<double> PlacementRule::Train(const ListSample& sample, double damping,
                                            FastRandom& random, const Progress& progress) {
  const size_t k = rows_.parts;
  const size_t searched = std::min(sample.uniform_rows, kSearchedRows);
  REGULA_ASSIGN_OR_RETURN(const Graph joined,
                          JoinRowsSharingColumns(sample, searched, damping, random));
  REGULA_ASSIGN_OR_RETURN(Partition balanced,
                          FitEquipartition(joined, {.parts = rows_.parts, .seed = random.Next()}));
  std::ranges::copy(balanced.part_of, rows_.part_of.begin());
  ColumnClasses classes(sample, rows_);
  std::vector<float> links;
  for (int round = 1; round <= kMaxPlacementRounds; ++round) {
    links = classes.Step(rows_);
    weights_ = classes.RelativeLinks();
    const double moved = PlaceRows(sample, links, balanced);
    if (round > 1 && moved < kSettledShare) break;
    progress(static_cast<double>(round) / kMaxPlacementRounds);
  }
  progress(1);
  memberships_ = classes.Memberships(rows_);

  std::vector<double> cells(k * k);
  for (size_t i = 0; i < links.size(); ++i) cells[rows_.part_of[i / k] * k + i % k] += links[i];
  return std::inner_product(cells.begin(), cells.end(), cells.begin(), 0.0);
}

// The links are scaled to the expected degree. Their own number would tell how many were held out.
void PlacementRule::Score(VertexAndDegree v, std::span<const float> links,
                          std::span<float> scores) const {
  constexpr float kJitter = 0.01F;  // Of the worth of an average link.
  const size_t k = scores.size();
  const float total = std::accumulate(links.begin(), links.end(), 0.0F);
  const auto degree = static_cast<float>(expected_degree_(v.degree));
  for (size_t part = 0; part < k; ++part) {
    const float sum = std::inner_product(links.begin(), links.end(), &weights_[part * k], 0.0F);
    scores[part] = total > 0 ? sum * degree / total : 0;
  }
  AddJitter(v.vertex, kJitter, scores);
}

double PlacementRule::PlaceRows(const ListSample& sample, std::span<const float> links,
                                Partition& balanced) {
  const size_t k = rows_.parts;
  std::vector<float> scores(links.size());
  for (size_t row = 0; row < sample.rows.size(); ++row) {
    Score({sample.rows[row].vertex, sample.rows[row].degree}, links.subspan(row * k, k),
          std::span(scores).subspan(row * k, k));
  }
  prices_ = BalancingPrices(scores, balanced);
  double moved = 0;
  for (size_t row = 0; row < sample.rows.size(); ++row) {
    const int part = row < balanced.part_of.size()
                         ? balanced.part_of[row]
                         : BestPart(std::span(scores).subspan(row * k, k), prices_);
    if (std::exchange(rows_.part_of[row], part) != part) moved += sample.rows[row].links;
  }
  return moved / std::max(1.0, static_cast<double>(sample.linked_rows.size()));
}

absl::StatusOr<int> PlacementRule::Place(const NeighborRef& graph, Vertex v) const {
  if (const auto row = part_of_row_.find(v); row != part_of_row_.end()) return row->second;
  const size_t k = rows_.parts;
  REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(v));
  FastRandom random(v);
  std::vector<Vertex> list;
  REGULA_RETURN_IF_ERROR(ReadSpread(graph, {v, degree}, longest_read_, random, list));
  std::vector<float> links(k);
  for (const Vertex w : list) {
    const size_t column = column_of_.Find(w).value_or(column_of_.size());
    for (size_t b = 0; b < k; ++b) links[b] += static_cast<float>(memberships_[column * k + b]);
  }
  std::vector<float> scores(k);
  Score({v, degree}, links, scores);
  return BestPart(scores, prices_);
}

}  // namespace regula::internal
