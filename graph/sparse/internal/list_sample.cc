#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/list_sample.h>
#include <regula/graph/sparse/internal/row_edges.h>

namespace regula::internal {
namespace {

// The uniform rows aim this far below the budget, since their degrees are random.
constexpr double kBudgetAim = 0.98;
// A hub has at least this many times the mean degree, and would take this share of the budget.
constexpr double kHubOverMean = 4;
constexpr double kHubShareOfBudget = 1.0 / 2048;
// A hub expects at least this many links from the uniform rows. It is found at half as many, which
// fails once in a hundred times.
constexpr double kHubLinks = 16;
// A run's lists fill about eight pages, so few are read for a part of their entries. But runs of
// neighbours may be alike, and it is their number that sets the sampling error.
constexpr double kEntriesInRun = 8192;
constexpr double kLeastRuns = 2048;

// `count` distinct numbers below `population`, in random order, with each stretch of the numbers
// given its share. Files often list a community's vertices together, and its share of the sample is
// then nearly exact.
std::vector<uint64_t> SampleStratified(uint64_t population, uint64_t count, FastRandom& random) {
  constexpr uint64_t kDrawsInStratum = 32;  // Two of one stratum are then nearly independent.
  RandomStream stream = RandomStream::Seeded(random.Next());
  const auto boundary = [&](uint64_t draws) {
    return static_cast<uint64_t>(static_cast<__uint128_t>(draws) * population / count);
  };
  std::vector<uint64_t> sample;
  while (sample.size() < count) {
    const uint64_t left = count - sample.size();
    const uint64_t draws = left < 2 * kDrawsInStratum ? left : kDrawsInStratum;
    const uint64_t first = boundary(sample.size());
    const uint64_t width = boundary(sample.size() + draws) - first;
    for (const uint64_t index : SampleDistinct(width, draws, stream))
      sample.push_back(first + index);
  }
  Shuffle(sample, random);
  return sample;
}

class ListSampler {
 public:
  ListSampler(const NeighborRef& graph, const GraphSize& size, const ListSampleOptions& options,
              FastRandom& random)
      : graph_(graph), options_(options), random_(random), left_(std::floor(options.entries)) {
    sample_.size = size;
    const double share = options.entries / size.entries();
    sample_.rate =
        std::min({1.0, share < 1 ? kBudgetAim * share : 1, kMaxSampledRows / size.vertices});
    const double hub = std::max({kHubOverMean * size.degree(), kHubLinks / sample_.rate,
                                 kHubShareOfBudget * options.entries});
    sample_.longest_read = static_cast<uint64_t>(
        sample_.rate == 1 ? size.vertices : std::max(1.0, std::min(hub, options.entries / 8)));
  }

  absl::StatusOr<ListSample> Run() && {
    if (sample_.size.vertices <= left_)
      sample_.column_of = VertexIndex::OfAll(graph_.vertex_count());
    REGULA_RETURN_IF_ERROR(ReadUniformRows());
    if (sample_.rate < 1) REGULA_RETURN_IF_ERROR(ReadHubs());
    REGULA_RETURN_IF_ERROR(HoldOutRowEdges(options_.hold_out, random_.Next(), lists_, sample_));
    Transpose();
    return std::move(sample_);
  }

 private:
  double CostOf(uint64_t degree) const {
    return static_cast<double>(std::min(degree, sample_.longest_read));
  }

  absl::Status AddRow(VertexAndDegree v, uint32_t draw) {
    CheckInterrupt();
    REGULA_RETURN_IF_ERROR(ReadSpread(graph_, v, sample_.longest_read, random_, list_));
    left_ -= CostOf(v.degree);
    sample_.rows.push_back({.vertex = v.vertex, .degree = v.degree, .draw = draw});
    for (const Vertex w : list_) lists_.columns.push_back(sample_.column_of.Add(w));
    lists_.ends.push_back(static_cast<uint32_t>(lists_.columns.size()));
    return absl::OkStatus();
  }

  absl::Status ReadUniformRows() {
    const uint64_t n = graph_.vertex_count();
    const double wanted = sample_.rate * sample_.size.vertices;
    const double longest_run = std::min(kEntriesInRun / sample_.size.degree(), wanted / kLeastRuns);
    // Runs save nothing once the sample is so large that it has every page.
    const bool in_runs = options_.in_runs && longest_run >= 2 && sample_.rate < kMostHeldOut / 2;
    const uint64_t run = in_runs ? static_cast<uint64_t>(longest_run) : 1;
    const uint64_t runs = (n + run - 1) / run;
    const auto count = static_cast<uint64_t>(std::ceil(sample_.rate * static_cast<double>(runs)));
    uint32_t taken = 0;
    std::vector<VertexAndDegree> members;
    for (const uint64_t index : SampleStratified(runs, std::min(count, runs), random_)) {
      members.clear();
      double cost = 0;
      for (Vertex v = index * run; v < std::min(n, (index + 1) * run); ++v) {
        REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph_.degree(v));
        members.push_back({v, degree});
        cost += CostOf(degree);
      }
      if (cost > left_) break;
      for (const VertexAndDegree v : members) REGULA_RETURN_IF_ERROR(AddRow(v, taken));
      ++taken;
    }
    sample_.rate = static_cast<double>(taken) / static_cast<double>(runs);
    sample_.uniform_rows = sample_.rows.size();
    for (SampledRow& row : sample_.rows) row.weight = 1 / sample_.rate;
    return absl::OkStatus();
  }

  // The columns of more than the longest read that are not rows yet, in random order.
  absl::StatusOr<std::vector<VertexAndDegree>> FindHubs() {
    std::vector<uint32_t> links(sample_.column_of.size());
    for (const uint32_t column : lists_.columns) ++links[column];
    for (const SampledRow& row : sample_.rows) {
      if (const auto column = sample_.column_of.Find(row.vertex)) links[*column] = 0;
    }
    const double least = std::max(2.0, sample_.rate * CostOf(UINT64_MAX) / 2);
    std::vector<VertexAndDegree> hubs;
    for (uint32_t column = 0; column < links.size(); ++column) {
      if (links[column] < least) continue;
      const Vertex v = sample_.column_of[column];
      REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph_.degree(v));
      if (degree > sample_.longest_read) hubs.push_back({v, degree});
    }
    Shuffle(hubs, random_);
    return hubs;
  }

  // Systematic sampling takes each hub with its own chance, and no more of them than the sum.
  absl::Status ReadHubs() {
    REGULA_ASSIGN_OR_RETURN(const std::vector<VertexAndDegree> hubs, FindHubs());
    const double rate = sample_.rate;
    const double cost = CostOf(UINT64_MAX);
    const auto wanted = [&](uint64_t degree) {
      return (std::clamp(rate * static_cast<double>(degree) / cost, rate, 1.0) - rate) / (1 - rate);
    };
    double expected = 0;
    for (const VertexAndDegree hub : hubs) expected += wanted(hub.degree);
    const double affordable =
        expected == 0 ? 1 : std::min(1.0, std::floor(left_ / cost) / expected);
    double position = random_.Unit();
    for (const VertexAndDegree hub : hubs) {
      position += affordable * wanted(hub.degree);
      if (position < 1 || cost > left_) continue;
      position -= 1;
      REGULA_RETURN_IF_ERROR(AddRow(hub, sample_.rows.back().draw + 1));
    }
    for (SampledRow& row : sample_.rows) {
      row.weight = 1 / (rate + (1 - rate) * affordable * wanted(row.degree));
    }
    return absl::OkStatus();
  }

  void Transpose() {
    std::vector<uint32_t>& offsets = sample_.offsets;
    offsets.assign(sample_.column_of.size() + 2, 0);
    for (const uint32_t column : lists_.columns) {
      if (column != RowLists::kHeldOut) ++offsets[column + 2];
    }
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    sample_.linked_rows.resize(offsets.back());
    for (uint32_t row = 0; row < sample_.rows.size(); ++row) {
      for (const uint32_t column : lists_.Of(row)) {
        if (column == RowLists::kHeldOut) continue;
        sample_.linked_rows[offsets[column + 1]++] = row;
        ++sample_.rows[row].links;
      }
    }
    offsets.pop_back();
  }

  const NeighborRef& graph_;
  const ListSampleOptions& options_;
  FastRandom& random_;
  double left_;  // Of the budget.
  ListSample sample_;
  RowLists lists_;
  std::vector<Vertex> list_;
};

}  // namespace

absl::StatusOr<ListSample> SampleLists(const NeighborRef& graph, const GraphSize& size,
                                       const ListSampleOptions& options, FastRandom& random) {
  if (options.entries < 1 || size.edges == 0) return ListSample{.size = size};
  return ListSampler(graph, size, options, random).Run();
}

absl::Status ReadSpread(const NeighborRef& graph, VertexAndDegree v, uint64_t most,
                        FastRandom& random, std::vector<Vertex>& list) {
  // One piece of a sorted list could lie inside one part. Single entries would each take a page.
  constexpr uint64_t kPieces = 64;
  list.resize(std::min(v.degree, most));
  if (v.degree <= most) return graph.Neighbors(v.vertex, 0, list);
  const uint64_t start = random.Below(v.degree);
  for (uint64_t piece = 0; piece < kPieces; ++piece) {
    const uint64_t begin = piece * most / kPieces;
    const auto out = std::span(list).subspan(begin, (piece + 1) * most / kPieces - begin);
    const uint64_t first = (start + begin + piece * (v.degree - most) / kPieces) % v.degree;
    const size_t before_end = std::min<uint64_t>(out.size(), v.degree - first);
    REGULA_RETURN_IF_ERROR(graph.Neighbors(v.vertex, first, out.first(before_end)));
    REGULA_RETURN_IF_ERROR(graph.Neighbors(v.vertex, 0, out.subspan(before_end)));
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
