#include <algorithm>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/internal/graph_file.h>

namespace regula::internal {
namespace {

// Past this the bit for each vertex is too dear, and names must be numbers in range.
constexpr uint64_t kMaxPlacedVertices = uint64_t{1} << 34;
constexpr uint64_t kMaxStreamedVertices = uint64_t{1} << 59;
constexpr uint32_t kUsesZero = 1;
constexpr uint32_t kUsesCount = 2;

}  // namespace

// Turns the scanner's codes into positions.
class EdgeStream::Positions {
 public:
  absl::Status Initialize(const ReadOptions& options, OtherNames other_names) {
    options_ = options;
    REGULA_ASSIGN_OR_RETURN(list_, VertexList::Read(options));
    count_ = list_ ? list_->names().size() : options.vertex_count.value_or(0);
    if (count_ == 0)
      return Invalid("an edge list does not state its vertex set; give ",
                     Option("vertex_count or vertex_file", "--vertices"));
    if (count_ > kMaxStreamedVertices)
      return Invalid(Option("vertex_count", "--vertices"), " is over the limit of 2^59");
    if (list_) {
      coding_ = CodingOf(*list_, options);
    } else if (other_names == OtherNames::kRefuse || count_ > kMaxPlacedVertices) {
      coding_ = {.direct = count_ + 1,
                 .refusal = Cat("is not a number from 0 to ", Commas(count_),
                                "; list the names in a file, and give that as ",
                                Option("vertex_file", "--vertices"))};
    } else {
      coding_ = {.direct = count_, .others = &others_};
      return held_by_number_.Grow(count_ / 64 + 1);
    }
    return absl::OkStatus();
  }

  absl::Status Translate(std::span<const uint64_t> codes, EdgeVisitor visit) {
    ends_.assign(codes.begin(), codes.end());
    if (coding_.others != nullptr) {
      for (Vertex& end : ends_) {
        end = Place(end);
        if (end == count_) return TooManyVertices(count_);
      }
    } else if (!list_) {
      for (Vertex& end : ends_) {
        numbering_ |= (end == 0 ? kUsesZero : 0) | (end == count_ ? kUsesCount : 0);
        end = end == count_ ? 0 : end;
      }
    }
    visit(ends_);
    return absl::OkStatus();
  }

  const ReadOptions& options() const { return options_; }
  const NameCoding& coding() const { return coding_; }
  uint64_t count() const { return count_; }
  uint32_t numbering() const { return numbering_; }

 private:
  bool HeldByNumber(Vertex v) const { return (held_by_number_[v / 64] >> (v % 64) & 1) != 0; }

  // Every position below `next_free_` is held, by its own number or by another name. A number whose
  // position has gone to another name is placed like one. Returns count_ if all are held.
  Vertex Place(uint64_t code) {
    if (code < count_) {
      if (HeldByNumber(code)) return code;
      if (code >= next_free_) {
        held_by_number_[code / 64] |= uint64_t{1} << (code % 64);
        return code;
      }
      const auto [entry, is_new] = displaced_.try_emplace(code);
      if (is_new) entry->second = TakeFree();
      return entry->second;
    }
    // The scanner numbers other names in the order that they first occur.
    if (code - count_ == placed_.size()) placed_.push_back(TakeFree());
    return placed_[code - count_];
  }

  Vertex TakeFree() {
    while (next_free_ < count_ && HeldByNumber(next_free_)) ++next_free_;
    return next_free_ < count_ ? next_free_++ : count_;
  }

  ReadOptions options_;
  std::optional<VertexList> list_;
  NameTable others_;
  NameCoding coding_;
  uint64_t count_ = 0;
  uint32_t numbering_ = 0;
  LargeArray<uint64_t> held_by_number_;
  Vertex next_free_ = 0;
  std::vector<Vertex> placed_;
  absl::flat_hash_map<uint64_t, Vertex> displaced_;
  std::vector<Vertex> ends_;
};

EdgeStream::EdgeStream(std::unique_ptr<Positions> positions) : positions_(std::move(positions)) {}
EdgeStream::EdgeStream(EdgeStream&&) noexcept = default;
EdgeStream& EdgeStream::operator=(EdgeStream&&) noexcept = default;
EdgeStream::~EdgeStream() = default;

absl::StatusOr<EdgeStream> EdgeStream::Create(const ReadOptions& options, OtherNames other_names) {
  auto positions = std::make_unique<Positions>();
  REGULA_RETURN_IF_ERROR(positions->Initialize(options, other_names));
  return EdgeStream(std::move(positions));
}

uint64_t EdgeStream::vertex_count() const { return positions_->count(); }
uint32_t EdgeStream::numbering() const { return positions_->numbering(); }

absl::Status EdgeStream::CheckNumbering(uint32_t combined) const {
  if (combined != (kUsesZero | kUsesCount)) return absl::OkStatus();
  return Invalid("the edges name both vertex 0 and vertex ", vertex_count(),
                 "; number the vertices from 0 or from 1, or raise ",
                 Option("vertex_count", "--vertices"));
}

absl::Status EdgeStream::Read(const std::string& path, EdgeVisitor visit) {
  REGULA_ASSIGN_OR_RETURN(GraphFile file, GraphFile::Open(path, positions_->options()));
  return Read(file, visit);
}

absl::Status EdgeStream::Read(GraphFile& file, EdgeVisitor visit) {
  if (!file.is_edge_list()) {
    return Invalid(file.name(), ": only an edge list can be streamed, and this is in the ",
                   FormatName(file.format()), " format; `regula convert` makes one");
  }
  const auto translate = [&](std::span<const uint64_t> codes) {
    return positions_->Translate(codes, visit);
  };
  REGULA_RETURN_IF_ERROR(ScanEdgeList(file.text(), file.format(), positions_->options(),
                                      positions_->coding(), translate)
                             .status());
  if (positions_->options().private_read) REGULA_RETURN_IF_ERROR(file.Doubt(positions_->options()));
  return At(file.name(), CheckNumbering(numbering()));
}

}  // namespace regula::internal
