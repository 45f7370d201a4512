#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/large_array.h>
#include <regula/graph/io/vertex_names.h>

namespace regula::internal {

// Numbers distinct strings in the order that they are first inserted. Many threads may look names
// up while none inserts. It is written by hand so that FindAll can wait for many cache misses at
// once, which keeps the cost of a name nearly constant as the table outgrows the cache.
class NameTable {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  size_t size() const { return starts_.size(); }
  // Valid until the next Insert.
  std::string_view operator[](size_t index) const { return NameAt(starts_[index]); }

  // The name's number, new or old.
  absl::StatusOr<uint32_t> Insert(std::string_view name);

  std::optional<uint32_t> Find(std::string_view name) const;
  // Sets each of `indices` to a number, or to kAbsent.
  void FindAll(std::span<const std::string_view> names, std::span<uint32_t> indices) const;

  VertexNames ToNames() const;

 private:
  std::string_view NameAt(uint64_t start) const;
  // The slot that holds `name`, or the empty one where it would go.
  size_t Probe(std::string_view name, uint64_t hash) const;
  absl::Status DoubleSlots();

  // A record is a name's number, its length and its bytes, in whole words.
  LargeArray<uint32_t> records_;
  LargeArray<uint64_t> starts_;
  // Open addressing, at most half full. A slot is 0, or some bits of the hash above 1 + a start.
  LargeArray<uint64_t> slots_;
};

}  // namespace regula::internal
