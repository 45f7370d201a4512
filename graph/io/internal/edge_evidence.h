// Checks a guess that a file is an edge list against the graph that came of it. An edge list is
// what is left when nothing else fits, so nearly any table passes for one.
//
// The checks only warn or refuse, and never change an edge. They look at all of the edges, so a
// private read, in which no message may depend on the edges, makes none of them.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>

#include <absl/status/status.h>

#include <regula/core/internal/text/layout.h>
#include <regula/graph/io/internal/parsed_graph.h>

namespace regula::internal {

struct EdgeListGuess {
  std::string file;
  std::span<const SampleRow> rows;  // The table's first rows, from the header if it has one.
  char separator = kBlanks;
  bool header = false;
  std::array<size_t, 2> ends = {0, 1};
};

// Fails where the file is almost surely something else, and adds a warning where it may be. Either
// names the option that settles it. `parsed` holds the edges in the order of the file.
absl::Status CheckEvidence(const EdgeListGuess& guess, const ReadOptions& options,
                           ParsedGraph& parsed);

}  // namespace regula::internal
