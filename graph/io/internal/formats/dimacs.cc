// DIMACS: "p edge n m" and "e u v" lines. The shortest-path and flow variants ("a u v w") and that
// of the PACE challenges ("u v") differ only in the letters.
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {

absl::StatusOr<ParsedGraph> ReadDimacs(TextStream& text, const ReadOptions& options) {
  HeaderLines header(text);
  REGULA_RETURN_IF_ERROR(header.Next("cC#%", "its \"p edge\" line"));
  if (const std::string_view tag = header.Word(); tag != "p" && tag != "P") {
    return header.Error(
        Cat("expected \"p edge VERTICES EDGES\" before the edges; if the file is not in the DIMACS "
            "format, name its own with ",
            Option("format", "--format")));
  }
  const std::string problem(header.Word());
  if (problem.ends_with("cnf")) return header.Error("this is a Boolean formula, not a graph");
  const bool arcs = problem == "sp" || problem == "max" || problem == "min" || problem == "asn";
  // Lines that start with n, d, v or x describe vertices or the generator.
  NumberedLines lines = {
      .tags = arcs ? "aAeE" : "eEaA", .comments = "cCndvx#%", .min_weight = options.min_weight};
  REGULA_ASSIGN_OR_RETURN(lines.rows, header.VertexCount());
  lines.columns = lines.rows;
  REGULA_ASSIGN_OR_RETURN(const uint64_t declared, header.Count("the number of edges"));

  REGULA_ASSIGN_OR_RETURN(ParsedGraph parsed, ReadNumberedLines(text, lines));
  const uint64_t found = EntryCount(parsed);
  REGULA_RETURN_IF_ERROR(CheckNotCutShort(text.name(), found, declared));
  // Some files list each edge in both directions and count it once.
  if (found != declared && found != 2 * declared) {
    parsed.report.warnings.push_back(Cat(text.name(), ": the header declares ", Commas(declared),
                                         " edges and the file has ", Commas(found),
                                         "; read them all"));
  }
  parsed.report.directed = arcs;
  return parsed;
}

}  // namespace regula::internal
