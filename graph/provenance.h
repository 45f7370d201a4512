#pragma once

#include <cstdint>

namespace regula {

// Whether the way in which a graph was obtained lets a private call keep its guarantee, from the
// best case to the worst. A graph carries it, and passes it on to every GraphRef and every release.
enum class Provenance : uint8_t {
  // The caller gave the vertex set, and one vertex's data cannot change the other vertices' edges.
  kGiven,
  // The same, except that the vertex set is the file's own list. It is taken to be public, which it
  // is not if the program that wrote the file listed only the vertices that have edges.
  kDeclared,
  // NOT PRIVATE: the file was read by a guess that one vertex's rows could have changed.
  kGuessed,
  // NOT PRIVATE: the vertices are those that the edges name, so their number depends on the edges.
  kFromEdges,
};

}  // namespace regula
