// The ranks of an MPI job. Every function but the first three is collective: all ranks must call
// it, in the same order. None has a limit of size. If a rank dies, MPI ends the whole job.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

namespace regula::cli::cluster {

int Rank();
int Size();
// The rank that draws all secrets, charges the ledger, and alone prints or writes.
inline bool IsRoot() { return Rank() == 0; }

// The error of the lowest rank that has one, on every rank. Whatever can fail on some ranks only
// must pass through here, or the others would wait for them for ever.
absl::Status Agree(const absl::Status& status);

template <typename T>
absl::StatusOr<T> Agree(absl::StatusOr<T> result) {
  if (absl::Status status = Agree(result.status()); !status.ok()) return status;
  return result;
}

// Gives every rank the root's bytes.
void BroadcastBytes(std::span<std::byte> bytes);

template <typename T>
void Broadcast(std::span<T> values) {
  BroadcastBytes(std::as_writable_bytes(values));
}

// Each leaves the result, entry by entry, on every rank.
void CombineWithOr(std::span<uint64_t> words);
void CombineWithSum(std::span<uint32_t> counts);

// Sends `out` to rank `to` while `in` is filled by rank `from`.
void SendAndReceive(std::span<const std::byte> out, int to, std::span<std::byte> in, int from);
// sizes[r] is what this rank has for rank r; returns what each rank has for this one.
std::vector<uint64_t> ExchangeSizes(const std::vector<uint64_t>& sizes);

// Sends parcels[r] to rank r. Returns all that was sent here, in the order of the senders.
template <typename T>
std::vector<T> Exchange(std::vector<std::vector<T>> parcels) {
  std::vector<uint64_t> sizes;
  sizes.reserve(parcels.size());
  for (const std::vector<T>& parcel : parcels) sizes.push_back(parcel.size());
  sizes = ExchangeSizes(sizes);
  std::vector<uint64_t> starts = {0};
  for (const uint64_t size : sizes) starts.push_back(starts.back() + size);
  std::vector<T> received(starts.back());
  for (int step = 0; step < Size(); ++step) {
    const int to = (Rank() + step) % Size();
    const int from = (Rank() - step + Size()) % Size();
    SendAndReceive(std::as_bytes(std::span(parcels[to])), to,
                   std::as_writable_bytes(std::span(received).subspan(starts[from], sizes[from])),
                   from);
    parcels[to] = std::vector<T>();
  }
  return received;
}

// All ranks' values in the order of the ranks, on the root; empty elsewhere.
template <typename T>
std::vector<T> Gather(std::vector<T> values) {
  std::vector<std::vector<T>> parcels(Size());
  parcels.front() = std::move(values);
  return Exchange(std::move(parcels));
}

}  // namespace regula::cli::cluster
