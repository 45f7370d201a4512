// The syntax of Espresso's PLA format: keywords, then each cube's inputs and outputs.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace regula::fn::internal {

struct Pla {
  std::optional<size_t> inputs;
  std::optional<size_t> outputs;
  std::optional<size_t> promised;
  std::string type;
  std::vector<std::string> input_names;
  std::vector<std::string> output_names;
  std::string cubes;            // One after another, in the characters 0, 1, - and ~.
  std::vector<uint32_t> lines;  // Where each cube starts.

  size_t width() const { return *inputs + *outputs; }
  std::string_view Cube(size_t i) const {
    return std::string_view(cubes).substr(i * width(), width());
  }
  bool ListsZeros() const { return type.find('r') != std::string::npos; }
};

// The result has its numbers of inputs and outputs. `name` is for messages.
absl::StatusOr<Pla> ReadPla(const std::string& name, std::string_view text);

}  // namespace regula::fn::internal
