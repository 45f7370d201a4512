// The processes of one job, as a release sees them. A mechanism is written once over these few
// operations; regula-mpi implements them with MPI, and any other transport would do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>

namespace regula {

// This class itself is a job of one process. All ranks must make the same calls in the same order,
// from one thread, and none has a limit of size. If a rank is lost, a call must not return.
class Collective {
 public:
  static Collective& Alone();

  virtual ~Collective() = default;

  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }

  // Gives every rank the bytes that rank `from` has.
  virtual void Broadcast(std::span<std::byte> /*bytes*/, int /*from*/) {}
  // Each combines the ranks' words entry by entry, and leaves the result on every rank.
  virtual void Sum(std::span<uint64_t> /*words*/) {}
  virtual void Or(std::span<uint64_t> /*words*/) {}
  // Sends parcels[r] to rank r, and returns all that was sent here.
  virtual std::vector<Edge> Exchange(std::vector<std::vector<Edge>> parcels) {
    return std::move(parcels.front());
  }

  // The error of the lowest rank that has one, on every rank. Whatever can fail on some ranks only
  // must pass through here, or the others would wait for them for ever.
  absl::Status Agree(const absl::Status& status);

  template <typename T>
  absl::StatusOr<T> Agree(absl::StatusOr<T> result) {
    if (absl::Status status = Agree(result.status()); !status.ok()) return status;
    return result;
  }
};

}  // namespace regula
