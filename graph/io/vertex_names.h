#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <regula/graph/edge_oracle.h>

namespace regula {

namespace internal {
struct NameArrays;
}

// What a file calls each vertex of a graph. It never changes, and copies share their storage.
class VertexNames {
 public:
  VertexNames() = default;

  // The numbers from `first` up, which take no memory.
  static VertexNames Numbered(uint64_t count, uint64_t first = 0);

  // Vertex v is called names[v]. The names should be distinct, and in UTF-8.
  static VertexNames FromList(std::span<const std::string> names);

  uint64_t size() const { return size_; }

  // Requires v < size().
  std::string operator[](Vertex v) const;

 private:
  friend struct internal::NameArrays;

  uint64_t size_ = 0;
  std::shared_ptr<const void> storage_;
  std::span<const uint64_t> offsets_;  // Into `text_`, for the names that are listed.
  std::string_view text_;
  uint64_t first_ = 0;  // The vertices after those are numbered from here.
};

}  // namespace regula
