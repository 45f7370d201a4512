#include <algorithm>
#include <array>

#include <absl/hash/hash.h>

#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/name_table.h>

namespace regula::internal {
namespace {

constexpr uint64_t kStartMask = (uint64_t{1} << 40) - 1;

uint64_t HashName(std::string_view name) { return absl::Hash<absl::string_view>()(ToAbsl(name)); }
uint64_t StartOf(uint64_t slot) { return (slot & kStartMask) - 1; }
uint64_t MakeSlot(uint64_t hash, uint64_t start) { return (hash & ~kStartMask) | (start + 1); }
bool MayHold(uint64_t slot, uint64_t hash) { return (slot ^ hash) <= kStartMask; }

}  // namespace

std::string_view NameTable::NameAt(uint64_t start) const {
  return {reinterpret_cast<const char*>(records_.data() + start + 2), records_[start + 1]};
}

size_t NameTable::Probe(std::string_view name, uint64_t hash) const {
  const size_t mask = slots_.size() - 1;
  size_t at = hash & mask;
  while (slots_[at] != 0 && !(MayHold(slots_[at], hash) && NameAt(StartOf(slots_[at])) == name)) {
    at = (at + 1) & mask;
  }
  return at;
}

absl::Status NameTable::DoubleSlots() {
  const size_t count = std::max<size_t>(2 * slots_.size(), 512);
  LargeArray<uint64_t> larger;
  REGULA_RETURN_IF_ERROR(larger.Grow(count));
  slots_ = std::move(larger);
  for (const uint64_t start : starts_.span()) {
    const uint64_t hash = HashName(NameAt(start));
    slots_[Probe(NameAt(start), hash)] = MakeSlot(hash, start);
  }
  return absl::OkStatus();
}

absl::StatusOr<uint32_t> NameTable::Insert(std::string_view name) {
  if (2 * size() >= slots_.size()) REGULA_RETURN_IF_ERROR(DoubleSlots());
  const uint64_t hash = HashName(name);
  uint64_t& slot = slots_[Probe(name, hash)];
  if (slot == 0) {
    REGULA_RETURN_IF_ERROR(CheckVertexCount(size() + 1));
    const uint64_t start = records_.size();
    REGULA_RETURN_IF_ERROR(records_.Grow(2 + (name.size() + 3) / 4));
    records_[start] = size();
    records_[start + 1] = name.size();
    std::ranges::copy(name, reinterpret_cast<char*>(records_.data() + start + 2));
    REGULA_RETURN_IF_ERROR(starts_.Append(start));
    slot = MakeSlot(hash, start);
  }
  return records_[StartOf(slot)];
}

std::optional<uint32_t> NameTable::Find(std::string_view name) const {
  if (size() == 0) return std::nullopt;
  const uint64_t slot = slots_[Probe(name, HashName(name))];
  return slot == 0 ? std::nullopt : std::optional(records_[StartOf(slot)]);
}

void NameTable::FindAll(std::span<const std::string_view> names,
                        std::span<uint32_t> indices) const {
  std::ranges::fill(indices, kAbsent);
  if (size() == 0) return;
  // Three stages, each some names behind the last: fetch the slot, fetch the record, compare.
  constexpr size_t kLag = 16;
  std::array<uint64_t, 4 * kLag> hashes = {};
  const auto hash = [&](size_t i) -> uint64_t& { return hashes[i % hashes.size()]; };
  const size_t mask = slots_.size() - 1;
  for (size_t step = 0; step < names.size() + 2 * kLag; ++step) {
    if (step < names.size()) {
      hash(step) = HashName(names[step]);
      __builtin_prefetch(&slots_[hash(step) & mask]);
    }
    if (const size_t i = step - kLag; i < names.size()) {
      size_t at = hash(i) & mask;
      while (slots_[at] != 0 && !MayHold(slots_[at], hash(i))) at = (at + 1) & mask;
      if (slots_[at] != 0) {
        const uint32_t* const record = &records_[StartOf(slots_[at])];
        __builtin_prefetch(record);
        __builtin_prefetch(record + 7);
      }
    }
    if (const size_t i = step - 2 * kLag; i < names.size()) {
      const uint64_t slot = slots_[Probe(names[i], hash(i))];
      if (slot != 0) indices[i] = records_[StartOf(slot)];
    }
  }
}

VertexNames NameTable::ToNames() const {
  NameListBuilder builder;
  for (size_t i = 0; i < size(); ++i) builder.Add((*this)[i]);
  return std::move(builder).Build();
}

}  // namespace regula::internal
