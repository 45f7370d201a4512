#pragma once

#include <regula/graph/collective.h>

namespace regula::cli {

// The ranks of MPI_COMM_WORLD, between MPI_Init and MPI_Finalize. If one dies, MPI ends the job.
class MpiCollective final : public Collective {
 public:
  int rank() const override;
  int size() const override;
  void Broadcast(std::span<std::byte> bytes, int from) override;
  void Sum(std::span<uint64_t> words) override;
  void Or(std::span<uint64_t> words) override;
  std::vector<Edge> Exchange(std::vector<std::vector<Edge>> parcels) override;
};

}  // namespace regula::cli
