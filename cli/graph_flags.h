// The GRAPH argument and its flags, which every command that takes a graph shares.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/cli/text_flags.h>
#include <regula/graph/io/read.h>

namespace regula::cli {

class Flags;

// The words as they were typed.
struct GraphInput {
  // Declares GRAPH, --vertices, --min-cosine, --center and the flags for reading files. With
  // `several`, GRAPH may be given more than once, and the graphs are joined.
  void AddTo(Flags& flags, bool several = false);

  // The same, with an optional --graph GRAPH in place of the positional argument.
  void AddOptionalTo(Flags& flags);

  // These flags as the library takes them.
  absl::StatusOr<ReadOptions> ToReadOptions() const;

  // The files that the sources name: a planted graph's template, or each file of a list of vectors.
  std::vector<std::string> Files() const;

  std::vector<std::string> sources;
  std::string vertices;  // A count or a file.
  std::optional<double> min_cosine;
  bool center = false;

  std::string format;
  TextFlags text;
  std::string columns;
  std::string line_ends;
  std::string names;
  std::string vertex_column;
  std::optional<double> min_weight;
  bool bipartite = false;

 private:
  void AddOptions(Flags& flags);
};

}  // namespace regula::cli
