#pragma once

#include <cstddef>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/core/progress.h>

namespace regula::internal {

// The threads that a loop started here would use: 1 inside another parallel loop.
int ThreadCount();

// Runs body(0) to body(count - 1) on OpenMP's threads, handing out one index at a time, so each
// call should be worth a microsecond or more. An exception from a caller's callback is carried to
// the calling thread.
void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body, const Progress& progress = {});

// The same for a body that can fail. Returns the error of the lowest index that has one, whatever
// the number of threads, and may skip the indices after it.
absl::Status TryParallelFor(size_t count, absl::FunctionRef<absl::Status(size_t)> body,
                            const Progress& progress = {});

}  // namespace regula::internal
