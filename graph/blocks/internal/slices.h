// Parallel loops over vertices whose results do not depend on the number of threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include <regula/core/internal/parallel.h>

namespace regula::internal {

// A few for each thread, so that one which drew the hubs does not keep the others waiting.
inline size_t SliceCount(size_t count) {
  constexpr size_t kSlicesPerThread = 8;
  return std::min(count, ThreadCount() == 1 ? 1 : kSlicesPerThread * ThreadCount());
}

// Calls body(first, last) in parallel for ranges that cover 0 to count - 1. The result must not
// depend on where they are cut.
template <typename Body>
void ParallelForSlices(size_t count, const Body& body) {
  const size_t slices = SliceCount(count);
  ParallelFor(slices, [&](size_t i) { body(count * i / slices, count * (i + 1) / slices); });
}

// Calls body(slice, thread) for each slice, where `thread` is below `threads` and no two calls with
// the same one overlap. It suits loops that are short and many: see slices.cc.
void ShareSlices(size_t slices, size_t threads, absl::FunctionRef<void(size_t, size_t)> body);

// Scratch space for each thread, which lasts from one loop to the next.
template <typename Scratch>
class PerThread {
 public:
  // Each is made when it is first needed, as Scratch(size).
  explicit PerThread(int size) : size_(size), slots_(ThreadCount()) {}

  // As ParallelForSlices, for body(first, last, scratch).
  template <typename Body>
  void ForSlices(size_t count, const Body& body) {
    const size_t slices = SliceCount(count);
    ShareSlices(slices, slots_.size(), [&](size_t i, size_t thread) {
      std::optional<Scratch>& slot = slots_[thread].scratch;
      body(count * i / slices, count * (i + 1) / slices, slot ? *slot : slot.emplace(size_));
    });
  }

 private:
  struct alignas(128) Slot {  // Threads must not write to the same pair of cache lines.
    std::optional<Scratch> scratch;
  };

  int size_;
  std::vector<Slot> slots_;
};

// Deals the vertices into batches in short runs. Neighbours often have near numbers, and what is
// proposed for one of them should not be spoilt by a move of the other in the same batch.
class Batches {
 public:
  static constexpr size_t kFewest = 8;
  static constexpr size_t kMost = 32;

  Batches(size_t vertices, size_t wanted)
      : vertices_(vertices),
        count_(std::clamp(wanted, kFewest, kMost)),
        run_(std::clamp<size_t>(vertices / (count_ * kLeastRuns), 1, kLongestRun)) {}

  size_t count() const { return count_; }

  template <typename Visit>
  void ForEach(size_t batch, const Visit& visit) const {
    ForRuns(batch, 0, Runs(), visit);
  }

  // Calls propose(v, scratch) in parallel, and sets `proposals` to those that it gives, in order.
  template <typename Scratch, typename Propose, typename Proposal>
  void Collect(size_t batch, PerThread<Scratch>& scratch, const Propose& propose,
               std::vector<Proposal>& proposals) const {
    std::vector<std::vector<Proposal>> by_first_run(Runs());
    scratch.ForSlices(Runs(), [&](size_t first, size_t last, Scratch& own) {
      std::vector<Proposal> found;
      ForRuns(batch, first, last, [&](uint32_t v) {
        if (const std::optional<Proposal> proposal = propose(v, own)) found.push_back(*proposal);
      });
      by_first_run[first] = std::move(found);
    });
    proposals.clear();
    for (const std::vector<Proposal>& found : by_first_run) {
      proposals.insert(proposals.end(), found.begin(), found.end());
    }
  }

 private:
  static constexpr size_t kLeastRuns = 64;
  static constexpr size_t kLongestRun = 128;  // Long enough for the hardware to read ahead.

  size_t Runs() const { return (vertices_ + run_ * count_ - 1) / (run_ * count_); }

  template <typename Visit>
  void ForRuns(size_t batch, size_t first, size_t last, const Visit& visit) const {
    for (size_t run = first; run < last; ++run) {
      const size_t start = (run * count_ + batch) * run_;
      for (size_t v = start; v < std::min(start + run_, vertices_); ++v) visit(v);
    }
  }

  size_t vertices_;
  size_t count_;
  size_t run_;
};

}  // namespace regula::internal
