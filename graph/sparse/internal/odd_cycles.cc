// Bipartiteness by random walks (Goldreich and Ron, 1999; Kaufman, Krivelevich and Ron, 2004).
//
// In a graph that is far from bipartite, walks from a typical edge reach many vertices by paths of
// both parities, and by the birthday bound about sqrt(n) steps meet one of them both ways. Each
// step here reads a few entries, of which it follows one, and all that is read is searched
// together.
#include <algorithm>
#include <bit>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/edge_testers.h>
#include <regula/graph/sparse/internal/vertex_index.h>

namespace regula::internal {
namespace {

// Entries that lie together cost little more than one, in a file or in a computed list.
constexpr uint64_t kEntriesPerStep = 16;
// In units of 1 / proximity. The edges that keep a graph from being bipartite are at least that
// share, so this many starts all miss them with a chance of e^-4.
constexpr double kStarts = 4;
// The entries for each start, in units of sqrt(n). Two starts in a component of any size then meet
// about eight times, and all the starts in one expander hundreds of times.
constexpr double kEntriesPerStart = 2;

// The subgraph of the entries that have been read.
class Explored {
 public:
  void Add(Vertex u, std::span<const Vertex> entries) {
    const uint32_t from = vertices_.Add(u);
    for (const Vertex v : entries) edges_.push_back({from, vertices_.Add(v)});
  }

  uint64_t vertices() const { return vertices_.size(); }

  absl::StatusOr<std::vector<Vertex>> OddCycle() const {
    REGULA_ASSIGN_OR_RETURN(const Graph graph, Graph::FromEdges(vertices_.size(), edges_));
    std::vector<Vertex> cycle = OddCycleOf(graph);
    for (Vertex& v : cycle) v = vertices_[static_cast<uint32_t>(v)];
    return cycle;
  }

 private:
  VertexIndex vertices_;
  std::vector<Edge> edges_;
};

// Walks of `length` steps from `start`, until they have read `entries`.
absl::Status Walk(const NeighborRef& graph, Vertex start, uint64_t length, double entries,
                  FastRandom& random, Explored& explored) {
  std::vector<Vertex> read;
  Vertex from = start;
  Vertex at = start;
  for (uint64_t step = 0; entries > 0 || step < length; ++step) {
    CheckInterrupt();
    if (step % length == 0) at = start;
    REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(at));
    if (degree == 0) return NotListedBack(from, at);
    // The run wraps round, so that every entry is as likely to be in it.
    read.resize(std::min(degree, kEntriesPerStep));
    const uint64_t first = random.Below(degree);
    const size_t before_end = std::min<uint64_t>(read.size(), degree - first);
    REGULA_RETURN_IF_ERROR(graph.Neighbors(at, first, std::span(read).first(before_end)));
    REGULA_RETURN_IF_ERROR(graph.Neighbors(at, 0, std::span(read).subspan(before_end)));
    explored.Add(at, read);
    entries -= static_cast<double>(read.size());
    from = std::exchange(at, read.front());
  }
  return absl::OkStatus();
}

absl::StatusOr<Verdict> SearchWholeGraph(const NeighborRef& graph) {
  Explored explored;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    CheckInterrupt();
    REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> list, graph.List(v));
    explored.Add(v, list);
  }
  REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> cycle, explored.OddCycle());
  if (!cycle.empty()) return RejectWithCycle(graph, cycle, graph.vertex_count());
  return Verdict{
      .accepted = true,
      .evidence = {.vertices = graph.vertex_count(), .confidence = 1, .basis = Basis::kProved}};
}

}  // namespace

// Breadth-first search. An edge within a level closes a cycle with the paths up from its ends.
std::vector<Vertex> OddCycleOf(const Graph& graph) {
  constexpr uint32_t kUnseen = UINT32_MAX;
  std::vector<uint32_t> parent(graph.vertex_count(), kUnseen);
  std::vector<bool> odd(graph.vertex_count());
  std::vector<uint32_t> queue;
  for (uint32_t root = 0; root < graph.vertex_count(); ++root) {
    if (parent[root] != kUnseen) continue;
    parent[root] = root;
    queue.assign(1, root);
    for (size_t head = 0; head < queue.size(); ++head) {
      const uint32_t u = queue[head];
      for (const uint32_t v : graph.neighbors(u)) {
        if (parent[v] == kUnseen) {
          parent[v] = u;
          odd[v] = !odd[u];
          queue.push_back(v);
        } else if (odd[v] == odd[u]) {
          std::vector<Vertex> up = {u};
          std::vector<Vertex> down = {v};
          while (up.back() != down.back()) {
            up.push_back(parent[up.back()]);
            down.push_back(parent[down.back()]);
          }
          up.insert(up.end(), down.rbegin() + 1, down.rend());
          return up;
        }
      }
    }
  }
  return {};
}

absl::StatusOr<Verdict> SearchForOddCycle(const EdgeQuestion& question, FastRandom& random) {
  const auto& [graph, size, options, estimate] = question;
  const double starts = std::ceil(question.effort() * kStarts / options.proximity);
  // Long enough to mix in an expander, and to go round the longest cycle that all must avoid.
  const double length = std::ceil(std::log2(size.vertices) + 4 / options.proximity);
  const double entries = std::max(kEntriesPerStart * std::sqrt(size.vertices), length);
  if (std::max(size.entries(), size.vertices) <= std::min(starts * entries, kMaxSampledEntries)) {
    return SearchWholeGraph(graph);
  }
  // Edges between heavy vertices are too few to matter, so the walks may start at light ones.
  REGULA_ASSIGN_OR_RETURN(const LightEnds ends,
                          LightEnds::Draw(graph, size, HeavyDegree(size, options.proximity / 4),
                                          options.proximity, question.effort() * 2, random));
  Explored explored;
  for (uint64_t start = 1; !ends.empty() && static_cast<double>(start) <= starts; ++start) {
    if (static_cast<double>(start) * std::max(entries, length * kEntriesPerStep) >
        kMaxSampledEntries) {
      return TooLargeToDecide(options.proximity);
    }
    REGULA_RETURN_IF_ERROR(Walk(graph, ends.Next(random).vertex, static_cast<uint64_t>(length),
                                entries, random, explored));
    if (!std::has_single_bit(start) && static_cast<double>(start) < starts) continue;
    REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> cycle, explored.OddCycle());
    if (!cycle.empty()) return RejectWithCycle(graph, cycle, explored.vertices());
  }
  return question.Calibrated(true, explored.vertices());
}

}  // namespace regula::internal
