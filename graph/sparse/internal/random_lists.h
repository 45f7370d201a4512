// A sparse random graph with a template's densities, any of whose lists can be computed alone.
//
// Asking for every pair would take time n for a list. So each vertex has a few *slots* for every
// edge that it expects in a cell, and a keyed permutation on each side of the cell sends slots to
// edge numbers. The numbers below a bound are the edges. A vertex maps its slots forward, and maps
// the edges among them back through the other side's permutation, so both ends find the same edge.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>

namespace regula::internal {

struct ExpectedDegrees {
  double mean = 0;
  double largest = 0;
};

// The template must be valid, here and below.
ExpectedDegrees DegreesOf(const Template& shape, uint64_t vertices);

// Parts are runs of consecutive vertices. Degrees are binomial, with a variance of about four
// fifths of the mean. A list takes time in proportion to its length and to the number of parts.
class RandomLists {
 public:
  // Slots are numbered in 64 bits, and a list is held whole.
  static constexpr double kMaxEntries = 0x1p58;
  static constexpr double kMaxDegree = 0x1p24;

  RandomLists(const Template& shape, uint64_t vertices, uint64_t seed);

  // Increasing.
  std::vector<Vertex> List(Vertex v) const;
  // Several times quicker: fills `list` in no order, perhaps with repeats and with `v` itself.
  void RawList(Vertex v, std::vector<Vertex>& list) const;
  bool HasEdge(Vertex u, Vertex v) const;

 private:
  // A cell, as the vertices on one side of it see it.
  struct Side {
    uint32_t other = 0;  // The part across the cell.
    int bits = 0;        // Of a slot's number; 0 in a dense cell, where each pair is hashed.
    uint64_t bound = 0;  // On the numbers that are edges, or on a pair's hash.
    uint64_t own_key = 0;
    uint64_t other_key = 0;
    uint64_t own_slots = 0;  // For each vertex.
    uint64_t other_slots = 0;
  };

  void AddCell(uint32_t a, uint32_t b, double density, uint64_t seed);
  void Append(Vertex v, size_t part, const Side& side, std::vector<Vertex>& list) const;
  size_t PartOf(Vertex v) const;
  uint64_t SizeOf(size_t part) const { return starts_[part + 1] - starts_[part]; }

  std::vector<uint64_t> starts_;
  std::vector<std::vector<Side>> sides_;  // By part.
};

}  // namespace regula::internal
