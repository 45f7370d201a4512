#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>

namespace regula {

// A regularity template: the density of edges inside and between k parts of a graph.
//
// A graph satisfies it if its vertices can be split into the parts so that each cell holds exactly
// floor(density * capacity) edges, a cell's capacity being its number of unordered pairs, and,
// where `gamma` is given, every pair of different parts that is not `irregular` is gamma-regular.
struct Template {
  static constexpr int kMaxParts = 4096;

  // Symmetric, with every entry in [0, 1].
  std::vector<std::vector<Rational>> density = {};
  // The size of the graph that it describes.
  std::optional<uint64_t> vertices = {};
  // The size of each part; empty where they are equal to within one vertex.
  std::vector<uint64_t> sizes = {};
  // The name of each part; empty where they are only numbered.
  std::vector<std::string> names = {};
  // In (0, 1]; absent where regularity was not measured.
  std::optional<Rational> gamma = {};
  // At most gamma * k^2 / 2 unordered pairs of different parts.
  std::vector<std::pair<int, int>> irregular = {};

  int parts() const { return static_cast<int>(density.size()); }

  friend bool operator==(const Template&, const Template&) = default;
};

// Checks all that the comments above ask. Every function that takes a template calls this.
absl::Status Validate(const Template& shape);

// The size of each part in a graph of `vertices` vertices: `sizes` scaled to that total, or equal
// parts of which the first take the remainder. The template must be valid.
std::vector<uint64_t> PartSizes(const Template& shape, uint64_t vertices);

// The template file, described in docs/formats.md. Numbers are read and written exactly. `name`
// stands for the file in errors. `path` may be "-", for standard input.
std::string ToJson(const Template& shape);
absl::StatusOr<Template> ParseTemplate(std::string_view json, std::string_view name = "template");
absl::StatusOr<Template> ReadTemplate(const std::string& path);

}  // namespace regula
