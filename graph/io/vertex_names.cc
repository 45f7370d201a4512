#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/vertex_names.h>

namespace regula {

VertexNames VertexNames::Numbered(uint64_t count, uint64_t first) {
  return internal::NameArrays{.size = count, .first = first}.ToNames();
}

VertexNames VertexNames::FromList(std::span<const std::string> names) {
  internal::NameListBuilder builder;
  for (const std::string& name : names) builder.Add(name);
  return std::move(builder).Build();
}

std::string VertexNames::operator[](Vertex v) const {
  const uint64_t listed = offsets_.empty() ? 0 : offsets_.size() - 1;
  if (v >= listed) return std::to_string(first_ + (v - listed));
  return std::string(text_.substr(offsets_[v], offsets_[v + 1] - offsets_[v]));
}

}  // namespace regula
