#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <regula/graph/io/vertex_names.h>

namespace regula::internal {

// The inside of a VertexNames, for the code that builds, stores and maps one.
struct NameArrays {
  static NameArrays Of(const VertexNames& names) {
    return {names.size_, names.storage_, names.offsets_, names.text_, names.first_};
  }

  // Checks nothing.
  VertexNames ToNames() const {
    VertexNames names;
    names.size_ = size;
    names.storage_ = storage;
    names.offsets_ = offsets;
    names.text_ = text;
    names.first_ = first;
    return names;
  }

  uint64_t listed_count() const { return offsets.empty() ? 0 : offsets.size() - 1; }

  uint64_t size = 0;
  std::shared_ptr<const void> storage = {};
  std::span<const uint64_t> offsets = {};  // Where each listed name starts, and the last one ends.
  std::string_view text = {};
  uint64_t first = 0;  // The vertices after the listed ones are numbered from here.
};

class NameListBuilder {
 public:
  void Add(std::string_view name) {
    list_->text += name;
    list_->offsets.push_back(list_->text.size());
  }

  VertexNames Build() && {
    return NameArrays{list_->offsets.size() - 1, list_, list_->offsets, list_->text}.ToNames();
  }

 private:
  struct List {
    std::vector<uint64_t> offsets = {0};
    std::string text;
  };

  std::shared_ptr<List> list_ = std::make_shared<List>();
};

}  // namespace regula::internal
