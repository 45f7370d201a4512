// GraphInput: the flags, and their meaning as ReadOptions.
#include <filesystem>

#include <absl/strings/str_split.h>

#include <regula/cli/flags.h>
#include <regula/cli/graph_input.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

using internal::Invalid;
using internal::Quoted;

constexpr const char* kGraphHelp =
    "A graph file, - for standard input, planted:TEMPLATE, or vectors in .npy or IDX files";

absl::StatusOr<char> ParseSeparator(const std::string& word) {
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "space" || word == "blank") return ' ';
  if (word == "comma") return ',';
  if (word == "semicolon") return ';';
  if (word.size() == 1 && word != "\"" && word != "\n" && word != "\r") return word[0];
  return Invalid("--separator takes one character, or tab, space, comma or semicolon, not ",
                 Quoted(word));
}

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
  flags.Add("--min-cosine", "C", "Join two vectors whose cosine is at least C", min_cosine);
  flags.Switch("--center", "First subtract from each vector its own mean", center);
  flags.Add("--format", "NAME",
            "Read as edges, snap, konect, adjlist, mtx, dimacs, metis, pajek, gml, graphml, graph6 "
            "or rgx",
            format);
  flags.Add("--columns", "A,B", "The two columns that hold vertices, by header or by number from 1",
            columns);
  flags.Add("--separator", "C", "What divides the columns: a character, tab or space", separator);
  flags.Switch("--header", "The first row is a header", header);
  flags.Switch("--no-header", "The first row is an edge", no_header);
  flags.Add("--skip-lines", "N", "The number of lines above the table", skip_lines);
  flags.Add("--comments", "CHARS",
            "The characters that start a comment line, or none (default: #%)", comments);
  flags.Add("--encoding", "NAME", "The text's encoding, such as shift_jis", encoding);
  flags.Switch("--bipartite", "The two columns hold different vertices, even under one name",
               bipartite);
  flags.Add("--names", "HOW",
            "Name vertices by id or by label, or verbatim to keep 7, 07 and 7.0 apart", names);
}

absl::StatusOr<ReadOptions> GraphInput::ToReadOptions() const {
  ReadOptions options = {.encoding = encoding, .skip_lines = skip_lines, .bipartite = bipartite};
  if (!vertices.empty()) REGULA_RETURN_IF_ERROR(SetVertices(vertices, options));
  if (!format.empty()) {
    REGULA_ASSIGN_OR_RETURN(options.format, ParseGraphFormat(format));
  }
  if (!separator.empty()) {
    REGULA_ASSIGN_OR_RETURN(options.separator, ParseSeparator(separator));
  }
  if (header && no_header) return Invalid("give --header or --no-header, not both");
  if (header || no_header) options.header = header;
  if (!columns.empty()) options.columns = absl::StrSplit(columns, ',');
  if (!comments.empty()) options.comments = comments == "none" ? "" : comments;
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
