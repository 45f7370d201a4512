#include <algorithm>
#include <memory>
#include <span>
#include <utility>

#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_share.h>

namespace regula::internal {
namespace {

std::vector<Edge> OwnEdgeList(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (uint32_t u = 0; u < graph.vertex_count(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) {
      if (v < u) edges.push_back({v, u});
    }
  }
  return edges;
}

// Each ballot is empty on all ranks but one. Gives every rank all of them.
std::vector<Ballot> PoolBallots(Collective& ranks, std::vector<Ballot> ballots, size_t width) {
  constexpr size_t kPerWord = 4;
  for (Ballot& ballot : ballots) ballot.resize(width);
  if (ranks.size() == 1) return ballots;
  std::vector<uint64_t> words(ballots.size() * width / kPerWord + 1);
  for (size_t i = 0; i < ballots.size() * width; ++i) {
    words[i / kPerWord] |= uint64_t{ballots[i / width][i % width]} << i % kPerWord * 16;
  }
  ranks.Or(words);
  for (size_t i = 0; i < ballots.size() * width; ++i) {
    ballots[i / width][i % width] = static_cast<uint16_t>(words[i / kPerWord] >> i % kPerWord * 16);
  }
  return ballots;
}

}  // namespace

RandomStream SharedRandomStream(Collective& ranks, std::optional<uint64_t> seed) {
  constexpr size_t kWordsAMessage = 4096;
  if (ranks.size() == 1) return RandomStream::From(seed);
  const auto source = std::make_shared<RandomStream>(RandomStream::From(seed));
  return RandomStream::FedBy([&ranks, source, block = std::vector<uint64_t>(kWordsAMessage),
                              used = kWordsAMessage](std::span<uint64_t> words) mutable {
    for (uint64_t& word : words) {
      if (used == block.size()) {
        if (ranks.rank() == 0) std::ranges::generate(block, std::ref(*source));
        ranks.Broadcast(std::as_writable_bytes(std::span(block)), 0);
        used = 0;
      }
      word = std::exchange(block[used++], 0);
    }
  });
}

std::vector<uint32_t> Degrees(const GraphShare& share) {
  std::vector<uint32_t> degrees(share.edges.vertex_count());
  std::vector<uint64_t> piece;
  for (size_t start = 0; start < degrees.size(); start += piece.size()) {
    piece.resize(std::min<size_t>(degrees.size() - start, 1 << 20));
    for (size_t i = 0; i < piece.size(); ++i) piece[i] = share.edges.degree(start + i);
    share.ranks.Sum(piece);
    std::ranges::copy(piece, &degrees[start]);
  }
  return degrees;
}

absl::StatusOr<Graph> Replicate(const GraphShare& share) {
  Collective& ranks = share.ranks;
  if (ranks.size() == 1) return share.edges;
  const std::vector<Edge> all = ranks.Exchange(std::vector(ranks.size(), OwnEdgeList(share.edges)));
  return ranks.Agree(Graph::FromEdges(share.edges.vertex_count(), all));
}

absl::StatusOr<GraphShare> Redistribute(const GraphShare& share,
                                        absl::FunctionRef<uint64_t(Edge)> key) {
  Collective& ranks = share.ranks;
  if (ranks.size() == 1) return share;
  std::vector<std::vector<Edge>> parcels(ranks.size());
  for (const Edge edge : OwnEdgeList(share.edges))
    parcels[key(edge) % parcels.size()].push_back(edge);
  REGULA_ASSIGN_OR_RETURN(const Graph own,
                          ranks.Agree(Graph::FromEdges(share.edges.vertex_count(),
                                                       ranks.Exchange(std::move(parcels)))));
  return GraphShare{own, ranks};
}

absl::StatusOr<std::vector<Ballot>> MapOverRanks(
    Collective& ranks, size_t count, size_t width,
    absl::FunctionRef<absl::StatusOr<Ballot>(size_t)> cast, const Progress& progress) {
  std::vector<Ballot> ballots(count);
  const auto cast_own = [&](size_t turn) -> absl::Status {
    const size_t i = turn * ranks.size() + ranks.rank();
    REGULA_ASSIGN_OR_RETURN(ballots[i], cast(i));
    return absl::OkStatus();
  };
  const size_t turns = (count + ranks.size() - 1 - ranks.rank()) / ranks.size();
  REGULA_RETURN_IF_ERROR(ranks.Agree(TryParallelFor(turns, cast_own, progress)));
  return PoolBallots(ranks, std::move(ballots), width);
}

absl::StatusOr<std::vector<Ballot>> MapSubgraphs(
    Collective& ranks, size_t count, size_t width,
    absl::FunctionRef<absl::StatusOr<Subgraph>(size_t)> own_edges,
    absl::FunctionRef<Ballot(size_t, const Graph&)> vote, const Progress& progress) {
  const auto cast = [&](size_t i, absl::StatusOr<Subgraph> whole) -> absl::StatusOr<Ballot> {
    REGULA_RETURN_IF_ERROR(whole.status());
    REGULA_ASSIGN_OR_RETURN(const Graph graph, Graph::FromEdges(whole->vertex_count, whole->edges));
    whole = Subgraph();
    return vote(i, graph);
  };
  if (ranks.size() == 1) {
    return MapOverRanks(
        ranks, count, width, [&](size_t i) { return cast(i, own_edges(i)); }, progress);
  }
  // In a round, each rank receives as many subgraphs as the average rank has threads.
  uint64_t round = ThreadCount();
  ranks.Sum(std::span(&round, 1));
  const size_t size = ranks.size();
  std::vector<Ballot> ballots(count);
  for (size_t first = 0; first < count; first += round) {
    std::vector<Subgraph> parts(std::min(round, count - first));
    REGULA_RETURN_IF_ERROR(ranks.Agree(TryParallelFor(parts.size(), [&](size_t j) -> absl::Status {
      REGULA_ASSIGN_OR_RETURN(parts[j], own_edges(first + j));
      return absl::OkStatus();
    })));
    for (size_t start = 0; start < parts.size(); start += size) {
      std::vector<std::vector<Edge>> parcels(size);
      for (size_t j = start; j < std::min(start + size, parts.size()); ++j) {
        parcels[j - start] = std::move(parts[j].edges);
      }
      std::vector<Edge> received = ranks.Exchange(std::move(parcels));
      if (const size_t j = start + ranks.rank(); j < parts.size())
        parts[j].edges = std::move(received);
    }
    const auto cast_own = [&](size_t j) -> absl::Status {
      if (std::cmp_not_equal(j % size, ranks.rank())) return absl::OkStatus();
      REGULA_ASSIGN_OR_RETURN(ballots[first + j], cast(first + j, std::move(parts[j])));
      return absl::OkStatus();
    };
    REGULA_RETURN_IF_ERROR(ranks.Agree(TryParallelFor(parts.size(), cast_own)));
    if (progress) progress(static_cast<double>(first + parts.size()) / static_cast<double>(count));
  }
  return PoolBallots(ranks, std::move(ballots), width);
}

}  // namespace regula::internal
