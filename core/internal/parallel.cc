#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <utility>

#include <regula/core/internal/parallel.h>
#include <regula/core/interrupt.h>

namespace regula::internal {
namespace {

// OpenMP's threads do not survive a fork, and a child that waited for them would hang. So the
// children of a process that has started them run their loops on one thread.
std::atomic<bool> threads_lost{false};

void WatchForForks() {
  [[maybe_unused]] static const int registered =
      pthread_atfork(nullptr, nullptr, [] { threads_lost = true; });
}

}  // namespace

int ThreadCount() { return threads_lost || omp_in_parallel() != 0 ? 1 : omp_get_max_threads(); }

absl::Status TryParallelFor(size_t count, absl::FunctionRef<absl::Status(size_t)> body,
                            const Progress& progress) {
  std::atomic<size_t> next = 0;
  std::atomic<size_t> end = count;  // Lowered to the first index that failed.
  std::mutex mutex;
  size_t done = 0;
  absl::Status error;
  std::exception_ptr exception;

  const auto fail = [&](size_t index, absl::Status status, std::exception_ptr thrown) {
    const std::scoped_lock lock(mutex);
    if (index >= end) return;
    end = index;
    error = std::move(status);
    exception = std::move(thrown);
  };
  const auto work = [&] {
    for (size_t index = next++; index < end; index = next++) {
      try {
        CheckInterrupt();
        if (absl::Status status = body(index); !status.ok()) fail(index, std::move(status), {});
        if (!progress) continue;
        const std::scoped_lock lock(mutex);
        progress(static_cast<double>(++done) / static_cast<double>(count));
      } catch (...) {
        fail(index, absl::OkStatus(), std::current_exception());
      }
    }
  };

  if (count > 1 && ThreadCount() > 1) {
    WatchForForks();
#pragma omp parallel
    work();
  } else {
    work();
  }
  if (exception) std::rethrow_exception(exception);
  return error;
}

void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body, const Progress& progress) {
  const auto succeed = [&](size_t index) {
    body(index);
    return absl::OkStatus();
  };
  TryParallelFor(count, succeed, progress).IgnoreError();
}

}  // namespace regula::internal
