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

// A confidence interval for each cell of a template. The two tables are laid out like `density`.
struct CellIntervals {
  // In (0, 1): the chance that one cell's interval holds its true density.
  Rational level = {};
  std::vector<std::vector<Rational>> lower = {};
  std::vector<std::vector<Rational>> upper = {};
  // A sentence on the errors that the intervals leave out; empty if there are none.
  std::string excludes = {};

  friend bool operator==(const CellIntervals&, const CellIntervals&) = default;
};

// How large the noise in a template's cells is, where no interval can be given.
struct CellNoise {
  // In units of density, and not negative: one figure for all cells, or a table like `density`.
  std::optional<Rational> size = {};
  std::vector<std::vector<Rational>> cells = {};
  // What the figure is, such as "standard deviation".
  std::string measure = {};
  // A sentence on the errors that it leaves out.
  std::string excludes = {};

  friend bool operator==(const CellNoise&, const CellNoise&) = default;
};

// A degree-corrected block model of the graph, which says more than the table: it has the degrees,
// and its blocks need not be the table's parts. A vertex's neighbours are shared among the blocks
// as its block's row of `edges` is, and within a block in proportion to their degrees.
struct GraphModel {
  // Vertices that are alike in the model.
  struct Class {
    int part = 0;
    int block = 0;
    uint64_t vertices = 0;
    // Their mean degree.
    double degree = 0;

    friend bool operator==(const Class&, const Class&) = default;
  };

  // The classes of a part hold exactly its vertices.
  std::vector<Class> classes = {};
  // Symmetric: the number of edges between two blocks, or inside one. A block's degrees should add
  // up to its row, with the diagonal counted twice; where they do not, they are scaled to it.
  std::vector<std::vector<double>> edges = {};
  // The few numbers that the model was built from, by name, for people to read.
  std::vector<std::pair<std::string, double>> parameters = {};

  int blocks() const { return static_cast<int>(edges.size()); }

  friend bool operator==(const GraphModel&, const GraphModel&) = default;
};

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
  // How far the densities can be trusted, where they were estimated or released with noise.
  std::optional<CellIntervals> interval = {};
  std::optional<CellNoise> noise = {};
  // Where there is one, `Synthesize` draws from it. The template must then state its size.
  std::optional<GraphModel> model = {};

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
