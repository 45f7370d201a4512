// A parallel loop ends only when every thread has checked in. On a busy machine one of them is
// often off its processor, and a loop of a tenth of a millisecond then takes a whole time slice. A
// search runs a thousand such loops. So after each that stalls, the caller works alone for a while,
// which bounds the loss and changes no result.

#include <atomic>
#include <chrono>
#include <thread>

#include <regula/graph/blocks/internal/slices.h>

namespace regula::internal {

void ShareSlices(size_t slices, size_t threads, absl::FunctionRef<void(size_t, size_t)> body) {
  using Clock = std::chrono::steady_clock;
  // Far more than waking a thread takes, and less than a time slice.
  constexpr std::chrono::microseconds kStall(700);
  // So stalls take at most a ninth of the time.
  constexpr int kAlonePerStall = 8;
  thread_local Clock::time_point alone_until;

  const Clock::time_point start = Clock::now();
  const std::thread::id caller = std::this_thread::get_id();
  const bool alone = start < alone_until;
  std::atomic<size_t> next = 0;
  Clock::duration time_alone{};  // What the loop would have taken, by the caller's own slices.
  ParallelFor(alone ? 1 : threads, [&](size_t thread) {
    const Clock::time_point began = Clock::now();
    int done = 0;
    for (size_t slice = next++; slice < slices; slice = next++, ++done) body(slice, thread);
    if (done > 0 && std::this_thread::get_id() == caller) {
      time_alone = (Clock::now() - began) * slices / done;
    }
  });
  const Clock::time_point end = Clock::now();
  if (const Clock::duration lost = end - start - time_alone; !alone && lost > kStall) {
    alone_until = end + kAlonePerStall * lost;
  }
}

}  // namespace regula::internal
