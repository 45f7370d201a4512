#define ZLIB_CONST
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstring>
#include <vector>

#include <zlib.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula::internal {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::array<char, 8> kMagic = {'\x89', 'R', 'G', 'X', '\r', '\n', '\x1A', '\n'};
constexpr uint32_t kStoreVersion = 1;
constexpr size_t kPageBytes = 4096;

struct NamesHeader {
  uint64_t size;
  uint64_t offset_count;
  uint64_t text_bytes;
  uint64_t first;
};

struct StoreHeader {
  std::array<char, 8> magic;
  uint32_t version;
  uint32_t vertex_set;
  uint64_t vertex_count;
  uint64_t offset_count;
  uint64_t target_count;
  std::array<NamesHeader, 2> names;  // The names, then the aliases.
};
static_assert(sizeof(StoreHeader) == 104);

uint64_t PaddedSize(uint64_t bytes) { return (bytes + 7) / 8 * 8; }

uint32_t Checksum(std::string_view bytes, uint32_t so_far = 0) {
  return crc32_z(so_far, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

template <typename T>
std::string_view BytesOf(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

// Removes a section of `count` values from the front of `rest`.
template <typename T>
std::span<const T> TakeSection(std::string_view& rest, uint64_t count) {
  const std::span<const T> values(reinterpret_cast<const T*>(rest.data()), count);
  rest.remove_prefix(PaddedSize(values.size_bytes()));
  return values;
}

// The bytes before the checksums, or nothing if the header's counts make no sense.
std::optional<uint64_t> BodySize(const StoreHeader& header) {
  constexpr uint64_t kMaxCount = uint64_t{1} << 56;
  const uint64_t n = header.vertex_count;
  if (n > Graph::kMaxVertices || header.offset_count > n + 1 || header.target_count > kMaxCount ||
      header.vertex_set > static_cast<uint32_t>(VertexSet::kStated) || header.names[0].size != n ||
      (header.names[1].size != n && header.names[1].size != 0)) {
    return std::nullopt;
  }
  uint64_t size = sizeof(header) + 8 * header.offset_count + PaddedSize(4 * header.target_count);
  for (const NamesHeader& names : header.names) {
    if (names.offset_count > names.size + 1 || names.text_bytes > kMaxCount) return std::nullopt;
    size += 8 * names.offset_count + PaddedSize(names.text_bytes);
  }
  return size;
}

bool CutsUp(std::span<const uint64_t> offsets, uint64_t total) {
  return offsets.empty()
             ? total == 0
             : offsets.front() == 0 && offsets.back() == total && std::ranges::is_sorted(offsets);
}

Provenance ProvenanceOfStored(VertexSet vertices) {
  if (vertices == VertexSet::kFromEdges) return Provenance::kFromEdges;
  return vertices == VertexSet::kCounted ? Provenance::kGiven : Provenance::kDeclared;
}

void Advise(std::string_view mapped, int advice) {
  madvise(const_cast<char*>(mapped.data()), mapped.size(), advice);
}

}  // namespace

bool IsStore(std::string_view start) {
  return start.starts_with(std::string_view(kMagic.data(), 4));
}

void WriteStore(const NamedGraph& graph, absl::FunctionRef<void(std::string_view)> write) {
  const GraphArrays lists = GraphArrays::Of(graph.graph);
  StoreHeader header = {kMagic,
                        kStoreVersion,
                        static_cast<uint32_t>(graph.vertex_set),
                        lists.vertex_count,
                        lists.offsets.size(),
                        lists.targets.size(),
                        {}};
  std::vector<std::string_view> sections = {BytesOf<StoreHeader>({&header, 1}),
                                            BytesOf(lists.offsets), BytesOf(lists.targets)};
  for (const int i : {0, 1}) {
    const NameArrays names = NameArrays::Of(i == 0 ? graph.names : graph.aliases);
    header.names[i] = {names.size, names.offsets.size(), names.text.size(), names.first};
    sections.insert(sections.end(), {BytesOf(names.offsets), names.text});
  }

  std::vector<uint32_t> checksums;
  uint64_t written = 0;
  constexpr std::array<char, 8> kZeros = {};
  for (const std::string_view section : sections) {
    const std::string_view padding(kZeros.data(), PaddedSize(section.size()) - section.size());
    for (std::string_view rest : {section, padding}) {
      while (!rest.empty()) {
        if (written % kPageBytes == 0) checksums.push_back(0);
        const std::string_view piece = rest.substr(0, kPageBytes - written % kPageBytes);
        checksums.back() = Checksum(piece, checksums.back());
        write(piece);
        written += piece.size();
        rest.remove_prefix(piece.size());
      }
    }
  }
  write(BytesOf<uint32_t>(checksums));
}

absl::StatusOr<GraphStore> GraphStore::Open(std::string name, Bytes bytes) {
  GraphStore store;
  store.name_ = std::move(name);
  store.bytes_ = std::move(bytes);
  std::string_view rest = store.bytes_.view();
  Advise(rest, MADV_RANDOM);  // Reading ahead would fetch pages that no sample needs.
  StoreHeader header = {};
  if (rest.size() < sizeof(header)) return store.Damaged("it is cut short");
  std::memcpy(&header, rest.data(), sizeof(header));
  if (header.magic != kMagic) return store.Damaged("it does not start like one");
  if (header.version != kStoreVersion) {
    return Invalid(store.name_, ": this store has version ", header.version,
                   ", and this regula reads version ", kStoreVersion,
                   "; upgrade, or convert the graph again");
  }
  const std::optional<uint64_t> body = BodySize(header);
  if (!body) return store.Damaged("its header is inconsistent");
  const uint64_t pages = (*body + kPageBytes - 1) / kPageBytes;
  if (const uint64_t size = *body + 4 * pages; rest.size() != size) {
    return store.Damaged(Cat(rest.size() < size ? "it is cut short, with " : "it has ",
                             Commas(rest.size()), " bytes where its header declares ",
                             Commas(size)));
  }
  store.body_ = rest.substr(0, *body);
  store.checksums_ = {reinterpret_cast<const uint32_t*>(rest.data() + *body), pages};
  store.page_is_checked_ = std::make_shared<LargeArray<uint8_t>>();
  REGULA_RETURN_IF_ERROR(store.page_is_checked_->Grow(pages));
  REGULA_RETURN_IF_ERROR(store.CheckPages(std::as_bytes(TakeSection<char>(rest, sizeof(header)))));

  const auto owner = std::make_shared<Bytes>(store.bytes_);
  NamedGraph& graph = store.unchecked_;
  graph.graph =
      GraphArrays{header.vertex_count, owner, TakeSection<uint64_t>(rest, header.offset_count),
                  TakeSection<uint32_t>(rest, header.target_count)}
          .ToGraph();
  for (const int i : {0, 1}) {
    const NamesHeader& names = header.names[i];
    (i == 0 ? graph.names : graph.aliases) =
        NameArrays{names.size, owner, TakeSection<uint64_t>(rest, names.offset_count),
                   BytesOf(TakeSection<char>(rest, names.text_bytes)), names.first}
            .ToNames();
  }
  graph.vertex_set = static_cast<VertexSet>(header.vertex_set);
  graph.graph = WithProvenance(graph.graph, ProvenanceOfStored(graph.vertex_set));
  graph.report.format = GraphFormat::kStore;
  store.vertex_count_ = header.vertex_count;
  return store;
}

absl::Status GraphStore::Damaged(std::string_view how) const {
  return absl::DataLossError(
      Cat(name_, ": not a sound .rgx store: ", how, "; convert the graph again"));
}

absl::Status GraphStore::CheckPages(std::span<const std::byte> part) const {
  if (part.empty()) return absl::OkStatus();
  const size_t begin = reinterpret_cast<const char*>(part.data()) - body_.data();
  for (size_t page = begin / kPageBytes; page * kPageBytes < begin + part.size(); ++page) {
    const std::atomic_ref<uint8_t> checked((*page_is_checked_)[page]);
    if (checked.load(std::memory_order_relaxed) != 0) continue;
    if (Checksum(body_.substr(page * kPageBytes, kPageBytes)) != checksums_[page]) {
      return Damaged(Cat("the page at byte ", Commas(page * kPageBytes), " is damaged"));
    }
    checked.store(1, std::memory_order_relaxed);
  }
  return absl::OkStatus();
}

absl::Status GraphStore::CheckBounds(Vertex v) const {
  const GraphArrays lists = GraphArrays::Of(unchecked_.graph);
  if (v >= lists.listed_count()) return absl::OkStatus();
  const std::span<const uint64_t> bounds = lists.offsets.subspan(v, 2);
  REGULA_RETURN_IF_ERROR(CheckPages(std::as_bytes(bounds)));
  if (bounds[0] > bounds[1] || bounds[1] > lists.targets.size())
    return Damaged("a list is out of bounds");
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> GraphStore::degree(Vertex v) const {
  REGULA_RETURN_IF_ERROR(CheckBounds(v));
  return unchecked_.graph.degree(v);
}

absl::StatusOr<Vertex> GraphStore::neighbor(Vertex v, uint64_t i) const {
  Vertex entry = 0;
  REGULA_RETURN_IF_ERROR(Neighbors(v, i, {&entry, 1}));
  return entry;
}

absl::Status GraphStore::Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
  REGULA_RETURN_IF_ERROR(CheckBounds(v));
  const std::span<const uint32_t> list = unchecked_.graph.neighbors(v);
  if (first <= list.size() && out.size() <= list.size() - first) {
    REGULA_RETURN_IF_ERROR(CheckPages(std::as_bytes(list.subspan(first, out.size()))));
  }
  return StoredLists(unchecked_.graph).Neighbors(v, first, out);
}

absl::StatusOr<std::string> GraphStore::Name(Vertex v) const {
  const NameArrays names = NameArrays::Of(unchecked_.names);
  if (v >= names.size) return std::to_string(v);
  if (v < names.listed_count()) {
    const std::span<const uint64_t> bounds = names.offsets.subspan(v, 2);
    REGULA_RETURN_IF_ERROR(CheckPages(std::as_bytes(bounds)));
    if (bounds[0] > bounds[1] || bounds[1] > names.text.size()) {
      return Damaged("a name is out of bounds");
    }
    const std::string_view text = names.text.substr(bounds[0], bounds[1] - bounds[0]);
    REGULA_RETURN_IF_ERROR(CheckPages(std::as_bytes(std::span(text))));
  }
  return unchecked_.names[v];
}

absl::StatusOr<BitMatrix> GraphStore::Between(std::span<const Vertex> rows,
                                              std::span<const Vertex> columns) const {
  for (const Vertex v : rows) {
    REGULA_RETURN_IF_ERROR(CheckBounds(v));
    REGULA_RETURN_IF_ERROR(CheckPages(std::as_bytes(unchecked_.graph.neighbors(v))));
  }
  return unchecked_.graph.Between(rows, columns);
}

// Checksums catch accidents. This catches a file that was written wrongly.
absl::Status GraphStore::CheckStructure() const {
  for (const VertexNames* names : {&unchecked_.names, &unchecked_.aliases}) {
    const NameArrays arrays = NameArrays::Of(*names);
    if (!CutsUp(arrays.offsets, arrays.text.size())) return Damaged("a name is out of bounds");
  }
  const GraphArrays lists = GraphArrays::Of(unchecked_.graph);
  if (!CutsUp(lists.offsets, lists.targets.size())) return Damaged("a list is out of bounds");
  constexpr size_t kRun = 1024;
  const uint64_t listed = lists.listed_count();
  std::atomic<uint64_t> imbalance = 0;
  REGULA_RETURN_IF_ERROR(TryParallelFor((listed + kRun - 1) / kRun, [&](size_t run) {
    uint64_t sum = 0;
    for (Vertex u = run * kRun; u < std::min((run + 1) * kRun, listed); ++u) {
      for (Vertex least = 0; const Vertex v : unchecked_.graph.neighbors(u)) {
        if (v < least || v == u || v >= listed) return Damaged("a list is out of order");
        least = v + 1;
        sum += SignedPairHash(u, v);
      }
    }
    imbalance += sum;
    return absl::OkStatus();
  }));
  return imbalance == 0 ? absl::OkStatus() : Damaged("an edge is listed at one end only");
}

absl::StatusOr<NamedGraph> GraphStore::Load() const {
  Advise(body_, MADV_NORMAL);
  constexpr size_t kStep = 256 * kPageBytes;
  REGULA_RETURN_IF_ERROR(TryParallelFor((body_.size() + kStep - 1) / kStep, [&](size_t i) {
    const std::string_view part = body_.substr(i * kStep, kStep);
    return CheckPages(std::as_bytes(std::span(part)));
  }));
  REGULA_RETURN_IF_ERROR(CheckStructure());
  return unchecked_;
}

uint64_t GraphStore::bytes_checked() const {
  return kPageBytes * std::ranges::count(page_is_checked_->span(), 1);
}

}  // namespace regula::internal
