// GraphInput: the flags, and their meaning as ReadOptions.
#include <filesystem>

#include <absl/strings/str_split.h>

#include <regula/cli/flags.h>
#include <regula/cli/graph_flags.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

using internal::Invalid;
using internal::Quoted;

constexpr const char* kGraphHelp =
    "A graph file, - for standard input, planted:TEMPLATE, or vectors in .npy or IDX files";

absl::Status SetVertices(const std::string& word, ReadOptions& options) {
  uint64_t count = 0;
  std::error_code ignored;
  if (ParseFlag(word, count).ok() && count > 0) {
    options.vertex_count = count;
  } else if (word == "-" || std::filesystem::exists(word, ignored)) {
    options.vertex_file = word;
  } else {
    return Invalid("--vertices takes a positive whole number or a file of names, and ",
                   Quoted(word), " is neither");
  }
  return absl::OkStatus();
}

}  // namespace

void GraphInput::AddTo(Flags& flags, bool several) {
  flags.Add("GRAPH", "", kGraphHelp, sources).Required().repeats = several;
  AddOptions(flags);
}

void GraphInput::AddOptionalTo(Flags& flags) {
  flags.Add("--graph", "GRAPH", kGraphHelp, sources).repeats = false;
  AddOptions(flags);
}

void GraphInput::AddOptions(Flags& flags) {
  flags.Add("--vertices", "N|FILE", "The vertex set: its size, or a file with one name a line",
            vertices);
  flags.Add("--vertex-column", "C", "The vertex file's column of names, by header or by number",
            vertex_column);
  flags.Add("--min-cosine", "C", "Join two vectors whose cosine is at least C", min_cosine);
  flags.Switch("--center", "First subtract from each vector its own mean", center);
  flags.Add("--format", "NAME",
            "Read as edges, snap, konect, adjlist, multiline-adjlist, matrix, edge-index, mtx, "
            "npy, dimacs, metis, pajek, gml, graphml, gexf, dot, json, sif, graph6 or rgx",
            format);
  flags.Add("--columns", "A,B[,W]",
            "The columns that hold the two vertices, and the weight: by header or by number from 1",
            columns);
  flags.Add("--min-weight", "W", "Leave out the edges of a lower weight", min_weight);
  text.AddTo(flags);
  flags.Add("--line-ends", "HOW", "A lone carriage return ends a line (any) or is a blank (lf)",
            line_ends);
  flags.Switch("--bipartite", "The two columns hold different vertices, even under one name",
               bipartite);
  flags.Add("--names", "HOW",
            "Name vertices by id or by label, or verbatim to keep 7, 07 and 7.0 apart", names);
}

absl::StatusOr<ReadOptions> GraphInput::ToReadOptions() const {
  REGULA_ASSIGN_OR_RETURN(const TextOptions written, text.Options());
  ReadOptions options = {.encoding = written.encoding,
                         .separator = written.separator,
                         .header = written.header,
                         .skip_lines = written.skip_lines,
                         .comments = written.comments,
                         .bipartite = bipartite,
                         .quotes = written.quotes,
                         .min_weight = min_weight,
                         .vertex_column = vertex_column};
  if (!vertices.empty()) REGULA_RETURN_IF_ERROR(SetVertices(vertices, options));
  if (!format.empty()) {
    REGULA_ASSIGN_OR_RETURN(options.format, ParseGraphFormat(format));
  }
  if (!columns.empty()) options.columns = absl::StrSplit(columns, ',');
  if (line_ends == "any" || line_ends == "lf") {
    options.line_ends = line_ends == "any" ? LineEnds::kAny : LineEnds::kLineFeed;
  } else if (!line_ends.empty()) {
    return Invalid("--line-ends takes any or lf, not ", Quoted(line_ends));
  }
  if (names == "id" || names == "label") {
    options.use_labels = names == "label";
  } else if (names == "verbatim") {
    options.verbatim_names = true;
  } else if (!names.empty()) {
    return Invalid("--names takes id, label or verbatim, not ", Quoted(names));
  }
  if (std::ranges::count(sources, "-") + (vertices == "-" ? 1 : 0) > 1) {
    return Invalid("standard input can be read only once");
  }
  return options;
}

}  // namespace regula::cli
