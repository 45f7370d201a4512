// Lets a caller abandon a long call, as an interpreter must on Ctrl-C.
//
//   const regula::InterruptScope scope([&] { if (stop_requested) throw Stopped(); });
//   const auto partition = regula::FitEquipartition(graph, {.parts = 64});
#pragma once

#include <functional>

namespace regula {

// While this object lives, the library calls `check` between the steps of its work, on the thread
// that made the object and on no other. It may be called every few microseconds, so it must be
// cheap. An exception that it throws leaves the library call, and no file is left half written.
class InterruptScope {
 public:
  explicit InterruptScope(std::function<void()> check);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

 private:
  std::function<void()> check_;
  const std::function<void()>* outer_;
};

namespace internal {

// Calls this thread's innermost check, if it has one. Every parallel loop does so at each index.
void CheckInterrupt();

}  // namespace internal
}  // namespace regula
