#include <algorithm>
#include <array>
#include <string>

#include <regula/core/internal/status.h>
#include <regula/graph/collective.h>

namespace regula {

Collective& Collective::Alone() {
  static Collective alone;
  return alone;
}

absl::Status Collective::Agree(const absl::Status& status) {
  std::vector<uint64_t> failed(size());
  failed[rank()] = status.ok() ? 0 : 1;
  Or(failed);
  const auto first = static_cast<int>(std::ranges::find(failed, 1) - failed.begin());
  if (first == size()) return absl::OkStatus();
  std::string message(status.message());
  std::array<size_t, 2> head = {static_cast<size_t>(status.code()), message.size()};
  Broadcast(std::as_writable_bytes(std::span(head)), first);
  message.resize(head[1]);
  Broadcast(std::as_writable_bytes(std::span(message)), first);
  if (first != 0) message += internal::Cat(" (on rank ", first, ")");
  return {static_cast<absl::StatusCode>(head[0]), message};
}

}  // namespace regula
