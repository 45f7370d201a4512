#include <algorithm>
#include <array>
#include <string>

#include <mpi.h>

#include <regula/cli/mpi/cluster.h>

namespace regula::cli::cluster {
namespace {

// MPI counts in int, so long arrays go in pieces.
template <typename T, typename Send>
void InPieces(std::span<T> values, const Send& send) {
  constexpr size_t kPiece = size_t{1} << 26;
  for (size_t start = 0; start < values.size(); start += kPiece) {
    send(values.data() + start, static_cast<int>(std::min(kPiece, values.size() - start)));
  }
}

}  // namespace

int Rank() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int Size() {
  int size = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return size;
}

absl::Status Agree(const absl::Status& status) {
  int first = status.ok() ? Size() : Rank();
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (first == Size()) return absl::OkStatus();
  std::string message(status.message());
  std::array<int, 2> head = {static_cast<int>(status.code()), static_cast<int>(message.size())};
  MPI_Bcast(head.data(), head.size(), MPI_INT, first, MPI_COMM_WORLD);
  message.resize(head[1]);
  MPI_Bcast(message.data(), head[1], MPI_CHAR, first, MPI_COMM_WORLD);
  if (first != 0) message += " (on rank " + std::to_string(first) + ")";
  return {static_cast<absl::StatusCode>(head[0]), message};
}

void BroadcastBytes(std::span<std::byte> bytes) {
  InPieces(bytes,
           [](std::byte* piece, int size) { MPI_Bcast(piece, size, MPI_BYTE, 0, MPI_COMM_WORLD); });
}

void CombineWithOr(std::span<uint64_t> words) {
  InPieces(words, [](uint64_t* piece, int size) {
    MPI_Allreduce(MPI_IN_PLACE, piece, size, MPI_UINT64_T, MPI_BOR, MPI_COMM_WORLD);
  });
}

void CombineWithSum(std::span<uint32_t> counts) {
  InPieces(counts, [](uint32_t* piece, int size) {
    MPI_Allreduce(MPI_IN_PLACE, piece, size, MPI_UINT32_T, MPI_SUM, MPI_COMM_WORLD);
  });
}

void SendAndReceive(std::span<const std::byte> out, int to, std::span<std::byte> in, int from) {
  std::vector<MPI_Request> requests;
  InPieces(in, [&](std::byte* piece, int size) {
    MPI_Irecv(piece, size, MPI_BYTE, from, 0, MPI_COMM_WORLD, &requests.emplace_back());
  });
  InPieces(out, [&](const std::byte* piece, int size) {
    MPI_Isend(piece, size, MPI_BYTE, to, 0, MPI_COMM_WORLD, &requests.emplace_back());
  });
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
}

std::vector<uint64_t> ExchangeSizes(const std::vector<uint64_t>& sizes) {
  std::vector<uint64_t> incoming(sizes.size());
  MPI_Alltoall(sizes.data(), 1, MPI_UINT64_T, incoming.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  return incoming;
}

}  // namespace regula::cli::cluster
