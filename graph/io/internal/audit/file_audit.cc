#include <algorithm>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/file_audit.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

bool IsAmong(GraphFormat format, std::initializer_list<GraphFormat> formats) {
  return std::ranges::find(formats, format) != formats.end();
}

}  // namespace

bool IsXml(GraphFormat format) {
  return IsAmong(format, {GraphFormat::kGraphMl, GraphFormat::kGexf});
}

absl::Status DoubtFormat(std::string_view name, GraphFormat format, const ReadOptions& options) {
  if (options.format) return absl::OkStatus();
  const GraphFormat by_name = FormatOfSuffix(name).value_or(GraphFormat::kEdgeList);
  if (format == by_name || (IsAmong(format, {GraphFormat::kEdgeList, GraphFormat::kSnap}) &&
                            IsAmong(by_name, {GraphFormat::kEdgeList, GraphFormat::kSnap}))) {
    return absl::OkStatus();
  }
  // KONECT calls its files out.NAME, and marks them with a comment.
  if (format == GraphFormat::kKonect && !FormatOfSuffix(name) && !options.comments &&
      options.vertex_file.empty() && name.substr(name.rfind('/') + 1).starts_with("out.")) {
    return absl::OkStatus();
  }
  // Unless a vertex set is given the file cannot be an edge list, and these differ in their
  // heading.
  if (!options.vertex_count && options.vertex_file.empty() &&
      (DeclaresVertices(format) ||
       IsAmong(format, {GraphFormat::kKonect, GraphFormat::kStore, GraphFormat::kNumpy}))) {
    return absl::OkStatus();
  }
  return Invalid(name,
                 ": its content suggests another format than its name, and in a private read "
                 "no row may choose the format; pass ",
                 FormatOption(format), " or ", FormatOption(by_name));
}

absl::Status DoubtText(const TextStream& text, GraphFormat format, const ReadOptions& options) {
  const Decoding& decoding = text.decoding();
  const std::string encoding = Option("encoding", "--encoding");
  if (decoding.packed_without_suffix) {
    return Invalid(text.name(),
                   ": it is compressed, and in a private read no row may choose that; "
                   "give its name the suffix, or unpack it");
  }
  if (decoding.overruled) {
    return Invalid(text.name(), ": it starts with the mark of ", decoding.encoding, "; correct ",
                   encoding);
  }
  if (decoding.hides_line_feeds || (decoding.declared && !IsXml(format))) {
    return Invalid(text.name(), ": it starts as ", decoding.encoding,
                   " does, and in a private read no row may choose the encoding; name it with ",
                   encoding);
  }
  if (!DecodesLinesAlone(decoding.encoding)) {
    return Invalid(text.name(), ": in ", decoding.encoding,
                   " one row may change how others are "
                   "decoded; convert the file to UTF-8, and leave out ",
                   encoding);
  }
  // Formats with tags or brackets take any line end for a blank.
  if (text.first_lone_return() != 0 && !options.line_ends &&
      !IsAmong(format, {GraphFormat::kGraphMl, GraphFormat::kGexf, GraphFormat::kNodeLink})) {
    return ErrorAt(text.name(), text.first_lone_return(),
                   Cat("a carriage return stands alone, and could cut one row into several; pass ",
                       Option("line_ends = LineEnds::kLineFeed", "--line-ends lf"),
                       " if it is part of a row, or ", Option("LineEnds::kAny", "--line-ends any"),
                       " if it ends one"));
  }
  return absl::OkStatus();
}

absl::Status DoubtNames(const std::string& file, const ParsedGraph& parsed,
                        const ReadOptions& options) {
  const bool listed = !options.vertex_file.empty();
  if (parsed.ids_by_default && !options.use_labels && (listed || options.vertex_count)) {
    return Invalid(file,
                   ": one vertex could decide whether the others go by their ids or their labels; "
                   "say which with ",
                   Option("use_labels", "--names id or --names label"));
  }
  // A matrix that was sized to fit its entries is square or not as one vertex's edges have it.
  if ((listed || options.vertex_count) && !options.bipartite &&
      IsAmong(parsed.report.format, {GraphFormat::kMatrixMarket, GraphFormat::kNumpy}) &&
      parsed.names.size() > 0 && parsed.names[0] == "L1") {
    return Invalid(file, ": the matrix is not square; make it so, or pass ",
                   Option("bipartite", "--bipartite"),
                   " if its rows and columns are different vertices");
  }
  // A private read leaves it to the labels to refuse, since nothing else uses the names.
  if (parsed.renumbered && (listed || !options.private_read)) {
    return Invalid(
        file,
        ": it was written from only a count of the vertices, so its numbers came from the edges; "
        "use the original, or convert that again with ",
        Option("vertex_file", "--vertices FILE"));
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
