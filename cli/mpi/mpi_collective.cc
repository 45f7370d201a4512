#include <algorithm>
#include <numeric>

#include <mpi.h>

#include <regula/cli/mpi/mpi_collective.h>

namespace regula::cli {
namespace {

// MPI counts in int, so long arrays go in pieces.
template <typename T, typename Send>
void InPieces(std::span<T> values, const Send& send) {
  constexpr size_t kPiece = size_t{1} << 26;
  for (size_t start = 0; start < values.size(); start += kPiece) {
    send(values.data() + start, static_cast<int>(std::min(kPiece, values.size() - start)));
  }
}

void Combine(std::span<uint64_t> words, MPI_Op operation) {
  InPieces(words, [&](uint64_t* piece, int count) {
    MPI_Allreduce(MPI_IN_PLACE, piece, count, MPI_UINT64_T, operation, MPI_COMM_WORLD);
  });
}

// Sends `out` to rank `to` while `in` is filled by rank `from`.
void SendAndReceive(std::span<const Edge> out, int to, std::span<Edge> in, int from) {
  std::vector<MPI_Request> requests;
  InPieces(std::as_writable_bytes(in), [&](std::byte* piece, int count) {
    MPI_Irecv(piece, count, MPI_BYTE, from, 0, MPI_COMM_WORLD, &requests.emplace_back());
  });
  InPieces(std::as_bytes(out), [&](const std::byte* piece, int count) {
    MPI_Isend(piece, count, MPI_BYTE, to, 0, MPI_COMM_WORLD, &requests.emplace_back());
  });
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
}

}  // namespace

int MpiCollective::rank() const {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int MpiCollective::size() const {
  int size = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return size;
}

void MpiCollective::Broadcast(std::span<std::byte> bytes, int from) {
  InPieces(bytes, [&](std::byte* piece, int count) {
    MPI_Bcast(piece, count, MPI_BYTE, from, MPI_COMM_WORLD);
  });
}

void MpiCollective::Sum(std::span<uint64_t> words) { Combine(words, MPI_SUM); }
void MpiCollective::Or(std::span<uint64_t> words) { Combine(words, MPI_BOR); }

std::vector<Edge> MpiCollective::Exchange(std::vector<std::vector<Edge>> parcels) {
  std::vector<uint64_t> sizes(size());
  std::ranges::transform(parcels, sizes.begin(), std::ranges::size);
  MPI_Alltoall(MPI_IN_PLACE, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  std::vector<Edge> received(std::reduce(sizes.begin(), sizes.end()));
  std::span<Edge> room = received;
  for (int step = 0; step < size(); ++step) {
    const int to = (rank() + step) % size();
    const int from = (rank() - step + size()) % size();
    SendAndReceive(parcels[to], to, room.first(sizes[from]), from);
    room = room.subspan(sizes[from]);
    parcels[to] = std::vector<Edge>();
  }
  return received;
}

}  // namespace regula::cli
