#include <algorithm>
#include <atomic>
#include <mutex>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/graph.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula {
namespace {

absl::Status CheckListedVertex(Vertex v, uint64_t vertex_count) {
  if (v < vertex_count) return absl::OkStatus();
  return internal::Invalid("there is no vertex ", v, " in a graph of ",
                           internal::Commas(vertex_count), " vertices");
}

template <typename Entry>
absl::Status CopyEntries(Vertex v, std::span<const Entry> list, uint64_t first,
                         std::span<Vertex> out) {
  if (first > list.size() || out.size() > list.size() - first) {
    return internal::Invalid("vertex ", v, " has ", internal::Counted(list.size(), "neighbour"),
                             ", so it has no entry ", std::max<uint64_t>(first, list.size()));
  }
  std::ranges::copy(list.subspan(first, out.size()), out.begin());
  return absl::OkStatus();
}

template <typename Oracle>
absl::StatusOr<Vertex> OneEntry(const Oracle& oracle, Vertex v, uint64_t i) {
  Vertex entry = 0;
  REGULA_RETURN_IF_ERROR(oracle.Neighbors(v, i, {&entry, 1}));
  return entry;
}

}  // namespace

struct NeighborRef::Counter {
  std::shared_ptr<Counter> parent;
  std::atomic<uint64_t> degrees = 0;
  std::atomic<uint64_t> entries = 0;

  void Add(std::atomic<uint64_t> Counter::*kind, uint64_t count) {
    for (Counter* counter = this; counter != nullptr; counter = counter->parent.get()) {
      (counter->*kind).fetch_add(count, std::memory_order_relaxed);
    }
  }
};

std::shared_ptr<NeighborRef::Counter> NeighborRef::NewCounter(std::shared_ptr<Counter> parent) {
  auto counter = std::make_shared<Counter>();
  counter->parent = std::move(parent);
  return counter;
}

QueryCount NeighborRef::queries() const { return {counter_->degrees, counter_->entries}; }

NeighborRef NeighborRef::WithOwnCount() const {
  NeighborRef copy = *this;
  copy.counter_ = NewCounter(counter_);
  return copy;
}

absl::StatusOr<uint64_t> NeighborRef::degree(Vertex v) const {
  REGULA_RETURN_IF_ERROR(CheckListedVertex(v, vertex_count_));
  counter_->Add(&Counter::degrees, 1);
  REGULA_ASSIGN_OR_RETURN(const uint64_t answer, degree_(v));
  if (answer < vertex_count_) return answer;
  return internal::Invalid("the neighbour oracle gives vertex ", v, " a degree of ", answer,
                           ", which is out of range in a graph of ",
                           internal::Commas(vertex_count_), " vertices");
}

absl::StatusOr<Vertex> NeighborRef::neighbor(Vertex v, uint64_t i) const {
  return OneEntry(*this, v, i);
}

absl::Status NeighborRef::Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
  REGULA_RETURN_IF_ERROR(CheckListedVertex(v, vertex_count_));
  counter_->Add(&Counter::entries, out.size());
  REGULA_RETURN_IF_ERROR(neighbors_(v, first, out));
  for (size_t i = 0; i < out.size(); ++i) {
    if (out[i] >= vertex_count_) {
      return internal::Invalid("the neighbour oracle lists ", out[i], " at vertex ", v,
                               ", which is out of range: vertices are numbered from 0 to ",
                               vertex_count_ - 1);
    }
    if (out[i] == v) {
      return internal::Invalid("the neighbour oracle lists vertex ", v,
                               " as its own neighbour; leave loops out");
    }
    if (sorted_ && i > 0 && out[i] <= out[i - 1]) {
      return internal::Invalid("the neighbour oracle says that its lists are sorted, but lists ",
                               out[i], " after ", out[i - 1], " at vertex ", v);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Vertex>> NeighborRef::List(Vertex v) const {
  constexpr uint64_t kLongestList = uint64_t{1} << 28;  // 2 GB.
  REGULA_ASSIGN_OR_RETURN(const uint64_t size, degree(v));
  if (size > kLongestList) {
    return absl::ResourceExhaustedError(internal::Cat("a list may be read whole only up to ",
                                                      internal::Commas(kLongestList), " entries"));
  }
  std::vector<Vertex> list(size);
  REGULA_RETURN_IF_ERROR(Neighbors(v, 0, list));
  return list;
}

class ListGraph::Cache {
 public:
  using Shared = std::shared_ptr<const std::vector<Vertex>>;

  explicit Cache(Lister lister) : lister_(std::move(lister)) {}

  absl::StatusOr<Shared> Get(Vertex v) {
    if (Shared known = Find(v)) return known;
    REGULA_ASSIGN_OR_RETURN(std::vector<Vertex> list, lister_(v));
    if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    std::erase(list, v);
    const Shared shared = std::make_shared<const std::vector<Vertex>>(std::move(list));
    const std::lock_guard lock(mutex_);
    (shared->size() < kLongList ? short_lists_ : long_lists_).Add(v, shared);
    return shared;
  }

 private:
  // A hub is asked for again and again, and a short list seldom but straight after its degree. They
  // are kept apart, so that a run of short lists does not push the hubs out.
  static constexpr size_t kLongList = 512;

  struct Shelf {
    size_t capacity = 0;  // In entries. A full shelf is emptied.
    size_t used = 0;
    absl::flat_hash_map<Vertex, Shared> lists = {};

    void Add(Vertex v, const Shared& list) {
      constexpr size_t kOverhead = 16;  // The words that a list takes besides its entries.
      if (used + list->size() > capacity) *this = {capacity};
      used += list->size() + kOverhead;
      lists.emplace(v, list);
    }
  };

  Shared Find(Vertex v) {
    const std::lock_guard lock(mutex_);
    for (const Shelf* shelf : {&short_lists_, &long_lists_}) {
      if (const auto found = shelf->lists.find(v); found != shelf->lists.end()) {
        return found->second;
      }
    }
    return nullptr;
  }

  Lister lister_;
  std::mutex mutex_;
  Shelf short_lists_ = {size_t{1} << 16};
  Shelf long_lists_ = {size_t{1} << 23};
};

ListGraph::ListGraph(uint64_t vertex_count, Lister lister, std::optional<uint64_t> edge_count)
    : vertex_count_(vertex_count),
      edge_count_(edge_count),
      cache_(std::make_shared<Cache>(std::move(lister))) {}

absl::StatusOr<uint64_t> ListGraph::degree(Vertex v) const {
  REGULA_RETURN_IF_ERROR(CheckListedVertex(v, vertex_count_));
  REGULA_ASSIGN_OR_RETURN(const Cache::Shared list, cache_->Get(v));
  return list->size();
}

absl::StatusOr<Vertex> ListGraph::neighbor(Vertex v, uint64_t i) const {
  return OneEntry(*this, v, i);
}

absl::Status ListGraph::Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
  REGULA_RETURN_IF_ERROR(CheckListedVertex(v, vertex_count_));
  REGULA_ASSIGN_OR_RETURN(const Cache::Shared list, cache_->Get(v));
  return CopyEntries<Vertex>(v, *list, first, out);
}

namespace internal {

uint64_t StoredLists::vertex_count() const { return graph_.vertex_count(); }
Provenance StoredLists::provenance() const { return graph_.provenance(); }
uint64_t StoredLists::edge_count() const { return graph_.edge_count(); }
uint64_t StoredLists::degree(Vertex v) const { return graph_.degree(v); }

absl::StatusOr<Vertex> StoredLists::neighbor(Vertex v, uint64_t i) const {
  return OneEntry(*this, v, i);
}

absl::Status StoredLists::Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
  return CopyEntries(v, graph_.neighbors(v), first, out);
}

}  // namespace internal
}  // namespace regula
